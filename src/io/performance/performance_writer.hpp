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
    /// Writes the lines before that frame, and an `end` at it. If that fails, the file is left as the last call left
    /// it.
    void flush(std::int64_t end_frame);

private:
    /// This is where a replay has got to. A frame of -1 says that the deck's speed must be written afresh.
    struct Replayed {
        std::int64_t frame = -1;
        double travel_s = 0;
        double speed = 0;
        double acceleration_per_s = 0;
    };
    std::string line(std::int64_t frame, const std::string& event) const;

    bool write_at_end(const std::string& text);

    Path path_;
    File file_;
    double rate_hz_;
    Techniques techniques_;
    std::multimap<std::int64_t, std::string> waiting_;  // Lines wait here, since an acceleration is known late.
    // The file holds so many bytes of events, and then this `end`.
    std::int64_t event_bytes_ = 0;
    std::string last_line_;
    std::array<Replayed, deck_count> replayed_;
};

}  // namespace groovelight
