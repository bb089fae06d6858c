#include "dsp/kernels.hpp"

#include <cstring>

namespace groovelight {
namespace {

using Float8 = float __attribute__((vector_size(32)));
using Float4 = float __attribute__((vector_size(16)));

// Inlining is forced so that each body is compiled anew for the instruction set of its caller.
template <typename Lanes = Float8> [[gnu::always_inline]] inline Lanes load(const void* from) {
    Lanes lanes;
    std::memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

template <typename Lanes> [[gnu::always_inline]] inline Lanes load_repeated(const StereoFrame* frame) {
    using Double4 = double __attribute__((vector_size(32)));
    using Double2 = double __attribute__((vector_size(16)));
    const auto both = load<double>(frame);
    if constexpr (sizeof(Lanes) == sizeof(Double4)) return __builtin_bit_cast(Lanes, Double4{both, both, both, both});
    else return __builtin_bit_cast(Lanes, Double2{both, both});
}

[[gnu::always_inline]] inline void store_sum_of_frames(const Float4& pair, void* to) {
    const Float4 sum = pair + __builtin_shufflevector(pair, pair, 2, 3, 2, 3);
    std::memcpy(to, &sum, sizeof(StereoFrame));
}

[[gnu::always_inline]] inline void store_sum_of_frames(const Float8& lanes, void* to) {
    store_sum_of_frames(
        __builtin_shufflevector(lanes, lanes, 0, 1, 2, 3) + __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7), to);
}

/// Neighbouring outputs read the same inputs a tap or two apart, so four taps at a time share each load.
/// `Lanes` is as wide as a register, which is a whole quad or half of one.
template <typename Lanes, bool Fourfold>
[[gnu::always_inline]] inline void filter(const StereoFrame* in, const Quad* taps, std::size_t tap_count,
                                          StereoFrame* out, std::size_t count) noexcept {
    constexpr std::size_t width = sizeof(Lanes) / sizeof(StereoFrame);
    constexpr std::size_t batch = Fourfold ? Kernels::quadrupling_batch : Kernels::doubling_batch;
    constexpr std::size_t apart = Fourfold ? 1 : 2;
    for (std::size_t i = 0; i < count; i += batch)
        for (std::size_t lane = 0; lane < 4; lane += width) {
            Lanes sums[batch] = {};  // NOLINT(*-avoid-c-arrays): a template drops the vector attribute
            for (std::size_t k = 0; k < tap_count; k += Fourfold ? 4 : (k % 2 == 0 ? 1 : 7)) {
#pragma GCC unroll 16
                for (std::size_t m = 0; m < batch + 3; ++m) {
                    const Lanes input =
                        Fourfold ? load_repeated<Lanes>(in + i + m + k) : load<Lanes>(in + 4 * (i + m) + 2 * k + lane);
#pragma GCC unroll 4
                    for (std::size_t tap = 0; tap < 4; ++tap)
                        if (m >= tap && m - tap < batch)
                            sums[m - tap] += load<Lanes>(&taps[k + apart * tap].frames[lane]) * input;
                }
            }
#pragma GCC unroll 16
            for (std::size_t j = 0; j < batch; ++j) {
                const Lanes sum = sums[j];
                std::memcpy(static_cast<void*>(out + 4 * (i + j) + lane), &sum, sizeof sum);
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

template <typename Lanes>
[[gnu::always_inline]] inline void decimate(const StereoFrame* in, std::size_t stride, const Quad* taps,
                                            std::size_t quad_count, StereoFrame* out, std::size_t count) noexcept {
    constexpr std::size_t width = sizeof(Lanes) / sizeof(StereoFrame);
    for (std::size_t i = 0; i < count; ++i, in += stride) {
        Lanes sums[4] = {};  // NOLINT(*-avoid-c-arrays)
        for (std::size_t k = 0; k < 4 * quad_count; k += 4 * width) {
#pragma GCC unroll 4
            for (std::size_t j = 0; j < 4; ++j) {
                const std::size_t at = k + j * width;
                sums[j] += load<Lanes>(&taps[k / 4 + j * width / 4].frames[j * width % 4]) * load<Lanes>(in + at);
            }
        }
        store_sum_of_frames((sums[0] + sums[1]) + (sums[2] + sums[3]), out + i);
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
    static constexpr Kernels kernels{filter<Float4, false>, filter<Float4, true>, interpolate, decimate<Float4>,
                                     "portable"};
    return kernels;
}

const Kernels& best_kernels() noexcept {
#ifdef __x86_64__
    static constexpr Kernels avx2{with_avx2<filter<Float8, false>>, with_avx2<filter<Float8, true>>,
                                  with_avx2<interpolate>, with_avx2<decimate<Float8>>, "AVX2"};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return avx2;
#endif
    return portable_kernels();
}

}  // namespace groovelight
