#pragma once

#include "core/controls/technique.hpp"

namespace groovelight {

/// Returns the shipped techniques, with those of `text` added or put in their place. `name` is for messages.
/// Throws Error with the line.
std::vector<Technique> shipped_techniques_and(std::string_view text, const std::string& name);

}  // namespace groovelight
