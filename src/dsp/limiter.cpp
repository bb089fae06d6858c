#include "dsp/limiter.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// The limiter sees a peak this long before it comes out. All of this time is felt as latency.
constexpr double look_ahead_s = 0.0004;
/// A reduction is held for half a cycle of the lowest bass, so that the gain does not ride the wave.
constexpr double hold_s = 0.02;
/// The gain then recovers with this time constant.
constexpr double release_s = 0.08;
/// A peak that needs this share of the present reduction restarts the hold too, or the release could uncover it while
/// it waits.
constexpr double barely_covered_share = 0.98;
/// A smaller reduction cannot be heard, and is dropped so that the limiter can go idle.
constexpr double least_reduction = 1e-6;

}  // namespace

Limiter::Limiter(double sample_rate_hz)
    : waiting_(static_cast<std::size_t>(look_ahead_s * sample_rate_hz)),
      hold_frames_(static_cast<std::size_t>(hold_s * sample_rate_hz)),
      release_share_(1 / (release_s * sample_rate_hz)) {}

/// Updates the reduction of gain for a frame that has just come in with this peak.
void Limiter::follow(float peak) noexcept {
    const double needed = peak > ceiling ? 1 - ceiling / static_cast<double>(peak) : 0;
    if (needed > 0 && needed > barely_covered_share * reduction_) hold_frames_left_ = hold_frames_;
    if (hold_frames_left_ > 0) --hold_frames_left_;
    else reduction_ = reduction_ > least_reduction ? reduction_ * (1 - release_share_) : 0;
    reduction_ = std::max(reduction_, needed);
    if (reduction_ > 0) frames_until_idle_ = waiting_.size() + 1;
}

void Limiter::process(std::span<StereoFrame> frames) noexcept {
    const double share = 1 / static_cast<double>(waiting_.size());
    for (StereoFrame& frame : frames) {
        const float peak = peak_of(frame);
        if (peak > ceiling || reduction_ > 0) follow(peak);
        Waiting& slot = waiting_[oldest_];
        ++oldest_;
        if (oldest_ == waiting_.size()) oldest_ = 0;
        std::swap(frame, slot.frame);
        if (frames_until_idle_ == 0) continue;

        // The mean over the look-ahead reaches a peak's reduction just as the peak comes out.
        frame = frame * static_cast<float>(1 - reduction_sum_ * share);
        reduction_sum_ += reduction_ - slot.reduction;
        slot.reduction = reduction_;
        --frames_until_idle_;
        if (frames_until_idle_ == 0) reduction_sum_ = 0;
    }
}

}  // namespace groovelight
