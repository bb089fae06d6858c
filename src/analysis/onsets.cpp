#include "analysis/onsets.hpp"

#include "analysis/classic_onsets.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace groovelight {
namespace {

/// Of two onsets that are closer than this, only the clearer is kept.
constexpr double closest_s = 0.03;

// An attack is looked for within this reach of its rough time, by comparing the energy of these spans before and after.
constexpr double attack_reach_s = 0.022;
constexpr double before_attack_s = 0.008;
constexpr double after_attack_s = 0.004;
/// This share of each frame is taken from the next. That tilts the sound toward the treble, where an attack is, and
/// away from a bass note that is still ringing.
constexpr float pre_emphasis = 0.95F;
/// This share of the mean energy is added to that before, to keep a codec's faint pre-echo from counting as the attack.
constexpr double pre_echo_share = 0.02;
/// The energy must rise by this ratio, which is three times the power. A softer start has no edge to move onto.
constexpr double least_attack_rise = 1.5;
/// Adding this keeps a division safe in silence.
constexpr double nearly_nothing = 1e-12;

// A peak of the flux is the highest within the first of these reaches. A share of the local mean is taken from it, and
// the rest is compared with a threshold that grows with the wider mean.
constexpr std::size_t peak_reach_steps = 3;
constexpr std::size_t local_reach_steps = 10;
constexpr std::size_t wide_reach_steps = 100;
constexpr double local_mean_share = 0.6;
constexpr double least_threshold = 0.017;
constexpr double threshold_per_wide_mean = 0.33;

// An onset's strength comes from the greatest rise within these steps of it, against this percentile of the clear ones.
constexpr std::size_t strength_before_steps = 2;
constexpr std::size_t strength_after_steps = 3;
constexpr std::size_t hard_hit_percentile = 90;
/// aubio says only yes or no, so its clarity is made from the strength, and a lower sensitivity leaves out its weak
/// hits.
constexpr double aubio_clarity_per_strength = 4;

/// Returns the frame near `rough_frame` where the energy just after is greatest against the energy just before.
std::int64_t attack_near(const Track& track, std::int64_t rough_frame) {
    const auto frames = [&](double seconds) { return static_cast<std::size_t>(seconds * track.info().sample_rate_hz); };
    const std::size_t before = frames(before_attack_s);
    const std::size_t after = frames(after_attack_s);
    const std::size_t reach = frames(attack_reach_s);
    const std::int64_t first_frame = rough_frame - static_cast<std::int64_t>(reach + before);
    std::vector<StereoFrame> sound(before + 2 * reach + after);
    track.read(first_frame, sound);
    if (first_frame < 0) std::fill_n(sound.begin(), std::min(-first_frame, std::ssize(sound)), StereoFrame{});

    std::vector<double> energy_until(sound.size() + 1);
    for (std::size_t n = 1; n < sound.size(); ++n) {
        const StereoFrame edge = sound[n] - sound[n - 1] * pre_emphasis;
        energy_until[n + 1] = energy_until[n] + edge.left * edge.left + edge.right * edge.right;
    }
    const double floor =
        pre_echo_share * energy_until.back() * static_cast<double>(before) / static_cast<double>(sound.size()) +
        nearly_nothing;
    std::size_t best = before + reach;
    double best_rise = least_attack_rise;
    for (std::size_t n = before; n <= before + 2 * reach; ++n) {
        const double rise =
            (energy_until[n + after] - energy_until[n]) / (energy_until[n] - energy_until[n - before] + floor);
        if (rise <= best_rise) continue;
        best_rise = rise;
        best = n;
    }
    return std::max<std::int64_t>(first_frame + static_cast<std::int64_t>(best), 0);
}

/// Returns the peaks of the flux. To be clear, one must stand further above its surroundings the busier the music is.
std::vector<Onset> flux_peaks(const Flux& flux) {
    const std::vector<float> highest = moving_maximum(flux.ratio, peak_reach_steps, peak_reach_steps);
    const std::vector<float> wide_mean = moving_mean(flux.ratio, wide_reach_steps, wide_reach_steps);
    const std::vector<float> local_mean = moving_mean(flux.ratio, local_reach_steps, local_reach_steps);
    std::vector<Onset> onsets;
    for (std::size_t step = 0; step < flux.ratio.size(); ++step) {
        if (flux.ratio[step] != highest[step]) continue;
        const double height = flux.ratio[step] - local_mean_share * local_mean[step];
        const double threshold = least_threshold + threshold_per_wide_mean * wide_mean[step];
        onsets.push_back({.time_s = flux.time_of(static_cast<double>(step)), .clarity = height / threshold});
    }
    return onsets;
}

std::vector<Onset> rough_onsets(const Track& track, const Flux& flux, OnsetMethod method, const Progress& progress) {
    if (method == OnsetMethod::logflux) return flux_peaks(flux);
    if (method == OnsetMethod::aubio) return aubio_onsets(track, progress);
    return dixon_onsets(track, method, progress);
}

/// Gives each onset its strength, to two decimals.
void weigh(std::vector<Onset>& onsets, const Flux& flux) {
    const std::vector<float> rise = moving_maximum(flux.rise, strength_before_steps, strength_after_steps);
    std::vector<double> clear;
    for (Onset& onset : onsets) {
        onset.strength = rise[std::min(static_cast<std::size_t>(flux.step_at(onset.time_s)), rise.size() - 1)];
        if (onset.clarity >= 1) clear.push_back(onset.strength);
    }
    std::sort(clear.begin(), clear.end());
    const double hard = (clear.empty() ? 1 : clear[clear.size() * hard_hit_percentile / 100]) + nearly_nothing;
    for (Onset& onset : onsets) onset.strength = std::ceil(100 * std::min(std::sqrt(onset.strength / hard), 1.0)) / 100;
}

}  // namespace

std::vector<Onset> find_onsets(const Track& track, const Flux& flux, OnsetMethod method, const Progress& progress) {
    const double rate_hz = track.info().sample_rate_hz;
    std::vector<Onset> onsets;
    for (Onset onset : rough_onsets(track, flux, method, progress)) {
        if (!onset.shows_at(1)) continue;
        const std::int64_t frame = attack_near(track, std::llround(std::max(onset.time_s, 0.0) * rate_hz));
        // The time is kept to a tenth of a millisecond, and the clarity to two decimals.
        onset.time_s = std::round(static_cast<double>(frame) / rate_hz * 1e4) / 1e4;
        onset.clarity = std::floor(100 * onset.clarity) / 100;
        // Sound that is cut off by the end of the track splashes like an attack.
        if (onset.time_s > track.ready_s() - closest_s) break;
        const auto crowds = [&] { return !onsets.empty() && onset.time_s - onsets.back().time_s < closest_s; };
        while (crowds() && onsets.back().clarity < onset.clarity) onsets.pop_back();
        if (!crowds()) onsets.push_back(onset);
    }
    weigh(onsets, flux);
    if (method == OnsetMethod::aubio)
        for (Onset& onset : onsets) onset.clarity = 1 + aubio_clarity_per_strength * onset.strength;
    return onsets;
}

}  // namespace groovelight
