#pragma once

#include "core/state/snapshot.hpp"
#include "engine/event.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Makes, edits and saves the wavetable, which takes too long for the audio thread. Edits are done one at a time in
/// the background, each on the result of the last. One thread at a time may call it.
class WavetableEditor {
public:
    WavetableEditor(LoadedTracks& tracks, CommandSink send, Notify notify);

    /// Makes a wavetable of the sound under that deck's needle.
    void resynthesise_deck(std::size_t deck, const Snapshot& now);
    /// Answers a harmonic's `level` at that position of the table, which is from 0 to 1.
    void change_harmonic(const Action& action, double position);
    void save();

    void handle(const WavetableChanged& event);
    /// Sends the engine what has been made since the last call. With `wait`, nothing is left to come.
    void update(bool wait);
    /// Returns the wavetable that the engine plays or is about to, or null for the standard one.
    const std::shared_ptr<const Wavetable>& current() const { return current_; }

private:
    struct Edit {
        /// It is set for a change of one harmonic, so that a drag leaves only its last step waiting.
        std::optional<std::size_t> harmonic{};
        /// It returns the new table, or null to keep the old one.
        std::function<std::shared_ptr<const Wavetable>(const Wavetable&)> apply;
        /// Later edits do not wait for a save, since the disk may be slow.
        bool is_save = false;
    };

    void start_next_edit();
    void finish_edit(const LoadJob::State& state);

    LoadedTracks* tracks_;
    CommandSink send_;
    Notify notify_;
    std::vector<Edit> waiting_;
    std::shared_ptr<LoadJob> editing_;
    std::vector<std::shared_ptr<LoadJob>> saves_;
    std::shared_ptr<const Wavetable> current_;
    /// It is true from when an edit's result is sent until the engine says that it has it.
    bool in_transit_ = false;
};

}  // namespace groovelight
