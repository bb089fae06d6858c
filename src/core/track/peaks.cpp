#include "core/track/peaks.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Rounds nearly always up, so that a faint sound still shows but silence does not.
std::uint8_t to_byte(float amplitude) {
    constexpr float rounding = 0.9F;
    return static_cast<std::uint8_t>(std::sqrt(std::min(amplitude, 1.0F)) * Peak::full_scale + rounding);
}

}  // namespace

Peaks::Peaks(double sample_rate_hz)
    : splitter_(sample_rate_hz),
      hit_level_(level_for(TrackLevels::hit_s * sample_rate_hz)),
      passage_level_(level_for(TrackLevels::passage_s * sample_rate_hz)) {}

std::size_t Peaks::level_for(double bin_frames) {
    const double level = std::round(std::log2(std::max(bin_frames / finest_bin_frames, 1.0)));
    return static_cast<std::size_t>(std::min(level, level_count - 1.0));
}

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
    BandSplitter splitter = splitter_;  // Copies can stay in registers.
    for (const StereoFrame frame : frames) {
        sum.low = std::min(sum.low, std::min(frame.left, frame.right));
        sum.high = std::max(sum.high, std::max(frame.left, frame.right));
        sum.squares += (frame.left * frame.left + frame.right * frame.right) / 2;
        const BandSplitter::Lanes bands = splitter.split((frame.left + frame.right) / 2);
        for (std::size_t band = 0; band < bands.size(); ++band) sum.band_squares[band] += bands[band] * bands[band];
    }
    splitter.clear_faint_state();
    splitter_ = splitter;
    sum.parts += static_cast<int>(frames.size());
    open_[0] = sum;
}

void Peaks::finish() {
    const std::lock_guard lock(mutex_);
    for (std::size_t level = 0; level < level_count; ++level)
        if (open_[level].parts > 0) close_bin(level);
    finished_ = true;
}

/// Stores a level's open bin, and adds it to the open bin of the level above.
void Peaks::close_bin(std::size_t level) {
    const Sum sum = open_[level];
    open_[level] = {};
    const float per_part = 1 / static_cast<float>(sum.parts);
    const auto rms = [&](float squares) { return to_byte(std::sqrt(squares * per_part)); };
    const Peak peak{.below = to_byte(-sum.low),
                    .above = to_byte(sum.high),
                    .rms = rms(sum.squares),
                    .bands = {rms(sum.band_squares[0]), rms(sum.band_squares[1]), rms(sum.band_squares[2])}};
    levels_[level].push_back(peak);
    if (level == hit_level_) meter_.add_hit(peak);
    if (level == passage_level_) meter_.add_passage(peak);
    if (level + 1 == level_count) return;
    Sum& parent = open_[level + 1];
    parent.low = std::min(parent.low, sum.low);
    parent.high = std::max(parent.high, sum.high);
    parent.squares += sum.squares * per_part;
    for (std::size_t band = 0; band < band_count; ++band)
        parent.band_squares[band] += sum.band_squares[band] * per_part;
    ++parent.parts;
}

std::int64_t Peaks::bin_count(std::size_t level) const {
    const std::lock_guard lock(mutex_);
    return std::ssize(levels_.at(level));
}

TrackLevels Peaks::track_levels() const {
    const std::lock_guard lock(mutex_);
    return meter_.levels(finished_);
}

bool Peaks::finished() const {
    const std::lock_guard lock(mutex_);
    return finished_;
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
