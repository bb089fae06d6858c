#include "io/performance/later_events.hpp"

#include "core/base/error.hpp"

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <utility>

namespace groovelight {
namespace {

/// This is about ten seconds of two decks on timecode.
constexpr std::size_t batch_events = 16'384;

}  // namespace

struct LaterEvents::Reading {
    EventReader reader;
    Path path;
    std::int64_t events_left = 0;
    double last_s = 0;
    std::vector<PerformanceEvent> batch{};
    std::string trouble{};

    void read_batch() {
        while (events_left > 0 && batch.size() < batch_events) {
            std::optional<PerformanceEvent> event = reader.next();
            --events_left;
            if (!event || (events_left == 0 && event->time_s != last_s))
                throw Error(shown(path) + ": has changed since it was opened");
            batch.push_back(std::move(*event));
        }
    }
};

LaterEvents::LaterEvents(EventReader reader, const Path& path, std::int64_t count, double last_s)
    : reading_(std::make_shared<Reading>(
          Reading{.reader = std::move(reader), .path = path, .events_left = count, .last_s = last_s})) {
    read_on();
}

void LaterEvents::read_on() {
    worker_.post([reading = reading_] {
        try {
            reading->read_batch();
        } catch (const std::exception& error) {
            reading->trouble = error.what();
        }
    });
}

std::vector<PerformanceEvent> LaterEvents::take() {
    if (done_ || !worker_.idle()) return {};
    if (reading_->batch.empty()) {
        done_ = true;
        throw Error(reading_->trouble);
    }
    std::vector<PerformanceEvent> batch;
    batch.swap(reading_->batch);
    // The events before a trouble are played, and the next call tells of it.
    if (!reading_->trouble.empty()) return batch;
    done_ = reading_->events_left == 0;
    if (!done_) read_on();
    return batch;
}

void LaterEvents::wait() const {
    constexpr double each_wait_s = 1;
    while (!worker_.wait(each_wait_s)) continue;
}

}  // namespace groovelight
