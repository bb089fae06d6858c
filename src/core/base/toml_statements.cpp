#include "core/base/toml_statements.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace groovelight {
namespace {

/// A word processor can spoil every quoted value in a file, which is still fewer than this.
constexpr std::size_t most_slips = 200;
/// A text with more slips than this, and not one value, is some other kind of file.
constexpr std::size_t most_slips_without_a_value = 5;

bool is_ascii_letter(char letter) { return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z'); }

bool is_key_letter(char letter) {
    return is_ascii_letter(letter) || (letter >= '0' && letter <= '9') || letter == '_' || letter == '-';
}

bool is_blank_or_comment(std::string_view line) { return trim(line).empty() || trim(line).starts_with('#'); }

/// Returns the words of a name, however they are set apart, in lower case and each with a dot after it.
std::string dotted_words(std::string_view text) {
    std::string name;
    for (const char letter : lower_case(text) + '.') {
        if (is_key_letter(letter)) name += letter;
        else if (!name.empty() && name.back() != '.') name += '.';
    }
    return name;
}

/// Returns what stands before a line's equals sign, or before a colon that was typed in its place.
std::string key_at_start(std::string_view line) {
    std::string key = dotted_words(line.substr(0, line.find_first_of("=:")));
    if (!key.empty()) key.pop_back();
    return key;
}

bool ends_in_quotes(std::string_view text) {
    return (std::count(text.begin(), text.end(), '"') + std::count(text.begin(), text.end(), '\'')) % 2 != 0;
}

/// Returns the table that a line names in brackets at its end, as when a line break before a header has been lost.
std::string header_at_end(std::string_view line) {
    const std::size_t bracket = line.rfind('[');
    if (bracket == std::string_view::npos || !line.ends_with(']')) return "";
    const std::string_view before = trim(line.substr(0, bracket));
    const bool is_value = (before.size() > 1 && before.ends_with('=')) || ends_in_quotes(before) ||
                          line.find_first_of("\"'", bracket) != std::string_view::npos;
    return is_value ? "" : dotted_words(line.substr(bracket));
}

/// Returns true if a line begins as `key =` does, and so cannot be a further line of a list.
bool starts_with_key(std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) return false;
    const std::string_view key = trim(line.substr(0, equals));
    return !key.empty() && !ends_in_quotes(key) && key.find_first_of("#,{") == std::string_view::npos;
}

/// Returns true if a line starts with a bracket, unless that is a stray one in front of a key.
bool starts_as_header(std::string_view line) { return line.starts_with('[') && line.find('=') >= line.find(']'); }

std::string_view value_text(std::string_view line) {
    const std::size_t equals = line.find('=');
    return equals == std::string_view::npos ? std::string_view() : trim(line.substr(equals + 1));
}

class StatementReader {
public:
    StatementReader(std::string_view text, std::string name, const TomlTables& tables)
        : text_(text), name_(std::move(name)), known_tables_(&tables), lines_(split_lines(text)) {}

    std::vector<TomlStatement> read() {
        std::vector<TomlStatement> statements;
        std::size_t slip_count = 0;
        while (next_ < lines_.size() && slip_count <= most_slips) {
            if (is_blank_or_comment(lines_[next_])) {
                ++next_;
                continue;
            }
            statements.push_back(take_statement());
            slip_count += statements.back().slips.size();
        }
        if (slip_count <= (key_lines_.empty() ? most_slips_without_a_value : most_slips)) return statements;
        const auto first = std::find_if(statements.begin(), statements.end(),
                                        [](const TomlStatement& statement) { return !statement.slips.empty(); });
        throw Error(first->slips.front() + "; so much else is wrong that none of the file is used");
    }

private:
    static int number_of(std::size_t line) { return static_cast<int>(line) + 1; }

    std::size_t offset_of(std::size_t line) const {
        return line < lines_.size() ? static_cast<std::size_t>(lines_[line].data() - text_.data()) : text_.size();
    }

    std::string slip_at(std::size_t line, const std::string& words) const {
        return fmt::format("{}:{}: {}", name_, number_of(line), words);
    }

    /// Parses a text as if it began at that line. If it is not TOML, this returns nothing and `slip` says why.
    std::optional<std::vector<TomlEntry>> parse(std::string_view text, std::size_t line, std::string& slip) const {
        try {
            return parse_toml(text, name_, number_of(line));
        } catch (const Error& error) {
            slip = error.what();
            return std::nullopt;
        }
    }

    /// Returns the table that a line opens, or was meant to.
    std::optional<std::string> table_opened_by(std::string_view whole_line) const {
        const std::string_view line = trim(whole_line.substr(0, whole_line.find('#')));
        const std::string table = dotted_words(line.substr(0, line.find(']', 1)));
        if (table.empty()) return std::nullopt;
        // A row of a nested list starts with a bracket too, but then has a number.
        if (starts_as_header(line) && is_ascii_letter(table[0])) return table;
        if (const std::string last = header_at_end(line); known_tables_->contains(last)) return last;
        if (line.find('=') != std::string_view::npos) return std::nullopt;
        const bool lost_first_bracket =
            line.ends_with(']') && is_ascii_letter(line[0]) && line.find_first_of("[,:/\"'") == std::string_view::npos;
        const bool is_quoted = line.starts_with('"') || line.starts_with('\'');
        if (lost_first_bracket || (!is_quoted && known_tables_->contains(table))) return table;
        return std::nullopt;
    }

