#include "dsp/kernels.hpp"

#include <cstring>

namespace groovelight {
namespace {

using Float8 = float __attribute__((vector_size(32)));
using Float4 = float __attribute__((vector_size(16)));

// Inlining is forced so that each body is compiled anew for the instruction set of its caller.
[[gnu::always_inline]] inline Float8 load(const void* from) {
    Float8 lanes;
    std::memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

[[gnu::always_inline]] inline void store_sum_of_frames(const Float8& lanes, void* to) {
    const Float4 pair =
        __builtin_shufflevector(lanes, lanes, 0, 1, 2, 3) + __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7);
    const Float4 sum = pair + __builtin_shufflevector(pair, pair, 2, 3, 2, 3);
    std::memcpy(to, &sum, sizeof(StereoFrame));
}

[[gnu::always_inline]] inline void filter(const StereoFrame* in, std::size_t stride, const Quad* taps,
                                          std::size_t tap_count, StereoFrame* out, std::size_t count) noexcept {
    for (std::size_t i = 0; i < count; i += Kernels::filter_batch) {
        Float8 sums[Kernels::filter_batch] = {};  // NOLINT(*-avoid-c-arrays): a template drops the vector attribute
        for (std::size_t k = 0; k < tap_count; ++k) {
            const Float8 tap = load(taps + k);
#pragma GCC unroll 8
            for (std::size_t j = 0; j < Kernels::filter_batch; ++j)
                sums[j] += tap * load(in + 4 * (i + j) + k * stride);
        }
#pragma GCC unroll 8
        for (std::size_t j = 0; j < Kernels::filter_batch; ++j) {
            const Float8 sum = sums[j];
            std::memcpy(static_cast<void*>(out + 4 * (i + j)), &sum, sizeof sum);
        }
    }
}

[[gnu::always_inline]] inline Float8 tap_weights(float outer_before, float inner_before, float inner, float outer) {
    return Float8{outer_before, outer_before, inner_before, inner_before, inner, inner, outer, outer};
}

[[gnu::always_inline]] inline void interpolate(const StereoFrame* ring, const std::uint32_t* places, StereoFrame* out,
                                               std::size_t count) noexcept {
    // A cubic in z, the distance from the midpoint, fitted by least squares for the least images on an 8× groove.
    // It does not pass through the samples; the groove's own filter makes up for its droop.
    const Float8 c0 = tap_weights(0.0332169362F, 0.4667830638F, 0.4667830638F, 0.0332169362F);
    const Float8 c1 = tap_weights(-0.1502503677F, -0.5492658236F, 0.5492658236F, 0.1502503677F);
    const Float8 c2 = tap_weights(0.2499872207F, -0.2499872207F, -0.2499872207F, 0.2499872207F);
    const Float8 c3 = tap_weights(-0.1643342777F, 0.4930837475F, -0.4930837475F, 0.1643342777F);
    constexpr std::uint32_t one = 1U << Kernels::fraction_bits;
    for (std::size_t i = 0; i < count; ++i) {
        const float z = static_cast<float>(static_cast<std::int32_t>(places[i] % one)) * (1.0F / one) - 0.5F;
        store_sum_of_frames((c0 + z * (c1 + z * (c2 + z * c3))) * load(ring + places[i] / one), out + i);
    }
}

[[gnu::always_inline]] inline void decimate(const StereoFrame* in, std::size_t stride, const Quad* taps,
                                            std::size_t quad_count, StereoFrame* out, std::size_t count) noexcept {
    for (std::size_t i = 0; i < count; ++i, in += stride) {
        Float8 a{};
        Float8 b{};
        Float8 c{};
        Float8 d{};
        for (std::size_t k = 0; k < quad_count; k += 4) {
            a += load(taps + k) * load(in + 4 * k);
            b += load(taps + k + 1) * load(in + 4 * k + 4);
            c += load(taps + k + 2) * load(in + 4 * k + 8);
            d += load(taps + k + 3) * load(in + 4 * k + 12);
        }
        store_sum_of_frames((a + b) + (c + d), out + i);
    }
}

#ifdef __x86_64__
template <auto Kernel, typename... Arguments>
[[gnu::target("avx2,fma")]] void with_avx2(Arguments... arguments) noexcept {
    Kernel(arguments...);
}
#endif

}  // namespace

const Kernels& portable_kernels() noexcept {
    static constexpr Kernels kernels{filter, interpolate, decimate, "portable"};
    return kernels;
}

const Kernels& best_kernels() noexcept {
#ifdef __x86_64__
    static constexpr Kernels avx2{with_avx2<filter>, with_avx2<interpolate>, with_avx2<decimate>, "AVX2"};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return avx2;
#endif
    return portable_kernels();
}

}  // namespace groovelight
