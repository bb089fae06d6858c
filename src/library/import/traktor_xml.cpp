#include "library/import/xml_reading.hpp"

#include <algorithm>
#include <unordered_map>

namespace groovelight {
namespace {

// These are values of a CUE_V2's TYPE. The others are fades.
constexpr double traktor_cue = 0;
constexpr double traktor_load = 3;
constexpr double traktor_grid = 4;
constexpr double traktor_loop = 5;

/// Turns a location's VOLUME, DIR and FILE, written one after the other, into a path.
std::string path_of_traktor_key(const std::string& key) {
    const std::size_t volume_end = key.find("/:");
    if (volume_end == std::string::npos) return key;
    std::string path;
    for (std::size_t at = volume_end; at < key.size(); ++at)
        if (key[at] != ':' || key[at - 1] != '/') path += key[at];
    const std::string volume = key.substr(0, volume_end);
    if (volume.ends_with(':')) return volume + path;
    // On macOS the volume is a disk's name. The system's disk has one too, and is known by its home folders.
    return volume.empty() || path.starts_with("/Users/") ? path : "/Volumes/" + volume + path;
}

std::optional<MusicalKey> traktor_key(pugi::xml_node entry) {
    // The numbers go from C to B major, and then from C to B minor.
    const int number = entry.child("MUSICAL_KEY").attribute("VALUE").as_int(-1);
    if (number >= 0 && number < 2 * semitones_per_octave)
        return MusicalKey{number % semitones_per_octave, number >= semitones_per_octave};
    return parse_key(text_in(entry.child("INFO"), "KEY"));
}

void read_traktor_cue(pugi::xml_node node, CollectionTrack& track, Collection& collection) {
    const auto number = [&](pugi::xml_node of, const char* name) { return number_in(of, name, collection); };
    const double type = number(node, "TYPE");
    const std::string name = text_in(node, "NAME");
    const ImportedMark cue{.start_s = number(node, "START") / 1000,
                           .pad = pad_from_zero(number(node, "HOTCUE")),
                           .name = name == "n.n." || name == "AutoGrid" ? "" : name};
    ImportedMarks& marks = track.marks;
    // A mark of any type can have a pad.
    if (type == traktor_cue || cue.pad > 0) marks.cues.push_back(cue);
    if (type == traktor_load) marks.cue_point_s = cue.start_s;
    if (type == traktor_loop)
        marks.loops.push_back(
            {.start_s = cue.start_s, .end_s = cue.start_s + number(node, "LEN") / 1000, .name = cue.name});
    if (type != traktor_grid) return;
    // From Traktor 4 on, each marker has a tempo of its own.
    const double own_bpm = number(node.child("GRID"), "BPM");
    marks.grid.runs.push_back({.first_s = cue.start_s, .beat_s = 60 / (own_bpm > 0 ? own_bpm : track.description.bpm)});
}

CollectionTrack traktor_track(pugi::xml_node entry, const std::string& key, Collection& collection) {
    constexpr double bytes_per_kilobyte = 1024;
    const pugi::xml_node info = entry.child("INFO");
    CollectionTrack track{.written = path_of_traktor_key(key),
                          .description = {.title = text_in(entry, "TITLE"),
                                          .artist = text_in(entry, "ARTIST"),
                                          .album = text_in(entry.child("ALBUM"), "TITLE"),
                                          .genre = text_in(info, "GENRE"),
                                          .key = traktor_key(entry),
                                          .bpm = number_in(entry.child("TEMPO"), "BPM", collection)},
                          .duration_s = number_in(info, "PLAYTIME", collection),
                          .size_bytes = size_from(bytes_per_kilobyte * number_in(info, "FILESIZE", collection))};
    for (const pugi::xml_node cue : entry.children("CUE_V2")) read_traktor_cue(cue, track, collection);
    return track;
}

}  // namespace

void read_traktor_xml(pugi::xml_node root, Collection& collection) {
    std::unordered_map<std::string, std::size_t> by_key;
    for (const pugi::xml_node entry : root.child("COLLECTION").children("ENTRY")) {
        const pugi::xml_node location = entry.child("LOCATION");
        const std::string key = text_in(location, "VOLUME") + text_in(location, "DIR") + text_in(location, "FILE");
        if (const auto place = collection.add_track(traktor_track(entry, key, collection))) by_key.emplace(key, *place);
    }
    const pugi::xml_node top = root.child("PLAYLISTS").child("NODE").child("SUBNODES");
    walk_list_nodes(top, [&](pugi::xml_node node, std::size_t depth) {
        const std::string_view type = node.attribute("TYPE").value();
        // A smart list has only rules.
        if ((type != "FOLDER" && type != "PLAYLIST") ||
            !collection.add_list(text_in(node, "NAME"), depth, type == "FOLDER"))
            return pugi::xml_node();
        for (const pugi::xml_node entry : node.child("PLAYLIST").children("ENTRY")) {
            const pugi::xml_node key = entry.child("PRIMARYKEY");
            // A remix set is no track.
            if (std::string_view(key.attribute("TYPE").value()) == "SET") continue;
            collection.add_entry(by_key, text_in(key, "KEY"));
        }
        return node.child("SUBNODES");
    });
}

}  // namespace groovelight
