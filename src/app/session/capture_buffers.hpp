#pragma once

#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Keeps each bank of the sampler, and the synthesizer, supplied with a blank track, since the audio thread cannot make
/// one. For one thread.
class CaptureBuffers {
public:
    CaptureBuffers(LoadedTracks& tracks, double sample_rate_hz, ActionSink send)
        : tracks_(&tracks), rate_hz_(sample_rate_hz), send_(std::move(send)) {}

    /// With `wait`, captures that have ended are analysed before it returns.
    void supply(bool wait);

private:
    struct Blank {
        std::shared_ptr<Track> track;
        std::shared_ptr<LoadJob> load;
    };
    Blank make(std::size_t bank);

    LoadedTracks* tracks_;
    double rate_hz_;
    ActionSink send_;
    std::array<Blank, bank_count + 1> spares_;
    std::vector<Blank> in_use_;
};

}  // namespace groovelight
