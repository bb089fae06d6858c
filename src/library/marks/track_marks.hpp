#pragma once

#include "core/track/marks.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace groovelight {

/// The marks that have a name and a colour are those on pads: first the hot cues, and then the saved loops.
inline constexpr std::size_t mark_pad_count = hot_cues.size() + saved_loops.size();

/// Returns the control that holds the place of a pad's hot cue, or the start of its loop. Pads count from 0.
constexpr Control place_of_pad(std::size_t pad) {
    return pad < hot_cues.size() ? hot_cues.at(pad) : saved_loops.at(pad - hot_cues.size()).start;
}

/// It is 0xRRGGBB. With no value, a mark has the colour of its pad.
using MarkColour = std::optional<std::uint32_t>;

struct MarkLabel {
    std::string name{};
    MarkColour colour{};

    friend bool operator==(const MarkLabel& a, const MarkLabel& b) = default;
};
using MarkLabels = std::array<MarkLabel, mark_pad_count>;

/// The new values of some of a track's marks. A place that is cleared has `off`. Names and colours go by pad.
struct MarkEdit {
    std::map<Control, double> places{};
    std::map<std::size_t, std::string> names{};
    std::map<std::size_t, MarkColour> colours{};

    bool empty() const { return places.empty() && names.empty() && colours.empty(); }
    /// Takes the values of `other` for the marks that this has none for.
    void fill_from(const MarkEdit& other);
};

/// All that the DJ has marked on one track.
struct TrackMarks {
    Marks places{};
    MarkLabels labels{};

    /// Makes the edit, and returns the one that undoes it. That is empty if nothing has changed.
    MarkEdit apply(const MarkEdit& edit);
    /// Adds marks that were made on another copy of the track, and changes none that is here. A hot cue whose pad is
    /// taken goes to a free one. Returns how many found no room.
    std::size_t adopt(const Marks& others);
};

}  // namespace groovelight
