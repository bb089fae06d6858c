#include <fmt/format.h>

#include "core/base/text.hpp"
#include "io/audio/card_sockets.hpp"
#include "view/panel/pages.hpp"
#include "view/panel/scroll.hpp"
#include "view/scene/sound_values.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double remark_height = 36;
/// The list of inputs scrolls once it would take more than this share of the page's height.
constexpr double input_list_share = 0.28;
constexpr double side_key_width = 110;
/// A meter spans this many decibels, since a cartridge without a preamp gives about -45 dBFS.
constexpr double meter_range_db = 60;
constexpr double meter_clips_db = -1;

/// Writes up to two lines below a row of keys, and moves `row` past them.
void show_remark(Widgets& widgets, Rect& row, const std::string& words, Colour colour = colours::quiet_text) {
    widgets.any_text({row.x, row.y, row.width, remark_height}, words, colour, remark_size, 2);
    row.y += remark_height + close_gap;
}

std::string describe_card(const AudioDevice& card) {
    if (card.is_busy) return fmt::format("busy  ·  {}  ·  {}", card.name, card.api);
    const std::string inputs = card.inputs > 0 ? fmt::format(", {} in", card.inputs) : "";
    const std::string outputs = card.outputs > 0 ? fmt::format(", {} out", card.outputs) : "";
    return fmt::format("{}  ·  {}{}{}", card.name, card.api, outputs, inputs);
}

/// Draws a key for each device from `row` down to `bottom`. They are counted from 1.
void show_device_list(Widgets& widgets, const Rect& row, double bottom, const std::vector<AudioDevice>& devices,
                      Control control, const AudioStatus& audio) {
    const auto show_device = [&](std::size_t n, const Rect& key) {
        const auto number = static_cast<double>(n + 1);
        const Widgets::Touch touch =
            widgets.named_key(key, describe_card(devices[n]), {control}, sound_value(control, audio) == number,
                              devices[n].is_busy ? colours::quiet_text : colours::text);
        widgets.hint((control == Control::sound_input ? "Take the inputs from " : "Play through ") +
                     describe_card(devices[n]));
        if (touch.pressed) widgets.send({control}, number);
    };
    show_scrolled_list(widgets,
                       {.id = {control},
                        .room = {row.x, row.y, row.width, bottom - row.y},
                        .count = devices.size(),
                        .line_height = row.height},
                       show_device);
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
        const Rect key = row.column(n % columns, columns, close_gap);
        if (widgets.key(key, words[n], {control}, lit_if(sound_value(control, audio) == choice, colours::text)).pressed)
            widgets.send({control}, choice);
        if (n % columns == columns - 1 || n == count - 1) widgets.next_row(row);
    }
}

void show_cards(Widgets& widgets, Rect row, const AudioStatus& audio) {
    heading(widgets, row, "Sound card");
    const AudioRequest& request = audio.request;
    if (widgets.named_key(row.column(0, 2, close_gap), "No sound", {Control::sound_device}, request.api == "none")
            .pressed)
        widgets.send({Control::sound_device}, 0);
    widgets.hint("Close the sound card, and let the decks run silently");
    const bool is_default = request.api == "auto" && request.device.empty();
    if (widgets.named_key(row.column(1, 2, close_gap), "The system's default", {Control::sound_default}, is_default)
            .pressed)
        widgets.send({Control::sound_default}, 1);
    widgets.next_row(row);
    const double list_bottom = widgets.layout().page_body().bottom() - remark_height;
    show_device_list(widgets, row, list_bottom, audio.devices, Control::sound_device, audio);
    row.y = list_bottom;
    if (!audio.audible) show_remark(widgets, row, "No sound: " + audio.description + ".", colours::warning);
}

void show_timing(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    heading(widgets, row, "Frames in a block, and in a second");
    show_sound_choices(widgets, row, Control::sound_block, audio);
    show_sound_choices(widgets, row, Control::sound_rate, audio);
    Rect rest = row;
    widgets.button(rest.take(side_key_width, 4 * close_gap), "REOPEN", {Control::sound_reopen});
    if (audio.audible)
        widgets.text(rest, fmt::format("{:.1f} ms from hand to sound", 1000 * audio.latency_s), colours::text);
    widgets.next_row(row);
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
    return {row.right() - side_key_width, row.y, side_key_width, row.height - close_gap};
}

void show_output_heading(Widgets& widgets, Rect& row, const std::string& title, TestTone tone) {
    const ControlId test{Control::sound_test};
    if (widgets.key(key_beside_heading(row), "TEST TONE", test, std::nullopt).pressed)
        widgets.hold(test, static_cast<double>(tone));
    heading(widgets, row, title);
}

void show_outputs(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    const int pairs = pair_count_of(audio.card);
    show_output_heading(widgets, row, "Master", TestTone::master);
    show_sound_choices(widgets, row, Control::sound_master, audio, pairs);
    end_section(widgets, row);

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
        const Rect pair = row.column(static_cast<std::size_t>(channel / 2), input_pair_count, 2 * close_gap);
        const int side = channel % 2;
        if (side == 0)
            widgets.text({pair.x, pair.y, pair.width, label_height}, pair_name(channel / 2), colours::quiet_text,
                         Align::left, TextSize::small);
        show_input_meter(widgets, {pair.x, pair.y + label_height + side * (bar_height + 2), pair.width, bar_height},
                         audio.input_peaks.at(static_cast<std::size_t>(channel)));
    }
    row.y += remark_height + close_gap;
}

void show_inputs(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    widgets.button(key_beside_heading(row), "METERS", {Control::sound_meters});
    heading(widgets, row, "Inputs");
    const bool is_automatic = audio.request.input_device.empty();
    const bool is_open = is_automatic && !audio.input_name.empty();
    if (widgets
            .named_key(row, is_open ? "Automatic: " + audio.input_name : "Automatic", {Control::sound_input},
                       is_automatic)
            .pressed)
        widgets.send({Control::sound_input}, 0);
    widgets.hint("Let Groovelight choose the device that the turntables are on");
    widgets.next_row(row);
    const double list_bottom =
        row.y + std::min(static_cast<double>(audio.input_devices.size()) * (row.height + close_gap),
                         input_list_share * widgets.layout().page_body().height);
    show_device_list(widgets, row, list_bottom, audio.input_devices, Control::sound_input, audio);
    row.y = list_bottom + close_gap;
    show_meters(widgets, row, audio);
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        widgets.setting(row, fmt::format("Turntable {}", deck_letter(deck)), {Control::vinyl_inputs, deck});
    end_section(widgets, row);
}

void show_recording(Widgets& widgets, Rect& row, const AudioStatus& audio) {
    heading(widgets, row, "Recording");
    widgets.setting(row, "Format", {Control::record_format});
    widgets.setting(row, "Source", {Control::record_source});
    typed_setting(widgets, row, "Folder", Control::record_folder);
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
    end_section(widgets, middle);
    show_outputs(widgets, middle, audio);
    show_inputs(widgets, right, audio);
    show_recording(widgets, right, audio);
}

}  // namespace groovelight
