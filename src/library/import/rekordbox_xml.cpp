#include "library/import/xml_reading.hpp"

#include <algorithm>
#include <unordered_map>

namespace groovelight {
namespace {

// These are values of a POSITION_MARK's Type. The others are plain cues and fades.
constexpr double rekordbox_cue = 0;
constexpr double rekordbox_load = 3;
constexpr double rekordbox_loop = 4;

MarkColour colour_of_mark(pugi::xml_node mark) {
    if (mark.attribute("Red").empty()) return std::nullopt;
    const auto part = [&](const char* name) { return std::min(mark.attribute(name).as_uint(), 0xFFU); };
    return part("Red") << 16U | part("Green") << 8U | part("Blue");
}

void read_position_mark(pugi::xml_node node, ImportedMarks& marks, Collection& collection) {
    const double type = number_in(node, "Type", collection);
    const ImportedMark cue{.start_s = number_in(node, "Start", collection),
                           .pad = pad_from_zero(number_in(node, "Num", collection)),
                           .name = text_in(node, "Name"),
                           .colour = colour_of_mark(node)};
    // A loop on a pad is also a cue there, so that the pad still goes to it.
    if (type == rekordbox_cue || cue.pad > 0) marks.cues.push_back(cue);
    if (type == rekordbox_load) marks.cue_point_s = cue.start_s;
    if (type == rekordbox_loop)
        marks.loops.push_back({.start_s = cue.start_s,
                               .end_s = number_in(node, "End", collection),
                               .name = cue.name,
                               .colour = cue.colour});
}

CollectionTrack rekordbox_track(pugi::xml_node node, Collection& collection) {
    const auto number = [&](pugi::xml_node of, const char* name) { return number_in(of, name, collection); };
    CollectionTrack track{.written = path_of_address(text_in(node, "Location")),
                          .description = {.title = text_in(node, "Name"),
                                          .artist = text_in(node, "Artist"),
                                          .album = text_in(node, "Album"),
                                          .genre = text_in(node, "Genre"),
                                          .key = parse_key(text_in(node, "Tonality")),
                                          .bpm = number(node, "AverageBpm")},
                          .duration_s = number(node, "TotalTime"),
                          .size_bytes = size_from(number(node, "Size"))};
    for (const pugi::xml_node tempo : node.children("TEMPO"))
        track.marks.grid.runs.push_back({.first_s = number(tempo, "Inizio"), .beat_s = 60 / number(tempo, "Bpm")});
    track.marks.grid.first_count = std::max(node.child("TEMPO").attribute("Battito").as_int(), 1) - 1;
    for (const pugi::xml_node mark : node.children("POSITION_MARK")) read_position_mark(mark, track.marks, collection);
    return track;
}

}  // namespace

void read_rekordbox_xml(pugi::xml_node root, Collection& collection) {
    std::unordered_map<std::string, std::size_t> by_id;
    std::unordered_map<std::string, std::size_t> by_path;
    for (const pugi::xml_node node : root.child("COLLECTION").children("TRACK")) {
        const auto place = collection.add_track(rekordbox_track(node, collection));
        if (!place) continue;
        by_id.emplace(text_in(node, "TrackID"), *place);
        by_path.emplace(collection.tracks[*place].written, *place);
    }
    walk_list_nodes(root.child("PLAYLISTS").child("NODE"), [&](pugi::xml_node node, std::size_t depth) {
        const bool is_folder = node.attribute("Type").as_int() == 0;
        if (!collection.add_list(text_in(node, "Name"), depth, is_folder)) return pugi::xml_node();
        const bool goes_by_path = node.attribute("KeyType").as_int() == 1;
        const auto& places = goes_by_path ? by_path : by_id;
        for (const pugi::xml_node entry : node.children("TRACK")) {
            const std::string key = text_in(entry, "Key");
            collection.add_entry(places, goes_by_path ? path_of_address(key) : key);
        }
        return node;
    });
}

}  // namespace groovelight
