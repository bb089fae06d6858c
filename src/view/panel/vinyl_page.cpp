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
        widgets.fill({area.centre().x + frame.right * scale - 1.5, area.centre().y - frame.left * scale - 1.5, 3, 3},
                     colour, 0);
}

void show_readings(Widgets& widgets, Rect row, const TimecodeStatus& status) {
    const auto reading = [&](const char* label, const std::string& words) {
        Rect rest = row;
        widgets.text(rest.take(80, 0), label, colours::quiet_text);
        widgets.text(rest, words, colours::text);
        row.y += row.height;
    };
    reading("Record", status.format ? std::string(timecode_formats.at(*status.format).title) : "not recognised yet");
    reading("Position", is_off(status.position_s) ? "none" : format_clock(status.position_s));
    reading("Speed", fmt::format("{:+.3f}", status.speed));
    reading("Level", status.format ? fmt::format("{:.0f} dB", gain_to_db(status.level)) : "");
    reading("Quality", fmt::format("{:.0f} %", 100 * status.quality));
    widgets.fill({row.x, row.y, row.width, 5}, colours::key, 2);
    widgets.fill({row.x, row.y, row.width * status.quality, 5},
                 status.quality > good_quality ? colours::loop : colours::warning, 0);
}

/// Draws a key for each format in as many rows as that takes, and moves `row` down to the next setting.
void show_format_keys(Widgets& widgets, Rect& row, std::size_t deck) {
    constexpr std::size_t columns = 4;
    widgets.text({row.x, row.y, 124, row.height}, "Format", colours::quiet_text);
    for (std::size_t choice = 0; choice <= timecode_formats.size(); ++choice) {
        const Rect keys{row.x + 128, row.y, row.width - 128, row.height};
        const std::string label = choice == 0 ? "auto" : std::string(timecode_formats[choice - 1].title);
        widgets.option(keys.column(choice % columns, columns, 3), label, {Control::timecode, deck},
                       static_cast<double>(choice));
        if (choice % columns == columns - 1) row.y += row.height + 3;
    }
    row.y += row.height + 8;
}

}  // namespace

void show_vinyl_page(Widgets& widgets) {
    const Rect room = start_page(widgets, "Timecode vinyl");
    const Scene& scene = widgets.scene();
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        Rect row = Rect{room.x, room.y, room.width, 26}.column(deck, deck_count, 48);
        heading(widgets, row, fmt::format("Turntable {}", deck_letter(deck)), colours::decks[deck]);
        const TimecodeStatus& status = scene.snapshot.decks[deck].timecode;
        show_scope(widgets, {row.x, row.y, 190, 190}, status, colours::decks[deck]);
        show_readings(widgets, {row.x + 210, row.y, row.width - 210, 25}, status);
        widgets.any_text({row.x + 210, row.y + 140, row.width - 210, 54}, vinyl_trouble(scene, deck), colours::warning,
                         14, 3);

        row.y += 204;
        widgets.setting(row, "Mode", {Control::input, deck});
        show_format_keys(widgets, row, deck);
        widgets.setting(row, "Inputs", {Control::vinyl_inputs, deck});
        widgets.setting(row, "Phono level", {Control::vinyl_phono, deck});
        widgets.setting(row, "Normal rpm", {Control::vinyl_rpm, deck});
        widgets.setting(row, "Lead-in", {Control::vinyl_lead_in, deck});
        widgets.setting(row, "Skip guard", {Control::vinyl_skip_guard, deck});
    }
    show_save_key(widgets, {room.right() - 160, room.bottom() - 40, 160, 40}, Align::left);
}

}  // namespace groovelight
