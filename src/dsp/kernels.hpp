#pragma once

#include "core/base/units.hpp"

#include <array>
#include <cstddef>

namespace groovelight {

/// Four stereo frames: one AVX register, or two of SSE or NEON.
struct alignas(32) Quad {
    std::array<StereoFrame, 4> frames{};
};

/// The filter that doubles a track's rate. Entry k weighs one frame's share in each of four neighbouring samples.
using DoublingTaps = std::array<Quad, 64>;

/// The weights of the eight samples around a place in a groove. The gap between two samples is divided into segments,
/// and across each the weights are a parabola in the distance from the segment's middle.
struct InterpolationTable {
    static constexpr std::size_t taps = 8;
    static constexpr std::size_t segments = 64;
    /// Holds weight j in the left of frame j, and weight j + 4 in its right, so that one register has all eight.
    struct Parabola {
        Quad constant;
        Quad linear;
        Quad square;
    };
    std::array<Parabola, segments> parabolas;
};

/// The needle's way through a track during a run of output frames. All its lengths are in frames of the track.
struct NeedlePath {
    static constexpr std::size_t max_frames = 64;

    std::size_t frame_count;
    alignas(32) std::array<double, max_frames> start;  // Each frame begins here.
    alignas(32) std::array<double, max_frames> step;   // It goes this far.
    alignas(32) std::array<double, max_frames> bend;   // This is half the change of step since the frame before.
    double lowest;                                     // The path stays between these two.
    double highest;
    double longest_step;
};

/// The needle's inner loops. Every set is compiled from one source and differs only in rounding.
/// No result depends on how the frames are shared out between calls.
struct Kernels {
    static constexpr std::size_t tile_frames = 64;
    static constexpr std::size_t ring_samples = 8192;
    /// Loops take up to this many frames at a time, so travel and points need that many frames of room after their end.
    static constexpr std::size_t spare_frames = 8;

    /// Makes the samples of one tile, two for each frame. Quad i of `out` is Σₖ taps[k] · in[2i + k].
    void (*double_rate)(const StereoFrame* in, const DoublingTaps& taps, StereoFrame* out) noexcept;
    /// Fills `path` from the record's travel, which is read from two values before `travel_s`.
    void (*trace)(const double* travel_s, std::size_t frame_count, double offset_s, double track_rate_hz,
                  NeedlePath& path) noexcept;
    /// Reads `oversampling` evenly timed points for each frame of `path`. `ring` holds sample n of the doubled track at
    /// n modulo `ring_samples`, and repeats its first samples after its end.
    void (*interpolate)(const StereoFrame* ring, const InterpolationTable& table, const NeedlePath& path,
                        std::size_t oversampling, StereoFrame* points) noexcept;
    /// Writes to out[i] the sum of the taps times the points from i · `oversampling` on. `quad_count` is a multiple
    /// of 4.
    void (*decimate)(const StereoFrame* points, std::size_t oversampling, const Quad* taps, std::size_t quad_count,
                     StereoFrame* out, std::size_t count) noexcept;
    /// Subtracts the running mean `level`, left and right, which moves toward each frame by `share`.
    void (*block_dc)(std::array<double, 2>& level, double share, StereoFrame* sound, std::size_t count) noexcept;
    const char* name;
};

/// Returns the set that runs on any processor.
const Kernels& portable_kernels() noexcept;
/// Returns the fastest set that this processor runs.
const Kernels& best_kernels() noexcept;

}  // namespace groovelight
