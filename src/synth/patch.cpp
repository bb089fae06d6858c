#include "synth/patch.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace groovelight {
namespace {

/// The exponential curve grows by e to this power from end to end.
constexpr double exponential_steepness = 5;
constexpr double curve_stairs = 4;
// The ripple curve is a straight line with this many waves on it, which are deepest in the middle.
constexpr double ripple_waves = 5;
constexpr double ripple_depth = 0.5;
/// The bounce curve touches the top this many times, ever sooner. The half makes it end there.
constexpr double bounces = 3.5;
/// Adding this lets a decay or a release be set to no time at all.
constexpr double shortest_stage_s = 1e-6;

constexpr std::size_t plain_wave_harmonics = 512;
// The plain waves' fundamentals have these amplitudes, which bring their peaks near 1.
constexpr double square_fundamental = 1.1;
constexpr double triangle_fundamental = 0.81;
constexpr double saw_fundamental = 0.55;
// The piano has this many harmonics, each half the one before. Their cube fits in a cycle of this many samples.
constexpr std::size_t piano_harmonics = 6;
constexpr double piano_fundamental = 0.75;
constexpr std::size_t cubed_cycle_samples = 64;

/// A wave is drawn with no more harmonics than this.
constexpr double drawn_harmonics = 32;
/// A drum's noise is drawn as a sine that sweeps through this many radians, too fast to be seen as one.
constexpr double drawn_noise_rad = 8191;

/// Returns `count` harmonics in sine phase. `level` gives the amplitude of each from its number, counted from 1.
template <typename Level> Harmonics sines(std::size_t count, Level level) {
    Harmonics harmonics(count);
    for (std::size_t n = 0; n < count; ++n) harmonics[n] = {0, static_cast<float>(-level(static_cast<int>(n) + 1))};
    return harmonics;
}

}  // namespace

double rise_along(Curve curve, double share) noexcept {
    const double u = std::clamp(share, 0.0, 1.0);
    switch (curve) {
    case Curve::exponential: return std::expm1(exponential_steepness * u) / std::expm1(exponential_steepness);
    case Curve::sine: return std::sin(u * pi / 2);
    case Curve::cosine: return (1 - std::cos(u * pi)) / 2;
    case Curve::step: return std::floor(curve_stairs * u) / curve_stairs;
    case Curve::ripple: return u + ripple_depth * u * (1 - u) * std::sin(2 * ripple_waves * pi * u);
    case Curve::bounce: return 1 - (1 - u) * std::abs(std::cos(bounces * pi * u * u));
    default: return u;
    }
}

double Oscillator::held_level(double time_s) const noexcept {
    if (time_s < attack_s) return rise_along(attack_curve, time_s / attack_s);
    const double decay_left = 1 - (time_s - attack_s) / (decay_s + shortest_stage_s);
    return std::lerp(sustain, 1.0, rise_along(Curve::exponential, decay_left));
}

double Oscillator::envelope(double time_s, double released_s) const noexcept {
    if (is_off(released_s)) return held_level(time_s);
    const double release_left = 1 - (time_s - released_s) / (release_s + shortest_stage_s);
    return held_level(released_s) * rise_along(release_curve, release_left);
}

Patch::Patch(const ControlValues& values, const Wavetable* table) noexcept
    : wavetable(table != nullptr ? table : &Wavetable::standard()), position(values.get(Control::wavetable_position)) {
    using enum Control;
    for (std::size_t n = 0; n < oscillators.size(); ++n) {
        const auto get = [&](Control control) { return values.get(control, n); };
        oscillators[n] = {.wave = values.chosen<Waveform>(vynth_wave, n),
                          .ratio = std::exp2(get(vynth_octave)),
                          .partials = {get(vynth_partial_1), get(vynth_partial_2), get(vynth_partial_3)},
                          .phase = get(vynth_phase) / 360,
                          .gain = get(vynth_gain),
                          .attack_s = get(vynth_attack),
                          .decay_s = get(vynth_decay),
                          .sustain = get(vynth_sustain),
                          .release_s = get(vynth_release),
                          .attack_curve = values.chosen<Curve>(vynth_attack_curve, n),
                          .release_curve = values.chosen<Curve>(vynth_release_curve, n)};
    }
}

const Waves& Waves::get() {
    static const Waves waves = [] {
        // Eberts's piano thickens six harmonics s to s + s³. The cube is a wave of its own, so it cannot alias.
        const Harmonics strings = sines(piano_harmonics, [](int n) { return piano_fundamental / (1 << (n - 1)); });
        std::vector<float> cubed = cycle_of(strings, cubed_cycle_samples);
        for (float& sample : cubed) sample = sample * sample * sample;
        // A square and a triangle have only the odd harmonics, and the triangle's alternate in sign.
        const auto square = [](int n) { return n % 2 * square_fundamental / n; };
        const auto triangle = [](int n) { return n % 2 * (2 - n % 4) * triangle_fundamental / (n * n); };
        const auto sawtooth = [](int n) { return saw_fundamental / n; };
        return Waves{
            .plain = {Wave(sines(1, [](int) { return 1; })), Wave(sines(plain_wave_harmonics, square)),
                      Wave(sines(plain_wave_harmonics, triangle)), Wave(sines(plain_wave_harmonics, sawtooth))},
            .piano = Wave(strings),
            .piano_cubed = Wave(harmonics_of(cubed))};
    }();
    return waves;
}

float shape_of(Instrument instrument, std::size_t oscillator, const Patch& patch, double share) noexcept {
    const auto read = [&](const Wave& wave, double cycles) {
        const auto phase = static_cast<std::uint32_t>(static_cast<std::int64_t>(cycles * Wave::cycle_phase));
        return wave.with_at_most(drawn_harmonics)(phase, 0)[0];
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
        return static_cast<float>(sum / Oscillator::partials_headroom);
    default:
        return static_cast<float>(oscillator == 0 ? std::sin(2 * pi * share)
                                                  : std::sin(drawn_noise_rad * share * share));
    }
}

}  // namespace groovelight
