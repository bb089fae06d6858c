#include "dsp/sweep_filter.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The filter is out within this distance of the centre, since a hardware knob's detent is not exactly there.
constexpr float dead_zone = 0.02F;
/// The filter fades in over this much of the knob's travel.
constexpr float fade_zone = 0.1F;
/// This gives a little resonance, of 1.2 dB.
constexpr float damping = 1;
/// The filter takes this long to follow its knob.
constexpr double sweep_knob_s = 0.03;

// Equal turns are equal musical intervals. The low-pass goes down to 60 Hz, and the high-pass up to 10 kHz.
constexpr double open_low_pass_hz = 20'000;
constexpr double low_pass_ratio = 0.003;
constexpr double open_high_pass_hz = 20;
constexpr double high_pass_ratio = 500;

}  // namespace

SweepFilter::SweepFilter(double sample_rate_hz) : rate_hz_(sample_rate_hz), knob_(0, sweep_knob_s, sample_rate_hz) {}

void SweepFilter::set(double knob) noexcept { knob_.aim(std::abs(knob) < dead_zone ? 0 : static_cast<float>(knob)); }

void SweepFilter::process(std::span<StereoFrame> frames) noexcept {
    for (StereoFrame& frame : frames) {
        if (knob_.rests_at(0)) return;
        const float knob = knob_.next();
        const float depth = std::min(std::abs(knob), 1.0F);
        if (knob != tuned_for_) {
            if (knob * tuned_for_ <= 0) filter_.clear();
            const double hz = knob < 0 ? open_low_pass_hz * std::pow(low_pass_ratio, depth)
                                       : open_high_pass_hz * std::pow(high_pass_ratio, depth);
            filter_.tune(hz / rate_hz_, damping);
            tuned_for_ = knob;
        }
        const auto outputs = filter_(frame);
        frame = blend(frame, knob < 0 ? outputs.low : outputs.high, smooth_rise(std::min(depth / fade_zone, 1.0F)));
    }
}

}  // namespace groovelight
