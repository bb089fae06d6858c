#include "timecode/lock_watch.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// A lap that is less pure or less tall than this may be noise.
constexpr float least_tone_purity = 0.45F;
constexpr float faintest_lap_height = 1e-4F;
/// This share of the evidence against the loop is kept after such a lap.
constexpr double kept_after_noise = 0.8;

// A trace that is flattened almost to a line, as when one channel clips, goes round either way by chance. A record that
// is moving this fast cannot have turned round within a lap, so there the loop's direction stands.
constexpr float line_stretch = 0.9F;
constexpr double too_fast_to_turn = 0.4;

// The loop agrees with a lap if it is within both a share of the speed and a margin that grows more slowly. The
// margin keeps a fast loop from settling a whole number of half cycles out at each step.
constexpr double agreeing_share = 0.25;
constexpr double agreeing_margin = 0.2;
constexpr double agreeing_margin_per_speed = 0.08;
constexpr double widest_agreeing_margin = 0.8;

// The disagreement has to add up to this much, and to last. Rumble makes a tone seem slower than it is, and noise can
// pass for a faint one, so those have to last longer.
constexpr double least_strayed_cycles = 0.6;
constexpr double patience_s = 0.0007;
constexpr double clipped_patience_s = 0.0012;
constexpr double slower_patience_s = 0.003;
constexpr double odd_height_patience_s = 0.01;
/// Below this, hum and rumble go round too, so a lap counts only if its height fits.
constexpr double slow_lap_speed = 0.25;

/// The loop had begun to stray before a lap could show it.
constexpr double missed_over_strayed = 1.3;
/// Two laps closer together than this say little about the acceleration.
constexpr double telling_span_s = 0.0005;
/// The speed at a restart is carried on from the lap's by at most this share.
constexpr double most_extrapolated_share = 0.3;
/// After a slow restart, the laps guide the loop for this many cycles.
constexpr double guided_laps = 4;

bool agrees(const Lap& lap) {
    const double speed = std::abs(lap.speed);
    return std::abs(lap.speed - lap.tracked_speed) <
           std::min(
               {agreeing_share * speed, agreeing_margin + agreeing_margin_per_speed * speed, widest_agreeing_margin});
}

bool has_false_direction(const Lap& lap) {
    return size_of(lap.stretch) > line_stretch && lap.speed * lap.tracked_speed < 0 &&
           std::min(std::abs(lap.speed), std::abs(lap.tracked_speed)) > too_fast_to_turn;
}

double patience_s_for(const Lap& lap, bool height_fits) {
    if (!height_fits) return odd_height_patience_s;
    if (lap.clipped) return clipped_patience_s;
    return std::abs(lap.speed) < std::abs(lap.tracked_speed) ? slower_patience_s : patience_s;
}

}  // namespace

void LockWatch::advance(double step_s) noexcept {
    first_age_s_ += step_s;
    guiding_left_s_ -= step_s;
}

std::optional<double> LockWatch::guiding_speed() const noexcept {
    return guiding_left_s_ > 0 ? std::optional(guiding_speed_) : std::nullopt;
}

std::optional<LockWatch::Restart> LockWatch::judge(Lap lap, bool height_fits, double settled_s) noexcept {
    if (has_false_direction(lap)) lap.speed = -lap.speed;
    const bool is_tone = lap.purity > least_tone_purity && lap.height > faintest_lap_height;
    if (is_tone && height_fits && guiding_speed_ * lap.speed > 0) guiding_speed_ = lap.speed;

    const bool began_before_restart = settled_s < 2 * lap.age_s;
    const bool clears_loop = agrees(lap) || began_before_restart;
    if (clears_loop || lap.is_first) {
        strayed_cycles_ = 0;
        strayed_s_ = 0;
    }
    if (!is_tone) strayed_cycles_ *= kept_after_noise;
    if (clears_loop || !is_tone || (!height_fits && std::abs(lap.speed) < slow_lap_speed)) return std::nullopt;

    if (strayed_s_ == 0) {
        first_speed_ = lap.speed;
        first_age_s_ = lap.age_s;
    }
    const double fresh_s = lap.fresh_cycles / (std::abs(lap.speed) * carrier_cycles_per_s);
    strayed_s_ += fresh_s;
    strayed_cycles_ += (lap.speed - lap.tracked_speed) * carrier_cycles_per_s * fresh_s;
    if (std::abs(strayed_cycles_) < least_strayed_cycles || strayed_s_ < patience_s_for(lap, height_fits))
        return std::nullopt;
    return restart_from(lap);
}

LockWatch::Restart LockWatch::restart_from(const Lap& lap) noexcept {
    const double span_s = first_age_s_ - lap.age_s;
    const double acceleration_per_s =
        (lap.speed - first_speed_) * span_s / (span_s * span_s + telling_span_s * telling_span_s);
    const double most_change = most_extrapolated_share * std::abs(lap.speed);
    const Restart restart{.speed = lap.speed + std::clamp(acceleration_per_s * lap.age_s, -most_change, most_change),
                          .acceleration_per_s = acceleration_per_s,
                          .missed_cycles = missed_over_strayed * strayed_cycles_,
                          .speed_error = std::abs(lap.speed - lap.tracked_speed)};
    strayed_cycles_ = 0;
    strayed_s_ = 0;
    guiding_speed_ = restart.speed;
    const double speed = std::abs(restart.speed);
    guiding_left_s_ = speed < slow_lap_speed ? guided_laps / (speed * carrier_cycles_per_s) : 0;
    return restart;
}

}  // namespace groovelight
