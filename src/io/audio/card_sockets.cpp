#include "io/audio/card_sockets.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/units.hpp"

namespace groovelight {
namespace {

/// A meter falls as a broadcast peak meter does.
constexpr double meter_fall_db_per_s = 20 / 1.5;
/// This is -20 dBFS, which still fits on top of music at the limiter's ceiling.
constexpr double test_tone_gain = 0.1;
/// The tone is a beep on the left and then a higher one on the right, so crossed leads can be heard.
constexpr double beep_s = 0.3;
constexpr double beep_fade_s = 0.01;
constexpr std::array beep_hz{440.0, 660.0};

}  // namespace

void CardSockets::prepare(const OutputPairs& pairs, double sample_rate_hz) {
    pairs_ = pairs;
    sample_rate_hz_ = sample_rate_hz;
    tone_ = TestTone::none;
    for (auto& peak : input_peaks_) peak = 0;
}

void CardSockets::meter_inputs(const AudioSource::Buffers& card) noexcept {
    const double block_s = static_cast<double>(card.frames) / sample_rate_hz_;
    const auto fall = static_cast<float>(db_to_gain(-meter_fall_db_per_s * block_s));
    for (std::size_t channel = 0; channel < input_peaks_.size(); ++channel) {
        float peak = input_peaks_[channel].load(std::memory_order_relaxed) * fall;
        for (std::size_t n = 0; channel < card.in_channels && n < card.frames; ++n)
            peak = std::max(peak, std::abs(card.in[n * card.in_channels + channel]));
        input_peaks_[channel].store(std::min(peak, 1.0F), std::memory_order_relaxed);
    }
}

std::array<float, most_input_channels> CardSockets::input_peaks() const {
    std::array<float, most_input_channels> peaks{};
    std::copy(input_peaks_.begin(), input_peaks_.end(), peaks.begin());
    return peaks;
}

void CardSockets::fill_outputs(const float* mix, const AudioSource::Buffers& card) noexcept {
    std::fill_n(card.out, card.frames * card.out_channels, 0.0F);
    const auto copy_pair = [&](std::size_t from_pair, int to_pair) {
        const float* from = mix + 2 * from_pair;
        float* to = card.out + 2 * static_cast<std::size_t>(to_pair);
        for (std::size_t n = 0; n < card.frames; ++n)
            std::copy_n(from + n * mix_channels(), 2, to + n * card.out_channels);
    };
    copy_pair(0, pairs_.master);
    if (pairs_.headphones) copy_pair(1, *pairs_.headphones);
    add_test_tone(card);
}

void CardSockets::add_test_tone(const AudioSource::Buffers& card) noexcept {
    if (tone_ == TestTone::none) {
        tone_ = wanted_tone_;
        tone_s_ = 0;
    }
    const std::optional<int> pair = tone_ == TestTone::master ? pairs_.master : pairs_.headphones;
    if (!pair) tone_ = TestTone::none;
    // Once begun, both beeps are played, so even a short click is heard in full.
    for (std::size_t n = 0; n < card.frames && tone_ != TestTone::none; ++n) {
        const std::size_t side = tone_s_ < beep_s ? 0 : 1;
        const double into_beep_s = std::fmod(tone_s_, beep_s);
        const double fade = std::min({into_beep_s, beep_s - into_beep_s, beep_fade_s}) / beep_fade_s;
        card.out[n * card.out_channels + 2 * static_cast<std::size_t>(*pair) + side] +=
            static_cast<float>(test_tone_gain * fade * std::sin(2 * pi * beep_hz[side] * into_beep_s));
        tone_s_ += 1 / sample_rate_hz_;
        if (tone_s_ >= 2 * beep_s) tone_ = TestTone::none;
    }
}

}  // namespace groovelight
