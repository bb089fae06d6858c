#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

/// One `key = value` of a TOML file, flattened so that its readers need not know the parser.
struct TomlEntry {
    std::string key;  // with its tables in front, joined by dots, in lower case
    /// The value as text, or an array's values. Nested arrays are flattened.
    std::vector<std::string> values;
    bool is_array = false;
    int line = 0;

    /// Throws Error if the value is an array.
    const std::string& single() const;
    /// Throws Error unless the value is one number within the range.
    double number(double low, double high) const;
    int whole_number(int low, int high) const;
    std::vector<double> numbers(double low, double high) const;
    /// The index of the value among `words`, which have spaces between. Throws Error with a suggestion.
    std::size_t choice(std::string_view words) const;
};

/// In the order of the file. `name` is for messages. Throws Error with the line.
std::vector<TomlEntry> parse_toml(std::string_view text, const std::string& name);
/// `text` as a TOML string.
std::string toml_string(std::string_view text);

}  // namespace groovelight
