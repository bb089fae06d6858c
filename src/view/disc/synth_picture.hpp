#pragma once

#include "dsp/fft.hpp"
#include "view/graphics/painter.hpp"
#include "view/scene/scene.hpp"

namespace groovelight {

/// A circle for each oscillator, which swells with its envelope and takes its waveform's shape, and the spectrum with
/// a bar at its centroid; after Cannas (2018).
class SynthPicture {
public:
    /// On the painter's plane. The circles are in a row, or one inside another if `circles` is square.
    void draw(Painter& painter, const Scene& scene, const Rect& circles, const Rect& spectrum);
    double centroid_hz() const { return centroid_hz_; }

private:
    void measure(const Scene& scene);

    Fft fft_{SynthScope{}.samples.size()};
    std::array<double, 48> bands_{};  // from 40 Hz to 16 kHz, as amplitudes
    double centroid_hz_ = off;
    double time_s_ = -1;
};

}  // namespace groovelight
