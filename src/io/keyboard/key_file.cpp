#include "io/keyboard/key_file.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_statements.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr int keys_version = 1;

std::string name_of_layout(KeyLayout layout) {
    return format_value(spec_of(Control::keyboard_layout), static_cast<double>(layout));
}

std::vector<TomlStatement> read_key_statements(std::string_view text, const std::string& name) {
    TomlTables tables;
    for (const KeyLayout layout : key_layouts) tables.insert(name_of_layout(layout) + ".");
    std::vector<TomlStatement> statements = read_toml_statements(text, name, tables);
    for (const TomlStatement& statement : statements)
        for (const TomlEntry& entry : statement.entries)
            if (entry.key == "version" && (entry.is_array || parse_number(trim(entry.single())) != keys_version))
                throw Error(fmt::format("{}:{}: this Groovelight reads keys of version {} only", name, entry.line,
                                        keys_version));
    return statements;
}

struct PlacedKey {
    KeyLayout layout;
    std::string key;
};

/// Returns the layout and the key that an entry is for. Throws Error.
PlacedKey key_of_entry(const TomlEntry& entry) {
    const std::size_t dot = entry.key.find('.');
    for (const KeyLayout layout : key_layouts)
        if (dot != std::string::npos && entry.key.substr(0, dot) == name_of_layout(layout))
            return {layout, Chord::parse(entry.key.substr(dot + 1)).name()};
    throw Error(fmt::format("{} must stand under [standard] or [juggle]", in_quotes(entry.key)));
}

bool is_replaced(const TomlStatement& statement, const KeyEdit& edit) {
    return std::any_of(statement.entries.begin(), statement.entries.end(), [&](const TomlEntry& entry) {
        try {
            const PlacedKey placed = key_of_entry(entry);
            return placed.layout == edit.layout && (edit.removes_all || edit.lines.contains(placed.key));
        } catch (const Error&) {
            return false;  // It is the version, or a slip that the DJ may still want to mend.
        }
    });
}

}  // namespace

std::vector<std::string> read_keys(std::string_view text, const std::string& name, const Techniques& techniques,
                                   KeyMap& map) {
    std::vector<std::string> slips;
    for (const TomlStatement& statement : read_key_statements(text, name)) {
        slips.insert(slips.end(), statement.slips.begin(), statement.slips.end());
        for (const TomlEntry& entry : statement.entries) {
            if (entry.key == "version") continue;
            try {
                const PlacedKey placed = key_of_entry(entry);
                const std::string_view job = trim(entry.single());
                map.set(placed.layout, placed.key,
                        job.empty() ? std::nullopt : std::optional(KeyJob::parse(job, techniques)), techniques);
            } catch (const Error& error) {
                slips.push_back(fmt::format("{}:{}: {}", name, entry.line, error.what()));
            }
        }
    }
    return slips;
}

std::string with_keys(const std::string& text, const std::string& name, const KeyEdit& edit) {
    std::string edited = trim(text).empty() ? fmt::format("version = {}\n", keys_version) : text;
    if (!edited.ends_with('\n')) edited += '\n';
    const std::string table = name_of_layout(edit.layout);
    std::string lines;
    for (const auto& [key, job] : edit.lines)
        if (job) lines += fmt::format("{} = {}\n", toml_string(key), toml_string(*job));

    // Going backwards keeps the offsets of the statements that are still to come.
    const std::vector<TomlStatement> statements = read_key_statements(edited, name);
    for (auto statement = statements.rbegin(); statement != statements.rend(); ++statement) {
        if (statement->table == table + ".") {
            edited.insert(statement->end, lines);
            lines.clear();
        }
        if (!is_replaced(*statement, edit)) continue;
        if (statement->entries.size() > 1)
            throw Error(fmt::format("{}:{}: put each key on a line of its own", name, statement->entries[0].line));
        edited.erase(statement->begin, statement->end - statement->begin);
    }
    return lines.empty() ? edited : fmt::format("{}\n[{}]\n{}", edited, table, lines);
}

}  // namespace groovelight
