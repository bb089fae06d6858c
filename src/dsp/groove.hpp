#pragma once

#include "core/track/track.hpp"
#include "dsp/groove_filters.hpp"
#include "dsp/kernels.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace groovelight {

/// What a groove holds: a track, or one stretch of it repeated for ever in both directions.
struct GrooveSource {
    TrackPin track{};
    std::int64_t loop_start_frame = 0;
    std::int64_t loop_frames = 0;  // It is 0 if there is no loop.

    /// Copies frames into `out`. A loop's seam is smoothed before its end, so the attack at its start is left whole.
    void read(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept;

private:
    void read_loop(std::int64_t first_frame, std::span<StereoFrame> out) const noexcept;
};

/// The stretch of a track around the needle, doubled in rate as the needle comes to it.
/// Only the constructor allocates.
class Groove {
public:
    /// One call to `prepare` may span at most this many frames.
    static constexpr std::int64_t reach_frames = 3800;

    explicit Groove(const Kernels& kernels);

    /// Takes a new source, and forgets what had been prepared of the old one.
    void set_source(const GrooveSource& source) noexcept;
    const GrooveSource& source() const noexcept { return source_; }
    /// Makes the track readable between these two places, in frames.
    void prepare(double from_frame, double to_frame) noexcept;
    /// Reads `oversampling` points for each frame of a path that has been prepared. See `Kernels::spare_frames`.
    void read(const NeedlePath& path, std::size_t oversampling, StereoFrame* points) const noexcept {
        kernels_->interpolate(ring_.data(), filters_->interpolation, path, oversampling, points);
    }

private:
    static constexpr std::int64_t tile_frames = Kernels::tile_frames;
    static constexpr std::int64_t ring_tiles = Kernels::ring_samples / 2 / tile_frames;
    static_assert(reach_frames + 3 * tile_frames <= ring_tiles * tile_frames);

    void fill_tile(std::int64_t tile) noexcept;

    const Kernels* kernels_;
    const GrooveFilters* filters_;
    std::array<StereoFrame, tile_frames + std::tuple_size_v<DoublingTaps>> plain_{};  // One tile is made from these.
    std::vector<StereoFrame> ring_;
    GrooveSource source_;
    std::int64_t first_tile_ = 0;
    std::int64_t end_tile_ = 0;
    bool provisional_ = false;  // Some tile was filled before its audio had been decoded.
};

}  // namespace groovelight
