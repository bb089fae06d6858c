#pragma once

#include "core/track/marks.hpp"
#include "library/marks/import_layout.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace groovelight {

/// Returns the control that holds the place of a pad's hot cue, or the start of its loop. Pads count from 0.
constexpr Control place_of_pad(std::size_t pad) {
    return pad < hot_cues.size() ? hot_cues.at(pad) : saved_loops.at(pad - hot_cues.size()).start;
}

struct MarkLabel {
    std::string name{};
    MarkColour colour{};

    friend bool operator==(const MarkLabel& a, const MarkLabel& b) = default;
};
using MarkLabels = std::array<MarkLabel, mark_pad_count>;

/// The new values of some of a track's marks. A place that is cleared has `off`. Names and colours go by pad.
struct MarkEdit {
    std::map<Control, double> places{};
    std::map<std::size_t, std::string> names{};
    std::map<std::size_t, MarkColour> colours{};
    /// An edit that has this is an import, and has nothing else. It takes the place of that program's earlier one.
    std::shared_ptr<const ImportedMarks> imported{};

    bool empty() const { return places.empty() && names.empty() && colours.empty() && !imported; }
    /// Takes the values of `other` for the marks that this has none for.
    void fill_from(const MarkEdit& other);
};

/// All that the DJ has marked on one track, here or in other programs.
struct TrackMarks {
    Marks places{};
    MarkLabels labels{};
    ImportsByProgram imports{};
    /// It is null if nothing has been imported. A mark that differs from what this gave it is the DJ's own.
    std::shared_ptr<const ImportLayout> layout{};

    /// Makes the edit, and returns the one that undoes it. That is empty if nothing has changed. An import changes no
    /// mark that is the DJ's own, and cannot be undone.
    MarkEdit apply(const MarkEdit& edit);
    /// Adds marks that were made on another copy of the track, and changes none that is here. A hot cue whose pad is
    /// taken goes to a free one. Returns how many found no room.
    std::size_t adopt(const Marks& others);

    /// Returns true if importing these would change nothing.
    bool has_import(const ImportedMarks& marks) const;
    /// Returns the edit that gives `import.shift` this value, and moves the marks that are still where they were
    /// imported.
    MarkEdit nudged_to(double shift_s) const;
    /// Returns the imported beats of a track of that length, if there are any.
    std::optional<ImportedBeats> imported_beats(double duration_s) const;
    std::optional<MusicalKey> imported_key() const { return layout ? layout->key : std::nullopt; }

private:
    // This is in track_imports.cpp.
    void take_import(const std::shared_ptr<const ImportedMarks>& imported);
};

}  // namespace groovelight
