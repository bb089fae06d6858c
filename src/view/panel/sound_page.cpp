#include <fmt/format.h>

#include "core/base/text.hpp"
#include "io/audio/card_sockets.hpp"
#include "view/panel/pages.hpp"
#include "view/scene/sound_values.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double sound_key_gap = 3;
constexpr double sound_row_gap = 7;
constexpr double sound_section_gap = 14;
constexpr double remark_height = 38;
constexpr double sound_text_size = 13;
/// A list's rows shrink to fit its room, down to this height.
constexpr double least_list_row = 16;
constexpr double tallest_input_list = 245;
constexpr double side_key_width = 110;
/// A meter spans this many decibels, since a cartridge without a preamp gives about -45 dBFS.
constexpr double meter_range_db = 60;
constexpr double meter_clips_db = -1;

void next_row(Rect& row) { row.y += row.height + sound_row_gap; }

/// Writes up to two lines below a row of keys, and moves `row` past them.
void show_remark(Widgets& widgets, Rect& row, const std::string& words, Colour colour = colours::quiet_text) {
    widgets.any_text({row.x, row.y, row.width, remark_height}, words, colour, sound_text_size, 2);
    row.y += remark_height + sound_row_gap;
}

/// Draws a key whose words come from outside the program, and returns whether it was pressed.
bool named_key(Widgets& widgets, const Rect& key, const std::string& words, Control control, bool lit,
               Colour colour = colours::text) {
    constexpr double margin = 10;
    const bool pressed = widgets.key(key, "", {control}, lit_if(lit, colours::text)).pressed;
    widgets.any_text({key.x + margin, key.y, key.width - 2 * margin, key.height}, words,
                     lit ? colours::background : colour, sound_text_size);
    return pressed;
}

std::string describe_card(const AudioDevice& card) {
    if (card.is_busy) return fmt::format("busy  ·  {}  ·  {}", card.name, card.api);
    const std::string inputs = card.inputs > 0 ? fmt::format(", {} in", card.inputs) : "";
    const std::string outputs = card.outputs > 0 ? fmt::format(", {} out", card.outputs) : "";
    return fmt::format("{}  ·  {}{}{}", card.name, card.api, outputs, inputs);
}

/// Draws a key for each device within `room`. They are counted from 1.
void show_device_list(Widgets& widgets, const Rect& room, double row_height, const std::vector<AudioDevice>& devices,
                      Control control, const AudioStatus& audio) {
    const double step = std::clamp(room.height / std::max<double>(static_cast<double>(devices.size()), 1),
                                   least_list_row + sound_row_gap, row_height + sound_row_gap);
    const auto fitting = static_cast<std::size_t>(std::lround(room.height / step));
    for (std::size_t n = 0; n < std::min(devices.size(), fitting); ++n) {
        const Rect key{room.x, room.y + static_cast<double>(n) * step, room.width, step - sound_row_gap};
        const auto number = static_cast<double>(n + 1);
        if (named_key(widgets, key, describe_card(devices[n]), control, sound_value(control, audio) == number,
                      devices[n].is_busy ? colours::quiet_text : colours::text))
            widgets.send({control}, number);
    }
}

/// Draws a key for each of a control's first so many choices, or for all.
void show_sound_choices(Widgets& widgets, Rect& row, Control control, const AudioStatus& audio,
                        std::optional<int> first = {}) {
    const std::vector<std::string> words = split_words(spec_of(control).choices);
    const std::size_t count = first ? static_cast<std::size_t>(*first) : words.size();
    constexpr std::size_t fewest_columns = 4;
    constexpr std::size_t most_columns = 6;
    const std::size_t columns = std::clamp(count, fewest_columns, most_columns);
    for (std::size_t n = 0; n < count; ++n) {
        const auto choice = static_cast<double>(n);
        const Rect key = row.column(n % columns, columns, sound_key_gap);
        if (widgets.key(key, words[n], {control}, lit_if(sound_value(control, audio) == choice, colours::text)).pressed)
            widgets.send({control}, choice);
        if (n % columns == columns - 1 || n == count - 1) next_row(row);
    }
}

void show_cards(Widgets& widgets, Rect row, const AudioStatus& audio) {
    heading(widgets, row, "Sound card");
    const AudioRequest& request = audio.request;
    if (named_key(widgets, row.column(0, 2, sound_key_gap), "No sound", Control::sound_device, request.api == "none"))
        widgets.send({Control::sound_device}, 0);
    if (named_key(widgets, row.column(1, 2, sound_key_gap), "The system's default", Control::sound_default,
                  request.api == "auto" && request.device.empty()))
        widgets.send({Control::sound_default}, 1);
    next_row(row);
    constexpr double bottom_margin = 24;
    const double list_bottom = Layout::page.bottom() - bottom_margin - remark_height;
    show_device_list(widgets, {row.x, row.y, row.width, list_bottom - row.y}, row.height, audio.devices,
                     Control::sound_device, audio);
    row.y = list_bottom;
    if (!audio.audible) show_remark(widgets, row, "No sound: " + audio.description + ".", colours::warning);
}

void show_timing(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    heading(widgets, row, "Frames in a block, and in a second");
    show_sound_choices(widgets, row, Control::sound_block, audio);
    show_sound_choices(widgets, row, Control::sound_rate, audio);
    Rect rest = row;
    widgets.button(rest.take(side_key_width, 2 * sound_row_gap), "REOPEN", {Control::sound_reopen});
    if (audio.audible)
        widgets.text(rest, fmt::format("{:.1f} ms from hand to sound", 1000 * audio.latency_s), colours::text);
    next_row(row);
    const std::string& api = audio.card.api;
    if (api == "jack")
        show_remark(widgets, row,
                    "The block is the server's, for all its programs. The rate is set where the server is started.");
    else if (api == "pipewire")
        show_remark(
            widgets, row,
            "These hold for all programs on this card while Groovelight runs. A change stops the sound for a moment.");
    else show_remark(widgets, row, "A change stops the sound for a moment.");
}

