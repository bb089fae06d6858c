#include "view/panel/marks_drawer.hpp"

#include "view/panel/text_field.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace groovelight {
namespace {

// The list has the hot cues in its first two columns, and the saved loops in the others.
constexpr std::size_t list_columns = 4;
constexpr std::size_t list_rows = mark_pad_count / list_columns;
constexpr double list_number_width = 26;
constexpr double mark_keys_height = 30;
constexpr double import_keys_height = 26;
// The keys that nudge, and the one that switches the grid, take these shares of their row.
constexpr double nudge_key_share = 0.11;
constexpr double grid_key_share = 0.17;
/// Each of the six keys takes this share of its row, and the colours take the rest.
constexpr double mark_key_share = 0.1;
constexpr double swatch_margin = 4;

std::string describe_imports(const Scene& scene, std::size_t deck) {
    const DeckScene& shown = scene.decks[deck];
    std::vector<const char*> programs;
    for (const auto& imported : shown.imports)
        if (imported && imported->has_times()) programs.push_back(name_of(imported->program));
    std::string words = programs.empty() ? "Imported" : fmt::format("{}", fmt::join(programs, " and "));
    const double shift_s = GridMarks::of(scene.controls(), deck).import_shift_s;
    if (shift_s != 0) words += fmt::format(", {:+.0f} ms", 1000 * shift_s);
    const std::size_t without_pad = shown.import_layout->more_cues.size() + shown.import_layout->more_loops.size();
    return without_pad == 0 ? words : fmt::format("{}; {} with no pad", words, without_pad);
}

/// Draws one deck's half of the drawer for one frame.
struct MarksDrawer {
    Widgets& widgets;
    std::size_t deck = 0;
    const Scene& scene = widgets.scene();
    Rect room = widgets.layout().drawer(deck);
    Rect key_row = room.take_bottom(mark_keys_height, 2 * close_gap);
    const ImportLayout* layout = scene.decks[deck].import_layout.get();
    bool has_imports = layout != nullptr && layout->has_times();
    Rect import_row = has_imports ? room.take_bottom(import_keys_height, close_gap) : Rect{};
    std::size_t chosen_pad = scene.controls().chosen(Control::marks_pad, deck) - 1;
    ControlId name_field{Control::marks_type, deck};
    bool is_naming = widgets.typing().has_keys(name_field);

    double place_s(std::size_t pad) const { return widgets.value({place_of_pad(pad), deck}); }

    void entry(std::size_t pad) const {
        const Rect rect =
            room.column(pad / list_rows, list_columns, close_gap).row(pad % list_rows, list_rows, close_gap);
        const bool is_set = !is_off(place_s(pad));
        const std::string& name = scene.decks[deck].labels.at(pad).name;
        if (is_naming && pad == chosen_pad && is_set) {
            show_text_field(widgets, rect, {.id = name_field, .text = name, .prompt = "Name"});
            widgets.hint("Type the mark's name, and press Return");
            return;
        }
        const Widgets::Touch touch = widgets.key(rect, "", {Control::marks_pad, deck}, std::nullopt);
        widgets.hint("Click to choose this mark, or double-click to name it");
        if (touch.pressed) {
            widgets.send({Control::marks_pad, deck}, static_cast<double>(pad + 1));
            if (touch.double_click && is_set) widgets.typing().begin(name_field);
        }
        if (pad == chosen_pad) widgets.outline(rect, colours::decks[deck]);

        Rect rest = rect.inset(swatch_margin);
        const Rect number = rest.take(list_number_width, swatch_margin + 2);
        if (is_set) widgets.fill(number, Colour{scene.pad_colour(deck, pad)}, 3);
        widgets.text(number, controls_of_pad(pad).label, is_set ? colours::background : colours::quiet_text,
                     Align::centre, TextSize::small);
        if (!is_set) return;
        if (name.empty()) widgets.any_text(rest, format_clock(place_s(pad)), colours::quiet_text, remark_size);
        else widgets.any_text(rest, name, colours::text, remark_size);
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

    /// Says where the imported marks come from, and has the keys that nudge them and that switch the grid.
    void import_keys() const {
        if (!has_imports) return;
        Rect rest = import_row;
        const double key_width = nudge_key_share * rest.width;
        if (!layout->grid.empty()) {
            const bool is_imported = widgets.value({Control::grid_imported, deck}) > 0;
            const ControlId id{Control::grid_switch, deck};
            if (widgets
                    .key(rest.take_right(grid_key_share * import_row.width, close_gap), "THEIR GRID", id,
                         lit_if(is_imported, colours::decks[deck]))
                    .pressed)
                widgets.send(id, 1);
        }
        // These go from the right. The larger step is about one frame of an MP3, by which programs disagree.
        for (const int step_ms : {26, 1, -1, -26})
            if (widgets.useful_key(rest.take_right(key_width, close_gap), fmt::format("{:+} ms", step_ms),
                                   {Control::import_nudge, deck}, true))
                widgets.send({Control::import_nudge, deck}, step_ms);
        const std::string words = describe_imports(scene, deck);
        widgets.any_text(rest, words, colours::quiet_text, remark_size);
        widgets.hint_if(rest.contains(widgets.pointer()), "The track's imported marks: " + words);
    }

    void keys() const {
        Rect rest = key_row;
        const double key_width = mark_key_share * rest.width;
        const PadControls pad = controls_of_pad(chosen_pad);
        const bool is_set = !is_off(place_s(chosen_pad));
        const auto sender = [&](const char* label, Control control, double value, bool is_useful) {
            if (widgets.useful_key(rest.take(key_width, close_gap), label, {control, deck}, is_useful))
                widgets.send({control, deck}, value);
        };
        sender("GO", pad.jump, pad.number, is_set);
        const bool has_place = chosen_pad < hot_cues.size() || scene.snapshot.decks[deck].loop.exists();
        sender("SET", pad.set, pad.number, scene.decks[deck].track && has_place);
        sender("CLEAR", pad.clear, pad.number, is_set);
        if (widgets.useful_key(rest.take(key_width, close_gap), "NAME", name_field, is_set))
            widgets.typing().begin(name_field);
        widgets.hint("Type a name for the chosen mark");
        swatches(rest.take(rest.width - 2 * (key_width + close_gap), close_gap));
        sender("UNDO", Control::marks_undo, 1, scene.decks[deck].can_undo);
        sender("REDO", Control::marks_redo, 1, scene.decks[deck].can_redo);
    }
};

}  // namespace

PadControls controls_of_pad(std::size_t pad) {
    const std::size_t number = pad % hot_cues.size() + 1;
    if (pad < hot_cues.size())
        return {.press = Control::cue_hold,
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
        drawer.import_keys();
        drawer.keys();
    }
}

}  // namespace groovelight
