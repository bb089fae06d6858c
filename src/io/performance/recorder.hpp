#pragma once

#include <thread>

#include "engine/recording_queue.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Writes what the engine logs while `record` is on: the sound, the performance, and any track that exists only in
/// memory. It has a thread of its own, and finishes the files when it is destroyed.
class Recorder {
public:
    Recorder(RecordingQueue& log, double sample_rate_hz, Techniques techniques, Path folder, const LoadedTracks& tracks,
             ActionSink send, Notify notify);
    ~Recorder();

    /// How much has been recorded, or `off`.
    double recorded_s() const { return recorded_s_; }

private:
    class Take;
    void drain();
    void take_in(const RecordingQueue::Entry& entry);
    void finish();

    RecordingQueue* log_;
    double rate_hz_;
    Techniques techniques_;
    Path folder_;
    const LoadedTracks* tracks_;
    ActionSink send_;
    Notify notify_;
    std::unique_ptr<Take> take_;
    std::atomic<double> recorded_s_ = off;
    std::jthread thread_;
};

}  // namespace groovelight
