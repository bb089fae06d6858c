#include "io/performance/performance.hpp"

#include "core/base/line_reader.hpp"
#include "core/controls/input_use.hpp"
#include "io/performance/later_events.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace groovelight {
namespace {

/// The events in this much text are kept in memory. That is all of any written script, or minutes of timecode.
constexpr std::int64_t kept_text_bytes = 4'000'000;

void take_note(Performance& performance, const PerformanceEvent& event) {
    performance.used_controls.insert({event.id.control, event.id.index});
    if (uses_inputs(event.id.control, event.value)) performance.needs_inputs = true;
    if (!event.track.empty()) performance.tracks.insert(event.track);
    if (event.id.control == Control::end) performance.end_s = event.time_s;
}

Performance check_and_open(LineReader lines, const Path& path, const Techniques& techniques) {
    EventReader reader(std::move(lines), path, techniques);
    Performance performance;
    performance.path = path;
    bool keeping = true;
    std::int64_t later_count = 0;
    double last_s = 0;
    while (std::optional<PerformanceEvent> event = reader.next()) {
        // An early `end` is the handy way to cut a take short, so what follows it is checked and left out.
        if (performance.end_s) continue;
        take_note(performance, *event);
        last_s = event->time_s;
        if (keeping) performance.events.push_back(std::move(*event));
        else ++later_count;
        if (keeping && !performance.end_s && reader.read_bytes() > kept_text_bytes) {
            keeping = false;
            reader.mark();
        }
    }
    if (later_count > 0) {
        reader.return_to_mark();
        performance.later = std::make_shared<LaterEvents>(std::move(reader), path, later_count, last_s);
    }
    return performance;
}

}  // namespace

bool Performance::uses(Control control) const {
    return std::any_of(used_controls.begin(), used_controls.end(),
                       [&](const auto& used) { return used.first == control; });
}

void Performance::open_with(const PerformanceEvent& event) {
    take_note(*this, event);
    events.insert(events.begin(), event);
}

Performance parse_performance(std::string_view text, const Path& path, const Techniques& techniques) {
    return check_and_open(LineReader(text, path), path, techniques);
}

Performance read_performance(const Path& path, const Techniques& techniques) {
    return check_and_open(LineReader(path), path, techniques);
}

}  // namespace groovelight