Rect key_beside_heading(const Rect& row) {
    return {row.right() - side_key_width, row.y, side_key_width, row.height - sound_key_gap};
}

void show_output_heading(Widgets& widgets, Rect& row, const std::string& title, TestTone tone) {
    const ControlId test{Control::sound_test};
    const Widgets::Touch touch = widgets.key(key_beside_heading(row), "TEST TONE", test, std::nullopt);
    if (touch.pressed) widgets.send(test, static_cast<double>(tone));
    if (touch.released) widgets.send(test, static_cast<double>(TestTone::none));
    heading(widgets, row, title);
}

void show_outputs(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    const int pairs = pair_count_of(audio.card);
    show_output_heading(widgets, row, "Master", TestTone::master);
    show_sound_choices(widgets, row, Control::sound_master, audio, pairs);
    row.y += sound_section_gap;

    const std::optional<int> headphones = audio.pairs.headphones;
    if (headphones) show_output_heading(widgets, row, "Headphones, on " + pair_name(*headphones), TestTone::headphones);
    else heading(widgets, row, "Headphones");
    show_sound_choices(widgets, row, Control::sound_headphones, audio,
                       first_headphones_pair_choice + (pairs > 1 ? pairs : 0));
    widgets.setting(row, "Phones mix", {Control::headphones_mix});
    widgets.setting(row, "External mixer", {Control::mixer_external});
    if (headphones || !audio.audible) return;
    if (!audio.pairs.trouble.empty()) show_remark(widgets, row, audio.pairs.trouble, colours::warning);
    else if (pairs > 1) show_remark(widgets, row, "Choose a pair to have headphones, or deck B on an external mixer.");
    else show_remark(widgets, row, "Headphones and an external mixer need a card with four outputs.");
}

void show_input_meter(Widgets& widgets, const Rect& bar, float peak) {
    const double level_db = gain_to_db(peak);
    widgets.fill(bar, colours::key, 0);
    widgets.fill({bar.x, bar.y, bar.width * std::max(1 + level_db / meter_range_db, 0.0), bar.height},
                 level_db > meter_clips_db ? colours::warning : colours::loop, 0);
}

/// Draws a meter for each open input, in the room of a remark.
void show_meters(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    if (audio.input_channels == 0) {
        const bool is_trouble = !audio.input_trouble.empty();
        show_remark(widgets, row,
                    is_trouble ? "No inputs: " + audio.input_trouble + "."
                               : "The inputs are shut until something needs them, or you press METERS.",
                    is_trouble ? colours::warning : colours::quiet_text);
        return;
    }
    constexpr double label_height = 18;
    constexpr double bar_height = 8;
    for (int channel = 0; channel < audio.input_channels; ++channel) {
        const Rect pair = row.column(static_cast<std::size_t>(channel / 2), input_pair_count, 2 * sound_key_gap);
        const int side = channel % 2;
        if (side == 0)
            widgets.text({pair.x, pair.y, pair.width, label_height}, pair_name(channel / 2), colours::quiet_text,
                         Align::left, TextSize::small);
        show_input_meter(widgets, {pair.x, pair.y + label_height + side * (bar_height + 2), pair.width, bar_height},
                         audio.input_peaks.at(static_cast<std::size_t>(channel)));
    }
    row.y += remark_height + sound_row_gap;
}

void show_inputs(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    widgets.button(key_beside_heading(row), "METERS", {Control::sound_meters});
    heading(widgets, row, "Inputs");
    const bool is_automatic = audio.request.input_device.empty();
    const bool is_open = is_automatic && !audio.input_name.empty();
    if (named_key(widgets, row, is_open ? "Automatic: " + audio.input_name : "Automatic", Control::sound_input,
                  is_automatic))
        widgets.send({Control::sound_input}, 0);
    next_row(row);
    const double list_height =
        std::min(static_cast<double>(audio.input_devices.size()) * (row.height + sound_row_gap), tallest_input_list);
    show_device_list(widgets, {row.x, row.y, row.width, list_height}, row.height, audio.input_devices,
                     Control::sound_input, audio);
    row.y += list_height;
    show_meters(widgets, row, audio);
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        widgets.setting(row, fmt::format("Turntable {}", deck_letter(deck)), {Control::vinyl_inputs, deck});
    row.y += sound_section_gap;
}

void show_recording(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    heading(widgets, row, "Recording");
    widgets.setting(row, "Format", {Control::record_format});
    widgets.setting(row, "Source", {Control::record_source});
    // The first choice is the master, and each of the others is the next pair of inputs.
    const int inputs_needed = 2 * widgets.scene().controls().chosen<int>(Control::record_source);
    if (audio.audible && audio.input_channels < inputs_needed)
        show_remark(widgets, row, "Those inputs are not open.", colours::warning);
}

}  // namespace

void show_sound_page(Widgets& widgets) {
    const AudioStatus audio = widgets.scene().audio.value_or(AudioStatus{});
    auto [left, middle, right] = start_setup_page(widgets, "Sound");
    show_cards(widgets, left, audio);
    show_timing(widgets, middle, audio);
    middle.y += sound_section_gap;
    show_outputs(widgets, middle, audio);
    show_inputs(widgets, right, audio);
    show_recording(widgets, right, audio);
}

}  // namespace groovelight
