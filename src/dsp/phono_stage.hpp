#pragma once

#include "dsp/riaa.hpp"

namespace groovelight {

/// What a phono preamp does, for a cartridge plugged into a line input: gain, the RIAA curve, and no DC.
class PhonoStage {
public:
    explicit PhonoStage(double sample_rate_hz) noexcept
        : curve_(sample_rate_hz), offset_share_(static_cast<float>(2 * pi * dc_corner_hz / sample_rate_hz)) {}

    StereoFrame operator()(StereoFrame frame) noexcept {
        offset_ = blend(offset_, frame, offset_share_);
        return curve_((frame - offset_) * gain);
    }

private:
    static constexpr float gain = 63;  // This is 36 dB, as is usual for a moving magnet.
    /// The sound card's offset is taken out below this frequency, before the gain can magnify it.
    static constexpr double dc_corner_hz = 3;

    Riaa curve_;
    float offset_share_;
    StereoFrame offset_;
};

}  // namespace groovelight
