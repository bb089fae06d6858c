#include "timecode/source_filter.hpp"

#include "dsp/riaa.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The RIAA cutting curve advances a carrier of 1 to 2 kHz by this much.
constexpr double cutting_lead_rad = 0.87;

// A cartridge's tone fades as the record slows, and a CD player's does not. Taken for the other, a source seems to
// change its level between normal speed and a third of it. The changes are natural logarithms.
constexpr double slowest_normal_speed = 0.8;
constexpr double fastest_normal_speed = 1.5;
constexpr double normal_level_time_s = 0.02;
constexpr double slowest_telling_speed = 0.2;
constexpr double fastest_telling_speed = 0.45;
constexpr double source_doubt_time_s = 0.008;
constexpr float largest_level_change = 0.7F;
constexpr float telling_level_change = 0.33F;

}  // namespace

SourceFilter::SourceFilter(double frame_s, double step_s) noexcept : frame_s_(frame_s), step_s_(step_s) {
    expect(false);
}

double SourceFilter::lead_rad() const noexcept { return digital_ ? pi / 2 : cutting_lead_rad; }

void SourceFilter::learn(double speed, float level) noexcept {
    if (speed > slowest_normal_speed && speed < fastest_normal_speed)
        normal_level_ += (level - normal_level_) * (normal_level_ > 0 ? share_of(step_s_, normal_level_time_s) : 1);
    if (speed < slowest_telling_speed || speed > fastest_telling_speed || normal_level_ == 0) return;
    const float excess = std::clamp(std::log(level / normal_level_), -largest_level_change, largest_level_change);
    doubt_ += ((digital_ ? -excess : excess) - doubt_) * share_of(step_s_, source_doubt_time_s);
    if (doubt_ > telling_level_change) expect(!digital_);
}

void SourceFilter::expect(bool digital) noexcept {
    digital_ = digital;
    doubt_ = 0;
    zero_ = digital ? 1 : static_cast<float>(std::exp(-frame_s_ / Riaa::bass_pole_s));
    pole_ = static_cast<float>(std::exp(-frame_s_ / (digital ? Riaa::treble_pole_s : Riaa::zero_s)));
    const Trace delay = phasor(carrier_rad_per_s * frame_s_);
    gain_ = size_of(1.0F - pole_ * delay) / size_of(1.0F - zero_ * delay);
}

}  // namespace groovelight
