#include "app/cli/marks_json.hpp"

#include "core/track/beat_grid.hpp"
#include "library/marks/mark_line.hpp"

namespace groovelight {

void add_marks_json(nlohmann::ordered_json& object, const TrackMarks& marks) {
    using Json = nlohmann::ordered_json;
    Json cues = Json::array();
    Json loops = Json::array();
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        const double start_s = marks.places.get(place_of_pad(pad));
        if (is_off(start_s)) continue;
        const std::size_t index = pad % hot_cues.size();
        const MarkLabel& label = marks.labels.at(pad);
        Json mark{{"slot", index + 1}};
        if (pad < hot_cues.size()) {
            mark["seconds"] = start_s;
        } else {
            mark["start"] = start_s;
            mark["end"] = marks.places.get(saved_loops.at(index).end);
        }
        mark["name"] = label.name;
        mark["colour"] = format_colour(label.colour.value_or(mark_colours.at(index)));
        (pad < hot_cues.size() ? cues : loops).push_back(std::move(mark));
    }

    // A loop needs no pad to be listed, and a cue without one has a list of its own.
    Json more_cues = Json::array();
    if (marks.layout) {
        const double shift_s = GridMarks::of(marks.places).import_shift_s;
        const auto colour_of = [](const ImportedMark& mark) {
            return mark.colour ? Json(format_colour(*mark.colour)) : Json();
        };
        for (const ImportedMark& cue : marks.layout->more_cues)
            more_cues.push_back({{"seconds", cue.start_s + shift_s}, {"name", cue.name}, {"colour", colour_of(cue)}});
        for (const ImportedMark& loop : marks.layout->more_loops)
            loops.push_back({{"slot", nullptr},
                             {"start", loop.start_s + shift_s},
                             {"end", loop.end_s + shift_s},
                             {"name", loop.name},
                             {"colour", colour_of(loop)}});
    }
    object["cues"] = std::move(cues);
    object["more_cues"] = std::move(more_cues);
    object["loops"] = std::move(loops);
    object["cue_point"] = marks.places.get(Control::cue_point);
}

nlohmann::ordered_json key_json(std::optional<MusicalKey> key, KeyNotation notation) {
    return key ? nlohmann::ordered_json(key->text(notation)) : nlohmann::ordered_json();
}

std::string json_line(const nlohmann::ordered_json& object) {
    return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace groovelight
