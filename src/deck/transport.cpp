#include "deck/transport.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// A control record that is further than this from its cruising speed is being handled.
constexpr double cruising_tolerance = 0.1;
/// A record that is within this of its pace, or this share of a faster one, is neither starting nor being scratched.
constexpr double near_pace_tolerance = 0.03;
/// A control record that has been still for this long is taken to be stopped, and not held.
constexpr double longest_vinyl_hold_s = 2;

}  // namespace

Transport::Transport(DeckValues values, const PlatterSpec& platter, double sample_rate_hz)
    : values_(values),
      tick_s_(deck_tick_frames / sample_rate_hz),
      turntable_(platter, sample_rate_hz),
      vinyl_(sample_rate_hz),
      playhead_(sample_rate_hz) {
    configure();
}

void Transport::load(const TrackPin& track, double position_s) noexcept {
    exchange(track, position_s, false);
    ++load_count_;
}

void Transport::exchange(const TrackPin& track, double position_s, bool is_sample) noexcept {
    playhead_.load(track, position_s);
    has_sample_ = is_sample;
}

void Transport::configure() noexcept {
    const bool moved_by_deck = turntable_.held() || gesture_looping_ || values_.on(Control::wind) ||
                               values_.on(Control::loop_active) || values_.on(Control::censor) ||
                               !is_off(values_[Control::speed]);
    if (moved_by_deck) leave_absolute_mode();
    vinyl_.configure(values_.all(), values_.deck());
    if (vinyl_.leads()) {
        values_[Control::play] = 0;
        values_[Control::reverse] = 0;
    }
    turntable_.configure(values_.all(), values_.deck());
}

void Transport::leave_absolute_mode() noexcept {
    if (values_.chosen<DeckInput>(Control::input) == DeckInput::absolute)
        values_[Control::input] = static_cast<double>(DeckInput::relative);
}

void Transport::play_on_at(double speed) noexcept {
    if (speed > 0) {
        values_[Control::power] = 1;
        values_[Control::rpm] = 0;
        values_[Control::pitch] = std::min(100 * (speed - 1), spec_of(Control::pitch).high);
    }
    set_motor_at_once(speed > 0);
}

void Transport::set_motor_at_once(bool playing) noexcept {
    values_[Control::play] = playing ? 1 : 0;
    configure();
    turntable_.skip_to_motor_speed();
}

void Transport::start_for_pad() noexcept {
    plays_for_pad_ = true;
    playhead_.expect_motion();
    if (vinyl_.leads()) turntable_.push_lead(is_off(pace()) ? 1 : pace());
    else set_motor_at_once(true);
}

void Transport::end_pad() noexcept {
    plays_for_pad_ = false;
    turntable_.push_lead(0);
}

void Transport::hush_stop() noexcept {
    if (!turntable_.held()) playhead_.lift();
}

bool Transport::is_at_rest() const noexcept {
    if (turntable_.held() || gesture_looping_ || plays_for_pad_ || values_.on(Control::wind)) return false;
    if (is_driven_from_outside()) return may_be_held_s_ <= 0;
    return turntable_.motor_speed() == 0 && speed() == 0;
}

void Transport::follow_vinyl() noexcept {
    const VinylControl::Advice advice = vinyl_.tick(tick_s_);
    if (!is_off(advice.jump_to_s)) playhead_.jump(advice.jump_to_s - turntable_.behind_s(vinyl_.motion()));
    if (advice.take_over) {
        values_[Control::input] = static_cast<double>(DeckInput::internal);
        play_on_at(vinyl_.cruising_speed());
    } else if (advice.hand_back) {
        values_[Control::input] = static_cast<double>(DeckInput::relative);
        configure();
    } else if (advice.hand_over) {
        configure();
    }
}

void Transport::watch_pace() noexcept {
    const double motor_speed = turntable_.motor_speed();
    const bool is_still = std::abs(turntable_.turned_speed()) < held_vinyl_speed;
    may_be_held_s_ = is_still ? may_be_held_s_ - tick_s_ : longest_vinyl_hold_s;
    if (is_driven_from_outside()) pace_watch_.watch(turntable_.turned_speed(), tick_s_);
    else pace_watch_.expect(motor_speed >= slowest_playing_speed ? motor_speed : off);
}

bool Transport::is_handled() const noexcept {
    if (turntable_.held() || gesture_looping_ || values_.on(Control::wind) || values_.on(Control::censor)) return true;
    if (vinyl_.leads()) return pace_watch_.is_scratched();
    if (is_driven_from_outside()) return turntable_.exact_speed() != turntable_.set_speed();
    return values_.on(Control::reverse) || turntable_.is_thrown();
}

BeatGrid Transport::grid_or_stand_in() const noexcept { return grid().exists() ? grid() : BeatGrid(stand_in_bpm); }

double Transport::beats_in(Region region) const noexcept {
    const BeatGrid beats = grid();
    return beats.beat_at(region.end_s) - beats.beat_at(region.start_s);
}

bool Transport::is_near_pace() const noexcept {
    return std::abs(speed() - pace()) < near_pace_tolerance * std::max(pace(), 1.0);
}

double Transport::set_speed() const noexcept {
    if (vinyl_.leads() && !is_off(pace())) return pace();
    return steady_speed() > 0 ? steady_speed() : turntable_.set_speed();
}

double Transport::unhandled_speed() const noexcept {
    if (vinyl_.leads() && vinyl_.cruising_speed() > 0) return vinyl_.cruising_speed();
    if (vinyl_.leads()) return may_be_held_s_ > 0 && !pace_watch_.is_stopped() ? pace() : 0;
    if (steady_speed() != 0 && !values_.on(Control::censor)) return steady_speed();
    return values_.on(Control::reverse) ? -turntable_.motor_speed() : turntable_.motor_speed();
}

double Transport::beat_s() const noexcept {
    return set_speed() >= slowest_playing_speed ? grid().beat_s_near(position_s()) / set_speed() : off;
}

double Transport::marking_position_s() const noexcept {
    return values_.on(Control::quantise) && grid().exists() ? grid().nearest_s(position_s()) : position_s();
}

double Transport::steady_speed() const noexcept {
    if (gesture_looping_) return 0;
    if (!vinyl_.leads() || turntable_.held()) return turntable_.steady_speed();
    return std::abs(speed() - vinyl_.cruising_speed()) < cruising_tolerance ? vinyl_.cruising_speed() : 0;
}

}  // namespace groovelight
