#pragma once

#include <thread>

#include "engine/recording_queue.hpp"
#include "library/tracks/loaded_tracks.hpp"

namespace groovelight {

/// Writes what the engine logs while `record` is on: the sound, the performance, and any track that exists only in
/// memory. It has a thread of its own, and finishes the files when it is destroyed.
class Recorder {
public:
    Recorder(TakeLog& log, double sample_rate_hz, Path folder, const TrackShelf& shelf, ActionSink send, Notify notify);
    ~Recorder();

    /// How much has been recorded, or `off`.
    double recorded_s() const { return recorded_s_; }

private:
    class Take;
    void drain();
    void take_in(const TakeLog::Entry& entry);
    void finish();

    TakeLog* log_;
    double rate_hz_;
    Path folder_;
    const TrackShelf* shelf_;
    ActionSink send_;
    Notify notify_;
    std::unique_ptr<Take> take_;
    std::atomic<double> recorded_s_ = off;
    std::jthread thread_;
};

}  // namespace groovelight
