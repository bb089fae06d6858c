#pragma once

#include "core/base/units.hpp"

#include <cmath>
#include <numbers>

namespace groovelight {

/// A two-pole filter with trapezoidal integrators, which stays stable and quiet while it is swept.
template <typename Sample> class StateVariableFilter {
public:
    static constexpr float butterworth = std::numbers::sqrt2_v<float>;

    struct Outputs {
        Sample low;
        Sample band;  // It is scaled to unity gain at the centre.
        Sample high;
    };

    /// `frequency` is in cycles per sample, and `damping` is 1/Q.
    void tune(double frequency, float damping = butterworth) noexcept { set(gain_for(frequency), damping); }
    /// Returns the integrators' gain for a frequency in cycles per sample.
    static float gain_for(double frequency) noexcept {
        return static_cast<float>(std::tan(pi * std::fmin(frequency, highest_frequency)));
    }
    float gain() const noexcept { return gain_; }
    /// Tunes the filter from a result of `gain_for`. This is cheap enough for every sample of a sweep.
    void set(float gain, float damping) noexcept {
        gain_ = gain;
        damping_ = damping;
        scale_ = 1 / (1 + gain_ * (gain_ + damping));
    }
    void clear() noexcept {
        first_ = Sample{};
        second_ = Sample{};
    }

    Outputs operator()(Sample in) noexcept {
        const Sample high = (in - first_ * (damping_ + gain_) - second_) * scale_;
        const Sample band = high * gain_ + first_;
        const Sample low = band * gain_ + second_;
        first_ = band + high * gain_;
        second_ = low + band * gain_;
        return {.low = low, .band = band * damping_, .high = high};
    }

private:
    /// The gain grows without bound toward half the sample rate, so the frequency stops at this share of it.
    static constexpr double highest_frequency = 0.47;

    float gain_ = 0;
    float damping_ = butterworth;
    float scale_ = 1;
    Sample first_{};
    Sample second_{};
};

}  // namespace groovelight
