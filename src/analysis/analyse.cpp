#include "analysis/analyse.hpp"

#include "analysis/beats.hpp"

#include <ebur128.h>

namespace groovelight {
namespace {

void measure_loudness(const Track& track, Analysis& analysis, const Progress& progress) {
    const auto rate_hz = static_cast<unsigned long>(track.info().sample_rate_hz);
    const auto release = [](ebur128_state* state) { ebur128_destroy(&state); };
    const std::unique_ptr<ebur128_state, decltype(release)> meter(ebur128_init(2, rate_hz, EBUR128_MODE_I), release);
    if (!meter) return;
    std::vector<StereoFrame> piece(2048);
    std::vector<float> peaks(piece.size());  // side by side, so that the loop is vectorised
    for_each_step(static_cast<std::size_t>(track.frames_ready()) / piece.size() + 1, progress, [&](std::size_t step) {
        track.read(static_cast<std::int64_t>(step * piece.size()), piece);
        ebur128_add_frames_float(meter.get(), &piece[0].left, piece.size());
        for (std::size_t n = 0; n < piece.size(); ++n) peaks[n] = std::max(peaks[n], peak_of(piece[n]));
    });
    double lufs = off;
    ebur128_loudness_global(meter.get(), &lufs);
    if (std::isfinite(lufs)) analysis.loudness_lufs = std::round(100 * lufs) / 100;
    analysis.peak = *std::max_element(peaks.begin(), peaks.end());
}

}  // namespace

Analysis analyse(const Track& track, OnsetMethod method, const Progress& progress) {
    const auto part = [&](double from, double to) -> Progress {
        return [&progress, from, to](double share) { return !progress || progress(std::lerp(from, to, share)); };
    };
    const Flux flux = measure_flux(track, part(0, 0.6));
    Analysis analysis{find_onsets(track, flux, OnsetMethod::logflux)};
    find_beats(flux, analysis);
    if (method != OnsetMethod::logflux) analysis.onsets = find_onsets(track, flux, method, part(0.6, 0.7));
    measure_loudness(track, analysis, part(0.7, 1));
    return analysis;
}

}  // namespace groovelight
