#pragma once

#include "engine/event.hpp"
#include "library/tracks/loaded_tracks.hpp"

#include <map>

namespace groovelight {

/// No capture is longer than this, and neither is a slice that is kept as a sample.
constexpr double longest_capture_s = 32;

/// Keeps each bank of the sampler, and the synthesizer, supplied with an empty track to capture on. It draws the
/// waveform of a capture while that runs, and has it analysed when it ends. One thread at a time may call it.
class CaptureBuffers {
public:
    CaptureBuffers(LoadedTracks& tracks, double sample_rate_hz, CommandSink send);

    /// Gives a buffer to each capturer that has none. If it throws, the next call goes on from there.
    void supply_all();
    void handle(const CaptureBegan& event);
    void handle(const CaptureEnded& event);
    /// Draws what has been captured since the last call, and starts to analyse the captures that have ended. With
    /// `wait`, it returns only when that is done.
    void update(bool wait);

private:
    struct Running {
        std::shared_ptr<Track> track;
        bool drawn = false;
        bool ended = false;
    };

    void supply(Capturer capturer);

    LoadedTracks* tracks_;
    double rate_hz_;
    CommandSink send_;
    /// These are the buffers that have been given and are not in use yet.
    std::map<Capturer, std::shared_ptr<Track>> spares_;
    std::map<std::uint64_t, Running> running_by_id_;
    std::vector<std::shared_ptr<LoadJob>> analyses_;
};

}  // namespace groovelight
