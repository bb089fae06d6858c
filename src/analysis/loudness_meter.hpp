#pragma once

#include "dsp/lanes.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Measures integrated loudness as EBU R 128 defines it, and the highest sample. libebur128 gives the same answer, but
/// takes longer than all the rest of an analysis.
class LoudnessMeter {
public:
    explicit LoudnessMeter(double sample_rate_hz);

    void add(std::span<const StereoFrame> frames);
    /// Returns `off` for silence, and for sound that is shorter than 0.4 s.
    double loudness_lufs() const;
    float peak() const { return peak_; }

private:
    /// A filter's last two values, for both channels.
    struct History {
        lanes::Double2 last{};
        lanes::Double2 earlier{};
    };
    struct Biquad {
        double b0, b1, b2, a1, a2;
    };

    static Biquad head_shelf(double sample_rate_hz);
    static Biquad rumble_cut(double sample_rate_hz);
    double weighted_energy(std::span<const StereoFrame> frames);

    Biquad shelf_;
    Biquad cut_;
    History input_;
    History shelved_;
    History output_;
    std::size_t slice_frames_;
    std::size_t frames_in_slice_ = 0;
    double slice_energy_ = 0;
    std::vector<double> slice_powers_;  // There is one for each tenth of a second.
    float peak_ = 0;
};

}  // namespace groovelight
