#pragma once

#include "engine/event.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <map>

namespace groovelight {

/// Keeps each bank of the sampler, and the synthesizer, supplied with an empty track to capture on. It draws the
/// waveform of a capture while that runs, and has it analysed when it ends. One thread at a time may call it.
class CaptureBuffers {
public:
    CaptureBuffers(LoadedTracks& tracks, double sample_rate_hz, CommandSink send);

    /// Gives every capturer its first buffer.
    void supply_all();
    void handle(const CaptureBegan& event);
    void handle(const CaptureEnded& event);
    /// Draws what has been captured since the last call. With `wait`, it returns only when the captures that have
    /// ended are analysed.
    void update(bool wait);

private:
    struct Running {
        std::shared_ptr<Track> track;
        bool drawn = false;
    };

    void supply(Capturer capturer);

    LoadedTracks* tracks_;
    double rate_hz_;
    CommandSink send_;
    std::map<Capturer, std::shared_ptr<Track>> spares_;
    std::map<std::uint64_t, Running> running_by_id_;
    std::vector<std::shared_ptr<LoadJob>> analyses_;
};

}  // namespace groovelight
