#include "view/panel/pages.hpp"

#include <fmt/format.h>

namespace groovelight {

void show_projector_page(Widgets& widgets) {
    const Rect room = start_page(widgets, "Projector");
    Rect row{room.x, room.y, 350, 28};
    widgets.setting(row, "Window", {Control::projector_open});
    widgets.setting(row, "Display", {Control::projector_display});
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
        {row.x, row.y + 36, row.width, 120},
        "Drag the four points onto the record's rim, a quarter turn apart, here or in the projector's window. "
        "Then drag the middle one onto the spindle: it says how well the rim fits. "
        "The arrow keys nudge a point, and Return takes the next.",
        colours::quiet_text, 14, 7);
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
