#include "analysis/analyse.hpp"

#include "analysis/band_queue.hpp"
#include "analysis/bands.hpp"
#include "analysis/beats.hpp"
#include "analysis/classic_onsets.hpp"
#include "analysis/key_finder.hpp"
#include "analysis/loudness_meter.hpp"
#include "analysis/mono_mix.hpp"
#include "analysis/note_onsets.hpp"
#include "analysis/onset_network.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace groovelight {
namespace {

/// The sound is cut into blocks of this many hops, however it arrives, so that every sum is rounded the same way.
constexpr std::size_t hops_per_block = Attacks::largest_cell_frames;
/// A whole track is read in pieces of this many frames, and progress is reported before each.
constexpr std::int64_t analysed_piece_frames = 1 << 15;
/// aubio says only yes or no, so its clarity is made from the strength, and a lower sensitivity leaves out its weak
/// hits.
constexpr double aubio_clarity_per_strength = 4;

}  // namespace

struct Analyser::State {
    State(double rate_hz, OnsetMethod onset_method)
        : sample_rate_hz(rate_hz),
          method(onset_method),
          loudness(rate_hz),
          key_finder(rate_hz),
          attacks(rate_hz),
          classic(make_classic_detector(onset_method, rate_hz)),
          spectra(rate_hz, ShortTime::Window::hann),
          bands(spectra.bin_hz(), spectra.bin_count()),
          amplitudes(bands.count()),
          flux_meter(bands.centres_hz(), spectra.step_s()),
          cues(bands.centres_hz()) {}

    void hear_block(std::span<const StereoFrame> block);
    void hear_last_block();
    void hear_hops(std::span<const StereoFrame> hops);
    void measure_ready_steps();

    double sample_rate_hz;
    OnsetMethod method;
    std::size_t frame_count = 0;
    std::vector<StereoFrame> unfinished_block;

    LoudnessMeter loudness;
    KeyFinder key_finder;
    Attacks attacks;
    MonoMix mono;
    std::unique_ptr<ClassicDetector> classic;
    ShortTime spectra;
    Bands bands;
    std::vector<float> amplitudes;
    BandQueue queue;
    FluxMeter flux_meter;
    OnsetCues cues;
    OnsetNetwork network;
};

void Analyser::State::hear_block(std::span<const StereoFrame> block) {
    loudness.add(block);
    key_finder.add(block);
    attacks.add(block);
    hear_hops(block);
}

/// The last block is short. It is filled up with silence for those that need whole hops or cells.
void Analyser::State::hear_last_block() {
    loudness.add(unfinished_block);
    key_finder.add(unfinished_block);
    const std::size_t hop = spectra.hop_frames();
    const std::size_t hop_count = (unfinished_block.size() + hop - 1) / hop + ShortTime::lead_steps;
    unfinished_block.resize(2 * hops_per_block * hop);
    attacks.add(unfinished_block);
    attacks.finish();
    hear_hops(std::span(unfinished_block).first(hop_count * hop));
    queue.finish();
    measure_ready_steps();
}

void Analyser::State::hear_hops(std::span<const StereoFrame> hops) {
    for (std::size_t first = 0; first < hops.size(); first += spectra.hop_frames()) {
        mono.mix(hops.subspan(first, spectra.hop_frames()));
        if (classic) classic->add(mono.samples());
        bands.measure(spectra.next(mono.samples()), amplitudes);
        queue.push(amplitudes, mono.level());
    }
    measure_ready_steps();
}

void Analyser::State::measure_ready_steps() {
    while (queue.ready()) {
        const BandQueue::Step step = queue.pop();
        flux_meter.add(step.amplitudes, step.level);
        if (!classic) network.add(cues.next(step.amplitudes, step.level));
    }
}

Analyser::Analyser(double sample_rate_hz, OnsetMethod method)
    : state_(std::make_unique<State>(sample_rate_hz, method)) {}

Analyser::~Analyser() = default;

void Analyser::add(std::span<const StereoFrame> frames) {
    State& state = *state_;
    std::vector<StereoFrame>& unfinished = state.unfinished_block;
    const std::size_t block_frames = hops_per_block * state.spectra.hop_frames();
    state.frame_count += frames.size();
    while (!frames.empty()) {
        const auto part = frames.first(std::min(frames.size(), block_frames - unfinished.size()));
        frames = frames.subspan(part.size());
        if (part.size() == block_frames) {
            state.hear_block(part);
            continue;
        }
        unfinished.insert(unfinished.end(), part.begin(), part.end());
        if (unfinished.size() < block_frames) break;
        state.hear_block(unfinished);
        unfinished.clear();
    }
}

Analysis Analyser::finish() {
    State& state = *state_;
    state.hear_last_block();
    const Flux& flux = state.flux_meter.flux();
    const double duration_s = static_cast<double>(state.frame_count) / state.sample_rate_hz;

    // The beats always come from the peaks of the flux, whichever method gives the onsets that are shown.
    Analysis analysis{place_onsets(flux_peaks(flux), state.attacks, flux, duration_s)};
    find_beats(flux, duration_s, analysis);
    const std::vector<Onset> rough =
        state.classic ? state.classic->finish() : note_onsets(flux, state.network.finish(), state.queue.hop_levels());
    analysis.onsets = place_onsets(rough, state.attacks, flux, duration_s);
    if (state.method == OnsetMethod::aubio)
        for (Onset& onset : analysis.onsets) onset.clarity = 1 + aubio_clarity_per_strength * onset.strength;

    analysis.key = state.key_finder.finish();
    analysis.loudness_lufs = std::round(100 * state.loudness.loudness_lufs()) / 100;  // This keeps two decimals.
    analysis.peak = state.loudness.peak();
    return analysis;
}

Analysis analyse(const Track& track, OnsetMethod method, const Progress& progress) {
    Analyser analyser(track.info().sample_rate_hz, method);
    const std::int64_t frame_count = track.frames_ready();
    std::vector<StereoFrame> piece;
    for (std::int64_t first = 0; first < frame_count; first += analysed_piece_frames) {
        if (progress && !progress(static_cast<double>(first) / static_cast<double>(frame_count))) return {};
        piece.resize(static_cast<std::size_t>(std::min(analysed_piece_frames, frame_count - first)));
        track.read(first, piece);
        analyser.add(piece);
    }
    return analyser.finish();
}

}  // namespace groovelight
