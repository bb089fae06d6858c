#include "app/session/deck_watch.hpp"

#include "core/base/changed.hpp"
#include "synth/demo_records.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// A deck is heard while it turns, and reaches the mix above -40 dB.
bool reaches_the_room(const DeckSnapshot& deck) {
    constexpr double least_heard_speed = 0.1;
    constexpr double least_heard_level = 0.01;
    return std::abs(deck.speed) > least_heard_speed && deck.level * deck.gain > least_heard_level;
}

}  // namespace

std::optional<DeckNews> DeckWatch::look(const DeckSnapshot& deck, double time_s, const LoadedTracks& tracks) {
    if (deck.sample != 0) {
        // A sample is no track of the set, and the track that comes back is the same one.
        looked_s_ = time_s;
        return std::nullopt;
    }
    if (deck.track_id != track_id_) {
        *this = {};
        track_id_ = deck.track_id;
    } else if (reaches_the_room(deck)) {
        heard_s_ += time_s - looked_s_;
    }
    looked_s_ = time_s;
    const std::shared_ptr<LoadJob> job = tracks.find(track_id_);
    if (!job || job->path().empty() || is_demo_name(utf8_of(job->path()))) return std::nullopt;
    const LoadJob::State state = job->state();
    if (!state.track) return std::nullopt;

    DeckNews news;
    news.is_played = !is_played_ && heard_s_ > std::min(played_after_s, state.track->duration_s() / 2);
    is_played_ = is_played_ || news.is_played;
    if (state.marks && state.marks->is_read() && !state.marks->sound().empty()) {
        const Analysis* const analysis = state.track->analysis();
        const DeckTempo tempo{
            .sound = state.marks->sound(),
            .analysis = analysis != nullptr ? std::optional(AnalysisSummary::of(*analysis)) : std::nullopt,
            .correction = TempoCorrection::of(state.marks->now().places, state.track->imported_beats())};
        if (update_if_changed(tempo_, tempo)) news.tempo = tempo;
    }
    if (!news.is_played && !news.tempo) return std::nullopt;
    news.path = crate_path(job->path());
    return news;
}

}  // namespace groovelight
