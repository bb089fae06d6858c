#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// Holds interleaved input, which comes at a pace of its own, until the output's blocks take it. It keeps only as much
/// in hand as the unevenness of the two needs. One thread uses it, and only the constructor allocates.
class InputFifo {
public:
    InputFifo(std::size_t channels, std::size_t block_frames, double sample_rate_hz);

    /// Adds whole frames. When it is full the oldest are lost.
    void push(std::span<const float> samples) noexcept;
    /// Returns the next block, which lasts until the next call. If a whole one has not come it returns silence and
    /// takes nothing, so that there is a block more in hand from then on. The first call skips to the newest.
    std::span<const float> take_block() noexcept;
    std::size_t waiting_frames() const noexcept { return waiting_frames_; }

private:
    void drop(std::size_t frames) noexcept;
    void trim() noexcept;

    std::size_t channels_;
    std::size_t block_frames_;
    std::size_t capacity_frames_;
    std::size_t window_frames_;
    std::vector<float> ring_;
    std::vector<float> block_;
    std::size_t oldest_frame_ = 0;
    std::size_t waiting_frames_ = 0;
    bool has_begun_ = false;
    std::size_t watched_frames_ = 0;
    /// This is the least that was left after any block of the present window.
    std::size_t least_spare_frames_;
};

}  // namespace groovelight
