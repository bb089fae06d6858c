#include "view/panel/pages.hpp"

#include <vector>

namespace groovelight {

void show_learn_page(Widgets& widgets) {
    constexpr double prompt_height = 34;
    constexpr double source_height = 26;
    constexpr double source_size = 15;
    constexpr double keys_height = 38;
    constexpr double keys_width = 500;
    constexpr double gap = 10;
    constexpr double step_key_width = 116;
    constexpr double result_size = 12;
    constexpr std::size_t columns = 4;
    Rect room = start_page(widgets, "MIDI learn");
    const MidiLearn::Progress& progress = widgets.scene().learn;
    const std::vector<MidiLearn::Step>& steps = MidiLearn::steps();
    const MidiLearn::Step& step = steps.at(progress.step);
    const ControlId step_id{Control::learn_step};  // It counts from 1, where `progress.step` counts from 0.
    const auto result = [&](std::size_t index) {
        return index < progress.results.size() ? progress.results[index] : "";
    };

    widgets.text(room.take_top(prompt_height, 0), step.title + ":  " + step.instruction, colours::decks[step.id.index],
                 Align::left, TextSize::large);
    const std::string source =
        progress.port.empty() ? "Move something on the controller. The decks do not hear MIDI while this page is open."
                              : "Listening to " + progress.port;
    widgets.any_text(room.take_top(source_height, gap),
                     source + (result(progress.step).empty() ? "" : "  ·  heard " + result(progress.step)),
                     colours::quiet_text, source_size);

    const Rect keys = room.take_bottom(keys_height, gap).take_right(keys_width, 0);
    const std::size_t rows = (steps.size() + columns - 1) / columns;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        Rect row = room.column(index / rows, columns, 2 * gap).row(index % rows, rows, close_gap);
        const Widgets::Touch key = widgets.key(row.take(step_key_width, gap), steps[index].title, step_id,
                                               lit_if(index == progress.step, colours::text));
        widgets.hint("Learn this control: " + steps[index].instruction);
        if (key.pressed) widgets.send(step_id, static_cast<double>(index + 1));
        widgets.any_text(row, result(index), colours::loop, result_size, 2);
    }

    widgets.button(keys.column(0, 3, gap), "FORGET", {Control::learn_forget});
    const std::size_t next_step = progress.step + 1;
    const Widgets::Touch next = widgets.key(keys.column(1, 3, gap), "NEXT", step_id, std::nullopt);
    widgets.hint("Go on to the next control");
    if (next.pressed) widgets.send(step_id, static_cast<double>(next_step + 1));
    widgets.button(keys.column(2, 3, gap), "SAVE", {Control::learn_save});
}

}  // namespace groovelight
