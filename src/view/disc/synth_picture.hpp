#pragma once

#include "dsp/fft.hpp"
#include "view/graphics/painter.hpp"
#include "view/scene/scene.hpp"

#include <array>

namespace groovelight {

/// Draws a circle for each oscillator, which swells with its envelope and takes its waveform's shape, and the spectrum
/// with a bar at its centroid. The design is after Cannas (2018). It belongs to the drawing thread.
class SynthPicture {
public:
    /// Draws on the painter's plane. The circles are in a row, or one inside another if `circles` is square.
    void draw(Painter& painter, const Scene& scene, const Rect& circles, const Rect& spectrum);
    double centroid_hz() const { return centroid_hz_; }

private:
    void measure(const Scene& scene);
    void transform(const SynthScope& scope);
    /// `kept` is the share of the last frame's reading that stays in the new one.
    void measure_bands(double bin_hz, double kept);
    void measure_centroid(double bin_hz, double kept);
    void draw_spectrum(Painter& painter, const Rect& spectrum) const;

    Fft fft_{SynthScope{}.samples.size()};
    std::array<double, 48> bands_{};  // These are amplitudes, from 40 Hz to 16 kHz.
    double centroid_hz_ = off;
    double time_s_ = -1;
};

}  // namespace groovelight
