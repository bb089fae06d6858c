#include "view/panel/pages.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

/// Draws a bar that leans toward the deck that is ahead, by up to half a beat.
void show_phase(Widgets& widgets, const Rect& rect) {
    // The centre mark turns green when the decks are this close.
    constexpr double in_phase_beats = 0.02;
    const Scene& scene = widgets.scene();
    const BeatGrid a = scene.grid(0);
    const BeatGrid b = scene.grid(1);
    if (!a.exists() || !b.exists()) return;
    const double a_bpm = a.bpm() * scene.snapshot.decks[0].set_speed;
    const double b_bpm = b.bpm() * scene.snapshot.decks[1].set_speed;
    // A deck at half or double the other's tempo is compared in the beats of the faster one.
    const double b_to_a = std::exp2(std::round(std::log2(b_bpm / a_bpm)));
    const double a_beat = a.beat_at(scene.decks[0].pose.position_s);
    const double b_beat = b.beat_at(scene.decks[1].pose.position_s);
    const double ahead = std::remainder((b_beat - b_to_a * a_beat) / std::min(b_to_a, 1.0), 1.0);
    if (is_off(ahead)) return;
    const double reach = ahead * rect.width;
    widgets.fill(rect, colours::key, 0);
    widgets.fill({rect.centre().x + std::min(reach, 0.0), rect.y, std::abs(reach), rect.height},
                 colours::decks[ahead > 0 ? 1 : 0], 0);
    widgets.fill({rect.centre().x - 1, rect.y - 2, 2, rect.height + 4},
                 std::abs(ahead) < in_phase_beats ? colours::loop : colours::quiet_text, 0);
}

void show_meter(Widgets& widgets, const Rect& rect, float level) {
    constexpr int segments = 16;
    constexpr double segment_db = 2.5;
    // The top segment lights above this level, and this many segments at the top have the colour of a warning.
    constexpr double top_db = -0.5;
    constexpr int warning_segments = 2;
    const double pitch = rect.height / segments;
    for (int segment = 0; segment < segments; ++segment) {
        const bool lit = gain_to_db(level) > top_db - segment_db * segment;
        const Colour colour = segment < warning_segments ? colours::warning : colours::loop;
        widgets.fill({rect.x, rect.y + segment * pitch, rect.width, pitch - 2}, lit ? colour : colours::key, 0);
    }
}

}  // namespace

void show_mixer_panel(Widgets& widgets) {
    const Snapshot& snapshot = widgets.scene().snapshot;
    const Rect room = Layout::mixer.inset(10);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const Rect strip = room.column(deck, deck_count, 8);
        double y = strip.y + 4;
        using Knob = std::pair<const char*, Control>;
        for (const auto& [label, control] :
             {Knob{"TRIM", Control::trim}, Knob{"HIGH", Control::eq_high}, Knob{"MID", Control::eq_mid},
              Knob{"LOW", Control::eq_low}, Knob{"FILTER", Control::filter}}) {
            widgets.knob({strip.x, y, strip.width, 60}, label, {control, deck});
            y += 68;
        }
        widgets.button({strip.x, y + 2, strip.width, 28}, "PHONES", {Control::headphones, deck});
        widgets.fader({strip.x + (deck == 0 ? 4 : 28), y + 44, 46, 210}, {Control::volume, deck});
        show_meter(widgets, {deck == 0 ? strip.right() - 10 : strip.x, y + 50, 10, 200}, snapshot.decks[deck].level);
        widgets.button({strip.x, 637, strip.width, 37}, "CUT", {Control::cut, deck});
        widgets.fill({strip.x, 680, strip.width * snapshot.decks[deck].gain, 3}, colours::decks[deck], 0);
    }
    show_phase(widgets, {room.x, 623, room.width, 6});
    widgets.fader({room.x, 692, room.width, 48}, {Control::crossfader});
}

}  // namespace groovelight
