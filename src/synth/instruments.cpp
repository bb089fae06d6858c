#include "synth/voice.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace groovelight {
namespace {

// Levels here are shares of a note's full level, and bends of pitch are shares of its frequency.

/// Brass and voice both waver at this rate.
constexpr double vibrato_hz = 5.5;
/// A struck or plucked note is past its attack after this time, and only fades from then on.
constexpr double attack_over_s = 0.01;

namespace piano_tone {
constexpr double level = 0.55;
constexpr double release_s = 0.15;
/// A string decays by this share with each radian, so that high notes are short.
constexpr double loss_per_rad = 0.001;
// The hammer adds this much at first, and fades with this time constant.
constexpr double hammer_boost = 0.4;
constexpr double hammer_s = 0.03;
}  // namespace piano_tone

namespace brass_tone {
// A note starts with an accent, which fades with this time constant and leaves the held level.
constexpr double held_level = 0.6;
constexpr double accent_level = 0.15;
constexpr double accent_s = 0.15;
constexpr double release_s = 0.12;
// The second player has this level against the first, and starts this sharp.
constexpr double second_level = 0.55;
constexpr double sharpness = 0.02;
constexpr double sharpness_s = 0.04;
// Its vibrato waits, and then grows to this depth.
constexpr double vibrato_wait_s = 0.25;
constexpr double vibrato_growth_s = 0.5;
constexpr double vibrato_depth = 0.003;
// At full velocity the filter rests this far above the second harmonic. At the start it quickly opens further, and
// closes again.
constexpr double resting_filter_hz = 1500;
constexpr double filter_sweep_hz = 7000;
constexpr double filter_opening_s = 0.006;
constexpr double filter_closing_s = 0.09;
constexpr float filter_damping = 1.1F;
}  // namespace brass_tone

namespace bass_tone {
// A filtered saw and a sine each have this level, and fade with this time constant.
constexpr double level = 0.7;
constexpr double decay_s = 1.2;
constexpr double release_s = 0.05;
// The filter rests this far above the second harmonic, and closes to there from further up.
constexpr double resting_filter_hz = 100;
constexpr double filter_sweep_hz = 700;
constexpr double filter_closing_s = 0.08;
constexpr float filter_damping = 1;
}  // namespace bass_tone

namespace ahh_tone {
/// A resonance of the throat and mouth. Neighbours have opposite signs, so that they do not cancel between their peaks.
struct Formant {
    double hz;
    float damping;
    float gain;
};
constexpr std::array formants{
    Formant{.hz = 780, .damping = 0.2F, .gain = 1},      Formant{.hz = 1180, .damping = 0.16F, .gain = -1.1F},
    Formant{.hz = 2750, .damping = 0.12F, .gain = 0.9F}, Formant{.hz = 3700, .damping = 0.14F, .gain = -0.7F},
    Formant{.hz = 6500, .damping = 0.6F, .gain = 0.2F},
};
constexpr double release_s = 0.3;
// The singer starts this sharp, and settles into a vibrato.
constexpr double sharpness = 0.04;
constexpr double sharpness_s = 0.05;
constexpr double vibrato_depth = 0.004;
// A second voice sings slightly sharp, and a third an octave below.
constexpr double second_ratio = 1.007;
constexpr double second_level = 0.45;
constexpr double low_level = 0.35;
// There is always some breath, and a puff more at the start.
constexpr double breath_level = 0.45;
constexpr double puff_level = 0.7;
constexpr double puff_s = 0.03;
}  // namespace ahh_tone

/// The vynth's levels follow their envelopes with this time constant, so that no setting can click.
constexpr double vynth_easing_s = 0.0015;

namespace wavetable_tone {
constexpr double release_s = 0.15;
// In each step the position goes this share of the way to the patch's, and a little more so that it arrives.
constexpr double position_share = 0.08;
constexpr double least_position_move = 1e-5;
}  // namespace wavetable_tone

namespace drum_tone {
/// The overtone has this level against the tone.
constexpr double overtone_level = 0.45;
constexpr float noise_damping = 1.5F;
/// Noise that has faded to this level, of -100 dB, is no longer made.
constexpr float faintest_noise = 1e-5F;
}  // namespace drum_tone

float filter_output(const StateVariableFilter<float>::Outputs& outputs, Drum::Noise kind) {
    if (kind == Drum::Noise::low) return outputs.low;
    return kind == Drum::Noise::band ? outputs.band : outputs.high;
}

double decay(double time_s, double constant_s) { return std::exp(-time_s / constant_s); }
const Wave& saw() { return Waves::get().of(Waveform::saw); }
const Wave& sine() { return Waves::get().of(Waveform::sine); }

}  // namespace

/// Plays a piano after Eberts (2021): decaying harmonics, thickened by their own cube.
void Voice::play_piano(double hz) noexcept {
    const double level = std::exp(-piano_tone::loss_per_rad * 2 * pi * hz * time_s_);
    const double hammer = piano_tone::level * gate(piano_tone::release_s) *
                          (1 + piano_tone::hammer_boost * decay(time_s_, piano_tone::hammer_s));
    oscillate(0, Waves::get().piano, hz, hammer * level);
    oscillate(1, Waves::get().piano_cubed, hz, hammer * level * level * level * velocity_);
    spent_ = time_s_ > attack_over_s;
}

