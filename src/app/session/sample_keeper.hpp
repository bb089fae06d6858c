#pragma once

#include "app/session/sample_folder.hpp"
#include "engine/event.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <future>
#include <map>
#include <memory>

namespace groovelight {

/// Keeps the sampler's banks and the scratch bank from one start to the next. It does nothing until `begin`, and never
/// waits for a disk. One thread at a time may call it.
class SampleKeeper {
public:
    SampleKeeper(LoadedTracks& tracks, CommandSink send, Notify notify);

    /// Starts to bring back what was kept, and from now on keeps what changes.
    void begin();
    void handle(const SoundKept& event);
    /// Takes a control that is flagged `with_sound`.
    void choose(ControlId id, double value);
    /// Passes on the sounds that have been read, and writes what is due.
    void update();
    /// Makes all that is unwritten due, even if it has failed before. Call it once, at the end.
    void finish();
    /// Returns true if nothing is left to write that could be.
    bool idle() const { return !writing_.valid() && (unwritten_.empty() || has_failed_); }

private:
    void restore(const SamplesFile& contents);
    void deliver_loads();
    void finish_writing();
    void note_change();
    /// `job` is null for a slot that has been emptied.
    void note_sound(ControlId slot, const LoadJob* job);

    LoadedTracks* tracks_;
    CommandSink send_;
    Notify notify_;
    SampleFolder folder_;
    bool has_begun_ = false;
    std::future<SamplesFile> reading_;
    // These two go by each slot's `load` control.
    std::map<ControlId, std::shared_ptr<LoadJob>> loads_;
    /// These sounds are still being decoded. One that ends the program must not be there to end its next start too.
    std::map<ControlId, std::shared_ptr<LoadJob>> unproven_;
    SampleChanges unwritten_;
    SampleChanges being_written_;
    std::future<void> writing_;
    double write_due_s_ = 0;
    bool has_failed_ = false;
    Worker worker_{"samples"};
};

}  // namespace groovelight
