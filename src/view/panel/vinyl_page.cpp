#include "timecode/timecode_decoder.hpp"
#include "view/panel/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The scope magnifies no more than would fill it at this level, so that silence stays a dot.
constexpr float least_scope_reach = 0.02F;
/// The scope reaches at least this many times the signal's peak.
constexpr float scope_headroom = 1.1F;
/// The bar of the signal's quality is green above this.
constexpr double good_quality = 0.7;
constexpr double scope_dot = 3;
constexpr double tight_scope = 180;
constexpr double roomy_scope = 220;
constexpr double scope_gap = 16;
constexpr double reading_height = 24;
constexpr double reading_label_width = 80;
constexpr double quality_bar_height = 5;

/// Plots the right channel across and the left up. A good signal is two rings: the tall cycles and the short ones.
void show_scope(Widgets& widgets, const Rect& area, const TimecodeStatus& status, Colour colour) {
    widgets.fill(area, colours::black);
    widgets.fill({area.x, area.centre().y, area.width, 1}, colours::key, 0);
    widgets.fill({area.centre().x, area.y, 1, area.height}, colours::key, 0);
    float reach = least_scope_reach;
    for (const StereoFrame frame : status.scope) reach = std::max(reach, scope_headroom * peak_of(frame));
    // It is magnified in steps of 3 dB, so that its size does not waver with the level.
    const double scale = area.width / 2 / std::exp2(std::ceil(2 * std::log2(reach)) / 2);
    for (const StereoFrame frame : status.scope)
        widgets.fill(Rect{area.centre().x + frame.right * scale, area.centre().y - frame.left * scale}.middle(
                         scope_dot, scope_dot),
                     colour, 0);
}

/// Takes the room that it needs off the top of `room`.
void show_readings(Widgets& widgets, Rect& room, const TimecodeStatus& status) {
    const auto reading = [&](const char* label, const std::string& words) {
        Rect rest = room.take_top(reading_height, 0);
        widgets.text(rest.take(reading_label_width, 0), label, colours::quiet_text);
        widgets.text(rest, words, colours::text);
    };
    reading("Record", status.format ? std::string(timecode_formats.at(*status.format).title) : "not recognised yet");
    reading("Position", is_off(status.position_s) ? "none" : format_clock(status.position_s));
    reading("Speed", fmt::format("{:+.3f}", rounded(status.speed, 3)));
    reading("Level", status.format ? fmt::format("{:.0f} dB", gain_to_db(status.level)) : "");
    reading("Quality", fmt::format("{:.0f} %", 100 * status.quality));
    Rect bar = room.take_top(quality_bar_height, 0);
    widgets.fill(bar, colours::key, 0);
    widgets.fill(bar.take(bar.width * status.quality, 0),
                 status.quality > good_quality ? colours::loop : colours::warning, 0);
}

/// Draws a key for each format in as many rows as that takes, and moves `row` down to the next setting.
void show_format_keys(Widgets& widgets, Rect& row, std::size_t deck) {
    constexpr std::size_t columns = 4;
    Rect keys;
    for (std::size_t choice = 0; choice <= timecode_formats.size(); ++choice) {
        if (choice % columns == 0) keys = widgets.labelled(row, choice == 0 ? "Format" : "");
        const std::string label = choice == 0 ? "auto" : std::string(timecode_formats[choice - 1].title);
        widgets.option(keys.column(choice % columns, columns, close_gap), label, {Control::timecode, deck},
                       static_cast<double>(choice));
    }
}

}  // namespace

void show_vinyl_page(Widgets& widgets) {
    const Rect room = start_page(widgets, "Timecode vinyl");
    const Scene& scene = widgets.scene();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Rect row = first_row(widgets, room).column(deck, deck_count, column_gap);
        heading(widgets, row, fmt::format("Turntable {}", deck_letter(deck)), colours::decks[deck]);
        const TimecodeStatus& status = scene.snapshot.decks[deck].timecode;
        Rect signal{row.x, row.y, row.width, widgets.layout().between(tight_scope, roomy_scope)};
        row.y = signal.bottom() + scope_gap;
        show_scope(widgets, signal.take(signal.height, scope_gap), status, colours::decks[deck]);
        show_readings(widgets, signal, status);
        widgets.any_text(signal, vinyl_trouble(scene, deck), colours::warning, remark_size, 3);

        widgets.setting(row, "Mode", {Control::input, deck});
        show_format_keys(widgets, row, deck);
        widgets.setting(row, "Inputs", {Control::vinyl_inputs, deck});
        widgets.setting(row, "Phono level", {Control::vinyl_phono, deck});
        widgets.setting(row, "Normal rpm", {Control::vinyl_rpm, deck});
        widgets.setting(row, "Lead-in", {Control::vinyl_lead_in, deck});
        widgets.setting(row, "Skip guard", {Control::vinyl_skip_guard, deck});
    }
}

}  // namespace groovelight
