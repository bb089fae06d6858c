#include <fmt/format.h>

#include "core/base/text.hpp"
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

void show_platter_models(Widgets& widgets, Rect& row) {
    const ControlId id{Control::platter_model};
    const std::vector<std::string> models = split_words(spec_of(id.control).choices);
    heading(widgets, row, "Model, from the next start");
    for (std::size_t n = 0; n < models.size(); ++n) {
        const bool is_chosen = models[n] == widgets.scene().setting(id.control);
        if (widgets.key(row.column(n, models.size(), close_gap), models[n], id, lit_if(is_chosen, colours::text))
                .pressed)
            widgets.send(id, static_cast<double>(n));
    }
    widgets.next_row(row);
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
    section(widgets, left, "Beats",
            {{"Quantise", quantise}, {"Slowest tempo", tempo_slowest}, {"Fastest tempo", tempo_fastest}});
    section(widgets, middle, "Auto-gain", {{"Level tracks", auto_gain}, {"Loudness", auto_gain_target}});
    section(widgets, middle, "Musical keys", {{"Written as", key_notation}});
    section(widgets, right, "Pitch faders", {{"Faster is", pitch_direction}});
    heading(widgets, right, "Other programs");
    widgets.setting(right, "OSC", {osc_on});
    typed_setting(widgets, right, "Listen on port", osc_port);
    typed_setting(widgets, right, "Send to port", osc_send_port);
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
    show_platter_models(widgets, columns[2]);
    section(widgets, columns[2], "Colour", {{"Cartridge", cartridge}, {"Wow", wow}});
}

}  // namespace groovelight
