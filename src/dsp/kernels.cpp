#include "dsp/kernels.hpp"

#include "dsp/lanes.hpp"

#include <cstdint>
#include <cstring>

// NOLINTBEGIN(*-avoid-c-arrays): std::array would drop the vector attribute of its elements
namespace groovelight::lanes {
namespace {

/// This many sums are built up side by side. It takes eight to keep two multipliers busy, each with a latency of four.
constexpr std::size_t sums_at_once = 8;
static_assert(sums_at_once <= Kernels::spare_frames);

/// Each quad of output reads the input two frames further on than the last, so one loaded frame serves four sums:
///
///              in[k]   in[k+2]   in[k+4]   in[k+6]   in[k+8]
///     sum 0    tap k   tap k+2   tap k+4   tap k+6
///     sum 1            tap k     tap k+2   tap k+4   tap k+6
template <typename Set>
[[gnu::always_inline]] inline void add_four_taps(const StereoFrame* in, const Quad* taps, std::size_t lane,
                                                 typename Set::Floats* sums) {
    using Floats = typename Set::Floats;
#pragma GCC unroll 16
    for (std::size_t column = 0; column < sums_at_once + 3; ++column) {
        const auto frame = load_repeated<Floats>(in + 2 * column);
#pragma GCC unroll 4
        for (std::size_t tap = 0; tap < 4; ++tap)
            if (column >= tap && column - tap < sums_at_once)
                sums[column - tap] += load<Floats>(&taps[2 * tap].frames[lane]) * frame;
    }
}

/// `add_four_taps` takes every second tap, so two passes cover a group of eight, and the next group starts after them:
///
///     tap              0  1  2  3  4  5  6  7 | 8  9 10 11 12 13 14 15 | ...
///     k = first        x     x     x     x    | x     x     x     x    |
///     k = first + 1       x     x     x     x |    x     x     x     x |
template <typename Set>
[[gnu::always_inline]] inline void double_rate(const StereoFrame* in, const DoublingTaps& taps,
                                               StereoFrame* out) noexcept {
    for (std::size_t quad = 0; quad < Kernels::tile_frames / 2; quad += sums_at_once)
        for (std::size_t lane = 0; lane < 4; lane += Set::width) {
            typename Set::Floats sums[sums_at_once] = {};
            for (std::size_t first = 0; first < taps.size(); first += 8) {
                // Unrolled, this has GCC carry frames from one pass to the next, in registers that it does not have.
#pragma GCC unroll 1
                for (std::size_t k = first; k < first + 2; ++k)
                    add_four_taps<Set>(in + 2 * quad + k, &taps[k], lane, sums);
            }
#pragma GCC unroll 8
            for (std::size_t j = 0; j < sums_at_once; ++j) store(sums[j], out + 4 * (quad + j) + lane);
        }
}

template <typename Set>
[[gnu::always_inline]] inline void trace(const double* travel_s, std::size_t frame_count, double offset_s,
                                         double track_rate_hz, NeedlePath& path) noexcept {
    using Doubles = typename Set::Doubles;
    Doubles lowest = Doubles{} + (travel_s[-1] + offset_s) * track_rate_hz;
    Doubles highest = lowest;
    Doubles longest{};
    for (std::size_t n = 0; n < frame_count; n += Set::width) {
        const auto before_s = load<Doubles>(travel_s + n - 1);
        const Doubles start = (before_s + offset_s) * track_rate_hz;
        const Doubles step = (load<Doubles>(travel_s + n) - before_s) * track_rate_hz;
        const Doubles step_before = (before_s - load<Doubles>(travel_s + n - 2)) * track_rate_hz;
        store(start, &path.start[n]);
        store(step, &path.step[n]);
        store((step - step_before) / 2, &path.bend[n]);
        lowest = lesser(lowest, start + step);
        highest = greater(highest, start + step);
        longest = greater(longest, greater(greater(step, -step), greater(step_before, -step_before)));
    }
    for (std::size_t lane = 1; lane < Set::width; ++lane) {
        lowest[0] = lesser<double>(lowest[0], lowest[lane]);
        highest[0] = greater<double>(highest[0], highest[lane]);
        longest[0] = greater<double>(longest[0], longest[lane]);
    }
    // Where the needle turns round, it overshoots both ends of a frame by at most a quarter of the bend.
    path.lowest = lowest[0] - longest[0] / 4;
    path.highest = highest[0] + longest[0] / 4;
    path.longest_step = longest[0];
    path.frame_count = frame_count;
}

/// One point of each frame of a path: the segment that it falls in, counted from the first sample that it weighs, and
/// its distance from that segment's middle. Only the low bits of a segment's number mean anything.
struct Places {
    alignas(32) std::array<std::uint64_t, NeedlePath::max_frames> segment;
    alignas(32) std::array<float, NeedlePath::max_frames> distance;
};

/// Finds the places of one point in each frame, which comes `share` of the way through it. Between frames the path is
/// the parabola through the last three.
template <typename Set>
[[gnu::always_inline]] inline void locate(const NeedlePath& path, double share, Places& places) {
    using Doubles = typename Set::Doubles;
    constexpr double segments_per_frame = 2 * InterpolationTable::segments;
    constexpr double first_middle = (InterpolationTable::taps / 2.0 - 1) * InterpolationTable::segments + 0.5;
    // A double of this size has no bits for a fraction, so a number that is added to it is left in its low bits,
    // rounded. SSE2 and AVX2 have no other way to turn a vector of doubles into long integers.
    constexpr double rounder = 0x1.8p52;
    for (std::size_t n = 0; n < path.frame_count; n += Set::width) {
        const Doubles moved = share * (load<Doubles>(&path.step[n]) + (share - 1) * load<Doubles>(&path.bend[n]));
        const Doubles exact = (load<Doubles>(&path.start[n]) + moved) * segments_per_frame - first_middle;
        const Doubles rounded = exact + rounder;
        store(rounded, &places.segment[n]);
        store(__builtin_convertvector(exact - (rounded - rounder), typename Set::RoundedDoubles), &places.distance[n]);
    }
}

/// Weighs the eight samples around a place. The frames of the result add up to the sound there.
template <typename Set>
[[gnu::always_inline]] inline auto weigh_samples(const StereoFrame* ring, const InterpolationTable& table,
                                                 std::uint64_t segment, float distance) {
    using Floats = typename Set::Floats;
    const auto& [constant, linear, square] = table.parabolas[segment % InterpolationTable::segments];
    const StereoFrame* samples = ring + segment / InterpolationTable::segments % Kernels::ring_samples;
    Floats sum{};
#pragma GCC unroll 2
    for (std::size_t j = 0; j < 4; j += Set::width) {
        const Floats weights =
            load<Floats>(&constant.frames[j]) +
            distance * (load<Floats>(&linear.frames[j]) + distance * load<Floats>(&square.frames[j]));
        const Floats part = spread_channel<0>(weights) * load<Floats>(samples + j) +
                            spread_channel<1>(weights) * load<Floats>(samples + j + 4);
        sum = j == 0 ? part : sum + part;
    }
    return sum;
}

template <typename Set>
[[gnu::always_inline]] inline void interpolate(const StereoFrame* ring, const InterpolationTable& table,
                                               const NeedlePath& path, std::size_t oversampling,
                                               StereoFrame* points) noexcept {
    Places places;  // NOLINT(*-member-init): `locate` fills it
    const std::size_t frame_count = path.frame_count;
    for (std::size_t point = 0; point < oversampling; ++point) {
        locate<Set>(path, static_cast<double>(point + 1) / static_cast<double>(oversampling), places);
        StereoFrame* out = points + point;
        for (std::size_t n = 0; n < frame_count; n += 2) {
            store_apart(sum_frames(weigh_samples<Set>(ring, table, places.segment[n], places.distance[n]),
                                   weigh_samples<Set>(ring, table, places.segment[n + 1], places.distance[n + 1])),
                        out, out + oversampling);
            out += 2 * oversampling;
        }
    }
}

/// Adds four quads of taps to the sums for neighbouring frames, whose points begin `oversampling` apart.
template <typename Set>
[[gnu::always_inline]] inline void add_four_quads(const StereoFrame* points, std::size_t oversampling, const Quad* taps,
                                                  std::size_t lane, typename Set::Floats* sums) {
    using Floats = typename Set::Floats;
#pragma GCC unroll 4
    for (std::size_t quad = 0; quad < 4; ++quad) {
        const auto tap = load<Floats>(&taps[quad].frames[lane]);
#pragma GCC unroll 8
        for (std::size_t j = 0; j < sums_at_once; ++j)
            sums[j] += tap * load<Floats>(points + j * oversampling + 4 * quad + lane);
    }
}

/// Does the same for two points to a frame, which serves up to nearly three times the normal speed. Frames that are two
/// apart then read the same points a quad apart, and can share each load. Column c starts at point 2c:
///
///     column   0        1        2        3        4        ...
///     sum 0    quad 0            quad 1            quad 2
///     sum 1             quad 0            quad 1
///     sum 2                      quad 0            quad 1
template <typename Set>
[[gnu::always_inline]] inline void add_four_quads_at_two_points(const StereoFrame* points, const Quad* taps,
                                                                std::size_t lane, typename Set::Floats* sums) {
    using Floats = typename Set::Floats;
#pragma GCC unroll 16
    for (std::size_t column = 0; column < sums_at_once + 6; ++column) {
        const auto loaded = load<Floats>(points + 2 * column + lane);
#pragma GCC unroll 4
        for (std::size_t quad = 0; quad < 4; ++quad)
            if (column >= 2 * quad && column - 2 * quad < sums_at_once)
                sums[column - 2 * quad] += load<Floats>(&taps[quad].frames[lane]) * loaded;
    }
}

template <typename Set>
[[gnu::always_inline]] inline void decimate(const StereoFrame* points, std::size_t oversampling, const Quad* taps,
                                            std::size_t quad_count, StereoFrame* out, std::size_t count) noexcept {
    for (std::size_t done = 0; done < count; done += sums_at_once) {
        typename Set::Floats sums[sums_at_once] = {};
        for (std::size_t lane = 0; lane < 4; lane += Set::width)
            if (oversampling == 2)
                for (std::size_t quad = 0; quad < quad_count; quad += 4)
                    add_four_quads_at_two_points<Set>(points + 4 * quad, taps + quad, lane, sums);
            else
                for (std::size_t quad = 0; quad < quad_count; quad += 4)
                    add_four_quads<Set>(points + 4 * quad, oversampling, taps + quad, lane, sums);
        Float4 frames[sums_at_once / 2];
#pragma GCC unroll 4
        for (std::size_t j = 0; j < sums_at_once; j += 2) frames[j / 2] = sum_frames(sums[j], sums[j + 1]);
        void* const to = out + done;
        if (count - done >= sums_at_once) std::memcpy(to, frames, sizeof frames);
        else std::memcpy(to, frames, (count - done) * sizeof(StereoFrame));
        points += sums_at_once * oversampling;
    }
}

[[gnu::always_inline]] inline void block_dc(std::array<double, 2>& level, double share, StereoFrame* sound,
                                            std::size_t count) noexcept {
    const double gain = 1 - share / 2;  // It makes the pass band exactly unity.
    auto rest = load<Double2>(level.data());
    for (std::size_t n = 0; n < count; ++n) {
        const Double2 in{sound[n].left, sound[n].right};
        store(__builtin_convertvector((in - rest) * gain, Float2), sound + n);
        rest = rest * (1 - share) + in * share;
    }
    store(rest, level.data());
}

#ifdef __x86_64__
template <auto Kernel, typename... Arguments>
[[gnu::target("avx2,fma")]] void with_avx2(Arguments... arguments) noexcept {
    Kernel(arguments...);
}
#endif

}  // namespace
}  // namespace groovelight::lanes
// NOLINTEND(*-avoid-c-arrays)

namespace groovelight {

const Kernels& portable_kernels() noexcept {
    using namespace lanes;
    static constexpr Kernels kernels{.double_rate = double_rate<Narrow>,
                                     .trace = trace<Narrow>,
                                     .interpolate = interpolate<Narrow>,
                                     .decimate = decimate<Narrow>,
                                     .block_dc = block_dc,
                                     .name = "portable"};
    return kernels;
}

const Kernels& best_kernels() noexcept {
#ifdef __x86_64__
    using namespace lanes;
    static constexpr Kernels avx2{.double_rate = with_avx2<double_rate<Wide>>,
                                  .trace = with_avx2<trace<Wide>>,
                                  .interpolate = with_avx2<interpolate<Wide>>,
                                  .decimate = with_avx2<decimate<Wide>>,
                                  .block_dc = with_avx2<block_dc>,
                                  .name = "AVX2"};
    if (can_run_wide()) return avx2;
#endif
    return portable_kernels();
}

}  // namespace groovelight
