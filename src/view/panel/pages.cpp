#include "view/panel/pages.hpp"

#include "view/panel/text_field.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

constexpr auto setup_tabs = std::to_array<PageTab>({
    {"GENERAL", Panel::setup, "Set up the mouse, the faders, the discs and OSC"},
    {"TURNTABLES", Panel::feel, "Set how each turntable's motor, slipmat and record feel"},
    {"SOUND", Panel::sound, "Choose the sound card, the headphones, the inputs and what is recorded"},
    {"MIDI", Panel::learn, "Teach Groovelight a MIDI controller"},
    {"VINYL", Panel::vinyl, "Set up timecode vinyl, and check its signal"},
    {"PROJECTOR", Panel::projector, "Open the projector, and line its picture up with the records"},
});

/// Draws the tabs at the right of the title's line, and the key that saves at once if the page has settings.
void show_setup_tabs(Widgets& widgets, Rect line, Panel panel) {
    constexpr double tabs_width = 600;
    constexpr double save_width = 80;
    constexpr double save_gap = 20;
    const Rect tabs = line.take_right(tabs_width, save_gap);
    for (std::size_t n = 0; n < setup_tabs.size(); ++n) {
        widgets.option(tabs.column(n, setup_tabs.size(), close_gap), setup_tabs[n].label, {Control::panel},
                       static_cast<double>(setup_tabs[n].panel));
        widgets.hint(setup_tabs[n].hint);
    }
    if (panel == Panel::learn) return;
    widgets.button(line.take_right(save_width, 0), "SAVE NOW", {Control::save});
    widgets.hint("Changes to the set-up save themselves. This writes them to the settings file at once");
}

}  // namespace

bool is_setup_page(Panel panel) {
    return std::any_of(setup_tabs.begin(), setup_tabs.end(), [&](const PageTab& tab) { return tab.panel == panel; });
}

Rect start_page(Widgets& widgets, const std::string& title) {
    const Rect line = widgets.layout().page_title();
    const auto panel = widgets.scene().controls().chosen<Panel>(Control::panel);
    widgets.text(line, title, colours::text, Align::left, TextSize::large);
    if (is_setup_page(panel)) show_setup_tabs(widgets, line.inset(0, close_gap), panel);
    return widgets.layout().page_body();
}

Rect first_row(const Widgets& widgets, const Rect& room) {
    constexpr double tight_height = 25;
    constexpr double roomy_height = 28;
    return {room.x, room.y, room.width, widgets.layout().between(tight_height, roomy_height)};
}

std::array<Rect, 3> start_setup_page(Widgets& widgets, const std::string& title) {
    const Rect top = first_row(widgets, start_page(widgets, title));
    return {top.column(0, 3, column_gap), top.column(1, 3, column_gap), top.column(2, 3, column_gap)};
}

void heading(Widgets& widgets, Rect& row, const std::string& words, Colour colour) {
    widgets.text(row, words, colour);
    widgets.fill({row.x, row.bottom(), row.width, 1}, colours::key_hovered, 0);
    widgets.next_row(row);
    row.y += close_gap;
}

void typed_setting(Widgets& widgets, Rect& row, const std::string& label, Control control) {
    const std::string text = widgets.scene().setting(control);
    show_text_field(widgets, widgets.labelled(row, label),
                    {.id = {control}, .text = text, .entered = Action{.id = {control}, .value = 1}});
    widgets.hint(std::string(spec_of(control).help) + "; Return takes it  ·  " + text);
}

void end_section(const Widgets& widgets, Rect& row) {
    constexpr double tight_gap = 10;
    constexpr double roomy_gap = 20;
    row.y += widgets.layout().between(tight_gap, roomy_gap);
}

}  // namespace groovelight
