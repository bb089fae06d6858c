#include "view/panel/key_bindings.hpp"
#include "view/panel/pages.hpp"

namespace groovelight {

void show_keys_page(Widgets& widgets) {
    constexpr std::size_t rows = 22;
    constexpr double row_height = 28;
    const Rect room = start_page(widgets, "Keys");
    std::size_t count = 0;
    for (const KeyBinding& binding : key_bindings()) {
        if (binding.help.empty()) continue;
        const Rect column = room.column(count / rows, 3, 0);
        Rect row{column.x, column.y + row_height * static_cast<double>(count % rows), column.width, row_height};
        ++count;
        widgets.text(row.take(110, 12), std::string(binding.shown_as), colours::decks[0], Align::right,
                     TextSize::small);
        widgets.any_text(row, std::string(binding.help), colours::text, 13);
    }
    widgets.text({room.x, room.bottom() - 14, room.width, 24},
                 "Drag a record to scratch it. Drop a file on a deck to load it. A right click resets a fader or knob.",
                 colours::quiet_text, Align::centre);
}

}  // namespace groovelight
