#include <fmt/format.h>

#include "view/panel/pages.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <initializer_list>
#include <utility>

namespace groovelight {
namespace {

using SettingRows = std::initializer_list<std::pair<const char*, Control>>;

void section(Widgets& widgets, Rect& row, const std::string& title, SettingRows settings, std::size_t deck = 0) {
    heading(widgets, row, title, widgets.accent({settings.begin()->second, deck}));
    for (const auto& [label, control] : settings) widgets.setting(row, label, {control, deck});
    row.y += 22;
}

/// Writes the title and the key that saves, and returns the first row of each of three columns.
std::array<Rect, 3> start_setup_page(Widgets& widgets, const std::string& title) {
    const Rect room = start_page(widgets, title);
    show_save_key(widgets, {room.right() - 160, room.bottom() - 40, 160, 40}, Align::left);
    const Rect top{room.x, room.y, room.width, 28};
    return {top.column(0, 3, 40), top.column(1, 3, 40), top.column(2, 3, 40)};
}

void show_cards(Widgets& widgets, Rect row, const AudioStatus& audio) {
    constexpr std::size_t most_shown = 16;
    heading(widgets, row, "Sound card");
    // The first key is for no sound, and the cards are counted from 1.
    for (std::size_t n = 0; n <= std::min(audio.devices.size(), most_shown); ++n) {
        const AudioDevice card = n > 0 ? audio.devices[n - 1] : AudioDevice{};
        const bool open = card.api == audio.api && (n == 0 || card.name == audio.description);
        const Widgets::Touch key = widgets.key(row, "", {Control::sound_device}, lit_if(open, colours::text));
        if (key.pressed) widgets.send({Control::sound_device}, static_cast<double>(n));
        widgets.any_text(
            {row.x + 10, row.y, row.width - 20, row.height},
            n > 0 ? fmt::format("{}  ·  {}  ·  {} out, {} in", card.name, card.api, card.outputs, card.inputs)
                  : "No sound",
            open ? colours::background : colours::text, 13);
        row.y += 33;
    }
}

void show_block(Widgets& widgets, Rect row, const AudioStatus& audio) {
    // These are the choices of `sound.block`.
    constexpr std::array block_frames{32, 64, 128, 256, 512, 1024};
    heading(widgets, row, "Frames in a block");
    const long frames = audio.api == "jack" ? std::lround(audio.callback.block_us * audio.sample_rate_hz / 1e6)
                                            : audio.request.block_frames;
    for (std::size_t n = 0; n < block_frames.size(); ++n) {
        const Widgets::Touch key =
            widgets.key(row.column(n, block_frames.size(), 3), std::to_string(block_frames[n]), {Control::sound_block},
                        lit_if(frames == block_frames[n], colours::text));
        if (key.pressed) widgets.send({Control::sound_block}, static_cast<double>(n));
    }
    widgets.any_text({row.x, row.y + 34, row.width, 24},
                     audio.api == "jack" ? "This changes the JACK server's, for all its programs."
                                         : "A change stops the sound for a moment.",
                     colours::quiet_text, 13);
    widgets.button({row.x, row.y + 70, 160, 32}, "REOPEN", {Control::sound_reopen});
}

void show_recording(Widgets& widgets, Rect& row) {
    section(widgets, row, "Recording", {{"Format", Control::record_format}, {"Source", Control::record_source}});
    // The first choice is the master, and each of the others is the next pair of inputs.
    const int inputs_needed = 2 * widgets.scene().controls().chosen<int>(Control::record_source);
    const auto& audio = widgets.scene().audio;
    if (audio && audio->input_channels < inputs_needed)
        widgets.any_text({row.x, row.y - 22, row.width, 40},
                         "Those inputs are not open. If the card has them, REOPEN opens them.", colours::warning, 13,
                         2);
    row.y += 22;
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

void show_sound_page(Widgets& widgets) {
    using enum Control;
    auto columns = start_setup_page(widgets, "Sound");
    show_cards(widgets, columns[0], widgets.scene().audio.value_or(AudioStatus{}));
    show_block(widgets, columns[1], widgets.scene().audio.value_or(AudioStatus{}));
    Rect& row = columns[2];
    show_recording(widgets, row);
    section(widgets, row, "Outputs 3-4", {{"Phones mix", headphones_mix}, {"External mixer", mixer_external}});
    if (const auto& audio = widgets.scene().audio; audio && audio->channels < 4)
        widgets.any_text({row.x, row.y - 22, row.width, 40},
                         "Only outputs 1-2 are open. These need a card with four: see audio.channels in the settings.",
                         colours::warning, 13, 2);
}

}  // namespace groovelight
