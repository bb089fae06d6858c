#pragma once

#include "core/base/units.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Keeps peaks under the ceiling by looking 0.4 ms ahead. Below the ceiling it only delays.
class Limiter {
public:
    static constexpr float ceiling = 0.966F;  // This is -0.3 dBFS.

    explicit Limiter(double sample_rate_hz);

    void process(std::span<StereoFrame> frames) noexcept;
    float gain() const noexcept { return static_cast<float>(1 - reduction_); }
    std::size_t delay_frames() const noexcept { return waiting_.size(); }

private:
    struct Waiting {
        StereoFrame frame;
        double reduction = 0;
    };
    void follow(float peak) noexcept;

    std::vector<Waiting> waiting_;
    std::size_t hold_frames_;
    double release_share_;
    std::size_t oldest_ = 0;
    std::size_t hold_frames_left_ = 0;
    std::size_t frames_until_idle_ = 0;
    double reduction_ = 0;
    double reduction_sum_ = 0;
};

}  // namespace groovelight
