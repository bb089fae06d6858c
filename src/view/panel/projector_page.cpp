#include "view/panel/pages.hpp"

#include "core/base/text.hpp"
#include "view/projector/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

namespace groovelight {
namespace {

/// The list of displays has room for this many rows, and takes more columns if it needs them.
constexpr std::size_t display_list_rows = 4;
constexpr double display_key_height = 26;
constexpr double display_key_gap = 3;
constexpr double display_text_height = 13;

/// Draws the key for the automatic choice and the fader for a number, and moves `row` down to the next.
void show_display_number(Widgets& widgets, Rect& row, const WantedDisplay& wanted) {
    constexpr double label_width = 124;
    constexpr double key_width = 90;
    constexpr double number_width = 20;
    Rect rest = row;
    widgets.text(rest.take(label_width, 4), "Display", colours::quiet_text);
    const bool automatic = wanted == WantedDisplay{};
    if (widgets.key(rest.take(key_width, 12), "automatic", {Control::projector_pick}, lit_if(automatic, colours::text))
            .pressed)
        widgets.send({Control::projector_pick}, 0);
    widgets.fader(rest.take(rest.width - number_width, 0), {Control::projector_display});
    widgets.text(rest, wanted.number > 0 ? std::to_string(wanted.number) : "-", colours::text, Align::right,
                 TextSize::small);
    row.y += row.height + 8;
}

/// Draws a key for each display, and a line for a named one that is missing, and moves `row` down past the list.
void show_display_list(Widgets& widgets, Rect& row, const WantedDisplay& wanted) {
    const Displays& displays = widgets.scene().displays.connected;
    const std::optional<std::size_t> chosen = wanted.index_in(displays);
    const bool is_missing = wanted.is_named() && !chosen;
    const std::size_t place_count = displays.size() + (is_missing ? 1 : 0);
    const std::size_t column_count = (place_count + display_list_rows - 1) / display_list_rows;
    constexpr double pitch = display_key_height + display_key_gap;
    const auto place_of = [&](std::size_t n) {
        const double y = row.y + pitch * static_cast<double>(n % display_list_rows);
        return Rect{row.x, y, row.width, display_key_height}.column(n / display_list_rows, column_count,
                                                                    display_key_gap);
    };
    const auto write = [&](std::size_t n, const std::string& words, Colour colour) {
        constexpr double margin = 10;
        const Rect place = place_of(n);
        widgets.any_text({place.x + margin, place.y, place.width - 2 * margin, place.height}, words, colour,
                         display_text_height);
    };
    for (std::size_t n = 0; n < displays.size(); ++n) {
        if (widgets.key(place_of(n), "", {Control::projector_pick}, lit_if(n == chosen, colours::text)).pressed)
            widgets.send({Control::projector_pick}, static_cast<double>(n + 1));
        write(n, fmt::format("{}  ·  {}", n + 1, displays[n].description()),
              n == chosen ? colours::background : colours::text);
    }
    if (is_missing) write(displays.size(), "Not connected: " + printable(wanted.name), colours::warning);
    row.y += pitch * static_cast<double>(std::min(place_count, display_list_rows)) + 5;
}

}  // namespace

void show_projector_page(Widgets& widgets) {
    const Rect room = start_page(widgets, "Projector");
    Rect row{room.x, room.y, 350, 28};
    widgets.setting(row, "Window", {Control::projector_open});
    const WantedDisplay wanted{widgets.scene().controls().chosen<int>(Control::projector_display),
                               widgets.scene().displays.chosen_name};
    show_display_number(widgets, row, wanted);
    show_display_list(widgets, row, wanted);
    widgets.setting(row, "Discs", {Control::projector_decks});
    widgets.setting(row, "Vinyl", {Control::projector_vinyl});
    widgets.setting(row, "Brightness", {Control::projector_brightness});
    widgets.setting(row, "Delay", {Control::projector_delay});
    row.y += 16;
    heading(widgets, row, "Calibration");
    widgets.setting(row, "Test pattern", {Control::projector_pattern});
    widgets.setting(row, "Deck", {Control::deck});
    widgets.options(row, {Control::projector_point});
    widgets.any_text(
        {row.x, row.y + 36, row.width, 100},
        "Drag the four points onto the record's rim, a quarter turn apart, here or in the projector's window. "
        "Then drag the middle one onto the spindle: it says how well the rim fits. "
        "The arrow keys nudge a point, and Return takes the next.",
        colours::quiet_text, 14, 6);
    show_save_key(widgets, {room.x, room.bottom() - 40, 160, 40}, Align::right);

    widgets.outline(Layout::preview(widgets.scene().projector_aspect), colours::key_hovered);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        row = Rect{420, 510, 820, 26}.column(deck, deck_count, 40);
        heading(widgets, row, fmt::format("Record {}", deck_letter(deck)), colours::decks[deck]);
        widgets.setting(row, "Inches", {Control::projector_size, deck});
        widgets.setting(row, "Needle", {Control::projector_needle, deck});
        widgets.setting(row, "Rotation", {Control::projector_rotation, deck});
        widgets.setting(row, "Mirror", {Control::projector_mirror, deck});
        widgets.setting(row, "Direction", {Control::projector_direction, deck});
    }
}

}  // namespace groovelight
