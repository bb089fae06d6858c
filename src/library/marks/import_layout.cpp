#include "library/marks/import_layout.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Two marks that are this near are one. Programs round differently, and copy each other's cues.
constexpr double same_mark_s = 0.005;

using PadRow = std::span<std::optional<ImportedMark>>;

bool is_copy_of(const ImportedMark& mark, const ImportedMark& other) {
    const bool is_at_same_place =
        std::abs(mark.start_s - other.start_s) < same_mark_s && std::abs(mark.end_s - other.end_s) < same_mark_s;
    return is_at_same_place && (mark.name.empty() || other.name.empty() || mark.name == other.name);
}

/// Lays out the cues or the loops, and returns those that find no pad.
std::vector<ImportedMark> fill_row(PadRow pads, std::span<const std::optional<FixedMark>> fixed,
                                   const std::vector<ImportedMark>& marks) {
    for (std::size_t pad = 0; pad < pads.size(); ++pad)
        if (fixed[pad]) pads[pad] = fixed[pad]->mark;
    std::vector<ImportedMark> displaced;
    for (const ImportedMark& mark : marks) {
        const auto pad = static_cast<std::size_t>(mark.pad) - 1;
        const bool has_pad = mark.pad > 0 && pad < pads.size();
        if (has_pad && !pads[pad]) pads[pad] = mark;
        else if (!has_pad || !fixed[pad] || !fixed[pad]->is_overruled) displaced.push_back(mark);
    }
    std::stable_sort(displaced.begin(), displaced.end(),
                     [](const ImportedMark& a, const ImportedMark& b) { return a.start_s < b.start_s; });

    std::vector<ImportedMark> without_pad;
    for (const ImportedMark& mark : displaced) {
        const auto is_copy = [&](const std::optional<ImportedMark>& other) {
            return other && is_copy_of(mark, *other);
        };
        if (const auto copy = std::find_if(pads.begin(), pads.end(), is_copy); copy != pads.end()) {
            if ((*copy)->name.empty()) (*copy)->name = mark.name;
        } else if (const auto free = std::find(pads.begin(), pads.end(), std::nullopt); free != pads.end()) {
            *free = mark;
        } else if (std::none_of(without_pad.begin(), without_pad.end(), is_copy)) {
            without_pad.push_back(mark);
        }
    }
    for (std::size_t pad = 0; pad < pads.size(); ++pad)
        if (fixed[pad]) pads[pad] = fixed[pad]->is_overruled ? std::optional(fixed[pad]->mark) : std::nullopt;
    return without_pad;
}

}  // namespace

bool ImportLayout::has_times() const {
    return cue_point_s || !grid.empty() ||
           std::any_of(pads.begin(), pads.end(), [](const auto& mark) { return mark.has_value(); });
}

ImportLayout lay_out(const ImportsByProgram& imports, const FixedMarks& fixed) {
    ImportLayout layout;
    std::vector<ImportedMark> cues;
    std::vector<ImportedMark> loops;
    for (const auto& imported : imports) {
        if (!imported) continue;
        cues.insert(cues.end(), imported->cues.begin(), imported->cues.end());
        loops.insert(loops.end(), imported->loops.begin(), imported->loops.end());
        if (!layout.cue_point_s) layout.cue_point_s = imported->cue_point_s;
        if (layout.grid.empty()) layout.grid = imported->grid;
        if (!layout.key) layout.key = imported->key;
    }
    constexpr std::size_t cue_pads = hot_cues.size();
    layout.more_cues = fill_row(std::span(layout.pads).first(cue_pads), std::span(fixed).first(cue_pads), cues);
    layout.more_loops = fill_row(std::span(layout.pads).subspan(cue_pads), std::span(fixed).subspan(cue_pads), loops);
    return layout;
}

}  // namespace groovelight
