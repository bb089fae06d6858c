#include "analysis/spectrogram_scale.hpp"

#include "core/track/level_tally.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace groovelight {
namespace {

constexpr double db_per_step = measured_range_db / 255.0;

/// A column's rise from the mean of about this long before is added so many times again, up to the limit.
constexpr double lift_run_up_s = 0.1;
constexpr double lift_gain = 2;
constexpr double most_lift_db = 8;

/// The top of the picture's scale is this percentile of a band's levels.
constexpr double top_share = 0.99;
/// A band's top is at most this far below the strongest band's, so that a band that the track hardly has stays dark.
constexpr double weakest_band_db = 15;
/// However quiet the track, it is dark at the first of these measured levels and dimmed up to the second, so that
/// hiss stays dark.
constexpr double hiss_db = 24;
constexpr double clear_of_hiss_db = 64;
/// The scale is shared with this many bands to each side, so that a held note still stands out from its neighbours.
constexpr std::size_t neighbouring_bands = 8;
constexpr double picture_range_db = 60;
/// In a dense track, a band's median is drawn this far up the scale, unless it is fainter anyway or too near
/// the top.
constexpr double median_brightness = 0.18;
constexpr double least_median_depth_db = 12;

using BandDecibels = std::array<double, Spectrogram::bands>;

/// Returns one band's row of one page.
std::span<std::uint8_t> row_of(Spectrogram& picture, int page, std::size_t band) {
    return std::span(picture.levels)
        .subspan(static_cast<std::size_t>(page) * Spectrogram::page_bytes + band * Spectrogram::page_width,
                 Spectrogram::page_width);
}

std::span<const double> neighbourhood(const BandDecibels& levels_db, std::size_t band) {
    const std::size_t first = band - std::min(band, neighbouring_bands);
    return std::span(levels_db).subspan(first, std::min(band + neighbouring_bands + 1, levels_db.size()) - first);
}

double mean_of(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double highest_of(std::span<const double> values) { return *std::max_element(values.begin(), values.end()); }

/// Returns the picture's level for each measured one. It falls in two straight lines: from the top to the median, and
/// from there to the end of the range.
std::array<std::uint8_t, 256> scale_between(double top_db, double median_db, double density) {
    constexpr double straight_db = (1 - median_brightness) * picture_range_db;
    const double knee_db =
        std::lerp(straight_db, std::clamp(top_db - median_db, least_median_depth_db, straight_db), density);
    std::array<std::uint8_t, 256> scale{};
    for (std::size_t step = 0; step < scale.size(); ++step) {
        const double level_db = db_per_step * static_cast<double>(step);
        const double depth_db = top_db - level_db;
        const double brightness =
            depth_db < knee_db ? std::lerp(1, median_brightness, depth_db / knee_db)
                               : median_brightness * (picture_range_db - depth_db) / (picture_range_db - knee_db);
        const double brightest = (level_db - hiss_db) / (clear_of_hiss_db - hiss_db);
        scale[step] = static_cast<std::uint8_t>(255 * std::clamp(std::min(brightness, brightest), 0.0, 1.0));
    }
    return scale;
}

}  // namespace

HitLifter::HitLifter(double density, double column_s) : density_(density), kept_(std::exp(-column_s / lift_run_up_s)) {}

void HitLifter::lift(MeasuredColumn& column) {
    const double mean = std::accumulate(column.begin(), column.end(), 0) / double{Spectrogram::bands};
    const auto steps =
        static_cast<int>(density_ * std::clamp(lift_gain * (mean - run_up_), 0.0, most_lift_db / db_per_step));
    run_up_ = std::lerp(mean, run_up_, kept_);
    for (std::uint8_t& level : column) level = static_cast<std::uint8_t>(std::min(level + steps, 255));
}

void fit_to_track(Spectrogram& picture, double density) {
    BandDecibels tops_db{};
    BandDecibels medians_db{};
    for (std::size_t band = 0; band < tops_db.size(); ++band) {
        LevelTally tally;
        for (int page = 0; page < picture.pages; ++page)
            for (const std::uint8_t level : row_of(picture, page, band)) tally.add(level);
        const std::int64_t silent = tally.count_below(1);
        tops_db[band] = db_per_step * tally.percentile(top_share, silent);
        medians_db[band] = db_per_step * tally.percentile(0.5, silent);
    }
    const double least_db = highest_of(tops_db) - weakest_band_db;
    BandDecibels shared_tops_db{};
    for (std::size_t band = 0; band < tops_db.size(); ++band)
        shared_tops_db[band] = std::max(highest_of(neighbourhood(tops_db, band)), least_db);
    for (std::size_t band = 0; band < tops_db.size(); ++band) {
        const auto scale = scale_between(mean_of(neighbourhood(shared_tops_db, band)),
                                         mean_of(neighbourhood(medians_db, band)), density);
        for (int page = 0; page < picture.pages; ++page)
            for (std::uint8_t& level : row_of(picture, page, band)) level = scale[level];
    }
}

}  // namespace groovelight
