#pragma once

#include "library/marks/track_marks.hpp"

#include <nlohmann/json.hpp>

namespace groovelight {

/// Adds `cues`, `more_cues`, `loops` and `cue_point` to a track's object.
void add_marks_json(nlohmann::ordered_json& object, const TrackMarks& marks);
/// Returns the key as it is written in that notation, or null.
nlohmann::ordered_json key_json(std::optional<MusicalKey> key, KeyNotation notation);
/// Returns the object on one line. Text that is not UTF-8 is made so.
std::string json_line(const nlohmann::ordered_json& object);

}  // namespace groovelight
