#pragma once

#include "core/base/toml_file.hpp"

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// A table's header, or a key with its value, which may take several lines.
struct TomlStatement {
    /// These are the offsets in the text of its first line, and of what follows its last.
    std::size_t begin = 0;
    std::size_t end = 0;
    bool is_header = false;
    /// This is the table that it opens or stands in. It is in lower case and ends in a dot, unless it is the root.
    std::string table{};
    /// This is the whole key that it sets, or that it was probably meant to set.
    std::string key{};
    std::vector<TomlEntry> entries{};
    /// Each is a message with the file's name and the line.
    std::vector<std::string> slips{};
};

/// These are the tables that a file may have, by which a header is known that has lost both its brackets. Each ends in
/// a dot.
using TomlTables = std::set<std::string>;

/// Reads TOML that a person has typed, one statement at a time, so that a slip costs only its own line. The keys below
/// a broken or repeated header go to the table that it was meant to open, and of two values for a key the first counts.
/// `name` is for messages. Throws Error if there are so many slips that the text must be something else.
std::vector<TomlStatement> read_toml_statements(std::string_view text, const std::string& name,
                                                const TomlTables& tables);

}  // namespace groovelight
