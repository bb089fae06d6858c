#include "analysis/spectrogram.hpp"

#include "analysis/spectrogram_scale.hpp"
#include "dsp/fft.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace groovelight {
namespace {

constexpr std::size_t window_frames = 1024;
/// Columns are at least this far apart.
constexpr std::int64_t least_column_frames = 256;
/// Past this many pages, which is a quarter of an hour, the columns get wider instead.
constexpr std::int64_t most_pages = 40;
// The bands start here, and span this ratio of frequencies, up to 16 kHz.
constexpr double lowest_band_hz = 50;
constexpr double band_range_ratio = 320;
/// The levels are tilted by 3 dB an octave about this frequency, which makes most music about level.
constexpr double tilt_pivot_hz = 1000;
/// With this gain, the loudest music stays below the top of the measured scale.
constexpr double measuring_gain = 2;
/// Adding this keeps the logarithm finite in silence.
constexpr float least_magnitude = 1e-9F;

/// Returns the centre of `band`, in bins of the transform.
double bin_of_band(double band, double rate_hz) {
    return lowest_band_hz * std::pow(band_range_ratio, (band + 0.5) / Spectrogram::bands) / rate_hz * window_frames;
}

struct Band {
    std::size_t first_bin;
    std::size_t end_bin;  // It is no more than `first_bin` if the band lies between two bins.
    float between;        // Its centre lies this far from one bin to the next.
    float gain;

    Band(int band, double rate_hz) {
        const auto limited = [&](double at) { return std::min(bin_of_band(at, rate_hz), window_frames / 2.0 - 1); };
        const double centre = limited(band);
        const bool narrow = limited(band + 0.5) - limited(band - 0.5) < 1;
        first_bin = static_cast<std::size_t>(narrow ? centre : std::ceil(limited(band - 0.5)));
        end_bin = narrow ? 0 : static_cast<std::size_t>(limited(band + 0.5)) + 1;
        between = static_cast<float>(centre - std::floor(centre));
        gain = static_cast<float>(std::sqrt(centre * rate_hz / window_frames / tilt_pivot_hz) * measuring_gain /
                                  window_frames);
    }

    std::uint8_t level(const float* magnitudes) const {
        const float magnitude = end_bin > first_bin
                                    ? *std::max_element(magnitudes + first_bin, magnitudes + end_bin)
                                    : std::lerp(magnitudes[first_bin], magnitudes[first_bin + 1], between);
        return static_cast<std::uint8_t>(
            255 * std::clamp(1 + 20 / measured_range_db * std::log10(magnitude * gain + least_magnitude), 0.0F, 1.0F));
    }
};

/// Writes one column, and repeats it at the end of the page before if it starts a page.
void draw_column(Spectrogram& picture, std::int64_t column, const MeasuredColumn& levels) {
    const auto page = static_cast<std::size_t>(column / Spectrogram::page_columns);
    const auto across = static_cast<std::size_t>(column % Spectrogram::page_columns);
    for (std::size_t band = 0; band < levels.size(); ++band) {
        const std::size_t at = page * Spectrogram::page_bytes + band * Spectrogram::page_width + across;
        picture.levels[at] = levels[band];
        if (across == 0 && page > 0)
            picture.levels[at - Spectrogram::page_bytes + Spectrogram::page_columns] = picture.levels[at];
    }
}

}  // namespace

Spectrogram make_spectrogram(const Track& track, const std::stop_token& stop) {
    const double rate_hz = track.info().sample_rate_hz;
    const std::int64_t hop =
        std::max(least_column_frames, track.frames_ready() / (most_pages * Spectrogram::page_columns) + 1);
    const std::int64_t columns = track.frames_ready() / hop + 1;
    Spectrogram result{.column_s = static_cast<double>(hop) / rate_hz,
                       .pages = static_cast<int>(columns / Spectrogram::page_columns) + 1,
                       .levels = {}};
    result.levels.resize(static_cast<std::size_t>(result.pages) * Spectrogram::bands * Spectrogram::page_width);

    std::vector<Band> bands;
    bands.reserve(Spectrogram::bands);
    for (int band = 0; band < Spectrogram::bands; ++band) bands.emplace_back(band, rate_hz);
    const Fft fft(window_frames);
    std::array<StereoFrame, window_frames> stereo{};
    std::array<float, window_frames> window{};
    std::array<float, window_frames / 2 + 1> magnitudes{};
    for (std::size_t n = 0; n < window_frames; ++n)
        window[n] = static_cast<float>(std::pow(std::sin(pi * static_cast<double>(n) / window_frames), 2) / 2);

    const double density = track.peaks().track_levels().density;
    HitLifter lifter(density, result.column_s);
    for (std::int64_t column = 0; column < columns; ++column) {
        if (stop.stop_requested()) break;
        track.read(column * hop - std::int64_t{window_frames / 2}, stereo);
        for (std::size_t n = 0; n < window_frames; ++n)
            fft.samples()[n] = (stereo[n].left + stereo[n].right) * window[n];
        fft.to_bins();
        for (std::size_t bin = 0; bin < magnitudes.size(); ++bin)
            magnitudes[bin] = std::sqrt(power_of_bin(fft.bins()[bin]));
        MeasuredColumn levels{};
        for (std::size_t band = 0; band < levels.size(); ++band) levels[band] = bands[band].level(magnitudes.data());
        lifter.lift(levels);
        draw_column(result, column, levels);
    }
    fit_to_track(result, density);
    return result;
}

}  // namespace groovelight
