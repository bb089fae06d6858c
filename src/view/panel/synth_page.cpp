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

constexpr bool is_black(int note) {
    const int above_c = note % semitones_per_octave;
    return above_c == 1 || above_c == 3 || above_c == 6 || above_c == 8 || above_c == 10;
}

Rect piano_key(const Rect& board, int note) {
    int whites = 0;
    for (int below = lowest_key; below < note; ++below) whites += is_black(below) ? 0 : 1;
    const double width = board.width / white_key_count;
    const double x = board.x + width * whites;
    return is_black(note) ? Rect{x - 0.32 * width, board.y, 0.64 * width - 1, 0.6 * board.height}
                          : Rect{x, board.y, width - 1.5, board.height};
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
    widgets.text({key.x, key.bottom() - 20, key.width, 18}, letter, black ? colours::text : colours::background,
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

}  // namespace

void show_synth_page(Widgets& widgets, std::optional<int>& mouse_note) {
    const Rect room = start_page(widgets, "Cutting room");
    for (std::size_t input = 0; input < keyboard_count; ++input) {
        Rect row{556, 70 + 36 * static_cast<double>(input), room.right() - 556, 31};
        widgets.text(row.take(50, 0), input == 0 ? "Keys" : fmt::format("MIDI {}", input), colours::quiet_text,
                     Align::left, TextSize::small);
        widgets.options(row.take(556, 6), {Control::keys_instrument, input});
        widgets.fader(row, {Control::keys_volume, input});
    }
    widgets.options({room.x, 224, 330, 28}, {Control::synth_page});
    constexpr std::array editors{show_vynth_editor, show_wavetable_editor, show_song_editor};
    const auto show_editor = editors.at(widgets.scene().controls().chosen(Control::synth_page));
    show_editor(widgets, {room.x, 264, room.width, 330});

    Rect row{room.x, 606, room.width, 32};
    widgets.slider(row.take(180, 16), "Octave", {Control::keys_octave});
    widgets.slider(row.take(200, 16), "Velocity", {Control::keys_velocity});
    widgets.slider(row.take(190, 16), "Bend", {Control::keys_bend}, 36);
    widgets.button(row.take(90, 24), "SUSTAIN", {Control::keys_sustain});
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        widgets.button(row.column(deck, 4, 4), fmt::format("ON LABEL {}", deck_letter(deck)),
                       {Control::label_synth, deck});
        widgets.button(row.column(2 + deck, 4, 4), fmt::format("PRESS ONTO {}", deck_letter(deck)),
                       {Control::press, deck});
    }
    show_piano(widgets, {room.x, 648, room.width, 96}, mouse_note);
    widgets.text({room.x, room.y - 52, room.width, 30},
                 "Play the lettered keys.  Z and X change octave, Space sustains, and Return presses the last phrase "
                 "onto the chosen deck.",
                 colours::quiet_text, Align::right, TextSize::small);
}

}  // namespace groovelight
