#include "analysis/tuning.hpp"

#include <array>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

/// Sound has pitch if this share of its partials are sharp and agree on a tuning. Few drum kits ring that much.
constexpr double least_tuned_share = 0.075;
/// A quiet tune under a voice and drums does not reach that share, but it has many notes that agree. Drums ring at
/// unrelated pitches, and score about 1.
constexpr double least_agreeing_notes = 4;

using NoteTunings = std::array<std::complex<double>, highest_partial_note + 1>;

/// Returns Rayleigh's statistic, which is the number of notes if all are equally strong and have the same tuning. Each
/// counts by the root of its weight, so that one loud drum does not hide the rest.
double agreeing_notes(const NoteTunings& notes) {
    std::complex<double> sum;
    double weight = 0;
    for (const std::complex<double> note : notes) {
        if (note == 0.0) continue;
        sum += note / std::sqrt(std::abs(note));
        weight += std::abs(note);
    }
    return weight > 0 ? std::norm(sum) / weight : 0;
}

}  // namespace

std::optional<std::complex<double>> tuning_of(std::span<const std::vector<Partial>> windows) {
    NoteTunings notes{};
    std::complex<double> tuning;
    double all = 0;
    for (const std::vector<Partial>& partials : windows)
        for (const Partial& partial : partials) {
            const float weight = std::sqrt(partial.amplitude);
            all += weight;
            if (!partial.is_sharp) continue;
            const float nearest = std::round(partial.note);
            const std::complex<double> vote = std::polar(weight, static_cast<float>(2 * pi) * (partial.note - nearest));
            notes[static_cast<std::size_t>(nearest)] += vote;
            tuning += vote;
        }
    const bool has_pitch = std::abs(tuning) > least_tuned_share * all || agreeing_notes(notes) > least_agreeing_notes;
    return has_pitch ? std::optional(tuning) : std::nullopt;
}

}  // namespace groovelight
