#include "library/marks/imported_marks.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {

void ImportedMarks::tidy(double lead_s) {
    const auto on_our_clock = [lead_s](double time_s) { return std::max(to_microseconds(time_s - lead_s), 0.0); };
    std::erase_if(cues, [](const ImportedMark& cue) { return !is_plausible_place(cue.start_s); });
    std::erase_if(loops, [&](const ImportedMark& loop) {
        return !is_plausible_place(loop.start_s) || !is_plausible_place(loop.end_s) ||
               on_our_clock(loop.end_s) <= on_our_clock(loop.start_s);
    });
    for (std::vector<ImportedMark>* marks : {&cues, &loops}) {
        // Those with a pad are the last to be left out.
        std::stable_sort(marks->begin(), marks->end(), [](const ImportedMark& a, const ImportedMark& b) {
            return std::pair(a.pad < 1, a.start_s) < std::pair(b.pad < 1, b.start_s);
        });
        marks->resize(std::min(marks->size(), most_marks));
        for (ImportedMark& mark : *marks) {
            mark.start_s = on_our_clock(mark.start_s);
            mark.end_s = marks == &loops ? on_our_clock(mark.end_s) : 0;
            mark.pad = std::clamp(mark.pad, 0, static_cast<int>(most_marks));
            mark.name = tidy_name(mark.name, longest_mark_name_bytes);
        }
    }
    cue_point_s =
        cue_point_s && is_plausible_place(*cue_point_s) ? std::optional(on_our_clock(*cue_point_s)) : std::nullopt;
    for (GridRun& run : grid.runs) run.first_s -= lead_s;
    grid.tidy();
}

}  // namespace groovelight
