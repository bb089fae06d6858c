#include "timecode/signal_check.hpp"

#include "timecode/tone.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

// The wiring is judged only by a sound that has this RMS, and this share of the level. Where the channels differ in
// the bass, a slow record's tone is one-sided or alike in both although the wiring is sound.
constexpr float least_judged_loudness = 0.03F;
constexpr float least_judged_share = 0.25F;

}  // namespace

SignalCheck::SignalCheck(double sample_rate_hz) noexcept
    : stretch_frames_(static_cast<int>(sample_rate_hz / 10)),
      mains_steps_{std::polar(1.0F, static_cast<float>(2 * pi * 50 * hum_stride / sample_rate_hz)),
                   std::polar(1.0F, static_cast<float>(2 * pi * 60 * hum_stride / sample_rate_hz))} {}

void SignalCheck::push(StereoFrame frame, StereoFrame flat, float level) noexcept {
    balance_.left += flat.left * flat.left;
    balance_.right += flat.right * flat.right;
    balance_.product += flat.left * flat.right;
    sums_.clipped += peak_of(frame) > clip_level ? 1 : 0;
    sums_.stride = sums_.stride + frame;
    if (++sums_.frames % hum_stride == 0) {
        for (std::size_t n = 0; n < sums_.mains.size(); ++n)
            sums_.mains[n] = sums_.mains[n] * mains_steps_[n / 2] +
                             (sums_.stride.left + (n % 2 == 0 ? 1.0F : -1.0F) * sums_.stride.right);
        sums_.stride = {};
    }
    if (++balance_.frames == stretch_frames_ / 5) check_wiring(level);
    if (sums_.frames == stretch_frames_) check_levels();
}

void SignalCheck::check_wiring(float level) noexcept {
    const auto [frames, left, right, product] = std::exchange(balance_, {});
    loudness_ = std::sqrt(std::max(left, right) / static_cast<float>(frames));
    TimecodeFault fault = TimecodeFault::none;
    if (product > 0.95F * std::sqrt(left * right)) fault = TimecodeFault::mono;
    if (left < 0.02F * right) fault = TimecodeFault::dead_left;
    if (right < 0.02F * left) fault = TimecodeFault::dead_right;

    // Hum and knocks are one-sided or alike in both channels too, but weaker or shorter.
    const bool loud = loudness_ > std::max(least_judged_loudness, least_judged_share * level);
    times_suspected_ = loud && fault == suspected_ ? std::min(times_suspected_ + 1, 2) : 0;
    if (loud) suspected_ = fault;
    if (times_suspected_ == 2) wiring_ = fault;
}

void SignalCheck::check_levels() noexcept {
    const auto frames = static_cast<float>(sums_.frames);
    clipped_share_ += (static_cast<float>(sums_.clipped) / frames - clipped_share_) / 4;
    // A slow drag has the frequency of hum, but is as strong in the channels' difference as in their sum.
    const auto common = [&](std::size_t n) {
        return (std::abs(sums_.mains[n]) - std::abs(sums_.mains[n + 1])) / frames;
    };
    hum_ += (std::clamp(std::max(common(0), common(2)), 0.0F, 2 * hum_ + 0.01F) - hum_) / 4;  // a knock is no hum
    sums_ = {};
}

}  // namespace groovelight
