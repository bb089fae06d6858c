#include "synth/voices.hpp"

#include "dsp/state_variable_filter.hpp"

#include <algorithm>
#include <array>
#include <random>

namespace groovelight::voices {
namespace {

double note_hz(int note) { return 440 * std::exp2((note - 69) / 12.0); }
double decay(double time_s, double constant_s) { return std::exp(-time_s / constant_s); }
StereoFrame centred(double sample) { return {static_cast<float>(sample), static_cast<float>(sample)}; }

class Noise {
public:
    /// Mostly the same in both ears, for a little width that survives a mono sound system.
    StereoFrame operator()() {
        const float common = next();
        const float side = 0.3F * next();
        return {common + side, common - side};
    }

private:
    float next() { return static_cast<float>(random_()) / static_cast<float>(std::minstd_rand::max()) * 2 - 1; }
    std::minstd_rand random_;  // NOLINT(cert-msc*): the same sound every time is the point
};

class Oscillator {
public:
    explicit Oscillator(double phase = 0) : phase_(phase) {}

    double sine(double hz) { return std::sin(2 * pi * advance(hz)); }
    /// The step is rounded with a polynomial over two samples, which keeps aliases down.
    double saw(double hz) {
        const double step = hz / sample_rate_hz;
        const double phase = advance(hz);
        const double after = std::max(1 - phase / step, 0.0);
        const double before = std::max(1 - (1 - phase) / step, 0.0);
        return 2 * phase - 1 + after * after - before * before;
    }

private:
    double advance(double hz) {
        phase_ += hz / sample_rate_hz;
        return phase_ -= std::floor(phase_);
    }
    double phase_;
};

struct Filter : StateVariableFilter<StereoFrame> {
    explicit Filter(double hz, float damping = butterworth) { tune(hz / sample_rate_hz, damping); }
};

template <typename Voice> Sound record(double length_s, double attack_s, double release_s, Voice voice) {
    Sound sound(static_cast<std::size_t>(length_s * sample_rate_hz));
    float peak = 1e-9F;
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const double time_s = static_cast<double>(n) / sample_rate_hz;
        const double edge = std::min({time_s / attack_s, (length_s - time_s) / release_s, 1.0});
        sound[n] = voice(time_s) * static_cast<float>(smooth_rise(edge));
        peak = std::max(peak, peak_of(sound[n]));
    }
    for (StereoFrame& frame : sound) frame = frame * (1 / peak);
    return sound;
}

}  // namespace

Sound kick() {
    Oscillator body;
    Noise noise;
    Filter beater(3500);
    return record(0.36, 0.0005, 0.1, [&](double t) {
        const double tone = body.sine(50 + 130 * decay(t, 0.022)) * decay(t, 0.11);
        return centred(std::tanh(1.8 * tone)) + beater(noise()).low * static_cast<float>(0.9 * decay(t, 0.006));
    });
}

Sound snare() {
    Oscillator head;
    Oscillator shell;
    Noise noise;
    Filter wires(3200, 1.6F);
    return record(0.3, 0.0004, 0.08, [&](double t) {
        const double tone =
            head.sine(180 + 70 * decay(t, 0.012)) * decay(t, 0.05) + 0.4 * shell.sine(335) * decay(t, 0.03);
        return centred(0.7 * tone) + wires(noise()).band * static_cast<float>(1.2 * decay(t, 0.06));
    });
}

Sound hi_hat(double ring_s) {
    Noise noise;
    Filter bright(7000);
    Filter top(13'000);
    return record(5 * ring_s, 0.0003, ring_s,
                  [&](double t) { return top(bright(noise()).high).low * static_cast<float>(decay(t, ring_s)); });
}

Sound bass(int note, double length_s) {
    Oscillator sub;
    Oscillator edge(0.5);
    Filter filter(400);
    return record(length_s, 0.004, 0.04, [&](double t) {
        filter.tune((170 + 600 * decay(t, 0.07)) / sample_rate_hz, 1);
        return (centred(sub.sine(note_hz(note))) + filter(centred(edge.saw(note_hz(note)))).low * 0.7F) *
               static_cast<float>(decay(t, 0.7));
    });
}

Sound brass_stab(std::span<const int> notes, double length_s) {
    std::vector<Oscillator> saws;
    for (std::size_t n = 0; n < 2 * notes.size(); ++n) saws.emplace_back(0.37 * static_cast<double>(n));
    Filter filter(1000);
    return record(length_s, 0.002, length_s / 3, [&](double t) {
        StereoFrame sum;
        for (std::size_t n = 0; n < notes.size(); ++n) {
            // The second player starts sharp and falls into tune.
            const double first = saws[2 * n].saw(note_hz(notes[n]) * 0.998);
            const double second = saws[2 * n + 1].saw(note_hz(notes[n]) * (1.003 + 0.025 * decay(t, 0.03)));
            sum = sum + StereoFrame{static_cast<float>(first + 0.6 * second), static_cast<float>(second + 0.6 * first)};
        }
        filter.tune((1500 + 6000 * decay(t, 0.08)) / sample_rate_hz, 1);
        return filter(sum).low * static_cast<float>(decay(t, 1.5 * length_s));
    });
}

Sound ahh(int note, double length_s) {
    struct Formant {
        Filter filter;
        float gain = 0;
    };
    // An open "a", with the upper formants lifted and widened as a vocoder would, so that it cuts through a beat.
    std::array formants{Formant{Filter(780, 0.2F), 1}, Formant{Filter(1180, 0.16F), -1.1F},
                        Formant{Filter(2750, 0.12F), 0.9F}, Formant{Filter(3700, 0.14F), -0.7F},
                        Formant{Filter(6500, 0.6F), 0.2F}};
    std::array singers{Oscillator(0), Oscillator(0.3), Oscillator(0.7)};
    Noise noise;
    return record(length_s, 0.003, length_s * 0.4, [&](double t) {
        const double hz =
            note_hz(note) * (1 + 0.04 * decay(t, 0.05) - 0.05 * t / length_s + 0.004 * std::sin(2 * pi * 5.5 * t));
        const double cords = singers[0].saw(hz) + 0.45 * singers[1].saw(hz * 1.007) + 0.35 * singers[2].saw(hz / 2);
        const StereoFrame source = centred(cords) + noise() * static_cast<float>(0.55 + 0.8 * decay(t, 0.03));
        StereoFrame sum;
        for (Formant& formant : formants) sum = sum + formant.filter(source).band * formant.gain;
        return StereoFrame{std::tanh(1.3F * sum.left), std::tanh(1.3F * sum.right)};
    });
}

}  // namespace groovelight::voices
