#include "library/marks/track_marks.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {
namespace {

/// These make up one correction of the grid, so they are adopted together or not at all.
constexpr std::array grid_marks{Control::grid_bpm, Control::grid_scale, Control::grid_anchor};

}  // namespace

void MarkEdit::fill_from(const MarkEdit& other) {
    places.insert(other.places.begin(), other.places.end());
    names.insert(other.names.begin(), other.names.end());
    colours.insert(other.colours.begin(), other.colours.end());
}

MarkEdit TrackMarks::apply(const MarkEdit& edit) {
    if (edit.imported) take_import(edit.imported);
    MarkEdit undoing;
    for (const auto& [mark, value] : edit.places) {
        if (!places.is(mark, value)) undoing.places[mark] = places.get(mark);
        places.set(mark, value);
    }
    for (const auto& [pad, name] : edit.names) {
        if (labels.at(pad).name != name) undoing.names[pad] = labels.at(pad).name;
        labels.at(pad).name = name;
    }
    for (const auto& [pad, colour] : edit.colours) {
        if (labels.at(pad).colour != colour) undoing.colours[pad] = labels.at(pad).colour;
        labels.at(pad).colour = colour;
    }
    return undoing;
}

std::size_t TrackMarks::adopt(const Marks& others) {
    const auto is_free = [this](Control mark) { return is_off(places.get(mark)); };
    if (std::all_of(grid_marks.begin(), grid_marks.end(), is_free))
        for (const Control mark : grid_marks) places.set(mark, others.get(mark));
    if (is_free(Control::cue_point)) places.set(Control::cue_point, others.get(Control::cue_point));

    // Every cue that can keep its pad does so before the others look for one.
    std::vector<double> displaced_s;
    for (const Control cue : hot_cues) {
        if (is_free(cue)) places.set(cue, others.get(cue));
        else if (!is_off(others.get(cue))) displaced_s.push_back(others.get(cue));
    }
    std::size_t without_room = 0;
    for (const double place_s : displaced_s) {
        const auto is_there = [&](Control cue) { return places.is(cue, place_s); };
        if (std::any_of(hot_cues.begin(), hot_cues.end(), is_there)) continue;
        const auto* const free = std::find_if(hot_cues.begin(), hot_cues.end(), is_free);
        if (free != hot_cues.end()) places.set(*free, place_s);
        else ++without_room;
    }
    return without_room;
}

}  // namespace groovelight
