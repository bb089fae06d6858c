#pragma once

#include "io/performance/side_files.hpp"
#include "io/performance/take_writer.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <thread>

namespace groovelight {

/// Writes what the engine logs while `record` is on. It has a thread of its own, and finishes the files when it is
/// destroyed.
class Recorder {
public:
    /// `send` is how it turns `record` off when the sound cannot be written. A trouble with any other file is only
    /// reported.
    Recorder(RecordingQueue& queue, double sample_rate_hz, Techniques techniques, Path folder,
             const LoadedTracks& tracks, ActionSink send, Notify notify);

    /// Returns how much has been recorded, or `off`. Any thread may call it.
    double recorded_s() const { return recorded_s_; }
    /// The next recording goes there. Any thread may call it.
    void set_folder(const Path& folder);

private:
    Path folder() const;
    void run(const std::stop_token& stop);
    void drain();
    /// Writes all that is left, as the thread ends.
    void wind_up();
    void take_in(const RecordingQueue::Entry& entry);
    void finish();
    void report_side_files();

    RecordingQueue* queue_;
    double rate_hz_;
    Techniques techniques_;
    mutable std::mutex folder_mutex_;
    Path folder_;
    ActionSink send_;
    Notify notify_;
    SideFiles side_files_;
    std::optional<TakeWriter> take_;
    std::atomic<double> recorded_s_ = off;
    std::jthread thread_;
};

}  // namespace groovelight
