#include "core/base/toml_file.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <regex>

namespace groovelight {
namespace {

// NOLINTBEGIN(misc-no-recursion): The parser limits how deep values nest.
void collect_values(const toml::node& node, std::vector<std::string>& values) {
    if (const auto* array = node.as_array()) {
        for (const toml::node& item : *array) collect_values(item, values);
    } else if (const auto* text = node.as_string()) {
        values.push_back(text->get());
    } else if (const auto* flag = node.as_boolean()) {
        values.emplace_back(flag->get() ? "true" : "false");
    } else {
        values.push_back(node.is_number() ? fmt::format("{}", node.value_or(0.0)) : "(a date or a table)");
    }
}

void collect_entries(const toml::table& table, const std::string& prefix, std::vector<TomlEntry>& entries) {
    for (const auto& [key, node] : table) {
        const std::string name = prefix + lower_case(key.str());
        if (const auto* inner = node.as_table()) {
            collect_entries(*inner, name + ".", entries);
            continue;
        }
        entries.push_back({.key = name,
                           .values = {},
                           .is_array = node.is_array(),
                           .line = static_cast<int>(node.source().begin.line)});
        collect_values(node, entries.back().values);
    }
}
// NOLINTEND(misc-no-recursion)

/// Recognises the slips that people make in TOML, since the parser's own messages do not say what to do.
std::string advice_for(const std::string& line) {
    const auto has = [&](const char* pattern) { return std::regex_search(line, std::regex(pattern)); };
    if (has("“|”|‘|’")) return "; use straight quotes (\")";
    if (has("\u00A0")) return "; replace the no-break space with a plain one";
    if (has(R"(=\s*"[^"]*\\)")) return "; put a path with backslashes in single quotes";
    if (has(R"(=\s*-?\d+,\d)")) return "; write numbers with a decimal point";
    if (has(R"(=\s*[A-Za-z/~.])")) return "; text needs quotes around it";
    return "";
}

}  // namespace

const std::string& TomlEntry::single() const {
    if (is_array || values.size() != 1) throw Error(printable(key) + " takes one value, not a list");
    return values[0];
}

double TomlEntry::number(double low, double high) const {
    const auto value = parse_number(trim(single()));
    if (value && *value >= low && *value <= high) return *value;
    throw Error(fmt::format("{} takes a number from {} to {}, not {}{}", key, low, high, in_quotes(single()),
                            number_hint(single())));
}

std::vector<double> TomlEntry::numbers(double low, double high) const {
    std::vector<double> all;
    all.reserve(values.size());
    for (const std::string& value : values) all.push_back(TomlEntry{key, {value}}.number(low, high));
    return all;
}

int TomlEntry::whole_number(int low, int high) const {
    const double value = number(low, high);
    if (value != std::round(value)) throw Error(fmt::format("{} takes a whole number, not {}", key, value));
    return static_cast<int>(value);
}

std::size_t TomlEntry::choice(std::string_view words) const {
    const std::vector<std::string> known = split_words(words);
    const std::string word = lower_case(trim(single()));
    const auto found = std::find(known.begin(), known.end(), word);
    if (found != known.end()) return static_cast<std::size_t>(found - known.begin());
    throw Error(fmt::format("{} takes {}, not {}{}", key, fmt::join(known, ", "), in_quotes(single()),
                            suggestion(word, known)));
}

std::vector<TomlEntry> parse_toml(std::string_view text, const std::string& name, int first_line) {
    const int lines_before = first_line - 1;
    std::vector<TomlEntry> entries;
    try {
        collect_entries(toml::parse(text), "", entries);
    } catch (const toml::parse_error& error) {
        constexpr std::size_t longest_examined_bytes = 300;
        const std::size_t line = error.source().begin.line;
        const auto lines = split_lines(text);
        const std::string advice = line >= 1 && line <= lines.size()
                                       ? advice_for(std::string(lines[line - 1].substr(0, longest_examined_bytes)))
                                       : "";
        throw Error(fmt::format("{}:{}: {}{}", name, lines_before + static_cast<int>(line),
                                printable(error.description()), advice));
    }
    for (TomlEntry& entry : entries) entry.line += lines_before;
    // In "C:\new\track.wav" the backslashes happen to be valid escapes.
    for (const TomlEntry& entry : entries)
        for (const std::string& value : entry.values)
            if (value.find_first_of("\b\f\n\r\t") != std::string::npos)
                throw Error(fmt::format(
                    "{}:{}: {} has a tab or a line break in it; put a path with backslashes in single quotes", name,
                    entry.line, printable(entry.key)));
    std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.line < b.line; });
    return entries;
}

std::string toml_string(std::string_view text) {
    std::string out = "\"";
    for (const char letter : printable(text)) {
        if (letter == '"' || letter == '\\') out += '\\';
        out += letter;
    }
    return out + '"';
}

}  // namespace groovelight
