#pragma once

#include "core/base/files.hpp"
#include "core/base/line_reader.hpp"
#include "core/controls/techniques.hpp"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace groovelight {

struct PerformanceEvent {
    double time_s = 0;
    ControlId id{};
    double value = 0;
    Path track{};                      // This is the file of a control that loads one.
    std::vector<std::uint8_t> midi{};  // These are the bytes of a `midi` line.
    std::int64_t line = 0;
};

/// Reads the events of a performance file one at a time. Everything here throws Error with the line.
class EventReader {
public:
    /// `path` names the text in messages, and its folder is where tracks are looked for.
    EventReader(LineReader lines, const Path& path, Techniques techniques);

    /// Returns the next event, or nothing after the last.
    std::optional<PerformanceEvent> next();
    /// Returns how much text has been read since the start, or the return to the mark.
    std::int64_t read_bytes() const { return read_bytes_; }
    // These are as those of `LineReader`. The mark must come before any `end`.
    void mark();
    void return_to_mark();

private:
    /// Returns nothing for a line that holds no event.
    std::optional<PerformanceEvent> read_line(std::string_view text) const;

    LineReader lines_;
    Path path_;
    Path folder_;
    Techniques techniques_;
    std::int64_t read_bytes_ = 0;
    double time_s_ = 0;
    double marked_time_s_ = 0;
    bool ended_ = false;
};

}  // namespace groovelight
