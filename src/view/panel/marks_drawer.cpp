#include "view/panel/marks_drawer.hpp"

#include "view/panel/key_bindings.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

// The list has the hot cues in its first two columns, and the saved loops in the others.
constexpr std::size_t list_columns = 4;
constexpr std::size_t list_rows = mark_pad_count / list_columns;
constexpr double list_row_height = 29;
constexpr double list_gap = 3;
constexpr double list_number_width = 26;
constexpr double list_text_size = 13;
constexpr double mark_keys_height = 30;
constexpr double mark_key_width = 50;
constexpr double swatch_margin = 4;

/// Draws one deck's half of the drawer for one frame.
struct MarksDrawer {
    Widgets& widgets;
    std::size_t deck = 0;
    const Scene& scene = widgets.scene();
    Rect room = Layout::drawer(deck);
    std::size_t chosen_pad = scene.controls().chosen(Control::marks_pad, deck) - 1;
    bool is_naming = deck_being_named(scene.controls()) == deck;

    double place_s(std::size_t pad) const { return widgets.value({place_of_pad(pad), deck}); }
    void set_naming(bool on) const { widgets.send({Control::marks_naming}, on ? static_cast<double>(deck + 1) : 0); }

    void entry(std::size_t pad) const {
        Rect rect = room.column(pad / list_rows, list_columns, list_gap);
        rect.y += static_cast<double>(pad % list_rows) * (list_row_height + list_gap);
        rect.height = list_row_height;
        const bool is_set = !is_off(place_s(pad));
        const Widgets::Touch touch = widgets.key(rect, "", {Control::marks_pad, deck}, std::nullopt);
        if (touch.pressed) {
            widgets.send({Control::marks_pad, deck}, static_cast<double>(pad + 1));
            set_naming(touch.double_click && is_set);
        }
        if (pad == chosen_pad) widgets.outline(rect, colours::decks[deck]);

        Rect rest = rect.inset(swatch_margin);
        const Rect number = rest.take(list_number_width, swatch_margin + 2);
        if (is_set) widgets.fill(number, Colour{scene.pad_colour(deck, pad)}, 3);
        widgets.text(number, controls_of_pad(pad).label, is_set ? colours::background : colours::quiet_text,
                     Align::centre, TextSize::small);
        if (!is_set) return;
        const std::string& name = scene.decks[deck].labels.at(pad).name;
        if (is_naming && pad == chosen_pad) widgets.any_text(rest, name + "|", colours::white, list_text_size);
        else if (name.empty()) widgets.any_text(rest, format_clock(place_s(pad)), colours::quiet_text, list_text_size);
        else widgets.any_text(rest, name, colours::text, list_text_size);
    }

    /// Draws a key whose label is dim while it would do nothing, and returns true when it is pressed.
    bool key(const Rect& rect, const char* label, ControlId id, bool is_useful) const {
        const bool pressed = widgets.key(rect, is_useful ? label : "", id, std::nullopt).pressed;
        if (!is_useful) widgets.text(rect, label, colours::quiet_text.faded(0.6), Align::centre, TextSize::small);
        return pressed;
    }

    void swatches(const Rect& row) const {
        const ControlId id{Control::marks_colour, deck};
        for (std::size_t n = 0; n < mark_colours.size(); ++n) {
            const Rect rect = row.column(n, mark_colours.size(), 0);
            const Widgets::Touch touch = widgets.touch(rect, id);
            widgets.fill(rect.inset(2), Colour{mark_colours.at(n)}, 3);
            if (scene.pad_colour(deck, chosen_pad) == mark_colours.at(n)) widgets.outline(rect, colours::white);
            // The control's first choice is `auto`.
            if (touch.pressed) widgets.send(id, static_cast<double>(n + 1));
            if (touch.right_click) widgets.send(id, 0);
        }
    }

    void keys() const {
        Rect rest{room.x, room.bottom() - mark_keys_height, room.width, mark_keys_height};
        const PadControls pad = controls_of_pad(chosen_pad);
        const bool is_set = !is_off(place_s(chosen_pad));
        const auto sender = [&](const char* label, Control control, double value, bool is_useful) {
            if (key(rest.take(mark_key_width, list_gap), label, {control, deck}, is_useful))
                widgets.send({control, deck}, value);
        };
        sender("GO", pad.jump, pad.number, is_set);
        const bool has_place = chosen_pad < hot_cues.size() || scene.snapshot.decks[deck].loop.exists();
        sender("SET", pad.set, pad.number, scene.decks[deck].track && has_place);
        sender("CLEAR", pad.clear, pad.number, is_set);
        const Rect name_key = rest.take(mark_key_width, list_gap);
        const bool name_pressed =
            is_naming ? widgets.key(name_key, "NAME", {Control::marks_naming}, colours::decks[deck]).pressed
                      : key(name_key, "NAME", {Control::marks_naming}, is_set);
        if (name_pressed) set_naming(is_set && !is_naming);
        swatches(rest.take(rest.width - 2 * (mark_key_width + list_gap), list_gap));
        sender("UNDO", Control::marks_undo, 1, scene.decks[deck].can_undo);
        sender("REDO", Control::marks_redo, 1, scene.decks[deck].can_redo);
    }
};

}  // namespace

PadControls controls_of_pad(std::size_t pad) {
    const std::size_t number = pad % hot_cues.size() + 1;
    if (pad < hot_cues.size())
        return {.press = Control::cue_press,
                .set = Control::cue_set,
                .jump = Control::cue_jump,
                .clear = Control::cue_clear,
                .number = static_cast<double>(number),
                .label = fmt::format("{}", number)};
    return {.press = Control::saved_loop_press,
            .set = Control::saved_loop_set,
            .jump = Control::saved_loop_jump,
            .clear = Control::saved_loop_clear,
            .number = static_cast<double>(number),
            .label = fmt::format("L{}", number)};
}

void show_marks_drawer(Widgets& widgets) {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const MarksDrawer drawer{.widgets = widgets, .deck = deck};
        for (std::size_t pad = 0; pad < mark_pad_count; ++pad) drawer.entry(pad);
        drawer.keys();
    }
}

}  // namespace groovelight
