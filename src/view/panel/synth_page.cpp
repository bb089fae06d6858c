#include <fmt/format.h>

#include "view/panel/key_bindings.hpp"
#include "view/panel/pages.hpp"

#include <array>

namespace groovelight {
namespace {

/// The piano runs between these MIDI notes, which are C1 and C8.
constexpr int lowest_key = 24;
constexpr int highest_key = 108;
constexpr int white_key_count = 50;
/// A click gives a MIDI velocity between these, from the back of a key to its front.
constexpr double back_velocity = 50;
constexpr double front_velocity = 127;
/// A black key has these shares of a white one's width and length.
constexpr double black_width_share = 0.6;
constexpr double black_length_share = 0.6;
constexpr double piano_key_gap = 1.5;
constexpr double piano_letter_height = 20;
constexpr double tight_piano = 70;
constexpr double roomy_piano = 96;
constexpr double synth_gap = 10;
constexpr double editor_tabs_width = 330;

constexpr bool is_black(int note) {
    const int above_c = note % semitones_per_octave;
    return above_c == 1 || above_c == 3 || above_c == 6 || above_c == 8 || above_c == 10;
}

Rect piano_key(const Rect& board, int note) {
    int whites = 0;
    for (int below = lowest_key; below < note; ++below) whites += is_black(below) ? 0 : 1;
    const double width = board.width / white_key_count;
    const double x = board.x + width * whites;
    const double black_width = black_width_share * width;
    return is_black(note)
               ? Rect{x - (black_width + piano_key_gap) / 2, board.y, black_width, black_length_share * board.height}
               : Rect{x, board.y, width - piano_key_gap, board.height};
}

/// Draws a key, with the letter that plays it if it has one.
void show_piano_key(Widgets& widgets, const Rect& key, int note) {
    const bool black = is_black(note);
    const bool down = widgets.scene().synth.keys_down[static_cast<std::size_t>(note)];
    const Colour resting_colour = black ? colours::surface : cap_colour;
    widgets.fill(key, down ? colours::loop : resting_colour, 2);
    const int step = note - first_piano_note(widgets.scene().controls());
    const bool has_letter = step >= 0 && step < std::ssize(piano_keys);
    const std::string letter = has_letter ? std::string(1, piano_keys[static_cast<std::size_t>(step)]) : "";
    widgets.text(Rect(key).take_bottom(piano_letter_height, 0), letter, black ? colours::text : colours::background,
                 Align::centre, TextSize::small);
}

/// Draws the piano and plays it. A key is struck harder nearer its front, and a drag plays a run.
void show_piano(Widgets& widgets, const Rect& board, std::optional<int>& mouse_note) {
    const Widgets::Touch touch = widgets.touch(board, {Control::keys_on});
    std::optional<int> pointed;
    // The black keys come second, so that they lie on top for the eye and for the mouse.
    for (const bool black : {false, true}) {
        for (int note = lowest_key; note <= highest_key; ++note) {
            if (is_black(note) != black) continue;
            const Rect key = piano_key(board, note);
            if (touch.down && key.inset(-1).contains(touch.place)) pointed = note;
            show_piano_key(widgets, key, note);
        }
    }
    if (pointed == mouse_note) return;
    if (mouse_note) widgets.send({Control::keys_off}, *mouse_note);
    mouse_note = pointed;
    if (!pointed) return;
    const double key_height = piano_key(board, *pointed).height;
    widgets.send({Control::keys_velocity},
                 back_velocity + (front_velocity - back_velocity) * (touch.place.y - board.y) / key_height);
    widgets.send({Control::keys_on}, *pointed);
}

/// Draws a row for each keyboard, with its instrument and its volume.
void show_keyboards(Widgets& widgets, const Rect& room) {
    constexpr double label_width = 50;
    constexpr double volume_share = 0.12;
    for (std::size_t input = 0; input < keyboard_count; ++input) {
        Rect row = room.row(input, keyboard_count, KeyRow::gap);
        widgets.text(row.take(label_width, 0), input == 0 ? "Keys" : fmt::format("MIDI {}", input), colours::quiet_text,
                     Align::left, TextSize::small);
        widgets.fader(row.take_right(volume_share * room.width, KeyRow::gap), {Control::keys_volume, input});
        widgets.options(row, {Control::keys_instrument, input});
    }
}

void show_playing_keys(Widgets& widgets, const Rect& row) {
    const Rect sliders = row.column(0, 2, 2 * synth_gap);
    widgets.slider(sliders.column(0, 3, synth_gap), "Octave", {Control::keys_octave});
    widgets.slider(sliders.column(1, 3, synth_gap), "Velocity", {Control::keys_velocity});
    widgets.slider(sliders.column(2, 3, synth_gap), "Bend", {Control::keys_bend});
    const auto key = [&](std::size_t n) {
        return row.column(1, 2, 2 * synth_gap).column(n, 1 + 2 * deck_count, close_gap);
    };
    widgets.button(key(0), "SUSTAIN", {Control::keys_sustain});
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        widgets.button(key(1 + deck), fmt::format("ON LABEL {}", deck_letter(deck)), {Control::label_synth, deck});
        widgets.button(key(1 + deck_count + deck), fmt::format("PRESS ONTO {}", deck_letter(deck)),
                       {Control::press, deck});
    }
}

}  // namespace

void show_synth_page(Widgets& widgets, std::optional<int>& mouse_note) {
    const Layout& layout = widgets.layout();
    Rect room = start_page(widgets, "Synth: the cutting room");
    widgets.text(layout.page_title(),
                 "Play the lettered keys.  Z and X change octave, Space sustains, and Return presses the last phrase "
                 "onto the chosen deck.",
                 colours::quiet_text, Align::right, TextSize::small);
    Rect keyboards = room.take_top(layout.synth_picture().height, synth_gap);
    keyboards.take(layout.synth_picture().width, synth_gap);
    show_keyboards(widgets, keyboards);
    show_piano(widgets, room.take_bottom(layout.between(tight_piano, roomy_piano), synth_gap), mouse_note);
    const double row_height = first_row(widgets, room).height;
    show_playing_keys(widgets, room.take_bottom(row_height + close_gap, synth_gap));

    Rect top = room.take_top(row_height, synth_gap);
    widgets.options(top.take(editor_tabs_width, 2 * synth_gap), {Control::synth_page});
    constexpr std::array editors{show_vynth_editor, show_wavetable_editor, show_song_editor};
    editors.at(widgets.scene().controls().chosen(Control::synth_page))(widgets, top, room);
}

}  // namespace groovelight
