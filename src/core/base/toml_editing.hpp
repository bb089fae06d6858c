#pragma once

#include <string>

namespace groovelight {

/// Returns `text` with the dotted `key` set to `value`, which is written as TOML. Comments, order and every other
/// setting stay as they are. `name` is for messages. Throws Error if `text` is not TOML, or has no place for the key.
std::string with_toml_value(const std::string& text, const std::string& name, const std::string& key,
                            const std::string& value);

}  // namespace groovelight
