#include "view/panel/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <vector>

namespace groovelight {
namespace {

constexpr double status_gap = 8;
constexpr double page_tabs_width = 590;
constexpr double record_key_width = 76;
constexpr int message_lines = 2;

constexpr auto page_tabs = std::to_array<PageTab>({
    {"DECKS", Panel::decks, "Show the two decks with all their keys"},
    {"CRATE", Panel::crate, "Find tracks in your folders, playlists and crates"},
    {"WAVES", Panel::waves, "Show both decks' waveforms one above the other, to match their beats"},
    {"MARKS", Panel::marks, "Name and colour the hot cues and saved loops"},
    {"TECHNIQUE", Panel::scratch, "Choose a scratch technique, see your own as notation, and practise"},
    {"BATTLE", Panel::battle, "Set the echo, cut slices, and fill the scratch bank"},
    {"SAMPLER", Panel::sampler, "Capture and play loops and one-shots in four banks"},
    {"SYNTH", Panel::synth, "Play the synthesizer, and press what you play onto a deck"},
    {"SET-UP", Panel::setup, "Set up the sound, the turntables, controllers, timecode and the projector"},
    {"KEYS", Panel::keys, "List the keyboard's keys, and change them"},
});

std::string with_key(const std::string& words, const std::string& key) {
    return key.empty() ? words : fmt::format("{}  ·  key {}", words, key);
}

/// Returns a control's help, with its value and its key if it has them.
std::string explain(ControlId id, const Scene& scene) {
    const double value = scene.controls().get(id.control, id.index);
    const ControlSpec& spec = spec_of(id.control);
    std::string words(spec.help);
    if (spec.kind == ValueKind::number && spec.has(Flag::lasting) && !spec.has(Flag::springs_back))
        words += "  ·  " + shown_value(id.control, value);
    if (id.control == Control::cue_hold || id.control == Control::saved_loop_press)
        words += "; a right click empties it";
    return with_key(words, scene.keys->hint(id, scene.controls()));
}

/// Returns a reading that stays put until it is off by more than `tolerance`, since each flicker would cost a frame.
double steadied(const Widgets& widgets, const std::string& name, double reading, double tolerance) {
    double& shown = widgets.kept_number(name);
    if (shown == 0 || std::abs(reading - shown) > tolerance) shown = reading;
    return shown;
}

/// Returns the state of the sound card, and the names of the controllers.
std::string describe_devices(const Widgets& widgets) {
    constexpr double latency_tolerance_ms = 0.3;
    constexpr double load_tolerance_percent = 3;
    const Scene& scene = widgets.scene();
    if (!scene.audio) return "Groovelight";
    const AudioStatus& audio = *scene.audio;
    if (!audio.audible) return "No sound: " + audio.description;
    std::string words = fmt::format("{:.1f} ms latency  ·  {:.0f} % load  ·  {} xrun{}  ·  {} ({}, {:g} kHz)",
                                    steadied(widgets, "latency", 1000 * audio.latency_s, latency_tolerance_ms),
                                    steadied(widgets, "load", 100 * audio.callback.load, load_tolerance_percent),
                                    audio.callback.xruns, audio.callback.xruns == 1 ? "" : "s", audio.description,
                                    audio.card.api, audio.sample_rate_hz / 1000);
    for (const std::string& controller : scene.controllers) words += "  ·  " + controller;
    return words;
}

/// Shows the newest notice, and how many others are still fresh.
void show_notice(Widgets& widgets, const Rect& rect, const std::vector<Notice>& notices) {
    constexpr double count_width = 30;
    const auto is_problem = [](const Notice& notice) { return notice.severity == Severity::problem; };
    const auto back_colour = [](bool problem) { return problem ? colours::warning : cap_colour; };
    Rect rest = rect;
    if (notices.size() > 1) {
        const Rect count = rest.take_right(count_width, close_gap);
        widgets.fill(count, back_colour(std::any_of(notices.begin(), std::prev(notices.end()), is_problem)));
        widgets.text(count, fmt::format("+{}", notices.size() - 1), colours::background, Align::centre,
                     TextSize::small);
    }
    widgets.fill(rest, back_colour(is_problem(notices.back())));
    widgets.message_text(rest.inset(status_gap, 0), notices.back().text, colours::background, remark_size,
                         message_lines);
}

/// The line shows a notice, or else explains what the mouse is over, or else says how the sound card is.
void show_line(Widgets& widgets, const Rect& rect) {
    if (widgets.touch(rect, {Control::panel}).pressed)
        widgets.send({Control::panel}, static_cast<double>(Panel::messages));
    const Scene& scene = widgets.scene();
    widgets.hint(describe_devices(widgets) + "  ·  click for all messages");
    const auto write = [&](const std::string& words, Colour colour) {
        widgets.any_text(rect, words, colour, remark_size, message_lines);
    };
    if (!scene.notices.empty()) show_notice(widgets, rect, scene.notices);
    else if (!widgets.hinted().empty()) write(widgets.hinted(), colours::text);
    else if (const auto hovered = widgets.hovered()) write(explain(*hovered, scene), colours::text);
    else
        write(describe_devices(widgets), scene.audio && !scene.audio->audible ? colours::warning : colours::quiet_text);
}

/// Draws a key with the four corners of a screen on it.
void show_full_screen_key(Widgets& widgets, const Rect& rect) {
    constexpr Point reach{8, 6};
    constexpr double arm = 4;
    constexpr double stroke = 1.6;
    widgets.button(rect, "", {Control::window_full});
    const Colour ink = widgets.value({Control::window_full}) != 0 ? colours::background : colours::text;
    for (const Point way : {Point{-1, -1}, Point{1, -1}, Point{1, 1}, Point{-1, 1}}) {
        const Point corner = rect.centre() + Point{way.x * reach.x, way.y * reach.y};
        widgets.line(std::array{corner - Point{way.x * arm, 0}, corner, corner - Point{0, way.y * arm}}, ink, stroke);
    }
}

void show_record_key(Widgets& widgets, const Rect& rect) {
    const double recorded_s = widgets.scene().recorded_s;
    const std::string label = is_off(recorded_s) ? "REC" : "REC " + format_clock(recorded_s);
    const bool recording = widgets.value({Control::record}) != 0;
    const Widgets::Touch key = widgets.key(rect, label, {Control::record}, lit_if(recording, colours::warning));
    if (key.pressed) widgets.send({Control::record}, 0, Change::cycle);
}

void show_page_tabs(Widgets& widgets, const Rect& row) {
    const auto panel = widgets.scene().controls().chosen<Panel>(Control::panel);
    const Panel open = is_setup_page(panel) ? Panel::setup : panel;
    constexpr double padding_letters = 2;
    std::vector<std::string> labels;
    labels.reserve(page_tabs.size());
    for (const PageTab& tab : page_tabs) labels.emplace_back(tab.label);
    const std::vector<Rect> keys = share_by_letters(row, labels, padding_letters);
    for (std::size_t n = 0; n < page_tabs.size(); ++n) {
        const PageTab& tab = page_tabs[n];
        if (widgets.key(keys[n], tab.label, {Control::panel}, lit_if(tab.panel == open, colours::text)).pressed)
            widgets.send({Control::panel}, static_cast<double>(tab.panel));
        const Scene& scene = widgets.scene();
        widgets.hint(
            with_key(tab.hint, scene.keys->hint({Control::panel}, scene.controls(), static_cast<double>(tab.panel))));
    }
}

}  // namespace

void show_status_bar(Widgets& widgets) {
    Rect rest = widgets.layout().status_bar();
    show_full_screen_key(widgets, rest.take_right(rest.height, status_gap));
    show_page_tabs(widgets, rest.take_right(page_tabs_width, status_gap));
    show_record_key(widgets, rest.take_right(record_key_width, status_gap));
    show_line(widgets, rest);
}

}  // namespace groovelight
