#include "timecode/trace_shape.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The lowest octave is at this speed. Below it, the shapes of the two directions are blended.
constexpr double slowest_octave_speed = 0.045;
/// A lap that is less pure than this is too rough to show the shape.
constexpr float least_shape_purity = 0.85F;
/// Laps overlap, so each counts for a quarter of one.
constexpr float lap_weight = 0.25F;
/// An octave's first laps share their say with the guess that it had, which counts for this many.
constexpr float guess_weight = 0.3F;
// A mirror is the mean of at most this many laps, and of more at a higher speed, where they come faster.
constexpr float fewest_laps_remembered = 4;
constexpr float laps_remembered_at_1x = 40;
/// Making a circle of a thinner ellipse would raise the noise across it by more than 14 dB.
constexpr float strongest_mirror = 0.8F;

}  // namespace

float TraceShape::octave_of(double speed) noexcept {
    const auto ratio = static_cast<float>(std::abs(speed) / slowest_octave_speed);
    return std::min(std::log2(std::max(ratio, 1.0F)), float{octave_count - 1});
}

Trace TraceShape::mirror_at(double speed) const noexcept {
    const auto between = [](const Octave& from, const Octave& to, float share) {
        return from.mirror + (to.mirror - from.mirror) * share;
    };
    if (std::abs(speed) < slowest_octave_speed)
        return between(reverse_[0], forward_[0], static_cast<float>(1 + speed / slowest_octave_speed) / 2);
    const Octaves& octaves = speed > 0 ? forward_ : reverse_;
    const float place = octave_of(speed);
    const std::size_t below = std::min(static_cast<std::size_t>(place), octave_count - 2);
    return between(octaves[below], octaves[below + 1], place - static_cast<float>(below));
}

void TraceShape::learn(const Lap& lap) noexcept {
    if (lap.clipped || lap.is_first || lap.purity < least_shape_purity) return;
    // A mirror m stretches the trace by 2m / (1 + |m|²), and this is the way back.
    Trace mirror = lap.stretch / (1 + std::sqrt(std::max(1 - power_of(lap.stretch), 0.0F)));
    mirror *= strongest_mirror / std::max(size_of(mirror), strongest_mirror);

    Octaves& octaves = lap.speed > 0 ? forward_ : reverse_;
    const float place = octave_of(lap.speed);
    const std::size_t below = std::min(static_cast<std::size_t>(place), octave_count - 2);
    const float most_laps = fewest_laps_remembered + laps_remembered_at_1x * static_cast<float>(std::abs(lap.speed));
    for (const std::size_t index : {below, below + 1}) {
        Octave& octave = octaves[index];
        const float weight = lap_weight * (1 - std::abs(place - static_cast<float>(index)));
        octave.laps = std::min(octave.laps + weight, most_laps);
        octave.mirror += (mirror - octave.mirror) * (weight / (octave.laps + guess_weight));
    }
    guess_unheard(lap.speed, below);
}

/// Guesses that a speed or a direction that has not been heard yet is like the nearest that has. The octaves at `below`
/// and just above it have been heard in the direction of `speed`.
void TraceShape::guess_unheard(double speed, std::size_t below) noexcept {
    Octaves& octaves = speed > 0 ? forward_ : reverse_;
    for (std::size_t index = below; index > 0; --index) {
        if (octaves[index - 1].laps != 0) break;
        octaves[index - 1].mirror = octaves[below].mirror;
    }
    for (std::size_t index = below + 2; index < octave_count; ++index) {
        if (octaves[index].laps != 0) break;
        octaves[index].mirror = octaves[below + 1].mirror;
    }
    Octaves& other_way = speed > 0 ? reverse_ : forward_;
    if (std::ranges::any_of(other_way, [](const Octave& octave) { return octave.laps > 0; })) return;
    for (std::size_t index = 0; index < octave_count; ++index) other_way[index].mirror = octaves[index].mirror;
}

}  // namespace groovelight
