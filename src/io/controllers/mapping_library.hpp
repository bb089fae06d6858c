#pragma once

#include "core/base/files.hpp"
#include "core/base/notices.hpp"
#include "io/controllers/midi_mapping.hpp"

namespace groovelight {

/// Used for `midi` events and the always-open input when no mapping is named.
inline constexpr const char* fallback_mapping_name = "ddj-400";

Path user_mappings_folder();
/// The user's mappings, newest first, and then the shipped ones. A bad file is reported and left out.
std::vector<MidiMapping> all_mappings(const Techniques& techniques, const Notify& notify);
/// By name (the user's before a shipped one) or by path. Throws Error.
MidiMapping find_mapping(const std::string& name_or_path, const Techniques& techniques);
/// Never overwrites: returns the name that was free. Throws Error.
Path save_user_mapping(const MidiMapping& mapping);

}  // namespace groovelight
