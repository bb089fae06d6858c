#include "core/peaks.hpp"

#include <algorithm>

namespace groovelight {
namespace {

std::uint8_t to_byte(float level) { return static_cast<std::uint8_t>(std::min(level, 1.0F) * 254.0F + 0.9F); }

}  // namespace

void Peaks::append(std::span<const StereoFrame> frames) {
    const std::lock_guard lock(mutex_);
    while (!frames.empty()) {
        Sum sum = open_[0];
        const auto count = std::min(frames.size(), static_cast<std::size_t>(finest_bin_frames - sum.parts));
        for (const StereoFrame frame : frames.first(count)) {
            sum.low = std::min(sum.low, std::min(frame.left, frame.right));
            sum.high = std::max(sum.high, std::max(frame.left, frame.right));
            sum.mean_square += (frame.left * frame.left + frame.right * frame.right) / 2;
        }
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
    const float mean_square = sum.mean_square / static_cast<float>(sum.parts);
    levels_[level].push_back({to_byte(-sum.low), to_byte(sum.high), to_byte(std::sqrt(mean_square)), 255});
    if (level + 1 == level_count) return;
    Sum& parent = open_[level + 1];
    parent = {std::min(parent.low, sum.low), std::max(parent.high, sum.high), parent.mean_square + mean_square,
              parent.parts + 1};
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
