#include "analysis/key_tally.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>

namespace groovelight {
namespace {

using NoteAmplitudes = std::array<float, highest_partial_note + 1>;

/// A partial counts for less the further it is out of tune, and for nothing from this many semitones.
constexpr float farthest_from_note = 0.5F;
// A note's third harmonic lies this many semitones above it, and would pass for its fifth. This share of the note is
// taken off there.
constexpr std::size_t third_harmonic_semitones = 19;
constexpr float third_harmonic_share = 0.3F;

/// A range of MIDI notes. Each edge fades over an octave, and is half way at the note that is named.
struct Register {
    double lowest;
    double highest;

    double weight_of(std::size_t note) const {
        const double inside = std::min(static_cast<double>(note) - lowest, highest - static_cast<double>(note));
        return std::clamp(inside / semitones_per_octave + 0.5, 0.0, 1.0);
    }
};

constexpr Register harmony_register{.lowest = 44, .highest = 92};
constexpr Register bass_register{.lowest = 26, .highest = 50};

NoteAmplitudes notes_of(std::span<const Partial> partials, float tuning_semitones) {
    NoteAmplitudes notes{};
    for (const Partial& partial : partials) {
        const float place = partial.note - tuning_semitones;
        const auto note = static_cast<std::size_t>(std::lround(place));
        const float miss = (place - static_cast<float>(note)) / farthest_from_note;
        const float closeness = 1 - miss * miss;
        if (note < notes.size()) notes[note] += partial.amplitude * closeness * closeness;
    }
    for (std::size_t note = notes.size() - 1; note >= third_harmonic_semitones; --note)
        notes[note] = std::max(notes[note] - third_harmonic_share * notes[note - third_harmonic_semitones], 0.0F);
    return notes;
}

double norm_of(const Chroma& chroma) {
    return std::sqrt(std::inner_product(chroma.begin(), chroma.end(), chroma.begin(), 0.0));
}

/// Adds a window's chroma to a sum, scaled to have this norm.
void add_scaled(Chroma& sum, const Chroma& chroma, double norm) {
    if (norm <= 0) return;
    const double scale = norm / norm_of(chroma);
    for (std::size_t n = 0; n < sum.size(); ++n) sum[n] += scale * chroma[n];
}

/// Adds the weight to the triad whose notes are the strongest. A bare fifth may be either, so its third decides.
void count_triad(PitchUse& use, const Chroma& chroma, double weight) {
    constexpr std::size_t minor_third = 3;
    constexpr std::size_t major_third = 4;
    constexpr std::size_t fifth = 7;
    double strongest = 0;
    double* count = nullptr;
    for (std::size_t root = 0; root < chroma.size(); ++root) {
        const auto above = [&](std::size_t semitones) { return chroma[(root + semitones) % chroma.size()]; };
        const double strength = above(0) + std::max(above(minor_third), above(major_third)) + above(fifth);
        if (strength <= strongest) continue;
        strongest = strength;
        count = &(above(major_third) > above(minor_third) ? use.major_triads : use.minor_triads)[root];
    }
    if (count != nullptr) *count += weight;
}

}  // namespace

void KeyTally::add(std::span<const Partial> partials, float tuning_semitones) {
    const NoteAmplitudes notes = notes_of(partials, tuning_semitones);
    Chroma harmony{};
    Chroma bass{};
    // The root lets quiet inner voices count, whereas in the bass only the loudest note matters.
    for (std::size_t note = lowest_partial_note; note < notes.size(); ++note) {
        harmony[note % semitones_per_octave] += harmony_register.weight_of(note) * std::sqrt(notes[note]);
        bass[note % semitones_per_octave] += bass_register.weight_of(note) * notes[note];
    }
    // A window counts by the fourth root of its amplitude, so that a loud chorus does not drown a verse.
    const double weight = std::sqrt(norm_of(harmony));
    add_scaled(use_.notes, harmony, weight);
    add_scaled(use_.bass_notes, bass, std::sqrt(std::sqrt(norm_of(bass))));
    count_triad(use_, harmony, weight);
}

std::optional<MusicalKey> KeyTally::best_key() const {
    if (norm_of(use_.notes) + norm_of(use_.bass_notes) <= 0) return std::nullopt;
    return likeliest_key(use_);
}

}  // namespace groovelight
