#pragma once

#include <map>

#include "core/base/files.hpp"
#include "core/controls/techniques.hpp"

namespace groovelight {

/// Writes a performance file as it is played. After each `flush` the file is whole, with its `end`.
/// Everything here throws Error, naming the file.
class PerformanceWriter {
public:
    /// Refuses a file that exists.
    PerformanceWriter(const Path& path, double sample_rate_hz, Techniques techniques);

    void add(std::int64_t frame, ControlId id, double value);
    void add_load(std::int64_t frame, ControlId id, const Path& track);
    /// Adds whatever speeds and accelerations take the deck through this point, to within about a microsecond.
    void add_motion(std::int64_t frame, std::size_t deck, double travel_s, double speed);
    void flush(std::int64_t end_frame);

private:
    /// Where a replay has got to.
    struct Replayed {
        std::int64_t frame = -1;
        double travel_s = 0;
        double speed = 0;
        double acceleration_per_s = 0;
    };
    std::string line(std::int64_t frame, const std::string& event) const;

    Path path_;
    File file_;
    double rate_hz_;
    Techniques techniques_;
    std::multimap<std::int64_t, std::string> waiting_;  // an acceleration is known only after its time
    std::size_t last_line_bytes_ = 0;
    std::array<Replayed, deck_count> replayed_;
};

}  // namespace groovelight
