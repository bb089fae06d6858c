#pragma once

#include "core/units.hpp"

#include <array>
#include <cstdint>

namespace groovelight {

/// Four stereo frames: one AVX register, or two of SSE or NEON.
struct alignas(32) Quad {
    std::array<StereoFrame, 4> frames{};
};

/// The needle's inner loops. Every set is compiled from one source and differs only in rounding.
struct Kernels {
    /// These make `count` quads, a multiple of their batch. `tap_count` is a multiple of 8.
    using Filter = void (*)(const StereoFrame* in, const Quad* taps, std::size_t tap_count, StereoFrame* out,
                            std::size_t count) noexcept;
    /// out[i] = Σₖ taps[k] · (the four frames at in + 4i + 2k), where `in` has each frame twice.
    Filter double_rate;
    /// out[i] = Σₖ taps[k] · in[i + k].
    Filter quadruple_rate;
    /// The 4-point polynomial at each of `places`: indices into `ring` with `fraction_bits` bits of fraction.
    /// It reads the frame at the index and the three after it, and gives the value between the middle two.
    void (*interpolate)(const StereoFrame* ring, const std::uint32_t* places, StereoFrame* out,
                        std::size_t count) noexcept;
    /// out[i] = the sum of the taps times the frames from in + i·stride. `quad_count` is a multiple of 4.
    void (*decimate)(const StereoFrame* in, std::size_t stride, const Quad* taps, std::size_t quad_count,
                     StereoFrame* out, std::size_t count) noexcept;
    const char* name;

    static constexpr std::size_t doubling_batch = 9;
    static constexpr std::size_t quadrupling_batch = 8;
    static constexpr unsigned fraction_bits = 18;
};

const Kernels& portable_kernels() noexcept;
/// The fastest set that this processor runs.
const Kernels& best_kernels() noexcept;

}  // namespace groovelight
