#include "deck/auto_hand.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// A stick that stays in the middle for this long has let go. A scratch passes through the middle sooner.
constexpr double stick_rest_s = 0.15;
/// A stick that is pushed right over moves the record by this many of `scratch.span`.
constexpr double stick_spans = 1.5;

/// Returns the time until the other deck's next beat, or its next part of a beat if a cycle is shorter than one.
double time_to_beat_s(const Transport& other, double cycle_s) {
    const double step_beats = std::min(cycle_s / other.beat_s(), 1.0);
    const double beat = other.grid().beat_at(other.position_s());
    return (step_beats * std::ceil(beat / step_beats) - beat) * other.beat_s();
}

}  // namespace

AutoHand::AutoHand(DeckValues values, Transport& transport, Techniques techniques)
    : values_(values), transport_(&transport), techniques_(std::move(techniques)), gesture_(transport.tick_s()) {}

void AutoHand::play_scratch(double technique, const Transport& other) noexcept {
    const Technique& chosen = techniques_.chosen(technique);
    PlayedScratch scratch{&chosen, values_[Control::scratch_repeats], chosen.cycle_s(values_.all(), other.beat_s()),
                          chosen.span_s(values_.all())};
    if (values_.on(Control::quantise) && !is_off(other.beat_s()) && other.steady_speed() > 0)
        scratch.start_s = time_to_beat_s(other, scratch.cycle_s);
    transport_->turntable().scratch(scratch);
}

void AutoHand::switch_gesture(const Transport& other) noexcept {
    auto mode = values_.chosen<GestureMode>(Control::gesture);
    if (mode == gesture_mode_) return;
    if (mode == GestureMode::capture) {
        gesture_.clear();
        gesture_start_s_ = off;
    } else if (mode == GestureMode::loop) {
        const bool started = gesture_.start(values_.on(Control::quantise) ? other.beat_s() : off);
        if (started) transport_->playhead().jump(gesture_start_s_);
        else mode = GestureMode::idle;
    }
    if (mode == GestureMode::loop || gesture_mode_ == GestureMode::loop) transport_->turntable().change_leader();
    gesture_mode_ = mode;
    values_[Control::gesture] = static_cast<double>(mode);
    transport_->set_gesture_looping(mode == GestureMode::loop);
}

void AutoHand::move_stick() noexcept {
    if (!stick_rested_s_) {
        if (!values_.on(Control::stick)) return;
        transport_->turntable().touch(true);
        transport_->configure();
    }
    stick_rested_s_ = 0;
    transport_->turntable().move_hand_to(values_[Control::stick] * stick_spans *
                                         degrees_to_travel_s(values_[Control::scratch_span]));
}

void AutoHand::release_resting_stick() noexcept {
    if (!stick_rested_s_ || values_.on(Control::stick)) return;
    *stick_rested_s_ += transport_->tick_s();
    if (*stick_rested_s_ <= stick_rest_s) return;
    transport_->turntable().touch(false);
    stick_rested_s_.reset();
}

bool AutoHand::tick(double crossfader) noexcept {
    release_resting_stick();
    const Turntable& turntable = transport_->turntable();
    Cuts cuts{.open = turntable.scratch_is_open()};
    if (gesture_mode_ == GestureMode::loop && !turntable.held()) cuts.looped_gain = gesture_.fader();
    const bool cuts_changed = update_if_changed(cuts_, cuts);

    if (gesture_mode_ == GestureMode::capture) {
        if (is_off(gesture_start_s_)) gesture_start_s_ = transport_->position_s();
        gesture_.add(turntable.travel_s(), turntable.speed(), fader(crossfader));
    }
    // A gesture seldom ends where it began, so the needle is put back each time round.
    if (const double creep_s = gesture_.take_creep_s(); creep_s != 0) {
        Playhead& playhead = transport_->playhead();
        playhead.jump(playhead.repeating().wrap(playhead.position_s() - creep_s));
    }
    return cuts_changed;
}

void AutoHand::play_gesture(std::span<Motion> motion, double frame_s) noexcept {
    for (Motion& frame : motion) frame = gesture_.next(frame_s);
}

std::optional<Future> AutoHand::known_future() const noexcept {
    const Turntable& turntable = transport_->turntable();
    const bool looping = gesture_mode_ == GestureMode::loop && turntable.led();
    if (!looping && !turntable.scratching()) return std::nullopt;
    Future future;
    for (std::size_t n = 0; n < Future::length; ++n) {
        const double ahead_s = Future::step_s * static_cast<double>(n);
        future.moves[n] =
            turntable.scratching() ? Future::Move{turntable.scratch_travel_s(ahead_s)} : gesture_.after(ahead_s);
    }
    return future;
}

}  // namespace groovelight
