#include <fmt/format.h>

#include "view/panel/pages.hpp"

#include <initializer_list>
#include <utility>

namespace groovelight {
namespace {

using SettingRows = std::initializer_list<std::pair<const char*, Control>>;

void section(Widgets& widgets, Rect& row, const std::string& title, SettingRows settings, std::size_t deck = 0) {
    heading(widgets, row, title, widgets.accent({settings.begin()->second, deck}));
    for (const auto& [label, control] : settings) widgets.setting(row, label, {control, deck});
    end_section(widgets, row);
}

}  // namespace

void show_setup_page(Widgets& widgets) {
    using enum Control;
    auto [left, middle, right] = start_setup_page(widgets, "Set-up");
    section(widgets, left, "Mouse", {{"Mode", mouse_mode}, {"Line", mouse_axis}, {"Sensitivity", mouse_sensitivity}});
    section(widgets, middle, "Disc",
            {{"Zoom with speed", zoom_follow}, {"A bar a turn", zoom_bar}, {"Onsets", onsets_sensitivity}});
    section(widgets, right, "Crossfader",
            {{"Curve", crossfader_curve}, {"Cut-in", crossfader_cut_in}, {"Reverse", crossfader_reverse}});
    section(widgets, left, "Mouse and jog wheel", {{"Smoothing", hand_smoothing}});
    section(widgets, left, "Beats", {{"Quantise", quantise}});
    section(widgets, middle, "Auto-gain", {{"Level tracks", auto_gain}, {"Loudness", auto_gain_target}});
    section(widgets, right, "Pitch faders", {{"Faster is", pitch_direction}});
    section(widgets, right, "Other programs", {{"OSC", osc_on}});
}

void show_feel_page(Widgets& widgets) {
    using enum Control;
    auto columns = start_setup_page(widgets, "Turntables");
    for (std::size_t each = 0; each < deck_count; ++each) {
        section(widgets, columns[each], fmt::format("Turntable {}", deck_letter(each)),
                {{"Motor", motor}, {"Friction", friction}, {"Slipmat", slipmat}}, each);
        section(widgets, columns[each], "Record feel",
                {{"Spring", feel_spring},
                 {"Bumps at beats", feel_bumps},
                 {"Drag when loud", feel_drag},
                 {"Texture", feel_texture}},
                each);
    }
    section(widgets, columns[2], "Colour", {{"Cartridge", cartridge}, {"Wow", wow}});
}

}  // namespace groovelight
