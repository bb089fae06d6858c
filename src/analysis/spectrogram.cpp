#include "analysis/spectrogram.hpp"

#include "dsp/fft.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr std::size_t window_frames = 1024;
constexpr std::int64_t most_pages = 40;  // past a quarter of an hour the columns get wider instead

/// The centre of `band`, in bins of the transform.
double bin_of_band(double band, double rate_hz) {
    return 50 * std::pow(320.0, (band + 0.5) / Spectrogram::bands) / rate_hz * window_frames;
}

struct Band {
    std::size_t first_bin;
    std::size_t end_bin;  // no more than `first_bin` if the band lies between two bins
    float between;
    float gain;

    Band(int band, double rate_hz) {
        const auto limited = [&](double at) { return std::min(bin_of_band(at, rate_hz), window_frames / 2.0 - 1); };
        const double centre = limited(band);
        const bool narrow = limited(band + 0.5) - limited(band - 0.5) < 1;
        first_bin = static_cast<std::size_t>(narrow ? centre : std::ceil(limited(band - 0.5)));
        end_bin = narrow ? 0 : static_cast<std::size_t>(limited(band + 0.5)) + 1;
        between = static_cast<float>(centre - std::floor(centre));
        // Tilted by 3 dB an octave about 1 kHz, which makes most music about level.
        gain = static_cast<float>(std::sqrt(centre * rate_hz / window_frames / 1000) * 16 / window_frames);
    }

    std::uint8_t level(const float* magnitudes) const {
        const float magnitude = end_bin > first_bin
                                    ? *std::max_element(magnitudes + first_bin, magnitudes + end_bin)
                                    : std::lerp(magnitudes[first_bin], magnitudes[first_bin + 1], between);
        return static_cast<std::uint8_t>(255 * std::clamp(1 + std::log10(magnitude * gain + 1e-9F) / 3, 0.0F, 1.0F));
    }
};

}  // namespace

Spectrogram make_spectrogram(const Track& track, const std::stop_token& stop) {
    const double rate_hz = track.info().sample_rate_hz;
    const std::int64_t hop =
        std::max<std::int64_t>(256, track.frames_ready() / (most_pages * Spectrogram::page_columns) + 1);
    const std::int64_t columns = track.frames_ready() / hop + 1;
    Spectrogram result{
        static_cast<double>(hop) / rate_hz, static_cast<int>(columns / Spectrogram::page_columns) + 1, {}};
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

    constexpr std::size_t page_bytes = std::size_t{Spectrogram::bands} * Spectrogram::page_width;
    for (std::int64_t column = 0; column < columns && !stop.stop_requested(); ++column) {
        track.read(column * hop - std::int64_t{window_frames / 2}, stereo);
        for (std::size_t n = 0; n < window_frames; ++n)
            fft.samples()[n] = (stereo[n].left + stereo[n].right) * window[n];
        fft.to_bins();
        for (std::size_t bin = 0; bin < magnitudes.size(); ++bin)
            magnitudes[bin] = std::sqrt(power_of_bin(fft.bins()[bin]));
        const auto page = static_cast<std::size_t>(column / Spectrogram::page_columns);
        const auto across = static_cast<std::size_t>(column % Spectrogram::page_columns);
        for (std::size_t band = 0; band < bands.size(); ++band) {
            const std::size_t at = page * page_bytes + band * Spectrogram::page_width + across;
            result.levels[at] = bands[band].level(magnitudes.data());
            if (across == 0 && page > 0) result.levels[at - page_bytes + Spectrogram::page_columns] = result.levels[at];
        }
    }
    return result;
}

}  // namespace groovelight
