#include "view/panel/key_bindings.hpp"
#include "view/panel/pages.hpp"

#include <fmt/format.h>

#include <array>

namespace groovelight {
namespace {
/// The limiter is announced while its gain is below this, which is about -1 dB.
constexpr float limiting_gain = 0.9F;

constexpr auto page_tabs = std::to_array<PageTab>({
    {"DECKS", Panel::decks},
    {"CRATE", Panel::crate},
    {"MARKS", Panel::marks},
    {"SCRATCH", Panel::scratch},
    {"SAMPLER", Panel::sampler},
    {"SYNTH", Panel::synth},
    {"SET-UP", Panel::setup},
    {"KEYS", Panel::keys},
});

/// Returns a control's help, with its value and its key if it has them.

std::string explain(ControlId id, double value) {
    const ControlSpec& spec = spec_of(id.control);
    std::string words(spec.help);
    if (spec.kind == ValueKind::number && spec.has(Flag::lasting)) words += "  ·  " + shown_value(id.control, value);
    if (id.control == Control::cue_press || id.control == Control::saved_loop_press)
        words += "; a right click empties it";
    if (id.control == Control::panel) return words;  // Each page has a different key.
    for (const KeyBinding& binding : key_bindings())
        if (binding.control == id.control && !binding.shown_as.empty())
            return fmt::format("{}  ·  key {}", words, binding.shown_as);
    return words;
}

/// Returns the state of the sound card, and the names of the controllers.
std::string describe_devices(const Scene& scene) {
    if (!scene.audio) return "Groovelight";
    const AudioStatus& audio = *scene.audio;
    if (!audio.audible) return "No sound: " + audio.description;
    std::string words = fmt::format("{:.1f} ms latency  ·  {:.0f} % load  ·  {} xruns  ·  {} ({}, {:g} kHz)",
                                    1000 * audio.latency_s, 100 * audio.callback.load, audio.callback.xruns,
                                    audio.description, audio.card.api, audio.sample_rate_hz / 1000);
    for (const std::string& controller : scene.controllers) words += "  ·  " + controller;
    return words;
}

void show_message(Widgets& widgets, const Rect& rect) {
    if (const auto hovered = widgets.hovered()) {
        widgets.any_text(rect, explain(*hovered, widgets.value(*hovered)), colours::text, 13);
        return;
    }
    const Scene& scene = widgets.scene();
    const bool silent = scene.audio && !scene.audio->audible;
    widgets.any_text(rect, describe_devices(scene), silent ? colours::warning : colours::quiet_text, 13);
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
    for (std::size_t n = 0; n < page_tabs.size(); ++n) {
        const PageTab& tab = page_tabs[n];
        const Widgets::Touch key = widgets.key(row.column(n, page_tabs.size(), 3), tab.label, {Control::panel},
                                               lit_if(tab.panel == open, colours::text));
        if (key.pressed) widgets.send({Control::panel}, static_cast<double>(tab.panel));
    }
}

}  // namespace

void show_status_bar(Widgets& widgets) {
    Rect rest = Layout::status_bar;
    show_message(widgets, rest.take(548, 12));
    if (widgets.scene().snapshot.limiter_gain < limiting_gain)
        widgets.text({Layout::mixer.x, 746, Layout::mixer.width, 14}, "LIMITING", colours::warning, Align::centre,
                     TextSize::small);
    show_record_key(widgets, rest.take(76, 12));
    show_page_tabs(widgets, rest);
}

}  // namespace groovelight
