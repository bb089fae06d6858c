#include "deck/deck.hpp"

namespace groovelight {

// Hands that are not a person's own: techniques, looped gestures, and a joystick.
namespace {

constexpr double stick_rest_s = 0.15;  // a scratch passes through the middle sooner than this
constexpr double stick_spans = 1.5;

}  // namespace

void Deck::play_scratch(double choice, const Deck& other) noexcept {
    const Technique* technique = &techniques_.chosen(choice);
    PlayedScratch scratch{technique, value(Control::scratch_repeats), technique->cycle_s(*values_, other.beat_s()),
                          technique->span_s(*values_)};
    if (on(Control::quantise) && other.grid().exists() && other.steady_speed() > 0) {
        const double step = std::min(scratch.cycle_s / other.beat_s(), 1.0);
        const double beat = other.grid().beat_at(other.position_s());
        scratch.start_s = (step * std::ceil(beat / step) - beat) * other.beat_s();
    }
    turntable_.scratch(scratch);
}

void Deck::switch_gesture(const Deck& other) noexcept {
    auto mode = values_->chosen<GestureMode>(Control::gesture, index_);
    if (mode == gesture_mode_) return;
    if (mode == GestureMode::capture) gesture_.clear();
    if (mode == GestureMode::loop && !gesture_.start(on(Control::quantise) ? other.beat_s() : off))
        mode = GestureMode::idle;
    if (mode == GestureMode::loop) playhead_.jump(gesture_start_s_);
    if (mode == GestureMode::loop || gesture_mode_ == GestureMode::loop) turntable_.change_leader();
    if (mode == GestureMode::capture) gesture_start_s_ = off;
    gesture_mode_ = mode;
    value(Control::gesture) = static_cast<double>(mode);
}

std::optional<Future> Deck::known_future() const noexcept {
    const bool looping = gesture_mode_ == GestureMode::loop && turntable_.led();
    if (!looping && !turntable_.scratching()) return std::nullopt;
    Future future;
    for (std::size_t n = 0; n < Future::length; ++n) {
        const double ahead_s = Future::step_s * static_cast<double>(n);
        future.moves[n] =
            turntable_.scratching() ? Future::Move{turntable_.scratch_travel_s(ahead_s)} : gesture_.after(ahead_s);
    }
    return future;
}

void Deck::move_stick() noexcept {
    if (is_off(stick_idle_s_) && !on(Control::stick)) return;
    if (is_off(std::exchange(stick_idle_s_, 0))) {
        turntable_.touch(true);
        configure();
    }
    turntable_.move_hand_to(value(Control::stick) * stick_spans * degrees_to_travel_s(value(Control::scratch_span)));
}

void Deck::tick_hands(double crossfader) noexcept {
    if (!on(Control::stick)) stick_idle_s_ += max_block_frames / rate_hz_;
    if (stick_idle_s_ > stick_rest_s) {
        turntable_.touch(false);
        stick_idle_s_ = off;
    }

    scratch_fader_ = turntable_.scratch_is_open() ? 1 : 0;
    gesture_fader_ = gesture_mode_ == GestureMode::loop && !turntable_.held() ? gesture_.fader() : off;
    if (gesture_mode_ == GestureMode::capture) {
        if (is_off(gesture_start_s_)) gesture_start_s_ = position_s();
        gesture_.add(travel_s(), speed(), fader(crossfader));
    }
    if (const double creep_s = gesture_.take_creep_s(); creep_s != 0)
        playhead_.jump(playhead_.repeating().wrap(position_s() - creep_s));
}

}  // namespace groovelight
