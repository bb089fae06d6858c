#include <fmt/format.h>

#include "view/panel/pages.hpp"

namespace groovelight {
namespace {

void show_bank_waveform(Widgets& widgets, const Rect& area, const Track& track, double length_s, Colour colour) {
    const double frames = length_s * track.info().sample_rate_hz;
    std::size_t level = 0;
    while (level + 1 < Peaks::level_count &&
           frames / static_cast<double>(Peaks::finest_bin_frames << level) > area.width)
        ++level;
    const double width = area.width * static_cast<double>(Peaks::finest_bin_frames << level) / frames;
    std::vector<Peak> peaks(static_cast<std::size_t>(area.width / width));
    track.peaks().read(level, 0, peaks);
    for (std::size_t n = 0; n < peaks.size(); ++n) {
        const double reach = std::pow(std::max(peaks[n].above, peaks[n].below) / 255.0, 0.7) * area.height / 2;
        widgets.fill({area.x + width * static_cast<double>(n), area.centre().y - reach, width, 2 * reach}, colour, 0);
    }
}

/// A drag moves whichever end of the loop is nearer.
void show_bank_sound(Widgets& widgets, const Rect& area, std::size_t bank) {
    const Track* track = widgets.scene().banks[bank].get();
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
    widgets.fill(area, colours::background, 0);
    if (track == nullptr || track->frames_ready() == 0)
        return widgets.text(area, fmt::format("Bank {} is empty", bank + 1), colours::quiet_text, Align::centre,
                            TextSize::small);
    const bool capturing = widgets.value({Control::bank_capture, bank}) != 0;
    const double length_s = capturing ? std::max(track->ready_s(), 4.0) : track->ready_s();
    show_bank_waveform(widgets, area, *track, length_s, capturing ? colours::warning : colours::cues[bank]);
    const auto stretch = [&](double from, double to) {
        return Rect{area.x + area.width * from, area.y, area.width * (to - from), area.height};
    };
    for (const Rect& unused : {stretch(0, std::min(start, end)), stretch(std::max(start, end), 1)})
        widgets.fill(unused, colours::background.faded(0.75), 0);
    for (const double share : {start, end})
        widgets.fill({area.x + (area.width - 2) * share, area.y, 2, area.height}, colours::loop, 0);
    widgets.fill(
        {area.x + (area.width - 2) * std::clamp(widgets.scene().snapshot.banks[bank].position_s / length_s, 0.0, 1.0),
         area.y, 2, area.height},
        colours::white, 0);
}

}  // namespace

void show_sampler_drawer(Widgets& widgets) {
    for (std::size_t bank = 0; bank < bank_count; ++bank) {
        widgets.fill(Layout::bank(bank), colours::surface);
        const Rect room = Layout::bank(bank).inset(6);
        show_bank_sound(widgets, {room.x, room.y, room.width - 9, 48}, bank);
        const double level = std::clamp(1 + gain_to_db(widgets.scene().snapshot.banks[bank].level) / 40, 0.0, 1.0);
        widgets.fill({room.right() - 5, room.y, 5, 48}, colours::key, 0);
        widgets.fill({room.right() - 5, room.y + 48 * (1 - level), 5, 48 * level}, colours::loop, 0);
        widgets.options({room.x, room.y + 52, room.width, 22}, {Control::bank_source, bank});
        widgets.slider({room.x, room.y + 77, room.width, 22}, "Speed", {Control::bank_speed, bank}, 44);
        widgets.slider({room.x, room.y + 99, room.width, 22}, "Level", {Control::bank_level, bank}, 44);
        Rect keys{room.x, room.bottom() - 28, room.width, 28};
        widgets.button(keys.take(80, 3), "CAPTURE", {Control::bank_capture, bank});
        widgets.button(keys.take(60, 3), "PLAY", {Control::bank_play, bank});
        for (std::size_t deck = 0; deck < deck_count; ++deck)
            if (widgets
                    .key(keys.column(deck, deck_count, 3), fmt::format("TO {}", deck_letter(deck)),
                         {Control::bank_to_deck, bank}, std::nullopt)
                    .pressed)
                widgets.send({Control::bank_to_deck, bank}, static_cast<double>(deck));
    }
}

}  // namespace groovelight
