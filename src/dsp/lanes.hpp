#pragma once

#include "core/base/units.hpp"

#include <cstddef>
#include <cstring>

/// Vectors as wide as a register, in the notation that GCC and Clang share. Inlining is forced so that each function
/// is compiled anew for the instruction set of its caller.
namespace groovelight::lanes {

using Float2 = float __attribute__((vector_size(8)));
using Float4 = float __attribute__((vector_size(16)));
using Float8 = float __attribute__((vector_size(32)));
using Double2 = double __attribute__((vector_size(16)));
using Double4 = double __attribute__((vector_size(32)));

/// The registers of SSE2 and NEON.
struct Narrow {
    using Floats = Float4;
    using Doubles = Double2;
    using RoundedDoubles = Float2;
    static constexpr std::size_t width = 2;  // It counts stereo frames, or doubles.
};

/// The registers of AVX.
struct Wide {
    using Floats = Float8;
    using Doubles = Double4;
    using RoundedDoubles = Float4;
    static constexpr std::size_t width = 4;
};

#ifdef __x86_64__
/// Returns true if this processor has the instructions that code for `Wide` is compiled with.
inline bool can_run_wide() noexcept { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
#endif

template <typename Lanes> [[gnu::always_inline]] inline Lanes load(const void* from) {
    Lanes lanes;
    std::memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

template <typename Lanes> [[gnu::always_inline]] inline void store(Lanes lanes, void* to) {
    std::memcpy(to, &lanes, sizeof lanes);
}

/// Fills a register with copies of one frame.
template <typename Floats> [[gnu::always_inline]] inline Floats load_repeated(const StereoFrame* frame) {
    const auto both = load<double>(frame);
    if constexpr (sizeof(Floats) == sizeof(Double4)) return __builtin_bit_cast(Floats, Double4{both, both, both, both});
    else return __builtin_bit_cast(Floats, Double2{both, both});
}

/// Puts one channel of each frame in both: 0 for the left, 1 for the right.
template <int C, typename Floats> [[gnu::always_inline]] inline Floats spread_channel(const Floats& frames) {
    if constexpr (sizeof(Floats) == sizeof(Float4)) return __builtin_shufflevector(frames, frames, C, C, C + 2, C + 2);
    else return __builtin_shufflevector(frames, frames, C, C, C + 2, C + 2, C + 4, C + 4, C + 6, C + 6);
}

/// Returns two frames: the sum of those in `a`, and the sum of those in `b`.
[[gnu::always_inline]] inline Float4 sum_frames(const Float4& a, const Float4& b) {
    return __builtin_shufflevector(a, b, 0, 1, 4, 5) + __builtin_shufflevector(a, b, 2, 3, 6, 7);
}

[[gnu::always_inline]] inline Float4 sum_frames(const Float8& a, const Float8& b) {
    const Float8 halves = __builtin_shufflevector(a, b, 0, 1, 8, 9, 4, 5, 12, 13) +
                          __builtin_shufflevector(a, b, 2, 3, 10, 11, 6, 7, 14, 15);
    return __builtin_shufflevector(halves, halves, 0, 1, 2, 3) + __builtin_shufflevector(halves, halves, 4, 5, 6, 7);
}

[[gnu::always_inline]] inline void store_apart(const Float4& two_frames, StereoFrame* first, StereoFrame* second) {
    const auto frames = __builtin_bit_cast(Double2, two_frames);
    store(frames[0], first);
    store(frames[1], second);
}

template <typename Lanes> [[gnu::always_inline]] inline Lanes lesser(Lanes a, Lanes b) { return a < b ? a : b; }

template <typename Lanes> [[gnu::always_inline]] inline Lanes greater(Lanes a, Lanes b) { return a > b ? a : b; }

}  // namespace groovelight::lanes
