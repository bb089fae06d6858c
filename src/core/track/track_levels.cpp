#include "core/track/track_levels.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Hard hits and loud passages are those at these percentiles.
constexpr double hard_hit_share = 0.98;
constexpr double loud_passage_share = 0.9;
/// A byte below this share of the track's highest is silence. That is 30 dB down.
constexpr double silence_byte_share = 0.18;
/// A band's level is taken to be at least this share of the strongest band's, so that a band that the track hardly has
/// is not blown up. Most music has less in the higher bands.
constexpr BandValues least_band_shares{0.6F, 0.5F, 0.25F};
/// This keeps silence from dividing by zero.
constexpr float least_level = 1e-4F;
/// A band's fill is its median over the level of its hits. The geometric mean of the bands' fills is below the first of
/// these in drum breaks and spoken words, and above the second in limited mixes.
constexpr float sparse_fill = 0.14F;
constexpr float dense_fill = 0.26F;
/// A quiet track is raised until it peaks at this level, but by no more than 24 dB, so that hiss stays small.
constexpr float raised_peak = 0.5F;
constexpr float most_picture_gain = 16;

BandValues with_weak_bands_raised(BandValues levels) {
    const float strongest = std::max(*std::max_element(levels.begin(), levels.end()), least_level);
    for (std::size_t band = 0; band < band_count; ++band)
        levels[band] = std::max(levels[band], strongest * least_band_shares[band]);
    return levels;
}

}  // namespace

TrackLevels TrackLevels::toward(const TrackLevels& goal, float share) const {
    TrackLevels between{.peak = std::lerp(peak, goal.peak, share),
                        .density = std::lerp(density, goal.density, share),
                        .gain = std::lerp(gain, goal.gain, share)};
    for (std::size_t band = 0; band < band_count; ++band) {
        between.hits[band] = std::lerp(hits[band], goal.hits[band], share);
        between.passages[band] = std::lerp(passages[band], goal.passages[band], share);
    }
    return between;
}

void TrackLevelMeter::Tallies::add(const Peak& peak) {
    extents.add(peak.extent());
    for (std::size_t band = 0; band < band_count; ++band) bands[band].add(peak.bands[band]);
}

std::int64_t TrackLevelMeter::Tallies::silent_count() const {
    return extents.count_below(static_cast<std::uint8_t>(silence_byte_share * extents.percentile(1)));
}

BandValues TrackLevelMeter::Tallies::band_levels(double share) const {
    const std::int64_t silent = silent_count();
    BandValues levels{};
    for (std::size_t band = 0; band < band_count; ++band)
        levels[band] = Peak::amplitude(bands[band].percentile(share, silent));
    return levels;
}

TrackLevels TrackLevelMeter::levels(bool whole) const {
    TrackLevels levels{
        .peak = std::max(Peak::amplitude(hits_.extents.percentile(hard_hit_share, hits_.silent_count())), least_level),
        .hits = with_weak_bands_raised(hits_.band_levels(hard_hit_share)),
        .passages = with_weak_bands_raised(passages_.band_levels(loud_passage_share))};
    const BandValues medians = hits_.band_levels(0.5);
    float fills = 1;
    for (std::size_t band = 0; band < band_count; ++band) fills *= medians[band] / levels.hits[band];
    levels.density = std::clamp((std::cbrt(fills) - sparse_fill) / (dense_fill - sparse_fill), 0.0F, 1.0F);
    if (whole) levels.gain = std::clamp(raised_peak / levels.peak, 1.0F, most_picture_gain);
    return levels;
}

}  // namespace groovelight
