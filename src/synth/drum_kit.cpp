#include "synth/drum_kit.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// Each of these functions is the recipe for a family of drums.

constexpr Drum kick_at(double hz) {
    return {.from_hz = hz,
            .to_hz = hz / 3,
            .fall_s = 0.028,
            .tone_s = 0.11,
            .tone = 1.2,
            .overtone_ratio = 1,
            .noise_kind = Drum::Noise::low,
            .noise_hz = 3500,
            .noise_s = 0.006,
            .noise = 1};
}

constexpr Drum snare_at(double hz) {
    return {.from_hz = hz,
            .to_hz = 0.72 * hz,
            .fall_s = 0.012,
            .tone_s = 0.05,
            .tone = 0.55,
            .overtone_ratio = 1.85,
            .noise_kind = Drum::Noise::band,
            .noise_hz = 3200,
            .noise_s = 0.06,
            .noise = 1.3};
}

/// What sets one drum apart from the rest of its family. Each recipe uses only some of the fields.
struct Voicing {
    double hz = 0;
    double ring_s = 0;  // This is the time constant of its decay.
    double noise = 0;   // This is the level of its noise.
    double bell = 0;    // This is the level of a cymbal's tone.
    double overtone_ratio = 1;
};

constexpr Drum skin(const Voicing& own) {
    return {.from_hz = 1.4 * own.hz,
            .to_hz = own.hz,
            .fall_s = 0.03,
            .tone_s = own.ring_s,
            .tone = 0.75,
            .overtone_ratio = 1.59,
            .noise_kind = Drum::Noise::band,
            .noise_hz = 6 * own.hz,
            .noise_s = 0.012,
            .noise = 0.6};
}

constexpr Drum cymbal(const Voicing& own) {
    return {.from_hz = 0.62 * own.hz,
            .to_hz = 0.62 * own.hz,
            .fall_s = 1,
            .tone_s = own.ring_s,
            .tone = own.bell,
            .overtone_ratio = 1.447,
            .noise_kind = Drum::Noise::high,
            .noise_hz = own.hz,
            .noise_s = own.ring_s,
            .noise = own.noise};
}

constexpr Drum struck(const Voicing& own) {
    return {.from_hz = own.hz,
            .to_hz = own.hz,
            .fall_s = 1,
            .tone_s = own.ring_s,
            .tone = 0.4,
            .overtone_ratio = own.overtone_ratio,
            .noise_kind = Drum::Noise::band,
            .noise_hz = 3 * own.hz,
            .noise_s = 0.004,
            .noise = 0.5};
}

constexpr Drum rattle(const Voicing& own) {
    return {.from_hz = own.hz,
            .to_hz = own.hz,
            .fall_s = 1,
            .tone_s = 0.001,
            .tone = 0,
            .overtone_ratio = 1,
            .noise_kind = Drum::Noise::band,
            .noise_hz = own.hz,
            .noise_s = own.ring_s,
            .noise = own.noise};
}

// The kick and snare instruments rise in pitch between these frequencies, over four octaves of keys from C1.
constexpr int lowest_tuning_note = 24;
constexpr double tuning_notes = 48;
constexpr double lowest_kick_hz = 80;
constexpr double highest_kick_hz = 150;
constexpr double lowest_snare_hz = 170;
constexpr double highest_snare_hz = 250;

