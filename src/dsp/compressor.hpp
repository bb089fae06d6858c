#pragma once

#include "dsp/limiter.hpp"

#include <cmath>
#include <span>

namespace groovelight {

/// Holds a sum of voices together, 4 to 1 above a threshold that one note does not reach, and then limits it.
class Compressor {
public:
    explicit Compressor(double sample_rate_hz)
        : attack_share_(static_cast<float>(1 / (attack_s * sample_rate_hz))),
          release_share_(static_cast<float>(1 / (release_s * sample_rate_hz))),
          limiter_(sample_rate_hz) {}

    void process(std::span<StereoFrame> frames) noexcept {
        for (StereoFrame& frame : frames) {
            const float peak = peak_of(frame);
            level_ += (peak - level_) * (peak > level_ ? attack_share_ : release_share_);
            if (level_ > threshold) frame = frame * (std::sqrt(std::sqrt(level_ / threshold)) * threshold / level_);
        }
        limiter_.process(frames);
    }

private:
    static constexpr float threshold = 0.42F;  // It is a share of full scale.
    // The measured level rises and falls with these time constants.
    static constexpr double attack_s = 0.005;
    static constexpr double release_s = 0.25;

    float attack_share_;
    float release_share_;
    float level_ = 0;
    Limiter limiter_;
};

}  // namespace groovelight
