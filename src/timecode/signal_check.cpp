#include "timecode/signal_check.hpp"

#include "timecode/tone.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace groovelight {
namespace {

// The wiring is judged only by a sound that has this RMS, and this share of the level. Where the channels differ in
// the bass, a slow record's tone is one-sided or alike in both although the wiring is sound.
constexpr float least_judged_loudness = 0.03F;
constexpr float least_judged_share = 0.25F;
/// Two channels that are this closely correlated carry the same sound.
constexpr float mono_correlation = 0.95F;
/// A channel with less than this share of the other's power is dead.
constexpr float dead_power_share = 0.02F;
/// A verdict on the wiring is believed once it has been repeated this many times.
constexpr int confirming_repeats = 2;

// Clipping and hum are measured over stretches of a tenth of a second, and the wiring over fifths of those.
constexpr double stretches_per_s = 10;
constexpr int wiring_checks_per_stretch = 5;
/// Clipping and hum are running means over this many stretches.
constexpr float remembered_stretches = 4;
constexpr std::array mains_hz{50.0, 60.0};
// A knock is no hum, so one stretch counts for at most this multiple of the known hum, plus a little.
constexpr float most_hum_growth = 2;
constexpr float free_hum_growth = 0.01F;

}  // namespace

SignalCheck::SignalCheck(double sample_rate_hz) noexcept
    : stretch_frames_(static_cast<int>(sample_rate_hz / stretches_per_s)) {
    for (std::size_t n = 0; n < mains_hz.size(); ++n)
        mains_steps_[n] = std::polar(1.0F, static_cast<float>(2 * pi * mains_hz[n] * hum_stride / sample_rate_hz));
}

void SignalCheck::push(StereoFrame frame, StereoFrame flat, float level) noexcept {
    balance_.left += flat.left * flat.left;
    balance_.right += flat.right * flat.right;
    balance_.product += flat.left * flat.right;
    sums_.clipped += peak_of(frame) > clip_level ? 1 : 0;
    sums_.stride = sums_.stride + frame;
    ++sums_.frames;
    ++balance_.frames;
    if (sums_.frames % hum_stride == 0) {
        for (std::size_t n = 0; n < sums_.mains.size(); ++n)
            sums_.mains[n] = sums_.mains[n] * mains_steps_[n / 2] +
                             (sums_.stride.left + (n % 2 == 0 ? 1.0F : -1.0F) * sums_.stride.right);
        sums_.stride = {};
    }
    if (balance_.frames == stretch_frames_ / wiring_checks_per_stretch) check_wiring(level);
    if (sums_.frames == stretch_frames_) check_levels();
}

void SignalCheck::check_wiring(float level) noexcept {
    const auto [frames, left, right, product] = balance_;
    balance_ = {};
    loudness_ = std::sqrt(std::max(left, right) / static_cast<float>(frames));
    TimecodeFault fault = TimecodeFault::none;
    if (product > mono_correlation * std::sqrt(left * right)) fault = TimecodeFault::mono;
    if (left < dead_power_share * right) fault = TimecodeFault::dead_left;
    if (right < dead_power_share * left) fault = TimecodeFault::dead_right;

    // Hum and knocks are one-sided or alike in both channels too, but weaker or shorter.
    const bool loud = loudness_ > std::max(least_judged_loudness, least_judged_share * level);
    times_suspected_ = loud && fault == suspected_ ? std::min(times_suspected_ + 1, confirming_repeats) : 0;
    if (loud) suspected_ = fault;
    if (times_suspected_ == confirming_repeats) wiring_ = fault;
}

void SignalCheck::check_levels() noexcept {
    const auto frames = static_cast<float>(sums_.frames);
    clipped_share_ += (static_cast<float>(sums_.clipped) / frames - clipped_share_) / remembered_stretches;
    // A slow drag has the frequency of hum, but is as strong in the channels' difference as in their sum.
    const auto common = [&](std::size_t n) {
        return (std::abs(sums_.mains[n]) - std::abs(sums_.mains[n + 1])) / frames;
    };
    const float heard = std::clamp(std::max(common(0), common(2)), 0.0F, most_hum_growth * hum_ + free_hum_growth);
    hum_ += (heard - hum_) / remembered_stretches;
    sums_ = {};
}

}  // namespace groovelight