    TomlStatement take_statement() {
        TomlStatement statement{.begin = offset_of(next_)};
        const std::string_view line = trim(lines_[next_]);
        // The keys below a header with no name that can be made out belong to no table that is known.
        const bool is_odd_header = starts_as_header(line) && line.find(',') == std::string_view::npos;
        if (const auto table = table_opened_by(line)) take_header(statement, *table);
        else if (is_odd_header) take_header(statement, "?.");
        else take_pair(statement);
        statement.table = table_;
        statement.end = offset_of(next_);
        return statement;
    }

    void take_header(TomlStatement& statement, const std::string& meant_table) {
        statement.is_header = true;
        table_ = meant_table;
        std::string slip;
        if (const auto entries = parse(lines_[next_], next_, slip); entries && !entries->empty())
            slip = slip_at(next_, "a table's name takes one pair of brackets");
        const bool is_new = open_tables_.insert(table_).second;
        if (slip.empty() && !is_new && !is_whole_toml())
            slip = slip_at(next_, "this table has been opened already; move its lines up there");
        if (!slip.empty()) statement.slips.push_back(slip);
        ++next_;
    }

    /// TOML tells tables apart by their letter case, so a repeat that differs in that is no slip.
    bool is_whole_toml() {
        std::string ignored;
        if (!is_whole_toml_) is_whole_toml_ = parse(text_, 0, ignored).has_value();
        return *is_whole_toml_;
    }

    /// Returns the line after the last that a list or a long string, which begins at `first`, can reach.
    std::size_t end_of_value(std::size_t first) const {
        const std::string_view value = value_text(lines_[first]);
        std::size_t end = first + 1;
        if (!value.starts_with('[') && !value.starts_with('{') && !value.starts_with(R"(""")") &&
            !value.starts_with("'''"))
            return end;
        for (std::size_t line = end; line < lines_.size(); ++line) {
            if (is_blank_or_comment(lines_[line])) continue;
            if (starts_with_key(lines_[line]) || table_opened_by(lines_[line])) break;
            end = line + 1;
        }
        return end;
    }

    void take_pair(TomlStatement& statement) {
        const std::size_t first = next_;
        const std::string key = key_at_start(lines_[first]);
        statement.key = table_ + key;
        std::string slip;
        std::optional<std::vector<TomlEntry>> entries = parse(lines_[first], first, slip);
        next_ = entries ? first + 1 : end_of_value(first);
        const bool is_long = next_ > first + 1;
        if (is_long) entries = parse(text_.substr(statement.begin, offset_of(next_) - statement.begin), first, slip);
        if (!entries) {
            statement.slips.push_back(slip);
            if (!is_long || !value_text(lines_[first]).starts_with('[')) return;
            entries.emplace().push_back(
                {.key = key, .values = sound_items(first), .is_array = true, .line = number_of(first)});
        }
        for (TomlEntry& entry : *entries) add_entry(statement, std::move(entry), first);
    }

    /// Returns the items on those lines of a broken list that can be read by themselves.
    std::vector<std::string> sound_items(std::size_t first) const {
        std::vector<std::string> items;
        for (std::size_t line = first; line < next_; ++line) {
            const std::string_view row = line == first ? value_text(lines_[line]).substr(1) : lines_[line];
            std::string ignored;
            auto entries = parse(fmt::format("items = [{}\n]", row), line, ignored);
            if (!entries) entries = parse(fmt::format("items = [{}", row), line, ignored);
            if (entries) items.insert(items.end(), entries->front().values.begin(), entries->front().values.end());
        }
        return items;
    }

    void add_entry(TomlStatement& statement, TomlEntry entry, std::size_t line) {
        entry.key.insert(0, table_);
        const auto [earlier, is_new] = key_lines_.try_emplace(entry.key, entry.line);
        if (!is_new) {
            statement.slips.push_back(
                slip_at(line, fmt::format("{} is set already, on line {}", printable(entry.key), earlier->second)));
            return;
        }
        // A dotted key opens the tables that it names.
        for (std::size_t dot = entry.key.find('.', table_.size()); dot != std::string::npos;
             dot = entry.key.find('.', dot + 1))
            open_tables_.insert(entry.key.substr(0, dot + 1));
        statement.entries.push_back(std::move(entry));
    }

    std::string_view text_;
    std::string name_;
    const TomlTables* known_tables_;
    std::vector<std::string_view> lines_;
    std::size_t next_ = 0;
    std::string table_;
    std::set<std::string> open_tables_;
    std::map<std::string, int> key_lines_;
    std::optional<bool> is_whole_toml_;
};

}  // namespace

std::vector<TomlStatement> read_toml_statements(std::string_view text, const std::string& name,
                                                const TomlTables& tables) {
    return StatementReader(text, name, tables).read();
}

}  // namespace groovelight
