#pragma once

#include "core/base/units.hpp"
#include "dsp/ramp.hpp"
#include "dsp/state_variable_filter.hpp"

#include <array>
#include <span>

namespace groovelight {

/// A three-band EQ in which each band can be killed outright. Its levels are those of a Linkwitz-Riley split at 24 dB
/// an octave, but it has the least phase shift that those levels allow. So near the centre it is near flat in phase
/// too, and left flat it passes the sound bit for bit.
class Isolator {
public:
    explicit Isolator(double sample_rate_hz);

    /// Takes the knobs, which go from -1 (kill) through 0 (flat) to 1 (+6 dB).
    void set(double low, double mid, double high) noexcept;
    void process(std::span<StereoFrame> frames) noexcept;

private:
    /// A stage divides the sound into five parts, from the lowest up, which add up to it exactly. Each has a weight.
    using Weights = std::array<float, 5>;
    struct Stage {
        StateVariableFilter<StereoFrame> lower;
        StateVariableFilter<StereoFrame> upper;
        StereoFrame weigh(StereoFrame frame, const Weights& weights) noexcept;
    };

    bool is_flat() const noexcept;

    std::array<Stage, 2> stages_;  // They are alike, and each does half of the work in decibels.
    std::array<Ramp, std::tuple_size_v<Weights>> weights_;
};

}  // namespace groovelight
