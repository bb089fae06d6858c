#include "core/base/toml_editing.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>
#include <functional>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

using Edits = std::vector<std::string>;

/// Turns a line and a column, which counts characters, into an offset in bytes.
std::size_t byte_at(const std::string& text, toml::source_position position) {
    std::size_t at = 0;
    for (toml::source_index line = 1; line < position.line; ++line) at = text.find('\n', at) + 1;
    const auto continues_a_letter = [&] {
        return at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
    };
    for (toml::source_index column = 1; column < position.column && at < text.size(); ++column) {
        ++at;
        while (continues_a_letter()) ++at;
    }
    return at;
}

const toml::node* child_of(const toml::node& node, const std::string& name) {
    if (const auto* table = node.as_table())
        for (const auto& [key, child] : *table)
            if (lower_case(key.str()) == name) return &child;
    return nullptr;
}

/// Follows a dotted key as far as it leads. It returns the last node, and leaves in `key` the names that are left.
const toml::node& nearest_node(const toml::table& root, std::string& key) {
    const toml::node* node = &root;
    while (const toml::node* child = key.empty() ? nullptr : child_of(*node, key.substr(0, key.find('.')))) {
        node = child;
        key.erase(0, std::min(key.find('.'), key.size() - 1) + 1);
    }
    return *node;
}

bool is_toml(const std::string& text) {
    try {
        static_cast<void>(toml::parse(text));
        return true;
    } catch (const toml::parse_error&) {
        return false;
    }
}

std::string spliced(const std::string& text, std::size_t from, std::size_t to, const std::string& words) {
    return text.substr(0, from) + words + text.substr(to);
}

/// Returns the comments within a value of several lines, each on a line of its own.
std::string comments_in(std::string_view value) {
    std::string comments;
    for (const std::string_view line : split_lines(value)) {
        char quote = 0;
        for (std::size_t at = 0; at < line.size(); ++at) {
            if (quote == 0 && line[at] == '#') {
                comments += fmt::format("{}\n", line.substr(at));
                break;
            }
            if (quote == '"' && line[at] == '\\') ++at;
            else if (line[at] == quote) quote = 0;
            else if (quote == 0 && (line[at] == '"' || line[at] == '\'')) quote = line[at];
        }
    }
    return comments;
}

std::string commented_out(std::string_view lines) {
    std::string comments;
    for (const std::string_view line : split_lines(lines)) comments += fmt::format("# {}\n", line);
    return comments;
}

/// Returns the ways to set a key within one sound statement, which either has the key or is an inline table for it.
Edits edits_within(const std::string& lines, std::string key, const std::string& value) {
    const toml::table root = toml::parse(lines);
    const toml::node& node = nearest_node(root, key);
    const std::size_t begin = byte_at(lines, node.source().begin);
    const std::size_t end = byte_at(lines, node.source().end);
    if (key.empty()) return {comments_in(lines.substr(begin, end - begin)) + spliced(lines, begin, end, value)};
    if (lines[begin] != '{') return {};
    return {spliced(lines, begin + 1, begin + 1, fmt::format(" {} = {},", key, value)),
            spliced(lines, begin + 1, begin + 1, fmt::format(" {} = {}", key, value))};
}

/// Returns the ways to add an item to a list within one sound statement, in the list's own layout.
Edits additions_within(const std::string& lines, std::string key, const std::string& item) {
    const toml::table root = toml::parse(lines);
    const toml::array* list = nearest_node(root, key).as_array();
    if (list == nullptr || !key.empty()) return {};
    const std::size_t bracket = byte_at(lines, list->source().end) - 1;
    if (list->empty()) return {spliced(lines, bracket, bracket, item)};

    const std::size_t last_end = byte_at(lines, list->back().source().end);
    const std::size_t closing_line = lines.rfind('\n', bracket) + 1;
    if (closing_line <= last_end) return {spliced(lines, last_end, last_end, ", " + item)};
    const std::size_t last_line = lines.rfind('\n', last_end - 1) + 1;
    const std::string indent = lines.substr(last_line, lines.find_first_not_of(" \t", last_line) - last_line);
    const std::string with_row = spliced(lines, closing_line, closing_line, indent + item + ",\n");
    return {with_row, spliced(with_row, last_end, last_end, ",")};
}

/// Changes one key of a text. TOML has many ways to open a table, and each allows other ways to add to it. So the
/// likely edits are tried, the tidiest first, and one is taken only if it reads back as it should.
class KeyEditor {
public:
    KeyEditor(const std::string& text, std::string name, const TomlTables& tables, std::string key)
        : text_(text.empty() || text.ends_with('\n') ? text : text + '\n'),
          name_(std::move(name)),
          tables_(&tables),
          key_(std::move(key)),
          statements_(read_toml_statements(text_, name_, tables)) {}

