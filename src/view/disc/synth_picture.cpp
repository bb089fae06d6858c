#include "view/disc/synth_picture.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>

namespace groovelight {
namespace {

/// The spectrum has a logarithmic scale, which starts here and rises by this ratio to 16 kHz.
constexpr double spectrum_lowest_hz = 40;
constexpr double spectrum_ratio = 400;
/// A bar is at its full height at this level, and shows this range below it.
constexpr double spectrum_top_db = -10;
constexpr double spectrum_range_db = 60;
/// A silent band still shows this share of the height.
constexpr double shortest_bar = 0.02;
/// The readings are smoothed by keeping this share of the old ones in each step, whatever the frame rate.
constexpr double kept_per_step = 0.8;
constexpr double smoothing_steps_per_s = 60;
/// A spectrum whose amplitudes add up to less than this is silent, and has no centroid.
constexpr double silent_sum = 1e-3;

double share_of_spectrum(double hz) { return std::log(hz / spectrum_lowest_hz) / std::log(spectrum_ratio); }

void draw_oscillator(Painter& painter, const SynthScope& scope, const Patch& patch, std::size_t index,
                     const Rect& cell) {
    constexpr int segments = 96;
    constexpr double cycles_round_circle = 3;
    // These are shares of the cell's radius: the circle at rest, what the envelope adds, and what the waveform adds.
    constexpr double resting_radius = 0.2;
    constexpr double swell_radius = 0.58;
    constexpr double wave_radius = 0.2;
    // The circle is grey while it swells by less than this.
    constexpr double least_swell = 0.01;

    const double reach = std::min(cell.width, cell.height) / 2;
    const double swell = std::sqrt(std::min<double>(scope.envelopes[index], 1));
    const auto at = [&](double share) {
        const double shape = shape_of(scope.instrument, index, patch, cycles_round_circle * share);
        const double radius = reach * (resting_radius + swell * (swell_radius + wave_radius * shape));
        return cell.centre() + Point::polar(radius, 2 * pi * share);
    };
    const double half_width = 0.022 * reach;
    const Colour colour = swell > least_swell ? colours::cues[index] : colours::key_hovered;
    for (int n = 0; n < segments; ++n) {
        const Point from = at(static_cast<double>(n) / segments);
        const Point move = at((n + 1.0) / segments) - from;
        painter.box(from + move * 0.5, {move.length() / 2 + half_width, half_width}, half_width, colour,
                    std::atan2(move.y, move.x));
    }
}

}  // namespace

void SynthPicture::transform(const SynthScope& scope) {
    // This is half the Blackman window's mean. Dividing by it makes a sine's bin read the sine's amplitude.
    constexpr double sine_gain = 0.21;
    const auto size = static_cast<double>(scope.samples.size());
    for (std::size_t n = 0; n < scope.samples.size(); ++n) {
        const double angle_rad = 2 * pi * static_cast<double>(n) / size;
        const double blackman = 0.42 - 0.5 * std::cos(angle_rad) + 0.08 * std::cos(2 * angle_rad);
        fft_.samples()[n] = scope.sounding ? static_cast<float>(scope.samples[n] * blackman / (sine_gain * size)) : 0;
    }
    fft_.to_bins();
}

void SynthPicture::measure_bands(double bin_hz, double kept) {
    const auto first_bin_of = [&](std::size_t band) {
        const double share = static_cast<double>(band) / static_cast<double>(bands_.size());
        const double edge_hz = spectrum_lowest_hz * std::pow(spectrum_ratio, share);
        return std::min(static_cast<std::size_t>(std::lround(edge_hz / bin_hz)), fft_.bins().size() - 1);
    };
    for (std::size_t band = 0; band < bands_.size(); ++band) {
        double loudest = std::abs(fft_.bins()[first_bin_of(band)]);
        for (std::size_t n = first_bin_of(band); n < first_bin_of(band + 1); ++n)
            loudest = std::max<double>(loudest, std::abs(fft_.bins()[n]));
        bands_[band] = std::lerp(loudest, bands_[band], kept);
    }
}

void SynthPicture::measure_centroid(double bin_hz, double kept) {
    double sum = 0;
    double moment = 0;
    for (std::size_t n = 1; n < fft_.bins().size(); ++n) {
        sum += std::abs(fft_.bins()[n]);
        moment += std::abs(fft_.bins()[n]) * static_cast<double>(n) * bin_hz;
    }
    if (sum < silent_sum) centroid_hz_ = off;
    else if (is_off(centroid_hz_)) centroid_hz_ = moment / sum;
    else centroid_hz_ = std::lerp(moment / sum, centroid_hz_, kept);
}

void SynthPicture::measure(const Scene& scene) {
    const double elapsed_s = std::abs(scene.time_s - time_s_);
    time_s_ = scene.time_s;
    const double kept = std::pow(kept_per_step, smoothing_steps_per_s * elapsed_s);
    const double bin_hz = scene.synth.rate_hz / static_cast<double>(scene.synth.samples.size());
    transform(scene.synth);
    measure_bands(bin_hz, kept);
    measure_centroid(bin_hz, kept);
}

void SynthPicture::draw_spectrum(Painter& painter, const Rect& spectrum) const {
    for (std::size_t band = 0; band < bands_.size(); ++band) {
        const Rect cell = spectrum.column(band, bands_.size(), spectrum.width / 250);
        const double level = 1 + (gain_to_db(bands_[band]) - spectrum_top_db) / spectrum_range_db;
        const double height = cell.height * std::clamp(level, shortest_bar, 1.0);
        painter.box({cell.centre().x, cell.bottom() - height / 2}, {cell.width / 2, height / 2}, 0,
                    screen_palette.middle);
    }
    if (is_off(centroid_hz_)) return;
    const double centroid_x = spectrum.x + spectrum.width * std::clamp(share_of_spectrum(centroid_hz_), 0.0, 1.0);
    painter.box({centroid_x, spectrum.centre().y}, {spectrum.width / 100, spectrum.height / 2}, 0, colours::white);
}

void SynthPicture::draw(Painter& painter, const Scene& scene, const Rect& circles, const Rect& spectrum) {
    measure(scene);
    const Patch patch(scene.controls(), scene.wavetable.get());
    for (std::size_t index = 0; index < oscillator_count; ++index) {
        const Rect cell = circles.width > circles.height ? circles.column(index, oscillator_count, 0) : circles;
        draw_oscillator(painter, scene.synth, patch, index, cell);
    }
    draw_spectrum(painter, spectrum);
}

}  // namespace groovelight
