#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// Holds one `key = value` of a TOML file, flattened so that its readers need not know the parser.
struct TomlEntry {
    /// The key is in lower case, and has its tables in front, joined by dots.
    std::string key;
    /// These are the value as text, or an array's values. Nested arrays are flattened.
    std::vector<std::string> values;
    bool is_array = false;
    int line = 0;

    /// Returns the one value. Throws Error if it is an array.
    const std::string& single() const;
    // These throw Error unless each value is a number within the range.
    double number(double low, double high) const;
    int whole_number(int low, int high) const;
    std::vector<double> numbers(double low, double high) const;
    /// Returns the index of the value among `words`, which have spaces between. Throws Error with a suggestion.
    std::size_t choice(std::string_view words) const;
};

/// Returns the entries in the file's order. `name` is for messages, and `first_line` is the number there of the
/// text's first line. Throws Error with the line.
std::vector<TomlEntry> parse_toml(std::string_view text, const std::string& name, int first_line = 1);
/// Quotes `text` as a TOML string.
std::string toml_string(std::string_view text);

}  // namespace groovelight
