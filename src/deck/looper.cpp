#include "deck/looper.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The loop buttons keep a loop between these lengths.
constexpr double shortest_loop_s = 0.01;
constexpr double longest_loop_s = 3600;
/// A quantised loop starts at the last beat, unless the next is within this share of a beat.
constexpr double early_press_share = 0.25;

}  // namespace

void Looper::set_loop_ends() noexcept {
    Region loop{.start_s = values_[Control::loop_start], .end_s = values_[Control::loop_end]};
    if (loop.length_s() < same_place_s) loop.end_s = off;
    navigator_->change_loop(loop, transport_->is_looping());
}

void Looper::loop_in() noexcept {
    const double here_s = transport_->marking_position_s();
    const double end_s = navigator_->loop().end_s;
    const bool shortens = transport_->is_looping() && end_s - here_s >= shortest_loop_s;
    navigator_->change_loop({.start_s = here_s, .end_s = shortens ? end_s : off}, shortens);
}

void Looper::loop_out() noexcept {
    const double here_s = transport_->marking_position_s();
    const double start_s = navigator_->loop().start_s;
    // The record may have run backwards since the loop's start was set.
    if (std::abs(here_s - start_s) >= shortest_loop_s)
        navigator_->change_loop({.start_s = std::min(start_s, here_s), .end_s = std::max(start_s, here_s)}, true);
}

void Looper::halve_loop() noexcept {
    if (navigator_->loop().length_s() >= 2 * shortest_loop_s) scale_loop(0.5);
}

void Looper::double_loop() noexcept {
    if (navigator_->loop().length_s() <= longest_loop_s / 2) scale_loop(2);
}

void Looper::scale_loop(double factor) noexcept {
    Region loop = navigator_->loop();
    const BeatGrid grid = transport_->grid();
    if (values_.on(Control::quantise) && grid.exists())
        loop.end_s = grid.time_of(grid.beat_at(loop.start_s) + factor * transport_->beats_in(loop));
    else loop.end_s += (factor - 1) * loop.length_s();
    navigator_->change_loop(loop, transport_->is_looping());
}

double Looper::first_beat_of_new_loop(double beats) const noexcept {
    const double beat = transport_->grid_or_stand_in().beat_at(transport_->position_s());
    if (!values_.on(Control::quantise) || !transport_->grid().exists()) return beat;
    const double step_beats = std::min(beats, 1.0);
    // In reverse the needle would never reach a loop that began at the next beat.
    const double early_share = transport_->plays_backwards() ? 0 : early_press_share;
    return step_beats * std::floor(beat / step_beats + early_share);
}

void Looper::loop_beats(double beats) noexcept {
    const BeatGrid grid = transport_->grid();
    if (!grid.exists()) return;
    const Region loop = navigator_->loop();
    const bool looping = transport_->is_looping();
    const double first_beat = looping ? grid.beat_at(loop.start_s) : first_beat_of_new_loop(beats);
    const Region wanted{.start_s = grid.time_of(first_beat), .end_s = grid.time_of(first_beat + beats)};
    const bool pressed_again = looping && std::abs(wanted.end_s - loop.end_s) < same_place_s;
    navigator_->change_loop(pressed_again ? loop : wanted, !pressed_again);
}

void Looper::roll(double beats) noexcept {
    if (beats == 0 || transport_->track() == nullptr) return navigator_->end_roll(Control::loop_roll);
    beats = std::max(beats, spec_of(Control::loop_beats).low);
    const BeatGrid grid = transport_->grid_or_stand_in();
    // Another length keeps the start, so that a roll which is halved again and again stutters the same sound.
    Roll roll = navigator_->roll();
    if (!roll.exists()) {
        roll.stretch.start_s = grid.time_of(first_beat_of_new_loop(beats));
        roll.start_travel_s = transport_->turntable().travel_s() + roll.stretch.start_s - transport_->position_s();
    }
    roll.stretch.end_s = grid.time_of(grid.beat_at(roll.stretch.start_s) + beats);
    roll.held_by = Control::loop_roll;
    navigator_->start_roll(roll);
}

void Looper::jump(double beats) noexcept {
    const Track* track = transport_->track();
    if (track == nullptr) return;
    const bool is_looping = transport_->is_looping();
    // A track that repeats has no ends to fall off.
    if (is_looping || !navigator_->lap().exists()) {
        const BeatGrid grid = transport_->grid_or_stand_in();
        const double from_beat = grid.beat_at(is_looping ? navigator_->loop().start_s : transport_->position_s());
        if (beats > 0 && grid.time_of(from_beat + beats) >= track->duration_s()) return;
        const double beats_too_far = grid.beat_at(-same_place_s) - (from_beat + beats);
        if (beats < 0 && beats_too_far > 0) beats = std::min(beats + std::ceil(beats_too_far), 0.0);
    }
    if (beats != 0) navigator_->shift(beats);
}

}  // namespace groovelight
