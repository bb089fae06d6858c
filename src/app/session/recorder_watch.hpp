#pragma once

#include "core/base/worker.hpp"
#include "io/performance/recorder.hpp"

#include <memory>
#include <mutex>

namespace groovelight {

/// Owns the recorder, so that it can be closed without waiting for a disk that has died. Any thread may call
/// `recorded_s`, and one thread at a time the rest.
class RecorderWatch {
public:
    explicit RecorderWatch(std::unique_ptr<Recorder> recorder);
    /// It waits for the recorder, however long that takes.
    ~RecorderWatch();
    RecorderWatch(const RecorderWatch&) = delete;
    RecorderWatch& operator=(const RecorderWatch&) = delete;

    /// Returns how much has been recorded, or `off`.
    double recorded_s() const;
    void set_folder(const Path& folder);
    /// Notes whether the recording is growing. Call it every few milliseconds.
    void update();
    /// Returns true if a recording has grown lately, so that its disk is worth waiting for.
    bool is_writing() const;
    /// Starts to finish the files, and returns at once.
    void close();
    bool closed() const { return closer_.idle(); }

private:
    mutable std::mutex mutex_;
    std::unique_ptr<Recorder> recorder_;
    double last_recorded_s_ = off;
    double grew_s_ = 0;
    Worker closer_{"recorder end"};
};

}  // namespace groovelight
