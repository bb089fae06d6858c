#include "synth/drum_kit.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr Drum kick_at(double hz) { return {hz, hz / 3, 0.028, 0.11, 1.2, 1, Drum::Noise::low, 3500, 0.006, 1}; }
constexpr Drum snare_at(double hz) {
    return {hz, 0.72 * hz, 0.012, 0.05, 0.55, 1.85, Drum::Noise::band, 3200, 0.06, 1.3};
}
constexpr Drum skin_at(double hz, double ring_s) {
    return {1.4 * hz, hz, 0.03, ring_s, 0.75, 1.59, Drum::Noise::band, 6 * hz, 0.012, 0.6};
}
constexpr Drum cymbal(double hz, double ring_s, double noise, double bell) {
    return {0.62 * hz, 0.62 * hz, 1, ring_s, bell, 1.447, Drum::Noise::high, hz, ring_s, noise};
}
constexpr Drum struck_at(double hz, double ring_s, double ratio) {
    return {hz, hz, 1, ring_s, 0.4, ratio, Drum::Noise::band, 3 * hz, 0.004, 0.5};
}
constexpr Drum rattle(double hz, double ring_s, double noise) {
    return {hz, hz, 1, 0.001, 0, 1, Drum::Noise::band, hz, ring_s, noise};
}

}  // namespace

Drum drum_for(Instrument instrument, int note) noexcept {
    const double high = std::clamp((note - 24) / 48.0, 0.0, 1.0);
    if (instrument == Instrument::kick) return kick_at(std::lerp(80, 150, std::sqrt(high)));
    if (instrument == Instrument::snare) return snare_at(std::lerp(170, 250, high));
    switch (note) {
    case 35: return kick_at(130);
    case 36: return kick_at(150);
    case 37: return struck_at(480, 0.012, 3.4);  // side stick
    case 38: return snare_at(250);
    case 39: return rattle(1300, 0.045, 2.2);  // clap
    case 40: return snare_at(220);
    case 41:
    case 43:
    case 45:
    case 47:
    case 48:
    case 50: return skin_at(75 * std::exp2((note - 41) / 7.5), 0.14);  // toms
    case 42: return cymbal(7500, 0.017, 0.45, 0.02);
    case 44: return cymbal(6000, 0.025, 0.3, 0.02);
    case 46: return cymbal(7000, 0.11, 0.35, 0.03);
    case 49:
    case 57: return cymbal(note == 49 ? 4200 : 4900, 0.42, 0.33, 0.02);  // crashes
    case 52:
    case 55: return cymbal(note == 52 ? 2600 : 5500, 0.2, 0.33, 0.04);  // china and splash
    case 51:
    case 59: return cymbal(note == 51 ? 6400 : 5800, 0.3, 0.13, 0.05);  // rides
    case 53: return cymbal(4000, 0.3, 0.06, 0.16);
    case 54: return cymbal(8500, 0.05, 0.35, 0.1);  // tambourine
    case 56: return struck_at(545, 0.06, 1.48);     // cowbell
    case 60:
    case 61:
    case 62:
    case 63:
    case 64: return skin_at(420 * std::exp2((60 - note) / 3.5), note == 62 ? 0.02 : 0.05);  // bongos, congas
    case 65:
    case 66:
    case 78:
    case 79: return skin_at(note % 13 == 0 ? 480 : 340, 0.08);  // timbales, cuicas
    case 67:
    case 68: return struck_at(note == 67 ? 900 : 680, 0.08, 2.7);  // agogos
    case 71:
    case 72: return struck_at(2400, note == 71 ? 0.04 : 0.15, 1.02);  // whistles
    case 75:
    case 76:
    case 77: return struck_at(2400 / (note - 74.0), 0.015, 2.4);  // claves, wood blocks
    case 80:
    case 81: return struck_at(4200, note == 80 ? 0.03 : 0.3, 1.62);  // triangle
    case 58:
    case 73:
    case 74: return rattle(2800, note == 73 ? 0.03 : 0.1, 0.7);
    default: return rattle(7500, 0.025, 0.6);  // shakers
    }
}

}  // namespace groovelight
