#pragma once

#include "view/panel/notation.hpp"
#include "view/panel/widgets.hpp"

// The parts of the window. Each is in the file of its name.
namespace groovelight {

void show_deck_panel(Widgets& widgets, std::size_t deck);
void show_pads(Widgets& widgets, std::size_t deck, const Rect& row);
void show_mixer_panel(Widgets& widgets);
/// Last, since it explains whichever control the mouse is over.
void show_status_bar(Widgets& widgets);

void show_keys_page(Widgets& widgets);
void show_crate_page(Widgets& widgets);
void show_scratch_drawer(Widgets& widgets, const Notation& notation);
void show_sampler_drawer(Widgets& widgets);
/// `mouse_note` is the key that the mouse holds down, kept from frame to frame; -1 for none.
void show_synth_page(Widgets& widgets, int& mouse_note);
void show_vynth_editor(Widgets& widgets, const Rect& room);
void show_wavetable_editor(Widgets& widgets, const Rect& room);
void show_song_editor(Widgets& widgets, const Rect& room);
void show_feel_page(Widgets& widgets);
void show_sound_page(Widgets& widgets);
void show_setup_page(Widgets& widgets);
void show_learn_page(Widgets& widgets);
void show_projector_page(Widgets& widgets);
void show_vinyl_page(Widgets& widgets);

inline constexpr std::array<std::pair<const char*, Panel>, 6> setup_pages{{{"GENERAL", Panel::setup},
                                                                           {"TURNTABLES", Panel::feel},
                                                                           {"SOUND", Panel::sound},
                                                                           {"MIDI", Panel::learn},
                                                                           {"VINYL", Panel::vinyl},
                                                                           {"PROJECTOR", Panel::projector}}};
inline bool is_setup_page(Panel panel) {
    return std::any_of(setup_pages.begin(), setup_pages.end(), [&](const auto& page) { return page.second == panel; });
}

/// Writes a page's title, and returns the room below it.
inline Rect start_page(Widgets& widgets, const std::string& title) {
    const Rect room = Layout::page.inset(24);
    widgets.text({room.x, room.y - 10, room.width, 36}, title, colours::text, Align::left, TextSize::large);
    for (std::size_t n = 0;
         n < setup_pages.size() && is_setup_page(widgets.scene().controls().chosen<Panel>(Control::panel)); ++n)
        widgets.option(Rect{room.right() - 640, room.y - 8, 640, 30}.column(n, setup_pages.size(), 3),
                       setup_pages[n].first, {Control::panel}, static_cast<double>(setup_pages[n].second));
    return {room.x, room.y + 44, room.width, room.height - 44};
}

/// Writes a heading in `row`, and moves that down to the next.
inline void heading(Widgets& widgets, Rect& row, const std::string& words, Colour colour = colours::text) {
    widgets.text(row, words, colour);
    widgets.fill({row.x, row.bottom(), row.width, 1}, colours::key_hovered, 0);
    row.y += row.height + 10;
}

}  // namespace groovelight
