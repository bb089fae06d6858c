#pragma once

#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "io/controllers/midi_mapping.hpp"

#include <string>
#include <vector>

namespace groovelight {

/// This mapping is used for `midi` events and the always-open input when no mapping is named.
inline constexpr const char* fallback_mapping_name = "ddj-400";

Path user_mappings_folder();
/// Returns the user's mappings, newest first, and then the shipped ones. A bad file is reported and left out.
std::vector<MidiMapping> all_mappings(const Techniques& techniques, const Notify& notify);
/// Reads a mapping by its path or its name. The user's own come before the shipped ones. Throws Error.
MidiMapping find_mapping(const std::string& name_or_path, const Techniques& techniques);
/// Saves a mapping among the user's under a name that is free, and returns its path. Throws Error.
Path save_user_mapping(const MidiMapping& mapping);

}  // namespace groovelight
