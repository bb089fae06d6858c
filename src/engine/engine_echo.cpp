#include "engine/engine.hpp"

#include <cmath>

// This is what the echoes need to know of the decks: their tempo, and when an echo-out is over.
namespace groovelight {
namespace {

/// The tempo that is read from a control record wavers by less than this share, and the echo does not follow that.
constexpr double vinyl_tempo_waver = 0.0003;

}  // namespace

double Engine::echo_bpm(std::size_t deck) const noexcept {
    const double chosen_bpm = surface_.values().get(Control::echo_tempo, deck);
    if (!is_off(chosen_bpm)) return chosen_bpm;
    // Loading the next track must not bend the tail of the last.
    if (mixer_.is_ringing(deck) && !decks_[deck].has_sounded()) return echo_bpms_[deck];
    const Deck* leader = &decks_[deck];
    double beat_s = leader->beat_s();
    if (is_off(beat_s)) {
        // A record of scratch sounds has no tempo of its own, and is played to the other deck's.
        leader = &decks_[other_deck(deck)];
        beat_s = leader->beat_s();
    }
    if (is_off(beat_s)) return stand_in_bpm;
    const double bpm = 60 / beat_s;
    return leader->on_vinyl() && std::abs(bpm / echo_bpms_[deck] - 1) < vinyl_tempo_waver ? echo_bpms_[deck] : bpm;
}

void Engine::time_echo(std::size_t deck) noexcept {
    echo_bpms_[deck] = echo_bpm(deck);
    mixer_.time_echo(deck, surface_.values().get(Control::echo_beats, deck) * 60 / echo_bpms_[deck]);
    recording_.add_echo_tempo(deck, echo_bpms_[deck]);
}

void Engine::end_needless_echo_out(std::size_t deck) noexcept {
    if (surface_.values().on(Control::echo_out, deck) && (mixer_.is_shut(deck) || decks_[deck].is_at_rest()))
        move_control({.id = {Control::echo_out, deck}, .value = 0, .origin = Origin::restore});
}

}  // namespace groovelight
