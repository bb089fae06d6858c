#include "analysis/onsets.hpp"

#include "analysis/classic_onsets.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double closest_s = 0.03;

/// The frame near `rough_frame` where the energy just after is greatest against the energy just before.
std::int64_t attack_near(const Track& track, std::int64_t rough_frame) {
    const auto frames = [&](double seconds) { return static_cast<std::size_t>(seconds * track.info().sample_rate_hz); };
    const std::size_t before = frames(0.008);
    const std::size_t after = frames(0.004);
    const std::size_t reach = frames(0.022);
    const std::int64_t first_frame = rough_frame - static_cast<std::int64_t>(reach + before);
    std::vector<StereoFrame> sound(before + 2 * reach + after);
    track.read(first_frame, sound);
    if (first_frame < 0) std::fill_n(sound.begin(), std::min(-first_frame, std::ssize(sound)), StereoFrame{});

    // Tilted toward the treble, where an attack is, and away from a bass note that is still ringing.
    std::vector<double> energy_until(sound.size() + 1);
    for (std::size_t n = 1; n < sound.size(); ++n) {
        const StereoFrame edge = sound[n] - sound[n - 1] * 0.95F;
        energy_until[n + 1] = energy_until[n] + edge.left * edge.left + edge.right * edge.right;
    }
    // Keeps a codec's faint pre-echo from counting as the attack.
    const double floor =
        0.02 * energy_until.back() * static_cast<double>(before) / static_cast<double>(sound.size()) + 1e-12;
    std::size_t best = before + reach;
    double best_rise = 1.5;  // three times the power; a softer start has no edge to move onto
    for (std::size_t n = before; n <= before + 2 * reach; ++n) {
        const double rise =
            (energy_until[n + after] - energy_until[n]) / (energy_until[n] - energy_until[n - before] + floor);
        if (rise <= best_rise) continue;
        best_rise = rise;
        best = n;
    }
    return std::max<std::int64_t>(first_frame + static_cast<std::int64_t>(best), 0);
}

/// Peaks that stand above the flux around them; further, the busier the music is.
std::vector<Onset> flux_peaks(const Flux& flux) {
    const std::vector<float> highest = moving_maximum(flux.ratio, 3, 3);
    const std::vector<float> nearby = moving_mean(flux.ratio, 100, 100);
    const std::vector<float> mean = moving_mean(flux.ratio, 10, 10);
    std::vector<Onset> onsets;
    for (std::size_t step = 0; step < flux.ratio.size(); ++step)
        if (flux.ratio[step] == highest[step])
            onsets.push_back({flux.time_of(static_cast<double>(step)), 1,
                              (flux.ratio[step] - 0.6 * mean[step]) / (0.017 + 0.33 * nearby[step])});
    return onsets;
}

void weigh(std::vector<Onset>& onsets, const Flux& flux) {
    const std::vector<float> rise = moving_maximum(flux.rise, 2, 3);
    std::vector<double> clear;
    for (Onset& onset : onsets) {
        onset.strength = rise[std::min(static_cast<std::size_t>(flux.step_at(onset.time_s)), rise.size() - 1)];
        if (onset.clarity >= 1) clear.push_back(onset.strength);
    }
    std::sort(clear.begin(), clear.end());
    const double hard = (clear.empty() ? 1 : clear[clear.size() * 9 / 10]) + 1e-12;
    for (Onset& onset : onsets) onset.strength = std::ceil(100 * std::min(std::sqrt(onset.strength / hard), 1.0)) / 100;
}

}  // namespace

std::vector<Onset> find_onsets(const Track& track, const Flux& flux, OnsetMethod method, const Progress& progress) {
    const double rate_hz = track.info().sample_rate_hz;
    std::vector<Onset> onsets;
    for (Onset onset : method == OnsetMethod::logflux ? flux_peaks(flux)
                       : method == OnsetMethod::aubio ? aubio_onsets(track, progress)
                                                      : dixon_onsets(track, method, progress)) {
        if (!onset.shows_at(1)) continue;
        const std::int64_t frame = attack_near(track, std::llround(std::max(onset.time_s, 0.0) * rate_hz));
        onset.time_s = std::round(static_cast<double>(frame) / rate_hz * 1e4) / 1e4;
        onset.clarity = std::floor(100 * onset.clarity) / 100;
        // Sound that is cut off by the end of the track splashes like an attack.
        if (onset.time_s > track.ready_s() - closest_s) break;
        const auto crowds = [&] { return !onsets.empty() && onset.time_s - onsets.back().time_s < closest_s; };
        while (crowds() && onsets.back().clarity < onset.clarity) onsets.pop_back();
        if (!crowds()) onsets.push_back(onset);
    }
    weigh(onsets, flux);
    // aubio says only yes or no, so it is its weak hits that a lower sensitivity leaves out.
    for (Onset& onset : onsets)
        if (method == OnsetMethod::aubio) onset.clarity = 1 + 4 * onset.strength;
    return onsets;
}

}  // namespace groovelight
