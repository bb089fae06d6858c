#pragma once

#include "core/base/files.hpp"
#include "core/controls/techniques.hpp"

#include <vector>

namespace groovelight {

struct PerformanceEvent {
    double time_s = 0;
    ControlId id{};
    double value = 0;
    Path track{};                      // for `load`
    std::vector<std::uint8_t> midi{};  // for `midi`
    int line = 0;
};

struct Performance {
    Path path;
    std::vector<PerformanceEvent> events;  // in time order; an `end`, if there is one, is the last

    bool has_end() const { return !events.empty() && events.back().id.control == Control::end; }
};

/// `path` names the text in messages, and its folder is where tracks are looked for. Throws Error with the line.
Performance parse_performance(std::string_view text, const Path& path, const Techniques& techniques);
Performance read_performance(const Path& path, const Techniques& techniques);

}  // namespace groovelight
