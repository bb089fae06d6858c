#pragma once

#include <string>
#include <vector>

#include "core/track/pinned.hpp"
#include "synth/wave.hpp"

namespace groovelight {

/// A run of waveforms that a note can be swept through, after Getz (2021). It never changes once made.
class Wavetable : public Pinnable {
public:
    static constexpr std::size_t frame_samples = 2048;
    static constexpr std::size_t most_frames = 256;

    /// It needs at least one frame, and each must have fewer than 1024 harmonics.
    Wavetable(std::vector<Harmonics> frames, std::string name);
    /// Returns the table that plays until another is loaded, which runs from hollow to bright. The first call must not
    /// be on the audio thread.
    static const Wavetable& standard();

    const std::string& name() const noexcept { return name_; }
    std::size_t frame_count() const noexcept { return frames_.size(); }
    /// Returns the nearest frame. Positions run from 0 to 1.
    const Harmonics& frame_near(double position) const noexcept;
    /// Returns the frames with one harmonic set to `level` at that position, and moved by as much in every other frame.
    std::vector<Harmonics> edited(std::size_t harmonic, double position, float level) const;
    /// Returns the waveforms one after another, as a file holds them.
    std::vector<float> samples() const;

    /// The waves that are played are numbered from 0 to `steps`.
    double steps() const noexcept { return static_cast<double>(waves_.size() - 1); }
    const Wave& wave(std::size_t index) const noexcept { return waves_[index]; }

private:
    std::vector<Harmonics> frames_;
    std::string name_;
    /// These are made from an even spread of the frames, and turned down if any is over full scale.
    std::vector<Wave> waves_;
};

using WavetablePin = Pinned<const Wavetable>;

}  // namespace groovelight
