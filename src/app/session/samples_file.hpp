#pragma once

#include "core/base/files.hpp"
#include "core/controls/controls.hpp"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// What `samples.toml` holds: the sounds of the sampler's banks and of the scratch bank, with their controls.
struct SamplesFile {
    /// These are the files of the slots that have one, by each slot's `load` control.
    std::map<ControlId, Path> sounds{};
    /// These are the controls that are flagged `with_sound`. Any that is missing is at its starting value.
    std::map<ControlId, double> values{};
    /// Each names a line that could not be read, and so is left out.
    std::vector<std::string> slips{};

    /// Reads the text of `file`. Throws Error if it is of another version, or is nothing like such a file.
    static SamplesFile parse(std::string_view text, const Path& file);
    /// Returns the text for a file in that folder. The sounds that are there too go by their bare names.
    std::string text(const Path& folder) const;
};

}  // namespace groovelight
