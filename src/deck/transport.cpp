#include "deck/transport.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// A control record that is further than this from its cruising speed is being handled.
constexpr double cruising_tolerance = 0.1;
/// A record that is within this of its pace, or this share of a faster one, is neither starting nor being scratched.
constexpr double near_pace_tolerance = 0.03;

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
    playhead_.load(track, position_s);
    ++load_count_;
}

void Transport::configure() noexcept {
    const bool moved_by_deck = turntable_.held() || gesture_looping_ || values_.on(Control::wind) ||
                               values_.on(Control::loop_active) || !is_off(values_[Control::speed]);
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
    if (is_driven_from_outside()) pace_watch_.watch(speed(), tick_s_);
    else pace_watch_.expect(motor_speed >= slowest_playing_speed ? motor_speed : off);
}

bool Transport::is_handled() const noexcept {
    if (turntable_.held() || gesture_looping_ || values_.on(Control::wind)) return true;
    if (vinyl_.leads()) return pace_watch_.is_scratched();
    if (is_driven_from_outside()) return turntable_.exact_speed() != turntable_.set_speed();
    return values_.on(Control::reverse) || turntable_.is_thrown();
}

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
    if (vinyl_.leads()) return vinyl_.cruising_speed();
    if (steady_speed() != 0) return steady_speed();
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
