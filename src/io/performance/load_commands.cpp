#include "io/performance/load_commands.hpp"

namespace groovelight {

Command load_command(ControlId id, const LoadJob::State& state, double time_s) {
    if (id.control == Control::wavetable_load)
        return SetWavetable{.wavetable = WavetablePin(state.wavetable.get()), .time_s = time_s};
    const TrackPin track(state.track.get());
    if (id.control == Control::bank_load) return LoadBank{.bank = id.index, .track = track, .time_s = time_s};
    return LoadDeck{.deck = id.index, .track = track, .time_s = time_s};
}

void send_stored_marks(std::size_t deck, const LoadJob::State& state, double time_s, const CommandSink& send) {
    if (!state.marks) return;
    const Marks places = state.marks->now().places;
    for (const Control mark : mark_controls) {
        const double value = places.get(mark);
        if (is_off(value)) continue;
        send(RestoreMark{.id = {mark, deck}, .value = value, .track_id = state.track->id(), .time_s = time_s});
    }
}

}  // namespace groovelight
