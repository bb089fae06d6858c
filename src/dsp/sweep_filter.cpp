#include "dsp/sweep_filter.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr float dead_zone = 0.02F;  // a hardware knob's detent is not exactly its centre
constexpr float fade_zone = 0.1F;
constexpr float damping = 1;  // a little resonance: 1.2 dB

}  // namespace

SweepFilter::SweepFilter(double sample_rate_hz) : rate_hz_(sample_rate_hz), knob_(0, 0.03, sample_rate_hz) {}

void SweepFilter::set(double knob) noexcept { knob_.aim(std::abs(knob) < dead_zone ? 0 : static_cast<float>(knob)); }

void SweepFilter::process(std::span<StereoFrame> frames) noexcept {
    for (StereoFrame& frame : frames) {
        if (knob_.rests_at(0)) return;
        const float knob = knob_.next();
        const float depth = std::min(std::abs(knob), 1.0F);
        if (knob != tuned_for_) {
            if (knob * tuned_for_ <= 0) filter_.clear();
            // Equal turns are equal musical intervals: 20 kHz down to 60 Hz, or 20 Hz up to 10 kHz.
            const double hz = knob < 0 ? 20'000 * std::pow(0.003, depth) : 20 * std::pow(500, depth);
            filter_.tune(hz / rate_hz_, damping);
            tuned_for_ = knob;
        }
        const auto outputs = filter_(frame);
        frame = blend(frame, knob < 0 ? outputs.low : outputs.high, smooth_rise(std::min(depth / fade_zone, 1.0F)));
    }
}

}  // namespace groovelight
