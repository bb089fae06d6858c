#include "view/panel/pages.hpp"

#include <vector>

namespace groovelight {

void show_learn_page(Widgets& widgets) {
    const Rect room = start_page(widgets, "MIDI learn");
    const MidiLearn::Progress& progress = widgets.scene().learn;
    const std::vector<MidiLearn::Step>& steps = MidiLearn::steps();
    const MidiLearn::Step& step = steps.at(progress.step);
    const ControlId step_id{Control::learn_step};  // It counts from 1, where `progress.step` counts from 0.
    const auto result = [&](std::size_t index) {
        return index < progress.results.size() ? progress.results[index] : "";
    };

    widgets.text({room.x, room.y, room.width, 34}, step.title + ":  " + step.instruction, colours::decks[step.id.index],
                 Align::left, TextSize::large);
    const std::string source = progress.port.empty()
                                   ? "Waiting for a controller. The decks do not hear MIDI while this page is open."
                                   : "Listening to " + progress.port;
    widgets.any_text({room.x, room.y + 40, room.width, 22},
                     source + (result(progress.step).empty() ? "" : "  ·  heard " + result(progress.step)),
                     colours::quiet_text, 15);

    constexpr std::size_t rows = 14;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const Rect column = room.column(index / rows, 4, 20);
        Rect row{column.x, room.y + 84 + 36 * static_cast<double>(index % rows), column.width, 32};
        const Widgets::Touch key =
            widgets.key(row.take(116, 8), steps[index].title, step_id, lit_if(index == progress.step, colours::text));
        if (key.pressed) widgets.send(step_id, static_cast<double>(index + 1));
        widgets.any_text(row, result(index), colours::loop, 12, 2);
    }

    const Rect keys{room.right() - 500, room.bottom() - 40, 500, 40};
    widgets.button(keys.column(0, 3, 10), "FORGET", {Control::learn_forget});
    const std::size_t next_step = progress.step + 1;
    const Widgets::Touch next = widgets.key(keys.column(1, 3, 10), "NEXT", step_id, std::nullopt);
    if (next.pressed) widgets.send(step_id, static_cast<double>(next_step + 1));
    widgets.button(keys.column(2, 3, 10), "SAVE", {Control::learn_save});
}

}  // namespace groovelight
