#include "view/panel/pages.hpp"

#include "core/base/text.hpp"
#include "view/panel/scroll.hpp"
#include "view/projector/placement.hpp"
#include "view/projector/projection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

namespace groovelight {
namespace {

/// The list of displays scrolls if it has more rows than this.
constexpr std::size_t display_list_rows = 3;

/// Draws the key for the automatic choice and the fader for a number, and moves `row` down to the next.
void show_display_number(Widgets& widgets, Rect& row, const WantedDisplay& wanted) {
    constexpr double key_width = 90;
    constexpr double number_width = 20;
    Rect rest = widgets.labelled(row, "Display");
    const bool automatic = wanted == WantedDisplay{};
    if (widgets
            .key(rest.take(key_width, 2 * close_gap), "automatic", {Control::projector_pick},
                 lit_if(automatic, colours::text))
            .pressed)
        widgets.send({Control::projector_pick}, 0);
    widgets.hint("Project on a display that this window is not on");
    widgets.text(rest.take_right(number_width, 0), wanted.number > 0 ? std::to_string(wanted.number) : "-",
                 colours::text, Align::right, TextSize::small);
    widgets.fader(rest, {Control::projector_display});
}

/// Draws a key for each display, and a line for a named one that is missing, and moves `row` down past the list.
void show_display_list(Widgets& widgets, Rect& row, const WantedDisplay& wanted) {
    const Displays& displays = widgets.scene().displays.connected;
    const std::optional<std::size_t> chosen = wanted.index_in(displays);
    const std::size_t count = displays.size() + (wanted.is_named() && !chosen ? 1 : 0);
    const ControlId pick{Control::projector_pick};
    const auto show_display = [&](std::size_t n, const Rect& key) {
        if (n == displays.size()) {
            widgets.any_text(key, "Not connected: " + printable(wanted.name), colours::warning, remark_size);
            return;
        }
        if (widgets.named_key(key, fmt::format("{}  ·  {}", n + 1, displays[n].description()), pick, n == chosen)
                .pressed)
            widgets.send(pick, static_cast<double>(n + 1));
        widgets.hint("Project on this display, and keep to it by its name");
    };
    const double height = static_cast<double>(std::min(count, display_list_rows)) * (row.height + close_gap);
    show_scrolled_list(
        widgets, {.id = pick, .room = {row.x, row.y, row.width, height}, .count = count, .line_height = row.height},
        show_display);
    row.y += height + close_gap;
}

void show_projector_settings(Widgets& widgets, const Rect& room) {
    constexpr double advice_height = 100;
    constexpr int advice_lines = 6;
    Rect row = first_row(widgets, room);
    widgets.setting(row, "Window", {Control::projector_open});
    const WantedDisplay wanted{widgets.scene().controls().chosen<int>(Control::projector_display),
                               widgets.scene().displays.chosen_name};
    show_display_number(widgets, row, wanted);
    show_display_list(widgets, row, wanted);
    widgets.setting(row, "Discs", {Control::projector_decks});
    widgets.setting(row, "Vinyl", {Control::projector_vinyl});
    widgets.setting(row, "Brightness", {Control::projector_brightness});
    widgets.setting(row, "Delay", {Control::projector_delay});
    end_section(widgets, row);
    heading(widgets, row, "Calibration");
    widgets.setting(row, "Test pattern", {Control::projector_pattern});
    widgets.setting(row, "Deck", {Control::deck});
    widgets.options(row, {Control::projector_point});
    widgets.next_row(row);
    widgets.any_text(
        {row.x, row.y, row.width, advice_height},
        "Drag the four points onto the record's rim, a quarter turn apart, here or in the projector's window. "
        "Then drag the middle one onto the spindle: it says how well the rim fits. "
        "The arrow keys nudge a point, and Return takes the next.",
        colours::quiet_text, remark_size, advice_lines);
}

}  // namespace

void show_projector_page(Widgets& widgets) {
    Rect room = start_page(widgets, "Projector");
    Rect side = room.take_right(widgets.layout().projector_side().width, column_gap);
    show_projector_settings(widgets, room);

    const Rect preview = widgets.layout().preview(widgets.scene().projector_aspect);
    widgets.outline(preview, colours::key_hovered);
    side.take_top(preview.bottom() - side.y, close_gap);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Rect row = first_row(widgets, side).column(deck, deck_count, column_gap);
        const Projection projection(widgets.scene().controls(), deck, widgets.scene().projector_aspect);
        if (const auto error_mm = projection.spindle_error_mm())
            widgets.text(row, fmt::format("The spindle is {:.1f} mm off", *error_mm),
                         *error_mm <= Projection::good_spindle_error_mm ? colours::loop : colours::warning,
                         Align::right);
        heading(widgets, row, fmt::format("Record {}", deck_letter(deck)), colours::decks[deck]);
        widgets.setting(row, "Inches", {Control::projector_size, deck});
        widgets.setting(row, "Needle", {Control::projector_needle, deck});
        widgets.setting(row, "Rotation", {Control::projector_rotation, deck});
        widgets.setting(row, "Mirror", {Control::projector_mirror, deck});
        widgets.setting(row, "Direction", {Control::projector_direction, deck});
    }
}

}  // namespace groovelight
