#include "view/disc/band_layers.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace groovelight {
namespace {

// These must agree with strip.frag, which does the same sums for the disc.
/// Levels are raised to this power, so that quiet sounds can be seen.
constexpr float waveform_exponent = 0.7F;
/// A band that is loud but steady has this height. They differ so that a layer does not hide those under it.
constexpr BandValues steady_heights{0.65F, 0.5F, 0.22F};
/// The strongest band has at least this one, so that a hiss is drawn as treble.
constexpr float leading_height = 0.5F;
/// A band has its full height when it rises above its background by this share.
constexpr BandValues full_hit_rises{0.7F, 0.9F, 1.2F};
/// A held voice is steady, and only a little louder than a dense track's usual middle, which is this share of its hits.
/// So the steady middle swells and shrinks with its power, between these limits.
constexpr float usual_middle = 0.68F;
constexpr float least_voice_swell = 0.65F;
constexpr float most_voice_swell = 1.45F;
/// In a dense track the steady middle and treble make way for a kick by this share.
constexpr float kick_ducking = 0.5F;
/// A snare in a dense track hardly raises any band above its background, but the middle and the treble both rise from
/// just before it. Between these ratios, that crack lifts the treble's layer to the middle's level.
constexpr float least_crack_rise = 1.08F;
constexpr float full_crack_rise = 1.35F;
/// The tallest layer fills at least this share of the outline, so that no sound is lost from sight.
constexpr float least_outline_share = 0.25F;
/// Adding this keeps silence from dividing by zero.
constexpr float least_level = 1e-6F;
/// A hit's background is the mean of this many times its length, and its run-up is the second number of them.
constexpr double background_hits = 64;
constexpr double run_up_hits = 4;

float greatest(const BandValues& values) { return *std::max_element(values.begin(), values.end()); }

/// Holds a stretch of a track's peaks at one scale.
class PeakRow {
public:
    PeakRow(const Peaks& peaks, double frames_per_bin, double from_frame, double to_frame)
        : level_(Peaks::level_for(frames_per_bin)), first_(bin_at(from_frame)) {
        const std::int64_t end = std::min(bin_at(to_frame) + 1, peaks.bin_count(level_));
        bins_.resize(static_cast<std::size_t>(std::max<std::int64_t>(end - first_, 1)));
        peaks.read(level_, first_, bins_);
    }

    /// The last bin that has arrived stands in for those that have not.
    const Peak& at(double frame) const {
        return bins_[std::min(static_cast<std::size_t>(bin_at(frame) - first_), bins_.size() - 1)];
    }
    float extent(double frame) const { return Peak::amplitude(at(frame).extent()); }
    BandValues bands(double frame) const {
        BandValues levels{};
        for (std::size_t band = 0; band < band_count; ++band)
            levels[band] = Peak::amplitude(at(frame).bands[band]) + least_level;
        return levels;
    }

private:
    std::int64_t bin_at(double frame) const {
        return static_cast<std::int64_t>(std::max(frame, 0.0)) / (Peaks::finest_bin_frames << level_);
    }

    std::size_t level_;
    std::int64_t first_;
    std::vector<Peak> bins_;
};

/// The sound at one moment, and around it.
struct Moment {
    float peak = 0;
    BandValues bands{};
    BandValues run_up{};
    BandValues background{};

    float hit(std::size_t band) const {
        return std::clamp((bands[band] / background[band] - 1) / full_hit_rises[band], 0.0F, 1.0F);
    }
    float crack() const {
        const float middle = bands[1] / run_up[1];
        const float treble = bands[2] / run_up[2];
        const float rise = std::sqrt(std::min(middle, treble) * std::sqrt(middle * treble));
        return std::clamp((rise - least_crack_rise) / (full_crack_rise - least_crack_rise), 0.0F, 1.0F);
    }
};

/// Returns each band's share of the outline. A band is low while it is steady, and tall where it hits.
BandValues overlaid(const Moment& moment, const TrackLevels& levels) {
    const auto level = [&](std::size_t band) {
        return std::pow(moment.bands[band] / levels.hits[band], waveform_exponent);
    };
    const float middle = moment.bands[1] / levels.hits[1] / usual_middle;
    const float swell = std::clamp(middle * middle, least_voice_swell, most_voice_swell);
    BandValues heights{};
    for (std::size_t band = 0; band < band_count; ++band) {
        const float lead = moment.bands[band] / greatest(moment.bands);
        float steady = std::max(steady_heights[band], leading_height * lead * lead);
        if (band == 1) steady *= std::lerp(1.0F, swell, levels.density);
        if (band > 0) steady *= 1 - kick_ducking * levels.density * moment.hit(0);
        heights[band] = level(band) * std::lerp(steady, 1.0F, moment.hit(band));
    }
    heights[2] = std::max(heights[2], levels.density * moment.crack() * level(1));
    const float tallest = greatest(heights);
    const float full = std::clamp(levels.density * std::pow(moment.peak / levels.peak, waveform_exponent), tallest,
                                  tallest / least_outline_share);
    for (float& height : heights) height /= full;
    return heights;
}

}  // namespace

std::vector<BandValues> band_layers(const Track& track, double from_s, double to_s, std::size_t columns) {
    std::vector<BandValues> layers(columns);
    if (columns == 0 || to_s <= from_s) return layers;
    const double rate_hz = track.info().sample_rate_hz;
    const double column_s = (to_s - from_s) / static_cast<double>(columns);
    const auto row = [&](double bin_s) {
        return PeakRow(track.peaks(), bin_s * rate_hz, (from_s - bin_s) * rate_hz, to_s * rate_hz);
    };
    // The nearest scale may be finer than asked for, and a bin narrower than a column could be skipped.
    const double least_bin_s = std::numbers::sqrt2 * column_s;
    const PeakRow outlines = row(least_bin_s);
    const PeakRow hits = row(std::max(least_bin_s, TrackLevels::hit_s));
    const double run_up_s = std::max(least_bin_s, run_up_hits * TrackLevels::hit_s);
    const PeakRow run_ups = row(run_up_s);
    const PeakRow backgrounds = row(std::max(2 * least_bin_s, background_hits * TrackLevels::hit_s));
    const TrackLevels levels = track.peaks().track_levels();

    for (std::size_t column = 0; column < columns; ++column) {
        const double time_s = from_s + (static_cast<double>(column) + 0.5) * column_s;
        if (time_s < 0 || time_s >= track.ready_s()) continue;
        const double frame = time_s * rate_hz;
        const float outline = std::pow(std::min(levels.gain * outlines.extent(frame), 1.0F), waveform_exponent);
        layers[column] = overlaid({.peak = hits.extent(frame),
                                   .bands = hits.bands(frame),
                                   .run_up = run_ups.bands((time_s - run_up_s) * rate_hz),
                                   .background = backgrounds.bands(frame)},
                                  levels);
        for (float& height : layers[column]) height *= outline;
    }
    return layers;
}

}  // namespace groovelight
