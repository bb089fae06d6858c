#include "view/disc/synth_picture.hpp"

namespace groovelight {
namespace {

double share_of_spectrum(double hz) { return std::log(hz / 40) / std::log(400); }

}  // namespace

void SynthPicture::measure(const Scene& scene) {
    const auto& samples = scene.synth.samples;
    const auto size = static_cast<double>(samples.size());
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const double angle_rad = 2 * pi * static_cast<double>(n) / size;
        const double blackman = 0.42 - 0.5 * std::cos(angle_rad) + 0.08 * std::cos(2 * angle_rad);
        fft_.samples()[n] = scene.synth.sounding ? static_cast<float>(samples[n] * blackman / (0.21 * size)) : 0;
    }
    fft_.to_bins();
    const double bin_hz = scene.synth.rate_hz / size;
    const double kept = std::pow(0.8, 60 * std::abs(scene.time_s - std::exchange(time_s_, scene.time_s)));
    for (std::size_t band = 0; band < bands_.size(); ++band) {
        const auto bin = [&](std::size_t edge) {
            return std::min(
                static_cast<std::size_t>(std::lround(
                    40 * std::pow(400, static_cast<double>(edge) / static_cast<double>(bands_.size())) / bin_hz)),
                fft_.bins().size() - 1);
        };
        double loudest = std::abs(fft_.bins()[bin(band)]);
        for (std::size_t n = bin(band); n < bin(band + 1); ++n)
            loudest = std::max<double>(loudest, std::abs(fft_.bins()[n]));
        bands_[band] = std::lerp(loudest, bands_[band], kept);
    }
    double sum = 0;
    double moment = 0;
    for (std::size_t n = 1; n < fft_.bins().size(); ++n) {
        sum += std::abs(fft_.bins()[n]);
        moment += std::abs(fft_.bins()[n]) * static_cast<double>(n) * bin_hz;
    }
    centroid_hz_ = sum < 1e-3 ? off : is_off(centroid_hz_) ? moment / sum : std::lerp(moment / sum, centroid_hz_, kept);
}

void SynthPicture::draw(Painter& painter, const Scene& scene, const Rect& circles, const Rect& spectrum) {
    measure(scene);
    const Patch patch(scene.controls(), scene.wavetable.get());
    for (std::size_t index = 0; index < oscillator_count; ++index) {
        const Rect cell = circles.width > circles.height ? circles.column(index, oscillator_count, 0) : circles;
        const double reach = std::min(cell.width, cell.height) / 2;
        const double swell = std::sqrt(std::min<double>(scene.synth.envelopes[index], 1));
        const auto at = [&](double share) {
            const double shape = shape_of(scene.synth.instrument, index, patch, 3 * share);
            return cell.centre() + Point::polar(reach * (0.2 + swell * (0.58 + 0.2 * shape)), 2 * pi * share);
        };
        constexpr int segments = 96;
        for (int n = 0; n < segments; ++n) {
            const Point from = at(static_cast<double>(n) / segments);
            const Point move = at((n + 1.0) / segments) - from;
            const double half_width = 0.022 * reach;
            painter.box(from + move * 0.5, {move.length() / 2 + half_width, half_width}, half_width,
                        swell > 0.01 ? colours::cues[index] : colours::key_hovered, std::atan2(move.y, move.x));
        }
    }
    for (std::size_t band = 0; band < bands_.size(); ++band) {
        const Rect cell = spectrum.column(band, bands_.size(), spectrum.width / 250);
        const double height = cell.height * std::clamp(1 + (gain_to_db(bands_[band]) + 10) / 60, 0.02, 1.0);
        painter.box({cell.centre().x, cell.bottom() - height / 2}, {cell.width / 2, height / 2}, 0,
                    screen_palette.middle);
    }
    if (!is_off(centroid_hz_))
        painter.box(
            {spectrum.x + spectrum.width * std::clamp(share_of_spectrum(centroid_hz_), 0.0, 1.0), spectrum.centre().y},
            {spectrum.width / 100, spectrum.height / 2}, 0, colours::white);
}

}  // namespace groovelight
