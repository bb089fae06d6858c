#include "analysis/classic_onsets.hpp"

#include <aubio/aubio.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <numeric>

namespace groovelight {
namespace {

// Dixon's picker takes a step that is the highest of those this near, and that stands `peak_margin` (his delta) above
// the mean from further back. It must also reach a threshold that keeps this share (his alpha) at each step.
constexpr std::size_t dixon_peak_steps = 3;
constexpr std::size_t dixon_mean_back_steps = 9;
constexpr float peak_margin = 0.35F;
constexpr float threshold_kept_share = 0.8F;

// aubio's hop is halved at low sample rates, so that it stays near 6 ms.
constexpr uint_t aubio_hop_frames = 256;
constexpr double aubio_low_rate_hz = 30'000;
/// aubio reports late, so it is given this many hops after the end of the track.
constexpr std::size_t aubio_extra_hops = 8;

struct PolarBin {
    float size = 0;
    float phase_rad = 0;
    float turn_rad = 0;  // The phase has turned this far since the step before.
};

/// Returns what one bin adds to the method's detection function.
float dixon_term(OnsetMethod method, std::size_t index, const PolarBin& now, const PolarBin& before) {
    using enum OnsetMethod;
    const float surprise_rad = std::abs(std::remainder(now.turn_rad - before.turn_rad, static_cast<float>(2 * pi)));
    switch (method) {
    case hfc: return static_cast<float>(index) * now.size * now.size;
    case flux: return std::max(now.size - before.size, 0.0F);
    case pd: return now.size > 0 ? surprise_rad : 0;
    case wpd:
    case nwpd: return now.size * surprise_rad;
    default: break;
    }
    // The rest measure how far the bin is from its predicted place in the complex plane.
    if (method == rcd && now.size < before.size) return 0;
    return std::sqrt(std::max(
        now.size * now.size + before.size * before.size - 2 * now.size * before.size * std::cos(surprise_rad), 0.0F));
}

/// Shifts and scales the values to a mean of 0 and a deviation of 1.
void standardise(std::vector<float>& values) {
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    constexpr double least_squares_sum = 1e-30;  // This keeps the division safe in silence.
    double squares = least_squares_sum;
    for (const float value : values) squares += (value - mean) * (value - mean);
    for (float& value : values) value = static_cast<float>((value - mean) / std::sqrt(squares / count));
}

std::vector<float> detection_function(ShortTime& spectra, OnsetMethod method, const Progress& progress) {
    constexpr float least_sizes = 1e-12F;  // This keeps the division safe in silence.
    std::vector<float> function(spectra.step_count());
    std::vector<PolarBin> last(spectra.bin_count());
    const bool uses_phase = method != OnsetMethod::hfc && method != OnsetMethod::flux;
    for_each_step(function.size(), progress, [&](std::size_t step) {
        const auto bins = spectra.next();
        float sizes = least_sizes;
        for (std::size_t k = 0; k < bins.size(); ++k) {
            const float phase_rad = uses_phase ? std::arg(bins[k]) : 0;
            const PolarBin now{.size = std::sqrt(power_of_bin(bins[k])),
                               .phase_rad = phase_rad,
                               .turn_rad = phase_rad - last[k].phase_rad};
            function[step] += dixon_term(method, k, now, last[k]);
            last[k] = now;
            sizes += now.size;
        }
        if (method == OnsetMethod::nwpd) function[step] /= sizes;
    });
    standardise(function);
    return function;
}

}  // namespace

std::vector<Onset> dixon_onsets(const Track& track, OnsetMethod method, const Progress& progress) {
    ShortTime spectra(track, ShortTime::Window::hamming);
    const std::vector<float> function = detection_function(spectra, method, progress);
    const std::vector<float> highest = moving_maximum(function, dixon_peak_steps, dixon_peak_steps);
    const std::vector<float> mean = moving_mean(function, dixon_mean_back_steps, dixon_peak_steps);
    std::vector<Onset> onsets;
    float fading = function[0];
    for (std::size_t step = 0; step < function.size(); ++step) {
        const float value = function[step];
        if (value == highest[step] && value >= fading)
            onsets.push_back({.time_s = spectra.time_of(step), .clarity = (value - mean[step]) / peak_margin});
        fading = std::max(value, threshold_kept_share * fading + (1 - threshold_kept_share) * value);
    }
    return onsets;
}

std::vector<Onset> aubio_onsets(const Track& track, const Progress& progress) {
    const double rate_hz = track.info().sample_rate_hz;
    const uint_t hop = rate_hz > aubio_low_rate_hz ? aubio_hop_frames : aubio_hop_frames / 2;
    const std::unique_ptr<aubio_onset_t, decltype(&del_aubio_onset)> detector(
        new_aubio_onset("specflux", 2 * hop, hop, static_cast<uint_t>(rate_hz)), del_aubio_onset);
    if (!detector) throw std::bad_alloc();

    std::vector<StereoFrame> stereo(hop);
    std::vector<smpl_t> mono(hop);
    smpl_t found = 0;
    const fvec_t input{hop, mono.data()};
    fvec_t output{1, &found};
    std::vector<Onset> onsets;
    for_each_step(static_cast<std::size_t>(track.frames_ready()) / hop + aubio_extra_hops, progress,
                  [&](std::size_t step) {
                      track.read(static_cast<std::int64_t>(step * hop), stereo);
                      std::transform(stereo.begin(), stereo.end(), mono.begin(),
                                     [](StereoFrame f) { return (f.left + f.right) / 2; });
                      aubio_onset_do(detector.get(), &input, &output);
                      if (found != 0)
                          onsets.push_back({static_cast<std::int32_t>(aubio_onset_get_last(detector.get())) / rate_hz});
                  });
    return onsets;
}

}  // namespace groovelight
