#pragma once

#include "io/keyboard/key_map.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// `keys.toml` holds what the DJ has changed in each layout: see docs/keys.md. `name` is the file's, for messages.
// These functions throw Error if the file is of another version, or is something else altogether.
namespace groovelight {

/// Gives `map` the file's keys. Returns a message with the line for each slip, which costs only that line.
std::vector<std::string> read_keys(std::string_view text, const std::string& name, const Techniques& techniques,
                                   KeyMap& map);

/// Changes to the lines of one layout.
struct KeyEdit {
    KeyLayout layout = KeyLayout::standard;
    bool removes_all = false;
    /// A key gets a line with that job, which is empty for a key that is freed. With no value it loses its line.
    std::map<std::string, std::optional<std::string>> lines{};
};
/// Returns `text` with those changes. Comments, slips and all other lines stay as they are.
std::string with_keys(const std::string& text, const std::string& name, const KeyEdit& edit);

}  // namespace groovelight
