#pragma once

#include "core/base/files.hpp"
#include "core/controls/techniques.hpp"

#include <vector>

namespace groovelight {

struct PerformanceEvent {
    double time_s = 0;
    ControlId id{};
    double value = 0;
    Path track{};                      // This is the file of a control that loads one.
    std::vector<std::uint8_t> midi{};  // These are the bytes of a `midi` line.
    int line = 0;
};

struct Performance {
    Path path;
    std::vector<PerformanceEvent> events;  // They are in time order, and an `end` is the last if there is one.

    bool has_end() const { return !events.empty() && events.back().id.control == Control::end; }
};

/// Reads a performance. `path` names the text in messages, and its folder is where tracks are looked for. Throws Error
/// with the line.
Performance parse_performance(std::string_view text, const Path& path, const Techniques& techniques);
Performance read_performance(const Path& path, const Techniques& techniques);

}  // namespace groovelight
