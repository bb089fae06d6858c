#include "core/track/beat_grid.hpp"
#include "library/marks/track_marks.hpp"

#include <algorithm>
#include <cmath>

// This is how other programs' marks join the DJ's own. An import is a merge of three: what was imported before, what
// is imported now, and the marks as they stand. Wherever the first and the last differ, the DJ has been at work.
namespace groovelight {
namespace {

bool is_loop_pad(std::size_t pad) { return pad >= hot_cues.size(); }
Control end_of_pad(std::size_t pad) { return saved_loops.at(pad - hot_cues.size()).end; }

/// Returns the places that an imported mark, or the lack of one, gives a pad.
std::map<Control, double> places_for(std::size_t pad, const std::optional<ImportedMark>& mark, double shift_s) {
    std::map<Control, double> places{{place_of_pad(pad), mark ? to_microseconds(mark->start_s + shift_s) : off}};
    if (is_loop_pad(pad)) places[end_of_pad(pad)] = mark ? to_microseconds(mark->end_s + shift_s) : off;
    return places;
}

MarkLabel label_for(const std::optional<ImportedMark>& mark) {
    return mark ? MarkLabel{.name = mark->name, .colour = mark->colour} : MarkLabel{};
}

bool has_places(const Marks& marks, const std::map<Control, double>& places) {
    return std::all_of(places.begin(), places.end(),
                       [&](const auto& place) { return marks.is(place.first, place.second); });
}

double cue_point_for(const ImportLayout& layout, double shift_s) {
    return to_microseconds(layout.cue_point_s.value_or(off) + shift_s);
}

/// Returns the pads that hold a mark of the DJ's own, or an imported one that the DJ has changed.
FixedMarks fixed_marks(const TrackMarks& marks, const ImportLayout& before, double shift_s) {
    FixedMarks fixed;
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        const std::optional<ImportedMark>& imported = before.pads.at(pad);
        const double start_s = marks.places.get(place_of_pad(pad));
        if (imported) {
            const bool is_untouched = has_places(marks.places, places_for(pad, imported, shift_s)) &&
                                      marks.labels.at(pad) == label_for(imported);
            if (!is_untouched) fixed.at(pad) = FixedMark{.mark = *imported, .is_overruled = true};
        } else if (!is_off(start_s)) {
            const double end_s = is_loop_pad(pad) ? marks.places.get(end_of_pad(pad)) - shift_s : 0;
            fixed.at(pad) = FixedMark{.mark = {.start_s = start_s - shift_s, .end_s = end_s}};
        }
    }
    return fixed;
}

void take_grid(Marks& places, const ImportedGrid& before, const ImportedGrid& now) {
    const GridMarks grid = GridMarks::of(places);
    // Corrections that were made to the analysed grid keep that in force.
    if (is_off(places.get(Control::grid_imported)) && !grid.has_corrections() && !now.empty())
        places.set(Control::grid_imported, 1);
    if (!grid.is_imported || before.empty() || is_off(grid.scale) || !is_off(grid.bpm)) return;
    // If the DJ has doubled or halved the tempo in both programs, it is done once.
    const double octaves = std::round(std::log2(now.runs.front().beat_s / before.runs.front().beat_s));
    const ControlSpec& range = spec_of(Control::grid_scale);
    places.set(Control::grid_scale, std::clamp(grid.scale * std::exp2(octaves), range.low, range.high));
}

}  // namespace

bool TrackMarks::has_import(const ImportedMarks& marks) const {
    const auto& known = imports.at(static_cast<std::size_t>(marks.program));
    return known ? marks.is_partial || *known == marks : !marks.has_times() && !marks.key;
}

void TrackMarks::take_import(const std::shared_ptr<const ImportedMarks>& imported) {
    const ImportLayout before = layout ? *layout : ImportLayout();
    const double shift_s = GridMarks::of(places).import_shift_s;
    const FixedMarks fixed = fixed_marks(*this, before, shift_s);
    imports.at(static_cast<std::size_t>(imported->program)) = imported;
    ImportLayout now = lay_out(imports, fixed);

    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        if (fixed.at(pad)) continue;
        for (const auto& [mark, value] : places_for(pad, now.pads.at(pad), shift_s)) places.set(mark, value);
        labels.at(pad) = label_for(now.pads.at(pad));
    }
    if (places.is(Control::cue_point, cue_point_for(before, shift_s)))
        places.set(Control::cue_point, cue_point_for(now, shift_s));
    else now.cue_point_s = before.cue_point_s;
    // The DJ's corrections may rest on the earlier grid.
    if (now.grid.empty()) now.grid = before.grid;
    take_grid(places, before.grid, now.grid);
    layout = std::make_shared<const ImportLayout>(std::move(now));
}

MarkEdit TrackMarks::nudged_to(double shift_s) const {
    if (!layout || !layout->has_times()) return {};
    const ControlSpec& range = spec_of(Control::import_shift);
    shift_s = to_microseconds(std::clamp(is_off(shift_s) ? 0 : shift_s, range.low, range.high));
    const double present_s = GridMarks::of(places).import_shift_s;
    MarkEdit edit{.places = {{Control::import_shift, shift_s == 0 ? off : shift_s}}};
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        const std::optional<ImportedMark>& mark = layout->pads.at(pad);
        if (mark && has_places(places, places_for(pad, mark, present_s)))
            edit.places.merge(places_for(pad, mark, shift_s));
    }
    if (layout->cue_point_s && places.is(Control::cue_point, cue_point_for(*layout, present_s)))
        edit.places[Control::cue_point] = cue_point_for(*layout, shift_s);
    return edit;
}

std::optional<ImportedBeats> TrackMarks::imported_beats(double duration_s) const {
    if (!layout || layout->grid.empty()) return std::nullopt;
    return layout->grid.beats(duration_s);
}

}  // namespace groovelight
