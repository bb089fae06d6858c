#pragma once

#include "core/base/units.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Lowers a stream's rate by a whole factor. It is made for analysis and is cheap: up to 0.4 of the new rate, aliases
/// are about 50 dB down. The result does not depend on how the stream is cut into pieces.
class Decimator {
public:
    explicit Decimator(std::size_t factor);

    /// Appends to `out` the frames that this piece completes.
    void add(std::span<const StereoFrame> frames, std::vector<StereoFrame>& out);

private:
    std::size_t factor_;
    std::vector<StereoFrame> taps_;     // Both channels of each have the same value.
    std::vector<StereoFrame> waiting_;  // These frames are still needed for results to come.
};

}  // namespace groovelight
