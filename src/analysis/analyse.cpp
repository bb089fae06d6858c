#include "analysis/analyse.hpp"

#include "analysis/beats.hpp"
#include "analysis/key_finder.hpp"

#include <ebur128.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace groovelight {
namespace {

/// Loudness is measured in pieces of this many frames.
constexpr std::size_t loudness_piece_frames = 2048;
// The progress that is reported has reached these shares once the flux and the onsets are done.
constexpr double flux_done_share = 0.6;
constexpr double onsets_done_share = 0.7;

void measure_loudness(const Track& track, Analysis& analysis, const Progress& progress) {
    const auto rate_hz = static_cast<unsigned long>(track.info().sample_rate_hz);
    const auto release = [](ebur128_state* state) { ebur128_destroy(&state); };
    const std::unique_ptr<ebur128_state, decltype(release)> meter(ebur128_init(2, rate_hz, EBUR128_MODE_I), release);
    if (!meter) return;
    KeyFinder key_finder(track.info().sample_rate_hz);
    std::vector<StereoFrame> piece(loudness_piece_frames);
    std::vector<float> peaks(
        piece.size());  // One peak is kept for each frame of a piece, so that the loop is vectorised.
    for_each_step(static_cast<std::size_t>(track.frames_ready()) / piece.size() + 1, progress, [&](std::size_t step) {
        track.read(static_cast<std::int64_t>(step * piece.size()), piece);
        ebur128_add_frames_float(meter.get(), &piece[0].left, piece.size());
        key_finder.add(piece);
        for (std::size_t n = 0; n < piece.size(); ++n) peaks[n] = std::max(peaks[n], peak_of(piece[n]));
    });
    analysis.key = key_finder.finish();
    double lufs = off;
    ebur128_loudness_global(meter.get(), &lufs);
    if (std::isfinite(lufs)) analysis.loudness_lufs = std::round(100 * lufs) / 100;  // This keeps two decimals.
    analysis.peak = *std::max_element(peaks.begin(), peaks.end());
}

}  // namespace

struct Analyser::State {
    Track track;
    OnsetMethod method;
};

Analyser::Analyser(double sample_rate_hz, OnsetMethod method)
    : state_(new State{Track({.sample_rate_hz = sample_rate_hz}, false), method}) {}

Analyser::~Analyser() = default;

void Analyser::add(std::span<const StereoFrame> frames) { state_->track.append(frames); }

Analysis Analyser::finish() {
    state_->track.finish();
    return analyse(state_->track, state_->method);
}

Analysis analyse(const Track& track, OnsetMethod method, const Progress& progress) {
    const auto part = [&](double from, double to) -> Progress {
        return [&progress, from, to](double share) { return !progress || progress(std::lerp(from, to, share)); };
    };
    const Flux flux = measure_flux(track, part(0, flux_done_share));
    // The beats always come from our own onsets, whichever method gives those that are shown.
    Analysis analysis{find_onsets(track, flux, OnsetMethod::logflux)};
    find_beats(flux, track.ready_s(), analysis);
    if (method != OnsetMethod::logflux)
        analysis.onsets = find_onsets(track, flux, method, part(flux_done_share, onsets_done_share));
    measure_loudness(track, analysis, part(onsets_done_share, 1));
    return analysis;
}

}  // namespace groovelight
