#pragma once

#include "core/controls/control_names.hpp"
#include "library/marks/imported_marks.hpp"

namespace groovelight {

/// The marks that have a name and a colour are those on pads: first the hot cues, and then the saved loops.
inline constexpr std::size_t mark_pad_count = hot_cues.size() + saved_loops.size();

/// A mark that is already on a pad when others are laid out.
struct FixedMark {
    ImportedMark mark;
    /// It is an imported mark that the DJ has changed or cleared, so no later one for that pad goes anywhere.
    bool is_overruled = false;
};
using FixedMarks = std::array<std::optional<FixedMark>, mark_pad_count>;

/// What the imports of all programs have given a track, as it lies on our pads before any nudge.
struct ImportLayout {
    std::array<std::optional<ImportedMark>, mark_pad_count> pads{};
    // These have found no free pad.
    std::vector<ImportedMark> more_cues{};
    std::vector<ImportedMark> more_loops{};
    std::optional<double> cue_point_s{};
    ImportedGrid grid{};
    std::optional<MusicalKey> key{};

    bool has_times() const;
};

/// Gives each mark the pad that it had, if that is free. The others, such as memory cues, take the free pads in the
/// order of their times, unless their place is on a pad already. The layout has the overruled marks among `fixed`, and
/// leaves the pads of the others empty.
ImportLayout lay_out(const ImportsByProgram& imports, const FixedMarks& fixed = {});

}  // namespace groovelight
