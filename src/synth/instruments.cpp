#include <algorithm>

#include "synth/voice.hpp"

namespace groovelight {
namespace {

double decay(double time_s, double constant_s) { return std::exp(-time_s / constant_s); }
const Wave& saw() { return Waves::get().of(Waveform::saw); }
const Wave& sine() { return Waves::get().of(Waveform::sine); }

}  // namespace

/// After Eberts (2021).
void Voice::play_piano(double hz) noexcept {
    const double level = std::exp(-0.001 * 2 * pi * hz * time_s_);
    const double hammer = 0.55 * gate(0.15) * (1 + 0.4 * decay(time_s_, 0.03));
    oscillate(0, Waves::get().piano, hz, hammer * level);
    oscillate(1, Waves::get().piano_cubed, hz, hammer * level * level * level * velocity_);
    spent_ = time_s_ > 0.01;
}

/// After Šach (2021): the second player starts sharp, falls into tune, and then takes a vibrato.
void Voice::play_brass(double hz) noexcept {
    const double vibrato =
        0.003 * smooth_rise(std::clamp(2 * time_s_ - 0.5, 0.0, 1.0)) * std::sin(2 * pi * 5.5 * time_s_);
    const double level = gate(0.12) * (0.6 + 0.15 * decay(time_s_, 0.15));
    oscillate(0, saw(), hz, level);
    oscillate(1, saw(), hz * (1 + 0.02 * decay(time_s_, 0.04) + vibrato), 0.55 * level);
    filter(2 * hz + velocity_ * (1500 + 7000 * (decay(time_s_, 0.09) - decay(time_s_, 0.006))), 1.1F);
}

void Voice::play_bass(double hz) noexcept {
    const double level = gate(0.05) * decay(time_s_, 1.2);
    oscillate(1, saw(), hz, 0.7 * level);
    filter(2 * hz + 100 + 700 * decay(time_s_, 0.08), 1);
    oscillate(0, sine(), hz, 0.7 * level);
    spent_ = time_s_ > 0.01;
}

/// A breathy sung "a", with the upper formants lifted and widened as a vocoder would, so that it cuts through a beat.
void Voice::play_ahh(double hz) noexcept {
    struct Formant {
        double hz;
        float damping;
        float gain;
    };
    constexpr std::array<Formant, 5> formants{
        {{780, 0.2F, 1}, {1180, 0.16F, -1.1F}, {2750, 0.12F, 0.9F}, {3700, 0.14F, -0.7F}, {6500, 0.6F, 0.2F}}};
    for (std::size_t n = 0; n < formants.size() && levels_[0] == 0; ++n)
        filters_[n].tune(formants[n].hz / rate_hz_, formants[n].damping);
    const double sung_hz = hz * (1 + 0.04 * decay(time_s_, 0.05) + 0.004 * std::sin(2 * pi * 5.5 * time_s_));
    const double level = gate(0.3);
    oscillate(0, saw(), sung_hz, level);
    oscillate(1, saw(), sung_hz * 1.007, 0.45 * level);
    oscillate(2, saw(), sung_hz / 2, 0.35 * level);
    const auto breath = static_cast<float>(level * (0.45 + 0.7 * decay(time_s_, 0.03)));
    for (float& sample : sound_) {
        const float source = sample + breath * noise();
        sample = 0;
        for (std::size_t n = 0; n < formants.size(); ++n) sample += filters_[n](source).band * formants[n].gain;
    }
}

void Voice::play_vynth(double hz, const Patch& patch) noexcept {
    const double ease = std::min(step_frames / rate_hz_ / 0.0015, 1.0);  // no setting can click
    for (std::size_t index = 0; index < oscillator_count; ++index) {
        const Oscillator& own = patch.oscillators[index];
        const double level = std::lerp(double{levels_[index]}, own.gain * own.envelope(time_s_, released_s_), ease);
        spent_ = spent_ && time_s_ > released_s_ + own.release_s;
        const bool by_partials = own.wave == Waveform::partials;
        for (std::uint32_t n = 0; n < own.partials.size() && by_partials; ++n) {
            const auto to = static_cast<float>(level * own.partials[n] / 1.5);
            add_wave(sine(), phases_[index] * (n + 1), hz * own.ratio * (n + 1),
                     std::exchange(partial_levels_[index][n], to), to);
        }
        if (by_partials) phases_[index] = add_wave(sine(), phases_[index], hz * own.ratio, 0, 0);
        else oscillate(index, Waves::get().of(own.wave), hz * own.ratio, level);
        levels_[index] = static_cast<float>(level);
    }
}

void Voice::play_wavetable(double hz, const VoiceContext& context) noexcept {
    const double was = position_;
    position_ = approach(position_, context.patch.position, std::abs(context.patch.position - position_) * 0.08 + 1e-5);
    const double was_level = std::exchange(levels_[0], static_cast<float>(gate(0.15)));
    const double was_old = std::exchange(partial_levels_[0][0], static_cast<float>(context.old_share));
    // Each wave's share is a triangle about its place, so a sweep across any number of them is continuous.
    const auto add_table = [&](const Wavetable& table, double from, double to) {
        const double steps = table.steps();
        for (auto index = static_cast<int>(std::min(was, position_) * steps);
             index <= std::ceil(std::max(was, position_) * steps); ++index) {
            const auto share = [&](double position) { return std::max(1 - std::abs(position * steps - index), 0.0); };
            add_wave(table.wave(static_cast<std::size_t>(index)), phases_[0], hz, static_cast<float>(from * share(was)),
                     static_cast<float>(to * share(position_)));
        }
    };
    // On the step after a change, all that was heard was the old one.
    const double from_old = context.old_share > was_old ? 1 : was_old;
    add_table(*context.patch.wavetable, was_level * (1 - from_old), levels_[0] * (1 - context.old_share));
    if (context.old_wavetable != nullptr)
        add_table(*context.old_wavetable, was_level * from_old, levels_[0] * context.old_share);
    phases_[0] = add_wave(sine(), phases_[0], hz, 0, 0);
}

void Voice::play_drum() noexcept {
    const double hz = std::lerp(drum_.to_hz, drum_.from_hz, decay(time_s_, drum_.fall_s));
    const double tone = drum_.tone * decay(time_s_, drum_.tone_s);
    oscillate(0, sine(), hz, tone);
    if (drum_.overtone_ratio != 1) oscillate(2, sine(), hz * drum_.overtone_ratio, 0.45 * tone);

    if (levels_[1] == 0) filters_[0].tune(drum_.noise_hz / rate_hz_, 1.5F);
    const auto to = static_cast<float>(drum_.noise * decay(time_s_, drum_.noise_s));
    float level = std::exchange(levels_[1], to);
    const float slope = (to - level) / step_frames;
    StateVariableFilter<float> colour = filters_[0];
    for (std::size_t n = 0; n < step_frames && to > 1e-5F; ++n) {
        const auto [low, band, high] = colour(noise());
        sound_[n] += (drum_.noise_kind == Drum::Noise::low    ? low
                      : drum_.noise_kind == Drum::Noise::band ? band
                                                              : high) *
                     (level += slope);
    }
    filters_[0] = colour;
    spent_ = true;
}

}  // namespace groovelight
