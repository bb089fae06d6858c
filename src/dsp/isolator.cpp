#include "dsp/isolator.hpp"

#include <cmath>

namespace groovelight {
namespace {

// The bands meet at these frequencies.
constexpr double lower_hz = 250;
constexpr double upper_hz = 2500;
/// A band's gain takes this long to follow its knob.
constexpr double knob_s = 0.01;
/// A flat EQ stays in the path for this long. The bands add up to an all-pass, so stepping in or out is a short fade,
/// and a knob that is only passing its centre must not start one.
constexpr double linger_s = 0.25;

float knob_gain(double knob) { return static_cast<float>(knob < 0 ? (1 + knob) * (1 + knob) : std::exp2(knob)); }

}  // namespace

Isolator::Isolator(double sample_rate_hz)
    : low_(1, knob_s, sample_rate_hz),
      mid_(low_),
      high_(low_),
      wet_(0, knob_s, sample_rate_hz),
      linger_frames_(static_cast<int>(linger_s * sample_rate_hz)) {
    for (Filter* filter : {&lower_.first, &lower_.second}) filter->tune(lower_hz / sample_rate_hz);
    for (Filter* filter : {&upper_.first, &upper_.second, &low_phase_}) filter->tune(upper_hz / sample_rate_hz);
}

StereoFrame Isolator::Crossover::split(StereoFrame& frame) noexcept {
    const auto once = first(frame);
    const StereoFrame low = second(once.low).low;
    frame = frame - once.band * 2 - low;  // This is the all-pass, less the low band.
    return low;
}

void Isolator::set(double low, double mid, double high) noexcept {
    low_.aim(knob_gain(low));
    mid_.aim(knob_gain(mid));
    high_.aim(knob_gain(high));
    flat_ = low == 0 && mid == 0 && high == 0;
    if (flat_) return;
    if (wet_.rests_at(0))
        for (Filter* filter : {&lower_.first, &lower_.second, &upper_.first, &upper_.second, &low_phase_})
            filter->clear();
    wet_.aim(1);
    flat_frames_ = 0;
}

void Isolator::process(std::span<StereoFrame> frames) noexcept {
    for (StereoFrame& frame : frames) {
        if (wet_.rests_at(0)) return;
        if (flat_) {
            ++flat_frames_;
            if (flat_frames_ == linger_frames_) wet_.aim(0);
        }
        StereoFrame high = frame;
        StereoFrame low = lower_.split(high);
        const StereoFrame mid = upper_.split(high);
        low = low - low_phase_(low).band * 2;
        const float wet = wet_.next();
        const float low_gain = low_.next();
        const float mid_gain = mid_.next();
        const float high_gain = high_.next();
        frame = frame * (1 - wet) + (low * low_gain + mid * mid_gain + high * high_gain) * wet;
    }
}

}  // namespace groovelight
