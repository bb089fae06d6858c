#pragma once

#include "core/track.hpp"
#include "dsp/kernels.hpp"

#include <vector>

namespace groovelight {

/// What is cut in a groove: a track, or one stretch of it repeated for ever in both directions.
struct GrooveSource {
    TrackPin track{};
    std::int64_t loop_start_frame = 0;
    std::int64_t loop_frames = 0;  // 0 for no loop

    /// A loop's seam is smoothed before its end, so the attack at its start is left whole.
    void read(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept;
};

/// The stretch of a track around the needle, oversampled 8× as the needle comes to it.
/// Only the constructor allocates.
class Groove {
public:
    static constexpr std::int64_t oversampling = 8;
    /// The most that one call to `prepare` may span.
    static constexpr std::int64_t reach_frames = 1800;

    explicit Groove(const Kernels& kernels);

    void cut(const GrooveSource& source) noexcept;
    const GrooveSource& source() const noexcept { return source_; }
    /// Makes the track readable between these two places, in frames.
    void prepare(double from_frame, double to_frame) noexcept;

    /// A frame of the track as `read` wants it. It wraps round the ring by overflowing, so places can be summed.
    static std::uint32_t place_of(double frame) noexcept {
        constexpr std::int64_t one_point = std::int64_t{1} << Kernels::fraction_bits;
        return static_cast<std::uint32_t>(static_cast<std::int64_t>(frame * (oversampling * one_point)) - one_point);
    }
    void read(std::span<const std::uint32_t> places, StereoFrame* out) const noexcept {
        kernels_->interpolate(ring_.data(), places.data(), out, places.size());
    }

private:
    static constexpr std::int64_t tile_frames = 64;
    static constexpr std::int64_t ring_points = std::int64_t{1} << (32 - Kernels::fraction_bits);
    static constexpr std::int64_t ring_tiles = ring_points / oversampling / tile_frames;
    static_assert(reach_frames + 3 * tile_frames <= ring_tiles * tile_frames);
    static constexpr std::size_t sharp_taps = 64;
    static constexpr std::size_t smooth_taps = 16;

    void fill_tile(std::int64_t tile) noexcept;

    const Kernels* kernels_;
    std::array<Quad, sharp_taps> sharp_{};    // doubles the rate, and sets the top of the band
    std::array<Quad, smooth_taps> smooth_{};  // then quadruples it
    std::vector<StereoFrame> ring_;
    GrooveSource source_;
    std::int64_t first_tile_ = 0;
    std::int64_t end_tile_ = 0;
    bool provisional_ = false;  // some tile was filled before its audio had been decoded
};

}  // namespace groovelight
