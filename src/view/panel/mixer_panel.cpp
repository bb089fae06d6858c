#include "view/panel/pages.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

constexpr double mixer_margin = 8;
/// A mixer that is lower than this has each deck's knobs in two columns.
constexpr double lowest_tall_mixer = 560;
/// The knobs and PHONES take this share of the height above the CUT keys, and the faders the rest.
constexpr double knobs_share = 0.62;
constexpr double phones_height = 28;
constexpr double widest_channel_fader = 46;
constexpr double meter_width = 10;
constexpr double gain_bar_height = 3;
constexpr double phase_height = 12;
constexpr double limiter_height = 13;
/// The crossfader and the CUT keys take these shares of the mixer's height, within limits.
constexpr double crossfader_share = 0.066;
constexpr double lowest_crossfader = 32;
constexpr double tallest_crossfader = 56;
constexpr double cut_to_crossfader = 0.8;
/// The limiter is announced while its gain is below this, which is about -1 dB.
constexpr float limiting_gain = 0.9F;

/// Draws a bar that leans toward the deck that is ahead, by up to half a beat.
void show_phase(Widgets& widgets, const Rect& rect) {
    // The centre mark turns green when the decks are this close.
    constexpr double in_phase_beats = 0.02;
    constexpr double centre_mark_width = 2;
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
    widgets.hint_if(rect.inset(0, -close_gap).contains(widgets.pointer()),
                    "The beats' phase: the bar leans toward the deck that is ahead");
    widgets.fill(rect.middle(centre_mark_width, rect.height + close_gap),
                 std::abs(ahead) < in_phase_beats ? colours::loop : colours::quiet_text, 0);
}

void show_meter(Widgets& widgets, const Rect& rect, float level) {
    constexpr int segments = 16;
    constexpr double segment_db = 2.5;
    // The top segment lights above this level, and this many segments at the top have the colour of a warning.
    constexpr double top_db = -0.5;
    constexpr int warning_segments = 2;
    const double gap = std::min(2.0, rect.height / segments / 4);
    for (int segment = 0; segment < segments; ++segment) {
        const bool lit = gain_to_db(level) > top_db - segment_db * segment;
        const Colour colour = segment < warning_segments ? colours::warning : colours::loop;
        widgets.fill(rect.row(static_cast<std::size_t>(segment), segments, gap), lit ? colour : colours::key, 0);
    }
}

/// Draws a deck's knobs, and PHONES in the place after them.
void show_knobs(Widgets& widgets, Rect room, std::size_t deck, bool is_tall) {
    using Knob = std::pair<const char*, Control>;
    constexpr std::array knobs{Knob{"TRIM", Control::trim}, Knob{"HIGH", Control::eq_high},
                               Knob{"MID", Control::eq_mid}, Knob{"LOW", Control::eq_low},
                               Knob{"FILTER", Control::filter}};
    // In two columns the EQ keeps to the one that is next to the other deck's. These are each knob's column and row.
    constexpr std::array<std::array<std::size_t, 2>, knobs.size()> short_places{
        {{0, 0}, {1, 0}, {1, 1}, {1, 2}, {0, 1}}};
    constexpr std::size_t short_rows = 3;
    const auto short_cell = [&](std::size_t column, std::size_t row) {
        return room.column(deck == 0 ? column : 1 - column, 2, 0).row(row, short_rows, 0);
    };
    const Rect phones = is_tall ? room.take_bottom(phones_height, close_gap) : short_cell(0, 2).inset(0, mixer_margin);
    for (std::size_t n = 0; n < knobs.size(); ++n)
        widgets.knob(is_tall ? room.row(n, knobs.size(), 0) : short_cell(short_places.at(n)[0], short_places.at(n)[1]),
                     knobs.at(n).first, {knobs.at(n).second, deck});
    widgets.button(phones, "PHONES", {Control::headphones, deck});
}

void show_channel(Widgets& widgets, Rect strip, std::size_t deck, bool is_tall) {
    show_knobs(widgets, strip.take_top(knobs_share * strip.height, mixer_margin), deck, is_tall);
    // The two meters stand side by side in the middle.
    const Rect meter = deck == 0 ? strip.take_right(meter_width, 0) : strip.take(meter_width, 0);
    show_meter(widgets, meter.inset(0, close_gap), widgets.scene().snapshot.decks[deck].level);
    widgets.fader(strip.middle(widest_channel_fader, strip.height), {Control::volume, deck});
}

}  // namespace

void show_mixer_panel(Widgets& widgets) {
    const Snapshot& snapshot = widgets.scene().snapshot;
    Rect room = widgets.layout().mixer().inset(mixer_margin);
    const bool is_tall = room.height >= lowest_tall_mixer;
    const double crossfader_height = std::clamp(crossfader_share * room.height, lowest_crossfader, tallest_crossfader);
    widgets.fader(room.take_bottom(crossfader_height, close_gap), {Control::crossfader});
    const Rect gains = room.take_bottom(gain_bar_height, close_gap);
    const Rect cuts = room.take_bottom(cut_to_crossfader * crossfader_height, 0);
    const Rect phase = room.take_bottom(phase_height, 0);
    show_phase(widgets, phase.middle(phase.width, 2 * close_gap));
    const Rect limiter = room.take_bottom(limiter_height, 0);
    if (snapshot.limiter_gain < limiting_gain)
        widgets.text(limiter, "LIMITING", colours::warning, Align::centre, TextSize::small);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const auto side = [&](const Rect& row) { return row.column(deck, deck_count, mixer_margin); };
        show_channel(widgets, side(room), deck, is_tall);
        widgets.button(side(cuts), "CUT", {Control::cut, deck});
        Rect gain = side(gains);
        widgets.fill(gain.take(gain.width * snapshot.decks[deck].gain, 0), colours::decks[deck], 0);
    }
}

}  // namespace groovelight
