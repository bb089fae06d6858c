#pragma once

#include "core/state/snapshot.hpp"
#include "engine/command.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <list>
#include <memory>

namespace groovelight {

/// Does the work on sounds that is too slow for the audio thread: it copies a slice into a sample of its own, and finds
/// where a loop joins without a seam. One thread at a time may call it.
class SampleEditor {
public:
    SampleEditor(LoadedTracks& tracks, CommandSink send, Notify notify);

    void carry_out(const Action& action, const Snapshot& now);
    /// Sends the engine the slices that have been copied. With `wait`, it returns only when all have.
    void update(bool wait);

private:
    struct Copy {
        Action action;
        std::shared_ptr<LoadJob> job;
    };

    void keep_slice(const Action& action, const Snapshot& now);
    void snap_loop(const Action& action, const Snapshot& now) const;
    void snap_bank(const Action& action, const Snapshot& now) const;
    /// Sets another control of the same deck or bank, on behalf of `cause`.
    void set(const Action& cause, Control control, double value) const;

    LoadedTracks* tracks_;
    CommandSink send_;
    Notify notify_;
    std::list<Copy> copies_;
};

}  // namespace groovelight
