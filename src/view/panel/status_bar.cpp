#include "view/panel/key_bindings.hpp"
#include "view/panel/pages.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

std::string explain(ControlId id, double value) {
    const ControlSpec& spec = spec_of(id.control);
    std::string words(spec.help);
    if (spec.kind == ValueKind::number && spec.has(Flag::lasting)) words += "  ·  " + shown_value(id.control, value);
    if (id.control == Control::cue_press) words += "; a right click empties it";
    for (const KeyBinding& binding : key_bindings())
        if (binding.control == id.control && id.control != Control::panel && !binding.shown_as.empty())
            return fmt::format("{}  ·  key {}", words, binding.shown_as);
    return words;
}

std::string describe(const Scene& scene) {
    if (!scene.audio) return "Groovelight";
    const AudioStatus& audio = *scene.audio;
    if (!audio.audible) return "No sound: " + audio.description;
    std::string words = fmt::format("{:.1f} ms latency  ·  {:.0f} % load  ·  {} xruns  ·  {} ({}, {:g} kHz)",
                                    1000 * audio.latency_s, 100 * audio.callback.load, audio.callback.xruns,
                                    audio.description, audio.api, audio.sample_rate_hz / 1000);
    for (const std::string& controller : scene.controllers) words += "  ·  " + controller;
    return words;
}

}  // namespace

void show_status_bar(Widgets& widgets) {
    using Tab = std::pair<const char*, Panel>;
    constexpr std::array tabs{Tab{"DECKS", Panel::decks},     Tab{"CRATE", Panel::crate},
                              Tab{"SCRATCH", Panel::scratch}, Tab{"SAMPLER", Panel::sampler},
                              Tab{"SYNTH", Panel::synth},     Tab{"SET-UP", Panel::setup},
                              Tab{"KEYS", Panel::keys}};
    const Scene& scene = widgets.scene();
    Rect rest = Layout::status_bar;
    const Rect message = rest.take(610, 12);
    if (const auto hovered = widgets.hovered())
        widgets.any_text(message, explain(*hovered, widgets.value(*hovered)), colours::text, 13);
    else
        widgets.any_text(message, describe(scene),
                         scene.audio && !scene.audio->audible ? colours::warning : colours::quiet_text, 13);
    if (scene.snapshot.limiter_gain < 0.9F)
        widgets.text({Layout::mixer.x, 746, Layout::mixer.width, 14}, "LIMITING", colours::warning, Align::centre,
                     TextSize::small);
    const bool recording = widgets.value({Control::record}) != 0;
    if (widgets
            .key(rest.take(76, 12), is_off(scene.recorded_s) ? "REC" : "REC " + format_clock(scene.recorded_s),
                 {Control::record}, recording ? std::optional(colours::warning) : std::nullopt)
            .pressed)
        widgets.send({Control::record}, 0, Change::cycle);
    const auto panel = scene.controls().chosen<Panel>(Control::panel);
    for (std::size_t n = 0; n < tabs.size(); ++n) {
        const bool open = tabs[n].second == (is_setup_page(panel) ? Panel::setup : panel);
        if (widgets
                .key(rest.column(n, tabs.size(), 3), tabs[n].first, {Control::panel},
                     open ? std::optional(colours::text) : std::nullopt)
                .pressed)
            widgets.send({Control::panel}, static_cast<double>(tabs[n].second));
    }
}

}  // namespace groovelight
