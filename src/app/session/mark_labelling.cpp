#include "app/session/mark_labelling.hpp"

#include "core/base/text.hpp"
#include "core/base/text_encoding.hpp"

#include <fmt/format.h>
#include <glib.h>

namespace groovelight {
namespace {

std::string with_character(std::string name, gunichar character) {
    const bool is_printable = g_unichar_validate(character) != 0 && g_unichar_isprint(character) != 0;
    if (!is_printable || name.size() >= longest_mark_name_bytes) return name;
    append_utf8(name, character);
    return name;
}

std::string without_last_character(const std::string& name) {
    if (name.empty()) return name;
    const char* const last_character = g_utf8_prev_char(name.c_str() + name.size());
    return {name.c_str(), last_character};
}

/// The first word of `marks.colour` is `auto`.
MarkColour chosen_colour(double choice) {
    if (choice < 1) return std::nullopt;
    return mark_colours.at(static_cast<std::size_t>(choice) - 1);
}

bool touches_pad(const MarkEdit& edit, std::size_t pad) {
    const bool is_loop = pad >= hot_cues.size();
    return edit.places.contains(place_of_pad(pad)) || edit.names.contains(pad) || edit.colours.contains(pad) ||
           (is_loop && edit.places.contains(saved_loops.at(pad - hot_cues.size()).end));
}

}  // namespace

MarkEdit labelling_edit(const Action& action, const std::optional<std::string>& whole_name, std::size_t pad,
                        const TrackMarks& marks) {
    if (is_off(marks.places.get(place_of_pad(pad)))) return {};
    const std::string& name = marks.labels.at(pad).name;
    if (whole_name) return {.names = {{pad, first_letters(printable(*whole_name), longest_mark_name_bytes)}}};
    switch (action.id.control) {
    case Control::marks_colour: return {.colours = {{pad, chosen_colour(action.value)}}};
    case Control::marks_type: return {.names = {{pad, with_character(name, static_cast<gunichar>(action.value))}}};
    case Control::marks_erase: return {.names = {{pad, without_last_character(name)}}};
    default: return {};
    }
}

std::string describe_edited(const MarkEdit& edit) {
    if (edit.places.contains(Control::import_shift)) return "the imported marks";
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        if (!touches_pad(edit, pad)) continue;
        return pad < hot_cues.size() ? fmt::format("hot cue {}", pad + 1)
                                     : fmt::format("saved loop {}", pad - hot_cues.size() + 1);
    }
    const auto is_edited = [&](Control mark) { return edit.places.contains(mark); };
    if (is_edited(Control::slice_end) || std::any_of(slice_starts.begin(), slice_starts.end(), is_edited))
        return "the slices";
    return is_edited(Control::cue_point) ? "the cue point" : "the beat grid";
}

}  // namespace groovelight
