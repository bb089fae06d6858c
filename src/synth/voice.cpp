#include "synth/voice.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// One note at full velocity peaks near this share of full scale, which leaves room for chords.
constexpr double note_peak = 0.3;
/// Every gated note rises over this time, so that it does not click.
constexpr double gate_attack_s = 0.003;
/// A stolen voice fades out over this time.
constexpr double steal_s = 0.004;
/// A voice's gain goes this share of the way to its channel's in each step.
constexpr float gain_following_share = 0.15F;

// No harmonic is played above this frequency, or above this share of the sample rate.
constexpr double highest_hz = 20'500;
constexpr double highest_rate_share = 0.47;
/// An oscillator below this level, of -100 dB, is not played.
constexpr double faintest_oscillator = 1e-5;
/// A spent voice ends when all its oscillators are below this level, of -60 dB.
constexpr float ending_level = 1e-3F;

// A note is worth its full level while it is this young, and this share of its worth once it has been let go.
constexpr double young_note_s = 0.05;
constexpr double released_worth = 0.25;

// The tuning is A above middle C at 440 Hz.
constexpr int tuning_note = 69;
constexpr double tuning_hz = 440;

// Noise comes from a linear congruential generator. Its seed is spread by 2³² over the golden ratio, so that successive
// notes sound unrelated.
constexpr std::uint32_t noise_multiplier = 1'664'525;
constexpr std::uint32_t noise_increment = 1'013'904'223;
constexpr std::uint32_t seed_spreader = 2'654'435'761;

/// Returns the nearest phase to a number of cycles. Whole cycles wrap round to nothing.
std::uint32_t phase_of(double cycles) { return static_cast<std::uint32_t>(std::llround(cycles * Wave::cycle_phase)); }

StereoFrame gain_of(const Channel& channel, double velocity) {
    const double gain = note_peak * channel.gain * velocity * std::sqrt(velocity);
    return {static_cast<float>(gain * std::sqrt(1 - channel.pan)),
            static_cast<float>(gain * std::sqrt(1 + channel.pan))};
}

}  // namespace

Voice::Voice(std::size_t channel_index, const Channel& channel, int note, double velocity, std::uint32_t seed,
             const VoiceContext& context) noexcept
    : key_down(true),
      sounding_(true),
      instrument_(channel.instrument),
      channel_(channel_index),
      note_(note),
      velocity_(velocity),
      rate_hz_(context.rate_hz),
      position_(context.patch.position),
      random_(seed * seed_spreader),
      drum_(drum_for(instrument_, note)),
      gain_(gain_of(channel, velocity)) {
    if (instrument_ != Instrument::vynth) return;
    for (std::size_t n = 0; n < phases_.size(); ++n) phases_[n] = phase_of(context.patch.oscillators[n].phase);
}

void Voice::release() noexcept {
    if (!released()) released_s_ = time_s_;
}

double Voice::worth() const noexcept {
    const double level = time_s_ < young_note_s ? 1 : *std::max_element(levels_.begin(), levels_.end());
    return peak_of(gain_) * level * (released() ? released_worth : 1) / (1 + time_s_);
}

std::uint32_t Voice::phase_after_step(std::uint32_t phase, double hz) const noexcept {
    return phase + phase_of(hz / rate_hz_) * std::uint32_t{step_frames};
}

std::uint32_t Voice::add_wave(const Wave& wave, std::uint32_t phase, double hz, float from, float to) noexcept {
    if (from == 0 && to == 0) return phase_after_step(phase, hz);
    const std::uint32_t stride = phase_of(hz / rate_hz_);
    const Wave::Reader read = wave.with_at_most(std::min(highest_hz, highest_rate_share * rate_hz_) / hz);
    const float slope = (to - from) / step_frames;
    Wave::Four levels = from + Wave::Four{1, 2, 3, 4} * slope;
    for (std::size_t n = 0; n < step_frames; n += 4) {
        const Wave::Four added = read(phase, stride) * levels;
        for (std::size_t k = 0; k < 4; ++k) sound_[n + k] += added[k];
        phase += 4 * stride;
        levels += 4 * slope;
    }
    return phase;
}

void Voice::oscillate(std::size_t index, const Wave& wave, double hz, double level) noexcept {
    const float to = level < faintest_oscillator ? 0 : static_cast<float>(level);
    phases_[index] = add_wave(wave, phases_[index], hz, levels_[index], to);
    levels_[index] = to;
}

double Voice::gate(double release_s) const noexcept {
    const double attack = smooth_rise(std::min(time_s_ / gate_attack_s, 1.0));
    if (!released()) return attack;
    const double left = std::max(1 - (time_s_ - released_s_) / release_s, 0.0);
    return attack * left * smooth_rise(left);
}

float Voice::noise() noexcept {
    random_ = random_ * noise_multiplier + noise_increment;
    return static_cast<float>(static_cast<std::int32_t>(random_)) * 0x1p-31F;
}

void Voice::filter(double hz, float damping) noexcept {
    StateVariableFilter<float> low_pass = filters_[0];
    float gain = low_pass.gain();
    const float slope = (StateVariableFilter<float>::gain_for(hz / rate_hz_) - gain) / step_frames;
    for (float& sample : sound_) {
        gain += slope;
        low_pass.set(gain, damping);
        sample = low_pass(sample).low;
    }
    filters_[0] = low_pass;
}

void Voice::step(const Channel& channel, const VoiceContext& context) noexcept {
    const double step_s = step_frames / rate_hz_;
    const double hz = tuning_hz * std::exp2((note_ - tuning_note + channel.bend_semitones) / 12);
    time_s_ += step_s;
    sound_ = {};
    spent_ = released();
    switch (instrument_) {
    case Instrument::piano: play_piano(hz); break;
    case Instrument::brass: play_brass(hz); break;
    case Instrument::bass: play_bass(hz); break;
    case Instrument::ahh: play_ahh(hz); break;
    case Instrument::vynth: play_vynth(hz, context.patch); break;
    case Instrument::wavetable: play_wavetable(hz, context); break;
    default: play_drum(); break;
    }

    const auto fade_before = static_cast<float>(smooth_rise(fade_));
    if (stolen_) fade_ = std::max(fade_ - step_s / steal_s, 0.0);
    const StereoFrame from = gain_ * fade_before;
    gain_ = blend(gain_, gain_of(channel, velocity_), gain_following_share);
    const StereoFrame slope = (gain_ * static_cast<float>(smooth_rise(fade_)) - from) * (1.0F / step_frames);
    for (std::size_t n = 0; n < step_frames; ++n) ready_[n] = (from + slope * static_cast<float>(n + 1)) * sound_[n];
    played_ = 0;
}

void Voice::add_to(std::span<StereoFrame> out, const Channel& channel, const VoiceContext& context) noexcept {
    while (!out.empty()) {
        if (played_ == step_frames) {
            if (spent_ && *std::max_element(levels_.begin(), levels_.end()) < ending_level) steal();
            sounding_ = fade_ > 0;
            if (!sounding_) return;
            step(channel, context);
        }
        const std::size_t count = std::min(out.size(), step_frames - played_);
        for (std::size_t n = 0; n < count; ++n) out[n] = out[n] + ready_[played_ + n];
        played_ += count;
        out = out.subspan(count);
    }
}

}  // namespace groovelight
