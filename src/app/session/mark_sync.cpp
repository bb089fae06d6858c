#include "app/session/mark_sync.hpp"

#include "core/base/error.hpp"
#include "io/performance/load_commands.hpp"

#include <utility>

namespace groovelight {

MarkSync::MarkSync(const LoadedTracks& tracks, CommandSink send, Notify notify)
    : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)) {}

void MarkSync::handle(const MarkEdited& event) {
    if (event.origin != Origin::hand) return;
    if (const auto job = tracks_->find(event.track->id())) unstored_[job][event.control] = event.value;
}

void MarkSync::handle(const TrackPlaced& event) {
    std::shared_ptr<LoadJob>& job = unrestored_[event.deck];
    switch (event.marks) {
    case TrackPlaced::Marks::missing: job = tracks_->find(event.track_id); break;
    case TrackPlaced::Marks::supplied: job.reset(); break;
    case TrackPlaced::Marks::doubled: job = unrestored_[other_deck(event.deck)]; break;
    }
}

void MarkSync::restore(std::size_t deck) {
    if (!unrestored_[deck]) return;
    const LoadJob::State state = unrestored_[deck]->state();
    if (state.hash.empty() && !state.done) return;
    send_stored_marks(deck, state, wall_clock_s(), send_);
    unrestored_[deck].reset();
}

void MarkSync::store(const std::string& hash, const MarkEdits& edits) const {
    try {
        store_.store(hash, edits);
    } catch (const Error& error) {
        notify_(Severity::problem, std::string(error.what()) + "; the cue will last only while the track is loaded");
    }
}

void MarkSync::update() {
    // Edits reach the job before its marks are restored, so that a cue which has been cleared does not come back.
    std::vector<std::pair<std::string, MarkEdits>> to_store;
    for (auto entry = unstored_.begin(); entry != unstored_.end();) {
        const auto& [job, edits] = *entry;
        const LoadJob::State state = job->state();
        if (!state.hash.empty()) {
            for (const auto& [mark, value] : edits) job->set_mark(mark, value);
            to_store.emplace_back(state.hash, edits);
        }
        // A job that ends with no hash has a captured track, which has nowhere to store its marks.
        const bool must_wait = state.hash.empty() && !state.done;
        entry = must_wait ? std::next(entry) : unstored_.erase(entry);
    }
    for (std::size_t deck = 0; deck < deck_count; ++deck) restore(deck);
    for (const auto& [hash, edits] : to_store) store(hash, edits);
}

}  // namespace groovelight
