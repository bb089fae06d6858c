#include "deck/deck_gain.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// Auto-gain turns a quiet track up only until its peaks reach -1 dB, and by no more than 18 dB.
constexpr double highest_raised_peak = 0.89;
constexpr double most_auto_gain = 8;
/// Auto-gain changes by this share of itself in a second, which is about 9 dB.
constexpr double auto_gain_change_per_s = 1;
/// The cartridge's gain takes this long to change by 1, so that a sudden stop does not click.
constexpr double cartridge_ramp_s = 0.002;
constexpr double changeover_s = 0.002;

/// A magnetic cartridge's output grows with the groove's speed. This curve is 1 at normal speed, and levels off at
/// 6 dB to spare the limiter.
double cartridge_gain_at(double speed) { return 2 * speed / std::sqrt(3 + speed * speed); }

}  // namespace

DeckGain::DeckGain(DeckValues values, double sample_rate_hz) noexcept
    : values_(values), rate_hz_(sample_rate_hz), changeover_(1, changeover_s, sample_rate_hz) {}

void DeckGain::aim_for(const Analysis* analysis) noexcept {
    wanted_auto_gain_ = 1;
    if (!values_.on(Control::auto_gain) || analysis == nullptr || is_off(analysis->loudness_lufs)) return;
    const double to_target = db_to_gain(values_[Control::auto_gain_target] - analysis->loudness_lufs);
    const double headroom = std::clamp(highest_raised_peak / analysis->peak, 1.0, most_auto_gain);
    wanted_auto_gain_ = static_cast<float>(std::min(to_target, headroom));
}

void DeckGain::jump_for(const Analysis* analysis) noexcept {
    aim_for(analysis);
    changeover_.jump(changeover_.value() * auto_gain_ / wanted_auto_gain_);
    changeover_.aim(1);
    auto_gain_ = wanted_auto_gain_;
}

void DeckGain::apply(std::span<const double> travel_s, double before_s, std::span<StereoFrame> sound) noexcept {
    if (values_.on(Control::cartridge) || cartridge_gain_ != 1) apply_cartridge(travel_s, before_s, sound);
    if (auto_gain_ != 1 || wanted_auto_gain_ != 1 || !changeover_.rests_at(1)) apply_auto_gain(sound);
}

void DeckGain::apply_cartridge(std::span<const double> travel_s, double before_s,
                               std::span<StereoFrame> sound) noexcept {
    const auto step = static_cast<float>(1 / (cartridge_ramp_s * rate_hz_));
    const bool magnetic = values_.on(Control::cartridge);
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const double speed = std::abs(travel_s[n] - before_s) * rate_hz_;
        const double goal = magnetic ? cartridge_gain_at(speed) : 1;
        cartridge_gain_ = approach(cartridge_gain_, static_cast<float>(goal), step);
        sound[n] = sound[n] * cartridge_gain_;
        before_s = travel_s[n];
    }
}

void DeckGain::apply_auto_gain(std::span<StereoFrame> sound) noexcept {
    const auto share_per_frame = static_cast<float>(auto_gain_change_per_s / rate_hz_);
    for (StereoFrame& frame : sound) {
        auto_gain_ = approach(auto_gain_, wanted_auto_gain_, auto_gain_ * share_per_frame);
        frame = frame * (auto_gain_ * changeover_.next());
    }
}

}  // namespace groovelight
