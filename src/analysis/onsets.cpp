#include "analysis/onsets.hpp"

#include <aubio/aubio.h>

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
    double best_rise = 0;
    for (std::size_t n = before; n <= before + 2 * reach; ++n) {
        const double rise =
            (energy_until[n + after] - energy_until[n]) / (energy_until[n] - energy_until[n - before] + floor);
        if (rise <= best_rise) continue;
        best_rise = rise;
        best = n;
    }
    return std::max<std::int64_t>(first_frame + static_cast<std::int64_t>(best), 0);
}

}  // namespace

std::vector<double> find_onsets(const Track& track, const Progress& progress) {
    const double rate_hz = track.info().sample_rate_hz;
    const uint_t hop = rate_hz > 30'000 ? 256 : 128;
    const std::unique_ptr<aubio_onset_t, decltype(&del_aubio_onset)> detector(
        new_aubio_onset("specflux", 4 * hop, hop, static_cast<uint_t>(rate_hz)), del_aubio_onset);
    if (!detector) throw std::bad_alloc();
    aubio_onset_set_minioi_s(detector.get(), static_cast<smpl_t>(closest_s));

    std::vector<StereoFrame> stereo(hop);
    std::vector<smpl_t> mono(hop);
    smpl_t found = 0;
    const fvec_t input{hop, mono.data()};
    fvec_t output{1, &found};
    std::vector<double> onsets_s;
    const std::int64_t length = track.frames_ready();
    for (std::int64_t frame = 0; frame < length + std::int64_t{8} * hop; frame += hop) {
        const bool time_to_report = frame / hop % 256 == 0 && progress;
        if (time_to_report && !progress(static_cast<double>(frame) / static_cast<double>(length + 1))) return {};
        track.read(frame, stereo);
        std::transform(stereo.begin(), stereo.end(), mono.begin(),
                       [](StereoFrame f) { return (f.left + f.right) / 2; });
        aubio_onset_do(detector.get(), &input, &output);
        if (found == 0) continue;

        const auto rough_frame = static_cast<std::int32_t>(aubio_onset_get_last(detector.get()));
        const double onset_s = std::round(static_cast<double>(attack_near(track, rough_frame)) / rate_hz * 1e4) / 1e4;
        // Sound that is cut off by the end of the track splashes like an attack.
        const bool inside = onset_s < track.ready_s() - closest_s;
        if (inside && (onsets_s.empty() || onset_s - onsets_s.back() >= closest_s)) onsets_s.push_back(onset_s);
    }
    return onsets_s;
}

}  // namespace groovelight
