#include "core/track/peaks.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// The picture's three bands meet at these frequencies.
constexpr double bass_crossover_hz = 280;
constexpr double treble_crossover_hz = 2200;
// Denormal numbers are slow. This offset keeps them out of the bass poles, and a treble pole below the second is
// cleared.
constexpr float denormal_offset = 1e-6F;
constexpr float faintest_pole = 1e-9F;

/// Rounds nearly always up, so that a faint sound still shows but silence does not.
std::uint8_t to_byte(float level) {
    constexpr float steps = 254;
    constexpr float rounding = 0.9F;
    return static_cast<std::uint8_t>(std::min(level, 1.0F) * steps + rounding);
}

float cleared_if_faint(float pole) { return std::abs(pole) < faintest_pole ? 0 : pole; }

float pole_share(double hz, double sample_rate_hz) {
    return static_cast<float>(1 - std::exp(-2 * pi * hz / sample_rate_hz));
}

}  // namespace

Peaks::Peaks(double sample_rate_hz)
    : bass_share_(pole_share(bass_crossover_hz, sample_rate_hz)),
      treble_share_(pole_share(treble_crossover_hz, sample_rate_hz)) {}

void Peaks::append(std::span<const StereoFrame> frames) {
    const std::lock_guard lock(mutex_);
    while (!frames.empty()) {
        const auto count = std::min(frames.size(), static_cast<std::size_t>(finest_bin_frames - open_[0].parts));
        add_to_finest_bin(frames.first(count));
        frames = frames.subspan(count);
        if (open_[0].parts < finest_bin_frames) break;
        close_bin(0);
        for (std::size_t level = 1; level < level_count; ++level) {
            if (open_[level].parts != 2) break;
            close_bin(level);
        }
    }
}

void Peaks::add_to_finest_bin(std::span<const StereoFrame> frames) {
    Sum sum = open_[0];
    auto [bass_1, bass_2, treble_1, treble_2] = poles_;
    for (const StereoFrame frame : frames) {
        sum.low = std::min(sum.low, std::min(frame.left, frame.right));
        sum.high = std::max(sum.high, std::max(frame.left, frame.right));
        const float mono = (frame.left + frame.right) / 2 + denormal_offset;
        bass_1 += (mono - bass_1) * bass_share_;
        bass_2 += (bass_1 - bass_2) * bass_share_;
        treble_1 += (mono - treble_1) * treble_share_;
        treble_2 += (mono - treble_1 - treble_2) * treble_share_;
        const float treble = mono - treble_1 - treble_2;
        const float middle = treble_1 - 2 * bass_1 + bass_2;
        sum.squares[0] += (frame.left * frame.left + frame.right * frame.right) / 2;
        sum.squares[1] += bass_2 * bass_2;
        sum.squares[2] += middle * middle;
        sum.squares[3] += treble * treble;
    }
    poles_ = {bass_1, bass_2, cleared_if_faint(treble_1), cleared_if_faint(treble_2)};
    sum.parts += static_cast<int>(frames.size());
    open_[0] = sum;
}

void Peaks::finish() {
    const std::lock_guard lock(mutex_);
    for (std::size_t level = 0; level < level_count; ++level)
        if (open_[level].parts > 0) close_bin(level);
}

/// Stores a level's open bin, and adds it to the open bin of the level above.
void Peaks::close_bin(std::size_t level) {
    const Sum sum = open_[level];
    open_[level] = {};
    const auto mean = [&](std::size_t n) { return sum.squares[n] / static_cast<float>(sum.parts); };
    const auto band = [&](std::size_t n) { return to_byte(std::sqrt(std::sqrt(mean(n)))); };
    levels_[level].push_back({.below = to_byte(-sum.low),
                              .above = to_byte(sum.high),
                              .rms = to_byte(std::sqrt(mean(0))),
                              .bands = {band(1), band(2), band(3)}});
    if (level + 1 == level_count) return;
    Sum& parent = open_[level + 1];
    parent.low = std::min(parent.low, sum.low);
    parent.high = std::max(parent.high, sum.high);
    for (std::size_t n = 0; n < sum.squares.size(); ++n) parent.squares[n] += mean(n);
    ++parent.parts;
}

std::int64_t Peaks::bin_count(std::size_t level) const {
    const std::lock_guard lock(mutex_);
    return std::ssize(levels_.at(level));
}

void Peaks::read(std::size_t level, std::int64_t first_bin, std::span<Peak> out) const {
    const std::lock_guard lock(mutex_);
    const std::deque<Peak>& bins = levels_.at(level);
    std::fill(out.begin(), out.end(), Peak{});
    const std::int64_t from = std::max<std::int64_t>(first_bin, 0);
    const std::int64_t to = std::min<std::int64_t>(first_bin + std::ssize(out), std::ssize(bins));
    if (from < to) std::copy(bins.begin() + from, bins.begin() + to, out.begin() + (from - first_bin));
}

}  // namespace groovelight
