#pragma once

#include "core/base/units.hpp"
#include "dsp/fft.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

// Partials are found between these MIDI notes, which are 33 Hz and 2.1 kHz.
inline constexpr int lowest_partial_note = 24;
inline constexpr int highest_partial_note = 96;

/// A peak of the spectrum.
struct Partial {
    float note = 0;         // It is a MIDI note with a fraction, for A at 440 Hz.
    float amplitude = 0;    // This is what stands above the spectrum around it.
    bool is_sharp = false;  // A held note makes a sharp peak, and a drum or noise seldom does.
};

/// Finds the partials in a window of about 0.37 s, which is long enough to tell the notes of a bass line apart.
class PartialFinder {
public:
    explicit PartialFinder(double sample_rate_hz);

    std::size_t window_frames() const { return window_.size(); }
    /// Takes `window_frames` frames, whose channels may be opposed.
    std::vector<Partial> find(std::span<const StereoFrame> frames);

private:
    void measure_spectrum(std::span<const StereoFrame> frames);

    std::vector<float> window_;
    Fft fft_;
    double bin_hz_;
    std::vector<float> amplitudes_;  // They reach a little beyond the highest note.
};

}  // namespace groovelight