    std::string with_value(const std::string& value) const {
        Edits edits;
        for (const TomlStatement& statement : statements_)
            if (holds_key(statement)) add_edits_in(statement, edits_within, value, edits);
        if (!contents_of(statements_).contains(key_) || edits.empty()) add_new_lines(value, edits);
        return first_that_gives(parse_toml("value = " + value, name_).at(0).values, value, edits);
    }

    std::string with_item(const std::string& item) const {
        std::vector<std::string> items = contents_of(statements_)[key_];
        items.push_back(item);
        const std::string list = list_of(items);
        Edits edits;
        for (const TomlStatement& statement : statements_)
            if (holds_key(statement)) add_edits_in(statement, additions_within, toml_string(item), edits);
        return edits.empty() ? with_value(list) : first_that_gives(items, list, edits);
    }

    std::string without_item(const std::string& item) const {
        std::vector<std::string> items = contents_of(statements_)[key_];
        std::erase(items, item);
        return with_value(list_of(items));
    }

private:
    using Contents = std::map<std::string, std::vector<std::string>>;

    static std::string list_of(std::vector<std::string> items) {
        for (std::string& item : items) item = toml_string(item);
        return fmt::format("[{}]", fmt::join(items, ", "));
    }

    static Contents contents_of(const std::vector<TomlStatement>& statements) {
        Contents contents;
        for (const TomlStatement& statement : statements)
            for (const TomlEntry& entry : statement.entries) contents[entry.key] = entry.values;
        return contents;
    }

    static std::size_t slip_count(const std::vector<TomlStatement>& statements) {
        std::size_t count = 0;
        for (const TomlStatement& statement : statements) count += statement.slips.size();
        return count;
    }

    std::string lines_of(const TomlStatement& statement) const {
        return text_.substr(statement.begin, statement.end - statement.begin);
    }

    /// Returns true if the statement is TOML, and sets the key or an inline table that the key belongs in.
    bool holds_key(const TomlStatement& statement) const {
        const bool leads_to_key = key_ == statement.key || key_.starts_with(statement.key + '.');
        return !statement.is_header && leads_to_key && statement.slips.empty();
    }

    template <typename Find>
    void add_edits_in(const TomlStatement& statement, Find find, const std::string& words, Edits& edits) const {
        for (const std::string& lines : find(lines_of(statement), key_.substr(statement.table.size()), words))
            edits.push_back(spliced(text_, statement.begin, statement.end, lines));
    }

    void add_new_lines(const std::string& value, Edits& edits) const {
        const auto line_in = [&](const std::string& table) {
            return fmt::format("{} = {}\n", key_.substr(table.size()), value);
        };
        std::multimap<std::size_t, const TomlStatement*, std::greater<>> headers_by_length;
        for (const TomlStatement& statement : statements_) {
            if (statement.is_header && key_.starts_with(statement.table))
                headers_by_length.emplace(statement.table.size(), &statement);
            // Were the slip left as it is, mending it later would give the key two values.
            if (!statement.is_header && statement.key == key_)
                edits.push_back(spliced(text_, statement.begin, statement.end,
                                        commented_out(lines_of(statement)) + line_in(statement.table)));
        }
        for (const auto& [length, header] : headers_by_length)
            edits.push_back(spliced(text_, header->end, header->end, line_in(header->table)));
        if (const std::size_t dot = key_.rfind('.'); dot != std::string::npos)
            edits.push_back(fmt::format("{}\n[{}]\n{}", text_, key_.substr(0, dot), line_in(key_.substr(0, dot + 1))));
        edits.push_back(line_in("") + text_);
    }

    std::string first_that_gives(const std::vector<std::string>& values, const std::string& as_toml,
                                 const Edits& edits) const {
        Contents wanted = contents_of(statements_);
        wanted[key_] = values;
        const bool was_toml = is_toml(text_);
        for (const std::string& edit : edits) {
            const std::vector<TomlStatement> now = read_toml_statements(edit, name_, *tables_);
            if (contents_of(now) == wanted && slip_count(now) <= slip_count(statements_) &&
                (!was_toml || is_toml(edit)))
                return edit;
        }
        throw Error(fmt::format("{}: has no place for {}; set it to {} by hand", name_, key_, as_toml));
    }

    std::string text_;
    std::string name_;
    const TomlTables* tables_;
    std::string key_;
    std::vector<TomlStatement> statements_;
};

}  // namespace

std::string with_toml_value(const std::string& text, const std::string& name, const std::string& key,
                            const std::string& value, const TomlTables& tables) {
    return KeyEditor(text, name, tables, key).with_value(value);
}

std::string with_toml_item(const std::string& text, const std::string& name, const std::string& key,
                           const std::string& item, const TomlTables& tables) {
    return KeyEditor(text, name, tables, key).with_item(item);
}

std::string without_toml_item(const std::string& text, const std::string& name, const std::string& key,
                              const std::string& item, const TomlTables& tables) {
    return KeyEditor(text, name, tables, key).without_item(item);
}

}  // namespace groovelight
