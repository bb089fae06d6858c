#include "view/panel/pages.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

constexpr auto setup_tabs = std::to_array<PageTab>({
    {"GENERAL", Panel::setup},
    {"TURNTABLES", Panel::feel},
    {"SOUND", Panel::sound},
    {"MIDI", Panel::learn},
    {"VINYL", Panel::vinyl},
    {"PROJECTOR", Panel::projector},
});

void show_setup_tabs(Widgets& widgets, const Rect& row) {
    for (std::size_t n = 0; n < setup_tabs.size(); ++n)
        widgets.option(row.column(n, setup_tabs.size(), 3), setup_tabs[n].label, {Control::panel},
                       static_cast<double>(setup_tabs[n].panel));
}

}  // namespace

bool is_setup_page(Panel panel) {
    return std::any_of(setup_tabs.begin(), setup_tabs.end(), [&](const PageTab& tab) { return tab.panel == panel; });
}

Rect start_page(Widgets& widgets, const std::string& title) {
    const Rect room = Layout::page.inset(24);
    widgets.text({room.x, room.y - 10, room.width, 36}, title, colours::text, Align::left, TextSize::large);
    if (is_setup_page(widgets.scene().controls().chosen<Panel>(Control::panel)))
        show_setup_tabs(widgets, {room.right() - 640, room.y - 8, 640, 30});
    return {room.x, room.y + 44, room.width, room.height - 44};
}

void show_save_key(Widgets& widgets, const Rect& key, Align side) {
    constexpr double caption_width = 190;
    constexpr double gap = 12;
    widgets.button(key, "SAVE", {Control::save});
    const bool on_left = side == Align::left;
    const Rect caption{on_left ? key.x - gap - caption_width : key.right() + gap, key.y, caption_width, key.height};
    widgets.text(caption, "Changes save themselves.", colours::quiet_text, on_left ? Align::right : Align::left,
                 TextSize::small);
}

std::array<Rect, 3> start_setup_page(Widgets& widgets, const std::string& title) {
    const Rect room = start_page(widgets, title);
    show_save_key(widgets, {room.right() - 160, room.bottom() - 40, 160, 40}, Align::left);
    const Rect top{room.x, room.y, room.width, 28};
    return {top.column(0, 3, 40), top.column(1, 3, 40), top.column(2, 3, 40)};
}

void heading(Widgets& widgets, Rect& row, const std::string& words, Colour colour) {
    widgets.text(row, words, colour);
    widgets.fill({row.x, row.bottom(), row.width, 1}, colours::key_hovered, 0);
    row.y += row.height + 10;
}

}  // namespace groovelight
