#include "app/session/mark_sync.hpp"

#include "core/base/error.hpp"

namespace groovelight {

void MarkSync::update(const Snapshot& snapshot) {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Kept& kept = decks_[deck];
        if (kept.track_id != snapshot.decks[deck].track_id) kept = {snapshot.decks[deck].track_id};
        const Cues now = cues_of(snapshot.controls, deck);
        try {
            if (!kept.hash.empty()) store_.update(kept.hash, std::exchange(kept.cues, now), now);
        } catch (const Error& error) {
            notify_(Severity::problem,
                    std::string(error.what()) + "; the cue will last only while the track is loaded");
        }

        const auto load = kept.hash.empty() ? tracks_->find(kept.track_id) : nullptr;
        if (!load) continue;
        const LoadJob::State state = load->state();
        kept.hash = state.hash;
        // A doubled deck has the other's cues already, and they may be newer than those read at loading.
        const bool doubled =
            decks_[other_deck(deck)].track_id == kept.track_id && !decks_[other_deck(deck)].hash.empty();
        if (!kept.hash.empty() && !doubled)
            restore_cues(state.cues, deck, TrackPin(state.track.get()), wall_clock_s(), send_);
    }
}

}  // namespace groovelight
