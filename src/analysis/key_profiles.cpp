#include "analysis/key_profiles.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>

namespace groovelight {
namespace {

// These say how much each use speaks for a key, by semitones above its tonic. They were fitted by logistic regression
// to the material that docs/performance.md names, starting from the `edma` profiles of Faraldo and others (2016).
// clang-format off
constexpr PitchUse major_profile{
    .notes =        { 5.2, -3.6,  0.9, -1.6,  2.1,  0.4, -2.0,  3.2, -2.3,  0.3, -2.0, -0.7},
    .bass_notes =   { 1.0, -0.7, -0.1, -0.6,  0.2,  0.2, -0.3,  1.1, -1.0,  0.1,  0.0,  0.1},
    .major_triads = { 0.6, -0.7, -0.1, -0.7, -0.6,  0.6, -0.1,  0.5, -1.5, -0.2, -0.2, -0.3},
    .minor_triads = {-1.1, -0.1,  1.7, -0.1, -0.1,  0.0,  0.1, -1.2,  0.1,  0.9, -0.4, -0.1},
};
constexpr PitchUse minor_profile{
    .notes =        { 5.4, -3.0,  0.7,  1.7, -2.9,  0.4, -2.5,  4.0, -0.8, -3.0,  1.1, -1.1},
    .bass_notes =   { 1.2, -0.2, -0.4, -0.4, -0.2,  0.0,  0.6,  0.3, -0.4, -0.8, -0.6,  0.8},
    .major_triads = { 0.3,  0.2,  0.0,  0.5,  0.0, -0.1, -0.2,  0.9,  0.8,  0.4,  0.1, -0.1},
    .minor_triads = { 2.4,  0.3,  0.0,  0.8, -0.6,  0.5,  0.2, -1.0, -0.4, -0.7, -0.7, -0.5},
};
// clang-format on
/// Most of that material is in minor keys. With this added to the major keys, both modes are found about as often.
constexpr double major_credit = 0.3;

/// Adding this keeps a division safe when nothing was heard in a register.
constexpr double least_use = 1e-12;

double sum_of(const Chroma& chroma) { return std::accumulate(chroma.begin(), chroma.end(), 0.0); }

/// Returns the chroma with a mean of 0 and a norm of 1, which takes out the level and the noise that all notes share.
Chroma standardised(Chroma chroma) {
    const double mean = sum_of(chroma) / semitones_per_octave;
    for (double& value : chroma) value -= mean;
    const double norm = std::sqrt(std::inner_product(chroma.begin(), chroma.end(), chroma.begin(), least_use));
    for (double& value : chroma) value /= norm;
    return chroma;
}

/// Returns the root of each value's share of the total, so that a chord tells much by being there at all.
Chroma root_shares(Chroma chroma, double total) {
    for (double& value : chroma) value = std::sqrt(value / (total + least_use));
    return chroma;
}

double fit_at(int tonic, Chroma heard, const Chroma& profile) {
    std::rotate(heard.begin(), heard.begin() + tonic, heard.end());
    return std::inner_product(heard.begin(), heard.end(), profile.begin(), 0.0);
}

}  // namespace

MusicalKey likeliest_key(const PitchUse& use) {
    const double triads = sum_of(use.major_triads) + sum_of(use.minor_triads);
    const PitchUse heard{.notes = standardised(use.notes),
                         .bass_notes = standardised(use.bass_notes),
                         .major_triads = root_shares(use.major_triads, triads),
                         .minor_triads = root_shares(use.minor_triads, triads)};
    MusicalKey best;
    double best_fit = std::numeric_limits<double>::lowest();
    for (const bool is_minor : {true, false})
        for (int tonic = 0; tonic < semitones_per_octave; ++tonic) {
            const PitchUse& profile = is_minor ? minor_profile : major_profile;
            const double fit = fit_at(tonic, heard.notes, profile.notes) +
                               fit_at(tonic, heard.bass_notes, profile.bass_notes) +
                               fit_at(tonic, heard.major_triads, profile.major_triads) +
                               fit_at(tonic, heard.minor_triads, profile.minor_triads) + (is_minor ? 0 : major_credit);
            if (fit <= best_fit) continue;
            best_fit = fit;
            best = {tonic, is_minor};
        }
    return best;
}

}  // namespace groovelight
