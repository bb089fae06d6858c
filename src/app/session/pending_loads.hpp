#pragma once

#include "engine/command.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// The files that the DJ has asked for and that cannot be played yet. Any thread but the audio thread may call it.
class PendingLoads {
public:
    PendingLoads(LoadedTracks& tracks, CommandSink send, Notify notify);

    /// Starts to load a file for that control, in place of any that is still under way for it.
    void add(ControlId id, const Path& path);
    /// Sends the engine those that can now be played, and reports those that have failed.
    void update();
    /// Returns how far the load for that control has got, if there is one.
    std::optional<LoadProgress> progress(ControlId id) const;

private:
    struct Pending {
        ControlId id;
        std::shared_ptr<LoadJob> job;
    };

    LoadedTracks* tracks_;
    CommandSink send_;
    Notify notify_;
    mutable std::mutex mutex_;
    std::vector<Pending> loads_;
};

}  // namespace groovelight
