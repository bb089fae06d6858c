#include "deck/pitch_fader.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The fader has met the pitch once it is within this share of its travel. Real faders stop short of their ends too.
constexpr double meeting_travel = 0.02;
/// A fader that nobody touches wanders by less than this, which is three steps of a 7-bit one.
constexpr double tremor_travel = 0.025;
// The fader makes up a gap by this share of its own movement. A wide gap is made up more steeply, up to the second
// share, so as to be gone by the centre.
constexpr double gentle_catch_up = 0.5;
constexpr double steep_catch_up = 1.5;

/// Returns the point on the way between two places that is nearest to `target`.
double nearest_on_way(double target, double from, double to) {
    return is_off(from) ? to : std::clamp(target, std::min(from, to), std::max(from, to));
}

}  // namespace

double PitchFader::move(double travel, DeckValues values) noexcept {
    const double before = travel_;
    travel_ = travel;
    const double range_percent = values.all().pitch_range_percent(values.deck());
    const bool has_pitch = !values.on(Control::sync) && values[Control::pitch] == given_percent_ &&
                           (is_off(range_percent_) || range_percent == range_percent_);
    range_percent_ = range_percent;
    if (is_off(travel)) resting_travel_ = off;
    if (is_off(travel) || (!has_pitch && !takes_over(before, travel, values))) {
        given_percent_ = off;
        return off;
    }
    resting_travel_ = travel;
    const double percent = values.all().value_at({Control::pitch, values.deck()}, travel);
    const ControlSpec& limits = spec_of(Control::pitch);
    given_percent_ = std::clamp(percent + gap_left_percent(percent), limits.low, limits.high);
    return given_percent_;
}

bool PitchFader::takes_over(double before, double travel, DeckValues values) noexcept {
    const double from = resting_travel_;
    // Taking over ends sync, so that needs a real move.
    const bool synced = values.on(Control::sync);
    if (synced && std::abs(travel - from) < tremor_travel) return false;
    resting_travel_ = travel;
    if (synced && is_off(from)) return false;

    const ControlId id{Control::pitch, values.deck()};
    const double target = values.all().fader_of(id);
    if (std::abs(nearest_on_way(target, from, travel) - target) >= meeting_travel) return false;
    met_percent_ = values.all().value_at(id, nearest_on_way(target, before, travel));
    gap_percent_ = values[Control::pitch] - met_percent_;
    return true;
}

double PitchFader::gap_left_percent(double percent) noexcept {
    const double gap = std::abs(gap_percent_);
    const double to_centre_percent = range_percent_ * (1 - 2 * meeting_travel);
    // However wide it is, the gap is gone at the fader's other end.
    const double gone_after_percent =
        std::min({gap / gentle_catch_up, std::max(to_centre_percent, gap / steep_catch_up), 2 * to_centre_percent});
    const double moved_percent = std::abs(percent - met_percent_);
    if (moved_percent < gone_after_percent) return gap_percent_ * (1 - moved_percent / gone_after_percent);
    gap_percent_ = 0;
    return 0;
}

}  // namespace groovelight
