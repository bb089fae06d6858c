#include "dsp/isolator.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

// The bands meet at these frequencies.
constexpr double lower_hz = 250;
constexpr double upper_hz = 2500;
/// A band's gain takes this long to follow its knob.
constexpr double knob_s = 0.01;

double knob_gain(double knob) { return knob < 0 ? (1 + knob) * (1 + knob) : std::exp2(knob); }

Ramp flat_weight(double sample_rate_hz) { return {1, knob_s, sample_rate_hz}; }

/// Returns the weights of a stage for these gains of the bands. `ratio` is the lower frequency over the upper.
///
/// With s in units of the lower frequency, x = s^4 and k = ratio^4, a Linkwitz-Riley split has the level
///     (low + (mid + low k) x + high k x^2) / ((1 + x) (1 + k x)).
/// A stage has the denominator's poles in the left half-plane, and is given the numerator's zeros there:
///     bottom^2 + sqrt(2) bottom middle s + middle^2 s^2 + sqrt(2) top middle s^3 + top^2 s^4.
/// Two stages then have that level with minimum phase. The weights follow from equating the powers of s.
std::array<double, 5> stage_weights(double low, double mid, double high, double ratio) {
    const double bottom = std::sqrt(std::sqrt(low));
    const double top = std::sqrt(std::sqrt(high)) * ratio;
    const double ends = bottom * top;
    const double middle = std::sqrt(std::sqrt(mid + low * std::pow(ratio, 4) + 2 * ends * ends) + 2 * ends);

    const double below = bottom * bottom;
    const double at_lower = bottom * middle - ratio * below;
    const double between = middle * middle - 2 * ratio * at_lower - ratio * ratio * below;
    const double at_upper = top * middle / ratio - ratio * at_lower;
    return {below, at_lower, between, at_upper, std::sqrt(high)};
}

}  // namespace

Isolator::Isolator(double sample_rate_hz)
    : weights_{flat_weight(sample_rate_hz), flat_weight(sample_rate_hz), flat_weight(sample_rate_hz),
               flat_weight(sample_rate_hz), flat_weight(sample_rate_hz)} {
    for (Stage& stage : stages_) {
        stage.lower.tune(lower_hz / sample_rate_hz);
        stage.upper.tune(upper_hz / sample_rate_hz);
    }
}

StereoFrame Isolator::Stage::weigh(StereoFrame frame, const Weights& weights) noexcept {
    const auto first = lower(frame);
    const auto second = upper(first.high);
    return first.low * weights[0] + first.band * weights[1] + second.low * weights[2] + second.band * weights[3] +
           second.high * weights[4];
}

bool Isolator::is_flat() const noexcept {
    return std::all_of(weights_.begin(), weights_.end(), [](const Ramp& weight) { return weight.rests_at(1); });
}

void Isolator::set(double low, double mid, double high) noexcept {
    // With all its weights at 1 a stage passes the sound whatever its filters hold, so it can step in with no fade.
    if (is_flat())
        for (Stage& stage : stages_) {
            stage.lower.clear();
            stage.upper.clear();
        }
    const double ratio = double{stages_[0].lower.gain()} / stages_[0].upper.gain();
    const auto goals = stage_weights(knob_gain(low), knob_gain(mid), knob_gain(high), ratio);
    for (std::size_t part = 0; part < goals.size(); ++part) weights_[part].aim(static_cast<float>(goals[part]));
}

void Isolator::process(std::span<StereoFrame> frames) noexcept {
    for (StereoFrame& frame : frames) {
        if (is_flat()) return;
        Weights weights{};
        for (std::size_t part = 0; part < weights.size(); ++part) weights[part] = weights_[part].next();
        for (Stage& stage : stages_) frame = stage.weigh(frame, weights);
    }
}

}  // namespace groovelight
