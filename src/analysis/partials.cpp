#include "analysis/partials.hpp"

#include "analysis/mono_mix.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace groovelight {
namespace {

// The window is the multiple of this many frames that is nearest this time, since such sizes transform quickly.
constexpr double partial_window_s = 0.37;
constexpr std::size_t partial_window_unit = 256;

/// A peak is compared with the mean of the bins within this many of it.
constexpr std::size_t surround_bins = 10;
// It is a partial from the first of these multiples of that mean, and sharp from the second.
constexpr float partial_ratio = 1.5F;
constexpr float sharp_ratio = 3;
/// Peaks below this amplitude, which is -90 dB, are taken for silence.
constexpr float faintest_partial = 3e-5F;
/// Adding this keeps a logarithm finite.
constexpr float least_amplitude = 1e-12F;

constexpr float concert_a_hz = 440;
constexpr float concert_a_note = 69;

float note_of_hz(float hz) { return concert_a_note + semitones_per_octave * std::log2(hz / concert_a_hz); }
double hz_of_note(float note) { return concert_a_hz * std::exp2((note - concert_a_note) / semitones_per_octave); }

/// Returns how far, in bins, a peak lies from its highest bin, by a parabola through the logarithms.
float peak_offset(float below, float highest, float above) {
    const float fall_below = std::log(highest / (below + least_amplitude));
    const float fall_above = std::log(highest / (above + least_amplitude));
    return (fall_below - fall_above) / (2 * (fall_below + fall_above));
}

}  // namespace

PartialFinder::PartialFinder(double sample_rate_hz)
    : window_(partial_window_unit * static_cast<std::size_t>(std::max(
                                        std::lround(partial_window_s * sample_rate_hz / partial_window_unit), 1L))),
      fft_(window_.size()),
      bin_hz_(sample_rate_hz / static_cast<double>(window_.size())),
      amplitudes_(std::min(static_cast<std::size_t>(hz_of_note(highest_partial_note) / bin_hz_) + surround_bins,
                           fft_.bins().size())) {
    // This is Hann's window, scaled so that a sine in both channels has its own amplitude.
    const auto size = static_cast<double>(window_.size());
    for (std::size_t n = 0; n < window_.size(); ++n)
        window_[n] = static_cast<float>((1 - std::cos(2 * pi * static_cast<double>(n) / size)) / size);
}

void PartialFinder::measure_spectrum(std::span<const StereoFrame> frames) {
    const float excess = std::transform_reduce(frames.begin(), frames.end(), 0.0F, std::plus(), [](StereoFrame each) {
        return each.left * each.right - cancelling_share * (each.left * each.left + each.right * each.right);
    });
    const float right_gain = excess < 0 ? -1 : 1;
    std::transform(frames.begin(), frames.end(), window_.begin(), fft_.samples().begin(),
                   [=](StereoFrame frame, float gain) { return gain * (frame.left + right_gain * frame.right); });
    fft_.to_bins();
    for (std::size_t bin = 0; bin < amplitudes_.size(); ++bin)
        amplitudes_[bin] = std::sqrt(power_of_bin(fft_.bins()[bin]));
}

std::vector<Partial> PartialFinder::find(std::span<const StereoFrame> frames) {
    measure_spectrum(frames);
    std::vector<Partial> partials;
    constexpr std::size_t surround_count = 2 * surround_bins + 1;
    double sum = std::accumulate(amplitudes_.begin(), amplitudes_.begin() + surround_count - 1, 0.0);
    for (std::size_t bin = surround_bins; bin + surround_bins < amplitudes_.size(); ++bin) {
        sum += amplitudes_[bin + surround_bins];
        const auto mean = static_cast<float>(sum * (1.0 / surround_count));
        sum -= amplitudes_[bin - surround_bins];
        const float below = amplitudes_[bin - 1];
        const float here = amplitudes_[bin];
        const float above = amplitudes_[bin + 1];
        if (!(here > std::max({partial_ratio * mean, below, above, faintest_partial}))) continue;
        const float note =
            note_of_hz((static_cast<float>(bin) + peak_offset(below, here, above)) * static_cast<float>(bin_hz_));
        if (note > lowest_partial_note && note < highest_partial_note)
            partials.push_back({note, here - partial_ratio * mean, here > sharp_ratio * mean});
    }
    return partials;
}

}  // namespace groovelight
