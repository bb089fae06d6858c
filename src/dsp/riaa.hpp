#pragma once

#include "core/base/units.hpp"

#include <complex>

namespace groovelight {

/// The playback curve of a phono preamp, at unity gain for 1 kHz.
class Riaa {
public:
    // These are the time constants of the RIAA standard.
    static constexpr double bass_pole_s = 3180e-6;
    static constexpr double zero_s = 318e-6;
    static constexpr double treble_pole_s = 75e-6;

    /// Returns the response of the analogue curve, which is 1 at 0 Hz.
    static std::complex<double> response(double hz) noexcept;

    explicit Riaa(double sample_rate_hz) noexcept;

    StereoFrame operator()(StereoFrame in) noexcept {
        treble_ = (in + last_in_ * extra_zero_) * gain_ + treble_ * treble_pole_;
        bass_ = treble_ - last_treble_ * zero_ + bass_ * bass_pole_;
        last_in_ = in;
        last_treble_ = treble_;
        return bass_;
    }

private:
    float bass_pole_;
    float zero_;
    float treble_pole_;
    float extra_zero_ = 0;
    float gain_ = 1;
    StereoFrame last_in_;
    StereoFrame treble_;
    StereoFrame last_treble_;
    StereoFrame bass_;
};

}  // namespace groovelight
