#pragma once

#include "core/state/action.hpp"
#include "library/marks/track_marks.hpp"

namespace groovelight {

/// Returns the edit that `marks.colour`, `marks.type` or `marks.erase` makes to a pad's label. It is empty if the pad
/// has no mark. With `whole_name`, that replaces the name.
MarkEdit labelling_edit(const Action& action, const std::optional<std::string>& whole_name, std::size_t pad,
                        const TrackMarks& marks);

/// Returns the DJ's name for the mark that an edit is about, such as "hot cue 3" or "the beat grid".
std::string describe_edited(const MarkEdit& edit);

}  // namespace groovelight
