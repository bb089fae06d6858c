#pragma once

#include "engine/command.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <functional>
#include <future>
#include <list>
#include <memory>
#include <mutex>
#include <optional>

namespace groovelight {

/// The files that the DJ has asked for and that cannot be played yet. Each is looked at on a thread of its own, so a
/// drive that hangs holds up nothing else. Any thread but the audio thread may call it.
class PendingLoads {
public:
    /// It gets the absolute path of a folder or a playlist, and who asked for it.
    using TakeCollection = std::function<void(const Path& path, Origin origin)>;
    PendingLoads(LoadedTracks& tracks, CommandSink send, TakeCollection take_collection, Notify notify);

    /// It is called by `update` once a path has proved to be no folder or playlist. It returns the control that is to
    /// load the file, or nothing to drop the load.
    using Admit = std::function<std::optional<ControlId>()>;

    /// Asks for a file for that control, in place of any that is still under way for it. A folder or a playlist
    /// replaces nothing. If there is an `admit`, that has the last word on where the file goes.
    void add(ControlId id, const Path& path, Origin origin, Admit admit = {});
    /// Starts those that are waiting, sends the engine those that can now be played, and reports those that have
    /// failed. If it throws, the next call goes on from there.
    void update();
    /// Returns true while it is not known of some path whether it is a track.
    bool is_looking() const;
    /// Returns how far the load for that control has got, if there is one.
    std::optional<LoadProgress> progress(ControlId id) const;

private:
    struct Found {
        Path path;
        bool is_collection = false;
    };
    struct Pending {
        ControlId id;
        Path path;
        Origin origin = Origin::hand;
        Admit admit{};
        std::shared_future<Found> found{};
        /// It is set once the path is known to be a track's.
        std::shared_ptr<LoadJob> job{};
        /// A later track has been asked for, so this is of use only if it proves to be a collection.
        bool replaced = false;
    };
    using Loads = std::list<Pending>;

    /// Looks at the disk, for as long as that takes.
    static Found find(const Path& path);
    // The caller of these holds `mutex_`. Each returns true if it has finished with the load.
    bool sort_out(Loads::iterator load);
    bool deliver(Loads::iterator load);

    LoadedTracks* tracks_;
    CommandSink send_;
    TakeCollection take_collection_;
    Notify notify_;
    mutable std::mutex mutex_;
    /// They are in the order that they were asked for.
    Loads loads_;
};

}  // namespace groovelight
