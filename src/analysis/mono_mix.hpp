#pragma once

#include "core/base/units.hpp"

#include <span>
#include <vector>

namespace groovelight {

/// The channels would cancel in mono if their product is below this share of their summed power.
inline constexpr float cancelling_share = -0.25F;

/// Adds a track's two channels, a hop at a time. If they have so far been opposed, and would cancel, it subtracts them.
class MonoMix {
public:
    void mix(std::span<const StereoFrame> hop);

    /// Returns the last hop in mono, which is twice as loud as either channel if they are the same.
    std::span<const float> samples() const { return samples_; }
    /// Returns the RMS of the last hop's channels.
    float level() const { return level_; }

private:
    std::vector<float> samples_;
    float level_ = 0;
    float right_gain_ = 1;
    // These are summed over the track so far.
    double squares_ = 0;
    double products_ = 0;
};

}  // namespace groovelight
