#include "app/cli/commands.hpp"
#include "app/session/notice_board.hpp"
#include "io/keyboard/key_store.hpp"

#include <fmt/format.h>

#include <string>

namespace groovelight {
namespace {

/// Returns the keys of an entry as Markdown, which would take some of the signs for its own.
std::string markdown_of_keys(const KeyMap& map, KeyLayout layout, const KeyJob& job) {
    std::string words;
    for (const std::string& key : map.keys_of(layout, job))
        words += fmt::format("{}{}", words.empty() ? "" : " or ",
                             key.ends_with('`') ? "`` " + key + " ``" : "`" + key + "`");
    return words;
}

/// Returns a row of the table, with the columns of each layout in turn.
std::string markdown_of_row(const KeyMap& map, const JobRow& row) {
    std::string line = "| " + row.help;
    for (const KeyLayout layout : key_layouts)
        for (std::size_t column = 0; column < key_column_count; ++column)
            line += " | " + (column < row.column_count() ? markdown_of_keys(map, layout, row.job_in(column)) : "");
    return line + " |\n";
}

}  // namespace

int keys_command(const Settings& settings) {
    bool has_problem = false;
    const KeyStore keyboard(settings.file, settings.techniques, [&](Severity severity, const std::string& text) {
        print_notice(severity, text);
        has_problem = true;
    });
    const auto map = keyboard.map();
    for (std::size_t group = 0; group < key_group_titles.size(); ++group) {
        std::string rows;
        for (const JobRow& row : map->rows())
            if (row.group == static_cast<KeyGroup>(group)) rows += markdown_of_row(*map, row);
        if (rows.empty()) continue;
        fmt::print(
            "{}### {}\n\n| | Standard | Deck A | Deck B | Juggle | Deck A | Deck B "
            "|\n|---|---|---|---|---|---|---|\n{}",
            group > 0 ? "\n" : "", key_group_titles[group], rows);
    }
    return has_problem ? 1 : 0;
}

}  // namespace groovelight
