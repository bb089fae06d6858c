#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/files.hpp"
#include "core/controls/techniques.hpp"

namespace groovelight {

struct OscCommand {
    ControlId id;
    double value = 0;
    Path path{};
};

/// Returns the controls that a message or bundle sets: `/a/cue/jump 3` is `a.cue.jump 3`. A malformed packet gives
/// nothing. A message that names no control, has a bad value, or would touch files without `allow_files`, is left out.
std::vector<OscCommand> parse_osc(std::span<const char> packet, bool allow_files, const Techniques& techniques);

/// Returns the bytes of a message with one float.
std::string osc_message(const std::string& address, double value);

}  // namespace groovelight
