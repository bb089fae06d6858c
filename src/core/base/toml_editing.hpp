#pragma once

#include "core/base/toml_statements.hpp"

#include <string>

// These edit TOML that a person has typed. `name` and `tables` are as for `read_toml_statements`. Comments, order,
// slips and every other setting stay as they are, except that a slip in the very key that is being set becomes a
// comment. They throw Error if the text has no place for the key.
namespace groovelight {

/// Returns `text` with the dotted `key` set to `value`, which is written as TOML.
std::string with_toml_value(const std::string& text, const std::string& name, const std::string& key,
                            const std::string& value, const TomlTables& tables = {});
/// Returns `text` with a string added to the end of the list that `key` has, or is then given.
std::string with_toml_item(const std::string& text, const std::string& name, const std::string& key,
                           const std::string& item, const TomlTables& tables = {});
/// Returns `text` with a string taken out of the list that `key` has. The list is then written on one line.
std::string without_toml_item(const std::string& text, const std::string& name, const std::string& key,
                              const std::string& item, const TomlTables& tables = {});

}  // namespace groovelight
