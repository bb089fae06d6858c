#pragma once

#include "core/base/files.hpp"
#include "core/base/worker.hpp"
#include "io/performance/event_reader.hpp"

#include <cstdint>
#include <memory>
#include <vector>

namespace groovelight {

/// Reads the later part of a long performance as it is played, one batch ahead. It has a thread of its own, so a slow
/// disk holds up nothing but the performance. One thread at a time may call it.
class LaterEvents {
public:
    /// `reader` has been found to hold `count` more events, of which the last is at `last_s`.
    LaterEvents(EventReader reader, const Path& path, std::int64_t count, double last_s);

    /// Returns true once the last event has been taken, or `take` has thrown.
    bool done() const { return done_; }
    /// Returns the next batch, or no events if that has not been read yet. Throws Error if the file has changed or can
    /// no longer be read.
    std::vector<PerformanceEvent> take();
    /// Waits until `take` has something to give or to throw.
    void wait() const;

private:
    struct Reading;
    void read_on();

    std::shared_ptr<Reading> reading_;  // It belongs to the worker while that is busy.
    bool done_ = false;
    Worker worker_{"performance"};
};

}  // namespace groovelight
