#include <fmt/format.h>

#include "view/disc/band_layers.hpp"
#include "view/panel/pages.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {
namespace {

/// During a capture the waveform shows at least this long, so that it grows from the left at first.
constexpr double shortest_capture_shown_s = 4;
constexpr double bank_meter_range_db = 40;
constexpr double bank_margin = 5;
constexpr double bank_meter_width = 5;
constexpr double bank_keys_height = 26;
constexpr double bank_row_height = 19;
constexpr double bank_label_width = 44;

/// Lets a drag move whichever end of the loop is nearer, and a right click reset it.
void drag_bank_ends(Widgets& widgets, const Rect& area, std::size_t bank) {
    const double start = widgets.value({Control::bank_start, bank});
    const double end = widgets.value({Control::bank_end, bank});
    for (const Control control : {Control::bank_start, Control::bank_end}) {
        const double middle = area.width * (start + end) / 2;
        const Widgets::Touch touch = widgets.touch(
            control == Control::bank_start ? Rect{area.x, area.y, middle, area.height}
                                           : Rect{area.x + middle, area.y, area.width - middle, area.height},
            {control, bank}, name_of({control, bank}));
        if (touch.down) widgets.send({control, bank}, (touch.place.x - area.x) / area.width);
        if (touch.right_click) widgets.send({control, bank}, spec_of(control).initial);
    }
}

void show_bank_sound(Widgets& widgets, const Rect& area, std::size_t bank) {
    const Track* track = widgets.scene().banks[bank].get();
    widgets.fill(area, colours::background, 0);
    if (track == nullptr || track->frames_ready() == 0) {
        widgets.text(area, fmt::format("Bank {} is empty", bank + 1), colours::quiet_text, Align::centre,
                     TextSize::small);
        return;
    }
    const double start = widgets.value({Control::bank_start, bank});
    const double end = widgets.value({Control::bank_end, bank});
    const bool capturing = widgets.value({Control::bank_capture, bank}) != 0;
    const double length_s = capturing ? std::max(track->ready_s(), shortest_capture_shown_s) : track->ready_s();
    show_band_layers(widgets, area, band_layers(*track, 0, length_s, static_cast<std::size_t>(area.width)));
    const auto stretch = [&](double from, double to) {
        return Rect{area.x + area.width * from, area.y, area.width * (to - from), area.height};
    };
    for (const Rect& unused : {stretch(0, std::min(start, end)), stretch(std::max(start, end), 1)})
        widgets.fill(unused, colours::background.faded(0.75), 0);
    const auto line_at = [&](double share, Colour colour) {
        constexpr double width = 2;
        widgets.fill({area.x + (area.width - width) * share, area.y, width, area.height}, colour, 0);
    };
    for (const double share : {start, end}) line_at(share, capturing ? colours::warning : colours::loop);
    line_at(std::clamp(widgets.scene().snapshot.banks[bank].position_s / length_s, 0.0, 1.0), colours::white);
}

void show_bank_meter(Widgets& widgets, const Rect& meter, std::size_t bank) {
    const double level_db = gain_to_db(widgets.scene().snapshot.banks[bank].level);
    const double share = std::clamp(1 + level_db / bank_meter_range_db, 0.0, 1.0);
    widgets.fill(meter, colours::key, 0);
    widgets.fill({meter.x, meter.y + meter.height * (1 - share), meter.width, meter.height * share}, colours::loop, 0);
}

void show_bank_mode(Widgets& widgets, const Rect& row, std::size_t bank) {
    constexpr std::size_t key_count = 4;
    const auto cell = [&](std::size_t n) { return row.column(n, key_count, close_gap); };
    widgets.option(cell(0), "LOOP", {Control::bank_mode, bank}, static_cast<double>(BankMode::loop));
    widgets.option(cell(1), "ONCE", {Control::bank_mode, bank}, static_cast<double>(BankMode::once));
    widgets.button(cell(2), "SNAP", {Control::bank_snap, bank});
    widgets.button(cell(3), "CLEAR", {Control::bank_clear, bank});
}

void show_bank_keys(Widgets& widgets, const Rect& row, std::size_t bank) {
    constexpr double padding_letters = 2;
    const std::vector<std::string> labels{"CAPTURE", "PLAY", "TO A", "TO B"};
    const std::vector<Rect> keys = share_by_letters(row, labels, padding_letters);
    widgets.button(keys[0], labels[0], {Control::bank_capture, bank});
    const ControlId play{Control::bank_play, bank};
    if (widgets.scene().controls().chosen<BankMode>(Control::bank_mode, bank) == BankMode::once) {
        const ControlId pad{Control::bank_pad, bank};
        const Widgets::Touch touch =
            widgets.key(keys[1], labels[1], pad, lit_if(widgets.value(play) != 0, colours::text));
        widgets.hint("Play the one-shot from its start; a right click stops it");
        if (touch.pressed) widgets.send(pad, 1);
        if (touch.right_click) widgets.send(play, 0);
    } else {
        widgets.button(keys[1], labels[1], play);
    }
    const ControlId to_deck{Control::bank_to_deck, bank};
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (widgets.key(keys[2 + deck], labels[2 + deck], to_deck, std::nullopt).pressed)
            widgets.send(to_deck, static_cast<double>(deck));
        widgets.hint(fmt::format("Put this bank's sound on deck {}, to scratch it", deck_letter(deck)));
    }
}

}  // namespace

void show_sampler_drawer(Widgets& widgets) {
    for (std::size_t bank = 0; bank < bank_count; ++bank) {
        widgets.fill(widgets.layout().bank(bank), colours::surface);
        Rect room = widgets.layout().bank(bank).inset(bank_margin);
        show_bank_keys(widgets, room.take_bottom(bank_keys_height, close_gap), bank);
        show_bank_mode(widgets, room.take_bottom(bank_row_height, 0), bank);
        widgets.slider(room.take_bottom(bank_row_height, 0), "Level", {Control::bank_level, bank}, bank_label_width);
        widgets.slider(room.take_bottom(bank_row_height, close_gap), "Speed", {Control::bank_speed, bank},
                       bank_label_width);
        widgets.options(room.take_bottom(bank_row_height, close_gap), {Control::bank_source, bank});
        show_bank_meter(widgets, room.take_right(bank_meter_width, close_gap), bank);
        drag_bank_ends(widgets, room, bank);
        show_bank_sound(widgets, room, bank);
    }
}

}  // namespace groovelight
