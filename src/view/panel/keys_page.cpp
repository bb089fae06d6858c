#include "view/panel/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace groovelight {
namespace {

/// The rows of a group stand in two halves of the page, each below a line of headings.
constexpr std::size_t key_halves = 2;
constexpr std::size_t key_rows_in_half = 10;
constexpr double key_halves_gap = 28;
constexpr double key_bar_height = 32;
constexpr double key_bar_gap = 12;
constexpr double key_headings_height = 20;
constexpr double tallest_key_row = 44;
/// Each column of keys takes this share of a half, and the help has the rest.
constexpr double key_column_share = 0.215;
constexpr double key_cell_margin = 6;
constexpr int key_row_lines = 2;
constexpr double key_button_width = 110;

Rect take_key_cell(Rect& row, double half_width) { return row.take(key_column_share * half_width, close_gap); }

Rect take_key_help(Rect& row) {
    const double cells_width = key_column_count * (key_column_share * row.width + close_gap) - close_gap;
    return row.take(row.width - cells_width - key_bar_gap, key_bar_gap);
}

std::size_t waiting_entry(const Widgets& widgets) { return widgets.scene().controls().chosen(Control::keyboard_entry); }

void stop_waiting(Widgets& widgets) {
    if (waiting_entry(widgets) != 0) widgets.send({Control::keyboard_entry}, 0);
}

void unbind_entry(Widgets& widgets, std::size_t entry) {
    widgets.send({Control::keyboard_unbind}, static_cast<double>(entry));
    stop_waiting(widgets);
}

Colour key_column_colour(std::size_t column) { return column == 0 ? colours::text : colours::decks[column - 1]; }

void show_key_row(Widgets& widgets, Rect rest, std::size_t index) {
    const KeyMap& map = *widgets.scene().keys;
    const JobRow& row = map.rows()[index];
    const double half_width = rest.width;
    widgets.any_text(take_key_help(rest), row.help, colours::text, remark_size, key_row_lines);
    for (std::size_t column = 0; column < row.column_count(); ++column) {
        const std::size_t entry = KeyMap::entry_at(index, column);
        const bool waits = entry == waiting_entry(widgets);
        const std::string labels = map.labels_of(key_layout(widgets.scene().controls()), row.job_in(column));
        // A job that is no deck's has one key across all the columns.
        const Rect cell = row.column_count() == 1 ? rest : take_key_cell(rest, half_width);
        const Widgets::Touch touch = widgets.key(cell, "", {Control::keyboard_entry}, lit_if(waits, colours::text));
        widgets.any_text(cell.inset(key_cell_margin, 0), waits ? "Press a key" : labels,
                         waits || touch.down ? colours::background : key_column_colour(column), remark_size,
                         key_row_lines);
        widgets.hint(fmt::format("{} has {}. Click to change that; a right click frees it",
                                 map.describe(row.job_in(column)), labels.empty() ? "no key" : labels));
        if (touch.pressed) widgets.send({Control::keyboard_entry}, waits ? 0 : static_cast<double>(entry));
        if (touch.right_click) unbind_entry(widgets, entry);
    }
}

void show_key_headings(Widgets& widgets, Rect rest) {
    const double half_width = rest.width;
    take_key_help(rest);
    for (std::size_t column = 0; column < key_column_count; ++column)
        widgets.text(take_key_cell(rest, half_width), key_column_titles[column],
                     column == 0 ? colours::quiet_text : key_column_colour(column), Align::centre, TextSize::small);
}

std::vector<std::size_t> rows_of_group(const KeyMap& map, KeyGroup group) {
    std::vector<std::size_t> rows;
    for (std::size_t index = 0; index < map.rows().size(); ++index)
        if (map.rows()[index].group == group) rows.push_back(index);
    return rows;
}

/// Shares the rows out between the halves. Only the DJ's own can be more than fit, and the wheel then scrolls them.
void show_key_rows(Widgets& widgets, const Rect& room, std::vector<std::size_t> rows) {
    const KeyMap& map = *widgets.scene().keys;
    constexpr std::size_t most_shown = key_halves * key_rows_in_half;
    if (rows.size() > most_shown) {
        double& first = widgets.kept_number("first key row");
        first = std::clamp(first - widgets.wheel_notches(), 0.0, static_cast<double>(rows.size() - most_shown));
        rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(first));
        rows.resize(most_shown);
    }
    const std::size_t in_half = (rows.size() + key_halves - 1) / key_halves;
    const double pitch = std::min((room.height - key_headings_height) / key_rows_in_half, tallest_key_row);
    for (std::size_t half = 0; half < key_halves; ++half) {
        const auto first = rows.begin() + static_cast<std::ptrdiff_t>(std::min(half * in_half, rows.size()));
        const auto last = rows.begin() + static_cast<std::ptrdiff_t>(std::min((half + 1) * in_half, rows.size()));
        Rect rest = room.column(half, key_halves, key_halves_gap);
        const Rect headings = rest.take_top(key_headings_height, 0);
        if (std::any_of(first, last, [&](std::size_t row) { return map.rows()[row].column_count() > 1; }))
            show_key_headings(widgets, headings);
        for (auto row = first; row != last; ++row)
            show_key_row(widgets, rest.take_top(pitch - close_gap, close_gap), *row);
    }
}

