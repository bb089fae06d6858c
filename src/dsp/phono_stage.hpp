#pragma once

#include "dsp/riaa.hpp"

namespace groovelight {

/// What a phono preamp does, for a cartridge plugged into a line input: gain, the RIAA curve, and no DC.
class PhonoStage {
public:
    explicit PhonoStage(double sample_rate_hz) noexcept
        : curve_(sample_rate_hz), offset_share_(static_cast<float>(2 * pi * 3 / sample_rate_hz)) {}

    StereoFrame operator()(StereoFrame frame) noexcept {
        constexpr float gain = 63;  // 36 dB, as is usual for a moving magnet
        offset_ = blend(offset_, frame, offset_share_);
        return curve_((frame - offset_) * gain);
    }

private:
    Riaa curve_;
    float offset_share_;
    StereoFrame offset_;
};

}  // namespace groovelight
