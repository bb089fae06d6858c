#pragma once

#include <memory>

#include "core/track/track.hpp"
#include "synth/wave.hpp"

namespace groovelight {

/// A run of waveforms that a note can be swept through, after Getz (2021). It never changes once made.
class Wavetable {
public:
    static constexpr std::size_t frame_samples = 2048;
    static constexpr std::size_t most_frames = 256;

    /// At least one frame, each of fewer than 1024 harmonics.
    Wavetable(std::vector<Harmonics> frames, std::string name);
    /// From hollow to bright. The first call must not be on the audio thread.
    static const Wavetable& standard();

    const std::string& name() const noexcept { return name_; }
    std::size_t frame_count() const noexcept { return frames_.size(); }
    /// Positions run from 0 to 1.
    const Harmonics& frame_near(double position) const noexcept;
    /// Sets one harmonic's level there, and moves it by as much in every other frame.
    std::vector<Harmonics> edited(std::size_t harmonic, double position, float level) const;
    /// Frame after frame, as a file holds them.
    std::vector<float> samples() const;

    /// The waves that are played are numbered from 0 to `steps`.
    double steps() const noexcept { return static_cast<double>(waves_.size() - 1); }
    const Wave& wave(std::size_t index) const noexcept { return waves_[index]; }

private:
    std::vector<Harmonics> frames_;
    std::string name_;
    std::vector<Wave> waves_;  // of at most 64 of the frames, turned down if any is over full scale
};

/// A track of its frames, which is how a wavetable is sent to the engine and kept alive.
std::shared_ptr<Track> track_holding(std::vector<Harmonics> frames, const std::string& name);

}  // namespace groovelight
