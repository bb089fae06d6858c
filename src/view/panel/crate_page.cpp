#include <fmt/format.h>

#include "view/panel/pages.hpp"
#include "view/panel/text_field.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace groovelight {
namespace {

constexpr double crate_row_height = 31;
/// One notch of the mouse's wheel moves this many rows.
constexpr double rows_per_notch = 3;

/// Returns the cells for the artist, title, tempo and length.
std::array<Rect, 4> crate_columns(Rect row) {
    const Rect artist = row.take(380, 6);
    const Rect title = row.take(590, 6);
    const Rect tempo = row.take(100, 6);
    return {artist, title, tempo, row};
}

void show_crate_headings(Widgets& widgets, const Rect& row) {
    const bool reversed = widgets.value({Control::crate_reverse}) != 0;
    constexpr std::array names{"ARTIST", "TITLE", "BPM"};
    for (std::size_t order = 0; order < names.size(); ++order) {
        const Rect cell = crate_columns(row)[order];
        const bool in_use = widgets.scene().controls().chosen(Control::crate_sort) == order;
        const Widgets::Touch touch = widgets.touch(cell, {in_use ? Control::crate_reverse : Control::crate_sort});
        std::string label = names[order];
        if (in_use) label += reversed ? "  (descending)" : "  (ascending)";
        widgets.text(cell, label, in_use || touch.hovered ? colours::text : colours::quiet_text, Align::left,
                     TextSize::small);
        if (!touch.pressed) continue;
        widgets.send({Control::crate_sort}, static_cast<double>(order));
        widgets.send({Control::crate_reverse}, in_use && !reversed ? 1 : 0);
    }
}

void show_crate_rows(Widgets& widgets, const Rect& rows) {
    const CrateView& crate = widgets.scene().crate;
    const Widgets::Touch touch = widgets.touch(rows, {Control::crate_select});
    const auto pointed = static_cast<std::size_t>(std::max(touch.place.y - rows.y, 0.0) / crate_row_height);
    if (touch.pressed && pointed < crate.rows.size())
        widgets.send({Control::crate_select}, static_cast<double>(crate.first + pointed + 1));
    if (touch.double_click && pointed < crate.rows.size())
        widgets.send({Control::crate_load, widgets.scene().controls().chosen(Control::deck)}, 1);
    if (touch.wheel_notches != 0) widgets.send({Control::crate_move}, -rows_per_notch * touch.wheel_notches);
    for (std::size_t n = 0; n < std::min(crate.rows.size(), static_cast<std::size_t>(rows.height / crate_row_height));
         ++n) {
        const CrateTrack& track = *crate.rows[n];
        const Rect row{rows.x, rows.y + crate_row_height * static_cast<double>(n), rows.width, crate_row_height};
        const bool chosen = crate.first + n == crate.chosen;
        if (chosen || n % 2 == 0) widgets.fill(row, chosen ? colours::text : colours::surface, chosen ? 4 : 0);
        const Colour ink = chosen ? colours::background : colours::text;
        const auto cells = crate_columns({row.x + 10, row.y, row.width - 20, row.height});
        widgets.any_text(cells[0], track.artist, ink, 15);
        widgets.any_text(cells[1], track.title, ink, 15);
        if (!is_off(track.bpm)) widgets.text(cells[2], fmt::format("{:.1f}", track.bpm), ink);
        if (track.duration_s > 0) widgets.text(cells[3], format_clock(std::ceil(track.duration_s)), ink, Align::right);
    }
}

void show_crate_scroll_bar(Widgets& widgets, const Rect& bar) {
    constexpr double thumb_height = 40;
    const CrateView& crate = widgets.scene().crate;
    if (crate.match_count <= crate.rows.size()) return;
    const auto last = static_cast<double>(crate.match_count - 1);
    const double travel = bar.height - thumb_height;
    const Widgets::Touch touch = widgets.touch(bar, {Control::crate_select});
    if (touch.down) {
        const double share = std::clamp((touch.place.y - bar.y - thumb_height / 2) / travel, 0.0, 1.0);
        widgets.send({Control::crate_select}, 1 + std::round(last * share));
    }
    widgets.fill(bar, colours::surface);
    widgets.fill({bar.x, bar.y + travel * static_cast<double>(crate.chosen) / last, bar.width, thumb_height},
                 colours::quiet_text);
}

void show_crate_search(Widgets& widgets, Rect row) {
    const CrateView& crate = widgets.scene().crate;
    const Rect search = row.take(580, 16);
    show_text_field(widgets, search,
                    {.id = {Control::crate_type},
                     .text = crate.search,
                     .prompt = "Search",
                     .entered = Action{.id = {Control::crate_load_free}, .value = 1}});
    widgets.text(row.take(row.width - 210, 0),
                 fmt::format("{} of {}    {}", crate.match_count, crate.track_count, crate.status),
                 colours::quiet_text);
    widgets.button(row.column(0, 2, 5), "ANALYSE", {Control::library_analyse});
    widgets.button(row.column(1, 2, 5), "RESCAN", {Control::crate_rescan});
}

}  // namespace

void show_crate_page(Widgets& widgets) {
    const CrateView& crate = widgets.scene().crate;
    Rect list = widgets.layout().crate();
    show_crate_search(widgets, list.take_top(32, 0));
    show_crate_headings(widgets, list.take_top(24, 0));
    Rect rest = list;
    show_crate_rows(widgets, rest.take(list.width - 20, 6));
    show_crate_scroll_bar(widgets, rest);
    if (crate.track_count == 0)
        widgets.text(list, "Drop a folder or a playlist here, or name them in library.paths in the settings.",
                     colours::quiet_text, Align::centre);
}

}  // namespace groovelight
