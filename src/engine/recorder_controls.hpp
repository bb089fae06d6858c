#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `RecordingQueue` reads these at each tick.
inline constexpr auto recorder_rows = std::to_array<ControlRow>({
    {Control::record, "record", toggle(), lasting | needs_trust,
     "Record the sound, with a performance file of all that you do"},
    {Control::record_format, "record.format", choice("wav flac"), lasting | saved,
     "The file format of the next recording, which has 24 bits"},
    {Control::record_source, "record.source", choice("master 1-2 3-4 5-6 7-8"), lasting | saved,
     "What the next recording holds: the mix, or a pair of the sound card's inputs"},
});
inline constexpr ControlPart recorder_part{Owner::recorder, one_only, recorder_rows};

}  // namespace groovelight::rows
