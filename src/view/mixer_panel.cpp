#include "view/pages.hpp"

namespace groovelight {
namespace {

void show_meter(Widgets& widgets, const Rect& rect, float level) {
    constexpr int segments = 16;
    constexpr double segment_db = 2.5;
    const double pitch = rect.height / segments;
    for (int segment = 0; segment < segments; ++segment) {
        const bool lit = gain_to_db(level) > -segment_db * segment - 0.5;
        const Colour colour = segment < 2 ? colours::warning : colours::loop;
        widgets.fill({rect.x, rect.y + segment * pitch, rect.width, pitch - 2}, lit ? colour : colours::key, 0);
    }
}

}  // namespace

void show_mixer_panel(Widgets& widgets) {
    const Snapshot& snapshot = widgets.scene().snapshot;
    const Rect room = Layout::mixer.inset(10);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const Rect strip = room.column(deck, deck_count, 8);
        double y = strip.y + 4;
        using Knob = std::pair<const char*, Control>;
        for (const auto& [label, control] :
             {Knob{"TRIM", Control::trim}, Knob{"HIGH", Control::eq_high}, Knob{"MID", Control::eq_mid},
              Knob{"LOW", Control::eq_low}, Knob{"FILTER", Control::filter}}) {
            widgets.knob({strip.x, y, strip.width, 60}, label, {control, deck});
            y += 68;
        }
        widgets.button({strip.x, y + 2, strip.width, 28}, "PHONES", {Control::headphones, deck});
        widgets.fader({strip.x + (deck == 0 ? 4 : 28), y + 44, 46, 210}, {Control::volume, deck});
        show_meter(widgets, {deck == 0 ? strip.right() - 10 : strip.x, y + 50, 10, 200}, snapshot.decks[deck].level);
        widgets.button({strip.x, 637, strip.width, 37}, "CUT", {Control::cut, deck});
        widgets.fill({strip.x, 680, strip.width * snapshot.decks[deck].gain, 3}, colours::decks[deck], 0);
    }
    widgets.fader({room.x, 692, room.width, 48}, {Control::crossfader});
}

}  // namespace groovelight