/// Plays brass after Šach (2021): the second player starts sharp, falls into tune, and then takes a vibrato.
void Voice::play_brass(double hz) noexcept {
    using namespace brass_tone;
    const double vibrato_share = smooth_rise(std::clamp((time_s_ - vibrato_wait_s) / vibrato_growth_s, 0.0, 1.0));
    const double vibrato = vibrato_depth * vibrato_share * std::sin(2 * pi * vibrato_hz * time_s_);
    const double level = gate(release_s) * (held_level + accent_level * decay(time_s_, accent_s));
    oscillate(0, saw(), hz, level);
    oscillate(1, saw(), hz * (1 + sharpness * decay(time_s_, sharpness_s) + vibrato), second_level * level);
    const double opening = decay(time_s_, filter_closing_s) - decay(time_s_, filter_opening_s);
    filter(2 * hz + velocity_ * (resting_filter_hz + filter_sweep_hz * opening), filter_damping);
}

void Voice::play_bass(double hz) noexcept {
    using namespace bass_tone;
    const double envelope = gate(release_s) * decay(time_s_, decay_s);
    oscillate(1, saw(), hz, level * envelope);
    filter(2 * hz + resting_filter_hz + filter_sweep_hz * decay(time_s_, filter_closing_s), filter_damping);
    oscillate(0, sine(), hz, level * envelope);
    spent_ = time_s_ > attack_over_s;
}

/// Sings a breathy "a", with the upper formants lifted and widened as a vocoder would, so that it is heard over a beat.
void Voice::play_ahh(double hz) noexcept {
    using namespace ahh_tone;
    const bool is_starting = levels_[0] == 0;
    if (is_starting)
        for (std::size_t n = 0; n < formants.size(); ++n)
            filters_[n].tune(formants[n].hz / rate_hz_, formants[n].damping);
    const double sung_hz =
        hz * (1 + sharpness * decay(time_s_, sharpness_s) + vibrato_depth * std::sin(2 * pi * vibrato_hz * time_s_));
    const double level = gate(release_s);
    oscillate(0, saw(), sung_hz, level);
    oscillate(1, saw(), sung_hz * second_ratio, second_level * level);
    oscillate(2, saw(), sung_hz / 2, low_level * level);
    const auto breath = static_cast<float>(level * (breath_level + puff_level * decay(time_s_, puff_s)));
    for (float& sample : sound_) {
        const float source = sample + breath * noise();
        sample = 0;
        for (std::size_t n = 0; n < formants.size(); ++n) sample += filters_[n](source).band * formants[n].gain;
    }
}

void Voice::play_vynth(double hz, const Patch& patch) noexcept {
    const double ease = std::min(step_frames / rate_hz_ / vynth_easing_s, 1.0);
    for (std::size_t index = 0; index < oscillator_count; ++index) {
        const Oscillator& own = patch.oscillators[index];
        const double level = std::lerp(double{levels_[index]}, own.gain * own.envelope(time_s_, released_s_), ease);
        spent_ = spent_ && time_s_ > released_s_ + own.release_s;
        if (own.wave == Waveform::partials) play_partials(index, own, hz * own.ratio, level);
        else oscillate(index, Waves::get().of(own.wave), hz * own.ratio, level);
        levels_[index] = static_cast<float>(level);
    }
}

/// Plays one of the vynth's oscillators as a sum of sines.
void Voice::play_partials(std::size_t index, const Oscillator& own, double hz, double level) noexcept {
    for (std::uint32_t n = 0; n < own.partials.size(); ++n) {
        const auto to = static_cast<float>(level * own.partials[n] / Oscillator::partials_headroom);
        add_wave(sine(), phases_[index] * (n + 1), hz * (n + 1), partial_levels_[index][n], to);
        partial_levels_[index][n] = to;
    }
    phases_[index] = phase_after_step(phases_[index], hz);
}

void Voice::play_wavetable(double hz, const VoiceContext& context) noexcept {
    const double was = position_;
    const double was_level = levels_[0];
    const double was_old = old_table_share_;
    const double most_move = std::abs(context.patch.position - position_) * wavetable_tone::position_share +
                             wavetable_tone::least_position_move;
    position_ = approach(position_, context.patch.position, most_move);
    levels_[0] = static_cast<float>(gate(wavetable_tone::release_s));
    old_table_share_ = static_cast<float>(context.old_share);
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
    phases_[0] = phase_after_step(phases_[0], hz);
}

void Voice::play_drum() noexcept {
    const double hz = std::lerp(drum_.to_hz, drum_.from_hz, decay(time_s_, drum_.fall_s));
    const double tone = drum_.tone * decay(time_s_, drum_.tone_s);
    oscillate(0, sine(), hz, tone);
    if (drum_.overtone_ratio != 1) oscillate(2, sine(), hz * drum_.overtone_ratio, drum_tone::overtone_level * tone);
    play_drum_noise();
    spent_ = true;
}

/// Plays a drum's burst of noise, whose level is kept as that of the second oscillator.
void Voice::play_drum_noise() noexcept {
    float level = levels_[1];
    if (level == 0) filters_[0].tune(drum_.noise_hz / rate_hz_, drum_tone::noise_damping);
    levels_[1] = static_cast<float>(drum_.noise * decay(time_s_, drum_.noise_s));
    if (levels_[1] <= drum_tone::faintest_noise) return;

    const float slope = (levels_[1] - level) / step_frames;
    StateVariableFilter<float> colour = filters_[0];  // A copy can stay in registers.
    for (float& sample : sound_) {
        level += slope;
        sample += filter_output(colour(noise()), drum_.noise_kind) * level;
    }
    filters_[0] = colour;
}

}  // namespace groovelight
