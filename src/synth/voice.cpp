#include "synth/voice.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double note_peak = 0.3;
constexpr double steal_s = 0.004;
constexpr double highest_hz = 20'500;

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
      random_(seed * 2'654'435'761U),
      drum_(drum_for(instrument_, note)),
      gain_(gain_of(channel, velocity)) {
    for (std::size_t n = 0; n < phases_.size() && instrument_ == Instrument::vynth; ++n)
        phases_[n] = static_cast<std::uint32_t>(std::llround(context.patch.oscillators[n].phase * 0x1p32));
}

void Voice::release() noexcept {
    if (!released()) released_s_ = time_s_;
}

double Voice::worth() const noexcept {
    const double level = time_s_ < 0.05 ? 1 : *std::max_element(levels_.begin(), levels_.end());
    return peak_of(gain_) * level * (released() ? 0.25 : 1) / (1 + time_s_);
}

std::uint32_t Voice::add_wave(const Wave& wave, std::uint32_t phase, double hz, float from, float to) noexcept {
    const auto stride = static_cast<std::uint32_t>(std::llround(hz / rate_hz_ * 0x1p32));
    if (from == 0 && to == 0) return phase + stride * std::uint32_t{step_frames};
    const Wave::Reader read = wave.with_at_most(std::min(highest_hz, 0.47 * rate_hz_) / hz);
    const float slope = (to - from) / step_frames;
    Wave::Four levels = from + Wave::Four{1, 2, 3, 4} * slope;
    for (std::size_t n = 0; n < step_frames; n += 4, phase += 4 * stride, levels += 4 * slope) {
        const Wave::Four added = read(phase, stride) * levels;
        for (std::size_t k = 0; k < 4; ++k) sound_[n + k] += added[k];
    }
    return phase;
}

void Voice::oscillate(std::size_t index, const Wave& wave, double hz, double level) noexcept {
    const float to = level < 1e-5 ? 0 : static_cast<float>(level);
    phases_[index] = add_wave(wave, phases_[index], hz, std::exchange(levels_[index], to), to);
}

double Voice::gate(double release_s) const noexcept {
    const double attack = smooth_rise(std::min(time_s_ / 0.003, 1.0));
    if (!released()) return attack;
    const double left = std::max(1 - (time_s_ - released_s_) / release_s, 0.0);
    return attack * left * smooth_rise(left);
}

float Voice::noise() noexcept {
    random_ = random_ * 1'664'525U + 1'013'904'223U;
    return static_cast<float>(static_cast<std::int32_t>(random_)) * 0x1p-31F;
}

void Voice::filter(double hz, float damping) noexcept {
    StateVariableFilter<float> low_pass = filters_[0];
    float gain = low_pass.gain();
    const float slope = (StateVariableFilter<float>::gain_for(hz / rate_hz_) - gain) / step_frames;
    for (float& sample : sound_) {
        low_pass.set(gain += slope, damping);
        sample = low_pass(sample).low;
    }
    filters_[0] = low_pass;
}

void Voice::step(const Channel& channel, const VoiceContext& context) noexcept {
    const double step_s = step_frames / rate_hz_;
    const double hz = 440 * std::exp2((note_ - 69 + channel.bend_semitones) / 12);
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
    gain_ = blend(gain_, gain_of(channel, velocity_), 0.15F);
    const StereoFrame slope = (gain_ * static_cast<float>(smooth_rise(fade_)) - from) * (1.0F / step_frames);
    for (std::size_t n = 0; n < step_frames; ++n) ready_[n] = (from + slope * static_cast<float>(n + 1)) * sound_[n];
    played_ = 0;
}

void Voice::add_to(std::span<StereoFrame> out, const Channel& channel, const VoiceContext& context) noexcept {
    while (!out.empty()) {
        if (played_ == step_frames) {
            if (spent_ && *std::max_element(levels_.begin(), levels_.end()) < 1e-3F) steal();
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
