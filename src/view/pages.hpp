#pragma once

#include "view/widgets.hpp"

// The parts of the window. Each is in the file of its name.
namespace groovelight {

void show_deck_panel(Widgets& widgets, std::size_t deck);
void show_pads(Widgets& widgets, std::size_t deck, const Rect& row);
void show_mixer_panel(Widgets& widgets);
/// Last, since it explains whichever control the mouse is over.
void show_status_bar(Widgets& widgets);

void show_keys_page(Widgets& widgets);
void show_crate_page(Widgets& widgets);
void show_setup_page(Widgets& widgets);
void show_learn_page(Widgets& widgets);
void show_projector_page(Widgets& widgets);
void show_vinyl_page(Widgets& widgets);

/// Writes a page's title, and returns the room below it.
inline Rect start_page(Widgets& widgets, const std::string& title) {
    const Rect room = Layout::page.inset(24);
    widgets.text({room.x, room.y - 10, room.width, 36}, title, colours::text, Align::left, TextSize::large);
    return {room.x, room.y + 44, room.width, room.height - 44};
}

/// Writes a heading in `row`, and moves that down to the next.
inline void heading(Widgets& widgets, Rect& row, const std::string& words, Colour colour = colours::text) {
    widgets.text(row, words, colour);
    widgets.fill({row.x, row.bottom(), row.width, 1}, colours::key_hovered, 0);
    row.y += row.height + 10;
}

}  // namespace groovelight
