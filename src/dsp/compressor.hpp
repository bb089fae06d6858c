#pragma once

#include <span>

#include "dsp/limiter.hpp"

namespace groovelight {

/// Holds a sum of voices together, 4 to 1 above a threshold that one note does not reach, and then limits it.
class Compressor {
public:
    explicit Compressor(double sample_rate_hz)
        : attack_(static_cast<float>(1 / (0.005 * sample_rate_hz))),
          release_(static_cast<float>(1 / (0.25 * sample_rate_hz))),
          limiter_(sample_rate_hz) {}

    void process(std::span<StereoFrame> frames) noexcept {
        constexpr float threshold = 0.42F;
        for (StereoFrame& frame : frames) {
            const float peak = peak_of(frame);
            level_ += (peak - level_) * (peak > level_ ? attack_ : release_);
            if (level_ > threshold) frame = frame * (std::sqrt(std::sqrt(level_ / threshold)) * threshold / level_);
        }
        limiter_.process(frames);
    }

private:
    float attack_;
    float release_;
    float level_ = 0;
    Limiter limiter_;
};

}  // namespace groovelight