/// Returns the drum that General MIDI has on a note.
Drum general_midi_drum(int note) {
    switch (note) {
    case 35: return kick_at(130);
    case 36: return kick_at(150);
    case 37: return struck({.hz = 480, .ring_s = 0.012, .overtone_ratio = 3.4});  // side stick
    case 38: return snare_at(250);
    case 39: return rattle({.hz = 1300, .ring_s = 0.045, .noise = 2.2});  // clap
    case 40: return snare_at(220);
    case 41:
    case 43:
    case 45:
    case 47:
    case 48:
    case 50: return skin({.hz = 75 * std::exp2((note - 41) / 7.5), .ring_s = 0.14});     // toms
    case 42: return cymbal({.hz = 7500, .ring_s = 0.017, .noise = 0.45, .bell = 0.02});  // closed hi-hat
    case 44: return cymbal({.hz = 6000, .ring_s = 0.025, .noise = 0.3, .bell = 0.02});   // pedal hi-hat
    case 46: return cymbal({.hz = 7000, .ring_s = 0.11, .noise = 0.35, .bell = 0.03});   // open hi-hat
    case 49: return cymbal({.hz = 4200, .ring_s = 0.42, .noise = 0.33, .bell = 0.02});   // crash 1
    case 57: return cymbal({.hz = 4900, .ring_s = 0.42, .noise = 0.33, .bell = 0.02});   // crash 2
    case 52: return cymbal({.hz = 2600, .ring_s = 0.2, .noise = 0.33, .bell = 0.04});    // china
    case 55: return cymbal({.hz = 5500, .ring_s = 0.2, .noise = 0.33, .bell = 0.04});    // splash
    case 51: return cymbal({.hz = 6400, .ring_s = 0.3, .noise = 0.13, .bell = 0.05});    // ride 1
    case 59: return cymbal({.hz = 5800, .ring_s = 0.3, .noise = 0.13, .bell = 0.05});    // ride 2
    case 53: return cymbal({.hz = 4000, .ring_s = 0.3, .noise = 0.06, .bell = 0.16});    // ride bell
    case 54: return cymbal({.hz = 8500, .ring_s = 0.05, .noise = 0.35, .bell = 0.1});    // tambourine
    case 56: return struck({.hz = 545, .ring_s = 0.06, .overtone_ratio = 1.48});         // cowbell
    case 60:
    case 61:
    case 62:
    case 63:
    case 64:  // bongos and congas, one of them muted
        return skin({.hz = 420 * std::exp2((60 - note) / 3.5), .ring_s = note == 62 ? 0.02 : 0.05});
    case 65:
    case 78: return skin({.hz = 480, .ring_s = 0.08});  // high timbale, muted cuica
    case 66:
    case 79: return skin({.hz = 340, .ring_s = 0.08});                             // low timbale, open cuica
    case 67: return struck({.hz = 900, .ring_s = 0.08, .overtone_ratio = 2.7});    // high agogo
    case 68: return struck({.hz = 680, .ring_s = 0.08, .overtone_ratio = 2.7});    // low agogo
    case 71: return struck({.hz = 2400, .ring_s = 0.04, .overtone_ratio = 1.02});  // short whistle
    case 72: return struck({.hz = 2400, .ring_s = 0.15, .overtone_ratio = 1.02});  // long whistle
    case 75: return struck({.hz = 2400, .ring_s = 0.015, .overtone_ratio = 2.4});  // claves
    case 76: return struck({.hz = 1200, .ring_s = 0.015, .overtone_ratio = 2.4});  // high wood block
    case 77: return struck({.hz = 800, .ring_s = 0.015, .overtone_ratio = 2.4});   // low wood block
    case 80: return struck({.hz = 4200, .ring_s = 0.03, .overtone_ratio = 1.62});  // muted triangle
    case 81: return struck({.hz = 4200, .ring_s = 0.3, .overtone_ratio = 1.62});   // open triangle
    case 73: return rattle({.hz = 2800, .ring_s = 0.03, .noise = 0.7});            // short guiro
    case 58:
    case 74: return rattle({.hz = 2800, .ring_s = 0.1, .noise = 0.7});    // vibraslap, long guiro
    default: return rattle({.hz = 7500, .ring_s = 0.025, .noise = 0.6});  // shakers
    }
}

}  // namespace

Drum drum_for(Instrument instrument, int note) noexcept {
    const double high = std::clamp((note - lowest_tuning_note) / tuning_notes, 0.0, 1.0);
    if (instrument == Instrument::kick) return kick_at(std::lerp(lowest_kick_hz, highest_kick_hz, std::sqrt(high)));
    if (instrument == Instrument::snare) return snare_at(std::lerp(lowest_snare_hz, highest_snare_hz, high));
    return general_midi_drum(note);
}

}  // namespace groovelight
