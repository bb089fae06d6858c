#include "view/pages.hpp"

#include <fmt/format.h>

namespace groovelight {

void show_setup_page(Widgets& widgets) {
    const Rect room = start_page(widgets, "Set-up");
    const Rect top{room.x, room.y, room.width, 28};
    constexpr double section_gap = 22;

    Rect row = top.column(0, 3, 40);
    for (std::size_t deck = 0; deck < deck_count; ++deck, row.y += section_gap) {
        heading(widgets, row, fmt::format("Turntable {}", deck_letter(deck)), colours::decks[deck]);
        widgets.setting(row, "Motor", {Control::motor, deck});
        widgets.setting(row, "Friction", {Control::friction, deck});
        widgets.setting(row, "Slipmat", {Control::slipmat, deck});
    }
    heading(widgets, row, "Colour");
    widgets.setting(row, "Cartridge", {Control::cartridge});
    widgets.setting(row, "Wow", {Control::wow});

    row = top.column(1, 3, 40);
    heading(widgets, row, "Mouse");
    widgets.setting(row, "Mode", {Control::mouse_mode});
    widgets.setting(row, "Line", {Control::mouse_axis});
    widgets.setting(row, "Sensitivity", {Control::mouse_sensitivity});
    row.y += section_gap;
    heading(widgets, row, "Scratch button");
    widgets.setting(row, "Repeats", {Control::scratch_repeats});
    widgets.setting(row, "Speed", {Control::scratch_rate});
    widgets.setting(row, "Span", {Control::scratch_span});
    row.y += section_gap;
    heading(widgets, row, "Disc");
    widgets.setting(row, "Zoom with speed", {Control::zoom_follow});
    widgets.setting(row, "A bar a turn", {Control::zoom_bar});
    widgets.setting(row, "Onsets", {Control::onsets_sensitivity});

    row = top.column(2, 3, 40);
    heading(widgets, row, "Crossfader");
    widgets.setting(row, "Curve", {Control::crossfader_curve});
    widgets.setting(row, "Cut-in", {Control::crossfader_cut_in});
    widgets.setting(row, "Reverse", {Control::crossfader_reverse});
    row.y += section_gap;
    heading(widgets, row, "Auto-gain");
    widgets.setting(row, "Level tracks", {Control::auto_gain});
    widgets.setting(row, "Loudness", {Control::auto_gain_target});
    row.y += section_gap;
    heading(widgets, row, "Outputs 3-4");
    widgets.setting(row, "Phones mix", {Control::headphones_mix});
    widgets.setting(row, "External mixer", {Control::mixer_external});
    if (const auto& audio = widgets.scene().audio; audio && audio->channels < 4)
        widgets.any_text({row.x, row.y, row.width, 40},
                         "Only outputs 1-2 are open. These need a card with four: see audio.channels in the settings.",
                         colours::warning, 13, 2);
    widgets.button({room.right() - 160, room.bottom() - 40, 160, 40}, "SAVE", {Control::save});
}

}  // namespace groovelight
