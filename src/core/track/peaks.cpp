#include "core/track/peaks.hpp"

#include <algorithm>

namespace groovelight {
namespace {

std::uint8_t to_byte(float level) { return static_cast<std::uint8_t>(std::min(level, 1.0F) * 254.0F + 0.9F); }

float pole_share(double hz, double sample_rate_hz) {
    return static_cast<float>(1 - std::exp(-2 * pi * hz / sample_rate_hz));
}

}  // namespace

Peaks::Peaks(double sample_rate_hz)
    : bass_share_(pole_share(280, sample_rate_hz)), treble_share_(pole_share(2200, sample_rate_hz)) {}

void Peaks::append(std::span<const StereoFrame> frames) {
    const std::lock_guard lock(mutex_);
    while (!frames.empty()) {
        Sum sum = open_[0];
        auto [bass_1, bass_2, treble_1, treble_2] = poles_;
        const auto count = std::min(frames.size(), static_cast<std::size_t>(finest_bin_frames - sum.parts));
        for (const StereoFrame frame : frames.first(count)) {
            sum.low = std::min(sum.low, std::min(frame.left, frame.right));
            sum.high = std::max(sum.high, std::max(frame.left, frame.right));
            const float mono = (frame.left + frame.right) / 2 + 1e-6F;  // the offset keeps denormals out of the poles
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
        poles_ = {bass_1, bass_2, std::abs(treble_1) < 1e-9F ? 0 : treble_1, std::abs(treble_2) < 1e-9F ? 0 : treble_2};
        sum.parts += static_cast<int>(count);
        open_[0] = sum;
        frames = frames.subspan(count);
        if (sum.parts < finest_bin_frames) break;
        close_bin(0);
        for (std::size_t level = 1; level < level_count && open_[level].parts == 2; ++level) close_bin(level);
    }
}

void Peaks::finish() {
    const std::lock_guard lock(mutex_);
    for (std::size_t level = 0; level < level_count; ++level)
        if (open_[level].parts > 0) close_bin(level);
}

void Peaks::close_bin(std::size_t level) {
    const Sum sum = open_[level];
    open_[level] = {};
    const auto mean = [&](std::size_t n) { return sum.squares[n] / static_cast<float>(sum.parts); };
    const auto band = [&](std::size_t n) { return to_byte(std::sqrt(std::sqrt(mean(n)))); };
    levels_[level].push_back(
        {to_byte(-sum.low), to_byte(sum.high), to_byte(std::sqrt(mean(0))), {band(1), band(2), band(3)}});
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
