#pragma once

#include "dsp/ramp.hpp"
#include "dsp/state_variable_filter.hpp"

#include <span>

namespace groovelight {

/// A three-band EQ that splits the sound (Linkwitz-Riley, 24 dB an octave), so each band can be killed outright.
/// Left flat it steps out of the path, and passes the sound bit for bit.
class Isolator {
public:
    explicit Isolator(double sample_rate_hz);

    /// Takes the knobs, which go from -1 (kill) through 0 (flat) to 1 (+6 dB).
    void set(double low, double mid, double high) noexcept;
    void process(std::span<StereoFrame> frames) noexcept;

private:
    using Filter = StateVariableFilter<StereoFrame>;
    struct Crossover {
        Filter first;
        Filter second;
        /// Returns the low band, and leaves the high band in `frame`.
        StereoFrame split(StereoFrame& frame) noexcept;
    };

    Crossover lower_;
    Crossover upper_;
    Filter low_phase_;  // It gives the low band the phase shift that the others get from `upper_`.
    Ramp low_;
    Ramp mid_;
    Ramp high_;
    Ramp wet_;
    int linger_frames_;
    int flat_frames_ = 0;
    bool flat_ = true;
};

}  // namespace groovelight
