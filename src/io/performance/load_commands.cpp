#include "io/performance/load_commands.hpp"

namespace groovelight {
namespace {

/// Returns the track's cue point, or else its first hot cue, or else the place just before its first sound.
double cue_of_sample(const LoadJob::State& state) {
    const Marks marks = state.marks ? state.marks->now().places : Marks();
    if (!is_off(marks.get(Control::cue_point))) return marks.get(Control::cue_point);
    for (const Control cue : hot_cues)
        if (!is_off(marks.get(cue))) return marks.get(cue);
    const Analysis* analysis = state.track->analysis();
    const std::vector<double> onsets_s = analysis != nullptr ? analysis->onsets_s() : std::vector<double>();
    return onsets_s.empty() ? 0 : std::max(onsets_s.front() - onset_lead_s, 0.0);
}

}  // namespace

Command load_command(ControlId id, const LoadJob::State& state, double time_s) {
    if (id.control == Control::wavetable_load)
        return SetWavetable{.wavetable = WavetablePin(state.wavetable.get()), .time_s = time_s};
    const TrackPin track(state.track.get());
    if (id.control == Control::bank_load) return LoadBank{.bank = id.index, .track = track, .time_s = time_s};
    if (id.control == Control::sample_load)
        return LoadSample{.slot = id.index, .track = track, .cue_s = cue_of_sample(state), .time_s = time_s};
    return LoadDeck{.deck = id.index, .track = track, .time_s = time_s};
}

void send_stored_marks(std::size_t deck, const LoadJob& job, double time_s, const CommandSink& send, bool with_empty) {
    const LoadJob::State state = job.state();
    if (!state.marks) return;
    job.apply_imported_beats();
    const Marks places = state.marks->now().places;
    for (const Control mark : mark_controls) {
        const double value = places.get(mark);
        if (is_off(value) && !with_empty) continue;
        send(RestoreMark{.id = {mark, deck}, .value = value, .track_id = state.track->id(), .time_s = time_s});
    }
}

}  // namespace groovelight