void show_key_groups(Widgets& widgets, const Rect& bar) {
    const ControlId id{Control::keyboard_group};
    for (std::size_t group = 0; group < key_group_titles.size(); ++group) {
        const bool is_shown = widgets.value(id) == static_cast<double>(group);
        const Rect tab = bar.column(group, key_group_titles.size(), close_gap);
        if (!widgets.key(tab, key_group_titles[group], id, lit_if(is_shown, colours::text)).pressed) continue;
        widgets.send(id, static_cast<double>(group));
        stop_waiting(widgets);
    }
}

std::string key_page_advice(const Scene& scene, KeyGroup group) {
    if (const auto job = scene.keys->job_at(scene.controls().chosen(Control::keyboard_entry)))
        return fmt::format("Press the key for {}, with Shift or Ctrl if you like. Escape cancels.",
                           scene.keys->describe(*job));
    if (group == KeyGroup::own)
        return "Any other control can be given a key in keys.toml, beside the settings. The wheel scrolls a long list.";
    if (group == KeyGroup::crate)
        return "In the crate, Up, Down, PageUp, PageDown, Home and End choose a track. Return loads a free deck, and "
               "Ctrl+Left and Ctrl+Right load A and B.";
    return "Click a key to change it. Drag a record to scratch it. Drop a file on a deck to load it. A right click "
           "resets a fader or knob.";
}

void show_key_footer(Widgets& widgets, Rect bar, KeyGroup group) {
    constexpr int advice_lines = 2;
    const ControlId layout{Control::keyboard_layout};
    widgets.option(bar.take(key_button_width, close_gap), "STANDARD", layout, static_cast<double>(KeyLayout::standard));
    widgets.option(bar.take(key_button_width, key_halves_gap), "JUGGLE", layout,
                   static_cast<double>(KeyLayout::juggle));
    widgets.button(bar.take_right(key_button_width, close_gap), "RESET", {Control::keyboard_reset});
    const Rect no_key = bar.take_right(key_button_width, key_bar_gap);
    const std::size_t entry = waiting_entry(widgets);
    if (entry != 0 && widgets.key(no_key, "NO KEY", {Control::keyboard_unbind}, {}).pressed)
        unbind_entry(widgets, entry);
    widgets.any_text(bar, key_page_advice(widgets.scene(), group), entry != 0 ? colours::text : colours::quiet_text,
                     remark_size, advice_lines);
}

}  // namespace

void show_keys_page(Widgets& widgets) {
    Rect room = start_page(widgets, "Keys");
    const auto group = widgets.scene().controls().chosen<KeyGroup>(Control::keyboard_group);
    show_key_groups(widgets, room.take_top(key_bar_height, key_bar_gap));
    show_key_footer(widgets, room.take_bottom(key_bar_height, key_bar_gap), group);
    show_key_rows(widgets, room, rows_of_group(*widgets.scene().keys, group));
}

}  // namespace groovelight
