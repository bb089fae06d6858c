#pragma once

#include "core/base/files.hpp"
#include "core/controls/techniques.hpp"
#include "io/performance/event_reader.hpp"

#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

namespace groovelight {

class LaterEvents;

/// A performance in which every line has been checked. Its events are in time order, and an `end` is the last if there
/// is one. A long one is not held in memory, and so can be played only once.
struct Performance {
    Path path;
    /// These are the first events, which are all of them unless the file is several megabytes long.
    std::vector<PerformanceEvent> events;
    /// This reads the rest while it is played. It is null if there are no more.
    std::shared_ptr<LaterEvents> later;

    // These tell of the whole performance.
    std::optional<double> end_s;
    std::set<Path> tracks;
    std::set<std::pair<Control, std::size_t>> used_controls;
    bool needs_inputs = false;

    /// Returns true if any event is for any copy of the control.
    bool uses(Control control) const;
    bool uses(ControlId id) const { return used_controls.contains({id.control, id.index}); }
    /// Puts an event at time 0, ahead of all the others.
    void open_with(const PerformanceEvent& event);
};

/// Reads a performance. `path` names the text in messages, and its folder is where tracks are looked for. Throws Error
/// with the line.
Performance parse_performance(std::string_view text, const Path& path, const Techniques& techniques);
Performance read_performance(const Path& path, const Techniques& techniques);

}  // namespace groovelight
