#include "io/audio/input_fifo.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double fifo_longest_burst_s = 0.25;  // A card that its server cannot pace may hand over 0.1 s at once.
constexpr double fifo_window_s = 1;            // What has lain unused for this long is only delay.
/// Trimming is a jump in the input, so it waits until twice this much is unused, and then leaves this much.
constexpr std::size_t fifo_spare_blocks = 1;

}  // namespace

InputFifo::InputFifo(std::size_t channels, std::size_t block_frames, double sample_rate_hz)
    : channels_(channels),
      block_frames_(block_frames),
      capacity_frames_(static_cast<std::size_t>(fifo_longest_burst_s * sample_rate_hz) +
                       (1 + 2 * fifo_spare_blocks) * block_frames),
      window_frames_(static_cast<std::size_t>(fifo_window_s * sample_rate_hz)),
      ring_(capacity_frames_ * channels),
      block_(block_frames * channels),
      least_spare_frames_(capacity_frames_) {}

void InputFifo::drop(std::size_t frames) noexcept {
    oldest_frame_ = (oldest_frame_ + frames) % capacity_frames_;
    waiting_frames_ -= frames;
}

void InputFifo::push(std::span<const float> samples) noexcept {
    for (; samples.size() >= channels_; samples = samples.subspan(channels_)) {
        if (waiting_frames_ == capacity_frames_) drop(1);
        const std::size_t frame = (oldest_frame_ + waiting_frames_) % capacity_frames_;
        std::copy_n(samples.data(), channels_, &ring_[frame * channels_]);
        ++waiting_frames_;
    }
}

void InputFifo::trim() noexcept {
    least_spare_frames_ = std::min(least_spare_frames_, waiting_frames_);
    watched_frames_ += block_frames_;
    if (watched_frames_ < window_frames_) return;
    const std::size_t kept_frames = fifo_spare_blocks * block_frames_;
    if (least_spare_frames_ > 2 * kept_frames) drop(least_spare_frames_ - kept_frames);
    watched_frames_ = 0;
    least_spare_frames_ = capacity_frames_;
}

std::span<const float> InputFifo::take_block() noexcept {
    const std::size_t first_frames = (1 + fifo_spare_blocks) * block_frames_;
    if (!has_begun_ && waiting_frames_ > first_frames) drop(waiting_frames_ - first_frames);
    has_begun_ = true;
    if (waiting_frames_ < block_frames_) {
        std::fill(block_.begin(), block_.end(), 0.0F);
    } else {
        for (std::size_t frame = 0; frame < block_frames_; ++frame) {
            std::copy_n(&ring_[oldest_frame_ * channels_], channels_, &block_[frame * channels_]);
            drop(1);
        }
    }
    trim();
    return block_;
}

}  // namespace groovelight
