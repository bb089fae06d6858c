#pragma once

#include "core/base/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace groovelight {

/// The picture's bands are the bass, the middle and the treble, in that order.
inline constexpr std::size_t band_count = 3;

/// Splits a sound into the picture's bands, with two Butterworth sections for each. The bands are not meant to add up
/// to the sound again, but to keep a kick, a voice and the crack of a snare apart.
class BandSplitter {
public:
    /// The fourth lane is always silent. It lets the compiler filter all the bands with one vector instruction.
    using Lanes = std::array<float, band_count + 1>;

    explicit BandSplitter(double rate_hz) {
        constexpr double bass_top_hz = 170;
        constexpr double middle_bottom_hz = 260;
        constexpr double treble_bottom_hz = 2400;
        for (Section& section : sections_) {
            section.tune(0, Pass::low, bass_top_hz / rate_hz);
            section.tune(2, Pass::high, treble_bottom_hz / rate_hz);
        }
        sections_[0].tune(1, Pass::high, middle_bottom_hz / rate_hz);
        sections_[1].tune(1, Pass::low, treble_bottom_hz / rate_hz);
    }

    Lanes split(float sample) { return sections_[1].filter(sections_[0].filter({sample, sample, sample, sample})); }

    /// Call it every few dozen samples, so that a sound does not die away into denormal numbers, which are slow.
    void clear_faint_state() {
        constexpr float faintest = 1e-9F;
        for (Section& section : sections_)
            for (Lanes* state : {&section.z1, &section.z2})
                for (float& value : *state) value = std::abs(value) < faintest ? 0 : value;
    }

private:
    enum class Pass { low, high };

    /// A biquad for each lane, in the transposed second direct form. In both kinds of pass, b2 equals b0.
    struct Section {
        Lanes b0{}, b1{}, a1{}, a2{}, z1{}, z2{};

        void tune(std::size_t lane, Pass pass, double cycles_per_sample) {
            constexpr double highest_cycles_per_sample = 0.45;
            const double k = std::tan(pi * std::min(cycles_per_sample, highest_cycles_per_sample));
            const double a0 = 1 + std::numbers::sqrt2 * k + k * k;
            b0[lane] = static_cast<float>((pass == Pass::low ? k * k : 1) / a0);
            b1[lane] = (pass == Pass::low ? 2.0F : -2.0F) * b0[lane];
            a1[lane] = static_cast<float>(2 * (k * k - 1) / a0);
            a2[lane] = static_cast<float>((1 - std::numbers::sqrt2 * k + k * k) / a0);
        }

        Lanes filter(const Lanes& in) {
            Lanes out{};
            for (std::size_t lane = 0; lane < out.size(); ++lane) {
                out[lane] = b0[lane] * in[lane] + z1[lane];
                z1[lane] = b1[lane] * in[lane] + z2[lane] - a1[lane] * out[lane];
                z2[lane] = b0[lane] * in[lane] - a2[lane] * out[lane];
            }
            return out;
        }
    };

    std::array<Section, 2> sections_{};
};

}  // namespace groovelight
