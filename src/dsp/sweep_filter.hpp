#pragma once

#include "dsp/ramp.hpp"
#include "dsp/state_variable_filter.hpp"

#include <span>

namespace groovelight {

/// The one-knob DJ filter: low-pass to the left, high-pass to the right, and out of the path around the centre.
class SweepFilter {
public:
    explicit SweepFilter(double sample_rate_hz);

    /// Takes the knob, which goes from -1 to 1.
    void set(double knob) noexcept;
    void process(std::span<StereoFrame> frames) noexcept;

private:
    double rate_hz_;
    Ramp knob_;
    float tuned_for_ = 0;
    StateVariableFilter<StereoFrame> filter_;
};

}  // namespace groovelight
