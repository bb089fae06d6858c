#include "synth/patch.hpp"

#include <algorithm>

namespace groovelight {
namespace {

template <typename Level> Harmonics sines(std::size_t count, Level level) {
    Harmonics harmonics(count);
    for (std::size_t n = 0; n < count; ++n) harmonics[n] = {0, static_cast<float>(-level(static_cast<int>(n) + 1))};
    return harmonics;
}

}  // namespace

double rise_along(Curve curve, double share) noexcept {
    const double u = std::clamp(share, 0.0, 1.0);
    switch (curve) {
    case Curve::exponential: return std::expm1(5 * u) / std::expm1(5.0);
    case Curve::sine: return std::sin(u * pi / 2);
    case Curve::cosine: return (1 - std::cos(u * pi)) / 2;
    case Curve::step: return std::floor(4 * u) / 4;
    case Curve::ripple: return u + 0.5 * u * (1 - u) * std::sin(10 * pi * u);
    case Curve::bounce: return 1 - (1 - u) * std::abs(std::cos(3.5 * pi * u * u));
    default: return u;
    }
}

double Oscillator::envelope(double time_s, double released_s) const noexcept {
    const double held_s = is_off(released_s) ? time_s : released_s;
    const double held =
        held_s < attack_s
            ? rise_along(attack_curve, held_s / attack_s)
            : std::lerp(sustain, 1.0, rise_along(Curve::exponential, 1 - (held_s - attack_s) / (decay_s + 1e-6)));
    return is_off(released_s) ? held : held * rise_along(release_curve, 1 - (time_s - released_s) / (release_s + 1e-6));
}

Patch::Patch(const ControlValues& values, const Wavetable* table) noexcept
    : wavetable(table != nullptr ? table : &Wavetable::standard()), position(values.get(Control::wavetable_position)) {
    using enum Control;
    for (std::size_t n = 0; n < oscillators.size(); ++n) {
        const auto get = [&](Control control) { return values.get(control, n); };
        oscillators[n] = {values.chosen<Waveform>(vynth_wave, n),
                          std::exp2(get(vynth_octave)),
                          {get(vynth_partial_1), get(vynth_partial_2), get(vynth_partial_3)},
                          get(vynth_phase) / 360,
                          get(vynth_gain),
                          get(vynth_attack),
                          get(vynth_decay),
                          get(vynth_sustain),
                          get(vynth_release),
                          values.chosen<Curve>(vynth_attack_curve, n),
                          values.chosen<Curve>(vynth_release_curve, n)};
    }
}

const Waves& Waves::get() {
    static const Waves waves = [] {
        // Eberts's piano thickens six harmonics s to s + s³. The cube is a wave of its own, so it cannot alias.
        const Harmonics strings = sines(6, [](int n) { return 0.75 / (1 << (n - 1)); });
        std::vector<float> cubed = cycle_of(strings, 64);
        for (float& sample : cubed) sample = sample * sample * sample;
        return Waves{{Wave(sines(1, [](int) { return 1; })), Wave(sines(512, [](int n) { return n % 2 * 1.1 / n; })),
                      Wave(sines(512, [](int n) { return n % 2 * (2 - n % 4) * 0.81 / (n * n); })),
                      Wave(sines(512, [](int n) { return 0.55 / n; }))},
                     Wave(strings),
                     Wave(harmonics_of(cubed))};
    }();
    return waves;
}

float shape_of(Instrument instrument, std::size_t oscillator, const Patch& patch, double share) noexcept {
    const auto read = [&](const Wave& wave, double cycles) {
        return wave.with_at_most(32)(static_cast<std::uint32_t>(static_cast<std::int64_t>(cycles * 0x1p32)), 0)[0];
    };
    const Waves& waves = Waves::get();
    const Oscillator& own = patch.oscillators[oscillator];
    double sum = 0;
    switch (instrument) {
    case Instrument::piano: return read(oscillator == 0 ? waves.piano : waves.piano_cubed, share);
    case Instrument::wavetable:
        return read(
            patch.wavetable->wave(static_cast<std::size_t>(std::lround(patch.position * patch.wavetable->steps()))),
            share);
    case Instrument::brass:
    case Instrument::ahh: return read(waves.of(Waveform::saw), share);
    case Instrument::bass: return read(waves.of(oscillator == 0 ? Waveform::sine : Waveform::saw), share);
    case Instrument::vynth:
        if (own.wave != Waveform::partials) return read(waves.of(own.wave), share + own.phase);
        for (std::size_t n = 0; n < own.partials.size(); ++n)
            sum += own.partials[n] * std::sin(2 * pi * static_cast<double>(n + 1) * (share + own.phase));
        return static_cast<float>(sum / 1.5);
    default: return static_cast<float>(oscillator == 0 ? std::sin(2 * pi * share) : std::sin(8191 * share * share));
    }
}

}  // namespace groovelight
