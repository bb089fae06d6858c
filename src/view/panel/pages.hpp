#pragma once

#include "view/panel/notation.hpp"
#include "view/panel/widgets.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

// Each `show_` function draws one part of the window and answers the mouse there. They run on the drawing thread.
namespace groovelight {

void show_deck_panel(Widgets& widgets, std::size_t deck);
void show_mixer_panel(Widgets& widgets);
/// Call this last, since it explains whichever control the mouse is over.
void show_status_bar(Widgets& widgets);

void show_keys_page(Widgets& widgets);
void show_scratch_drawer(Widgets& widgets, const Notation& notation);
void show_sampler_drawer(Widgets& widgets);
void show_battle_drawer(Widgets& widgets);
/// `mouse_note` is the key that the mouse holds down, kept from frame to frame.
void show_synth_page(Widgets& widgets, std::optional<int>& mouse_note);
// An editor also has the rest of the line on which it is chosen, as its `top`.
void show_vynth_editor(Widgets& widgets, const Rect& top, const Rect& room);
void show_wavetable_editor(Widgets& widgets, const Rect& top, const Rect& room);
void show_song_editor(Widgets& widgets, const Rect& top, const Rect& room);
void show_feel_page(Widgets& widgets);
void show_sound_page(Widgets& widgets);
void show_setup_page(Widgets& widgets);
void show_learn_page(Widgets& widgets);
void show_projector_page(Widgets& widgets);
void show_vinyl_page(Widgets& widgets);
void show_messages_page(Widgets& widgets);
void show_waves_page(Widgets& widgets);
/// Draws what `band_layers` gives, across `area`.
void show_band_layers(Widgets& widgets, const Rect& area, const std::vector<BandValues>& layers);

/// This lies between the columns of a page.
inline constexpr double column_gap = 36;

/// A key that opens a page.
struct PageTab {
    const char* label;
    Panel panel;
    const char* hint;
};

/// Returns true for the pages that are reached through the set-up page's tabs.
bool is_setup_page(Panel panel);
/// Writes a page's title, with the tabs if it is a set-up page, and returns the room below it.
Rect start_page(Widgets& widgets, const std::string& title);
/// Returns a row of settings at the top of `room`.
Rect first_row(const Widgets& widgets, const Rect& room);
/// Writes the title, and returns the first row of each of three columns.
std::array<Rect, 3> start_setup_page(Widgets& widgets, const std::string& title);
/// Writes a heading in `row`, and moves that down to the next.
void heading(Widgets& widgets, Rect& row, const std::string& words, Colour colour = colours::text);
/// Draws a label and a field for one of `Scene::settings`, and moves `row` down to the next.
void typed_setting(Widgets& widgets, Rect& row, const std::string& label, Control control);
/// Moves `row` down by the gap between two sections.
void end_section(const Widgets& widgets, Rect& row);

}  // namespace groovelight
