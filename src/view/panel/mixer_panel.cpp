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
/// The knobs and their keys take these shares of the height above the CUT keys, and the faders the rest.
constexpr double tall_knobs_share = 0.7;
constexpr double short_knobs_share = 0.62;
constexpr double phones_height = 28;
constexpr double master_meter_width = 7;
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

void show_echo_out(Widgets& widgets, const Rect& rect, std::size_t deck) {
    const ControlId id{Control::echo_out, deck};
    // It has the colour of a warning, since the deck is silent while it is on.
    if (widgets.key(rect, "ECHO OUT", id, lit_if(widgets.value(id) != 0, colours::warning)).pressed)
        widgets.send(id, 1, Change::cycle);
}

using Knob = std::pair<const char*, Control>;

/// Draws a deck's knobs one above the other, with their keys below.
void show_tall_knobs(Widgets& widgets, Rect room, std::size_t deck) {
    constexpr std::array knobs{Knob{"TRIM", Control::trim},     Knob{"HIGH", Control::eq_high},
                               Knob{"MID", Control::eq_mid},    Knob{"LOW", Control::eq_low},
                               Knob{"FILTER", Control::filter}, Knob{"ECHO", Control::echo_send}};
    widgets.button(room.take_bottom(phones_height, close_gap), "PHONES", {Control::headphones, deck});
    show_echo_out(widgets, room.take_bottom(phones_height, close_gap), deck);
    for (std::size_t n = 0; n < knobs.size(); ++n)
        widgets.knob(room.row(n, knobs.size(), 0), knobs.at(n).first, {knobs.at(n).second, deck});
}

/// Draws a deck's knobs in two columns, of which the EQ has the one that is nearer to the other deck's.
void show_short_knobs(Widgets& widgets, const Rect& room, std::size_t deck) {
    constexpr std::array outer{Knob{"TRIM", Control::trim}, Knob{"FILTER", Control::filter},
                               Knob{"ECHO", Control::echo_send}};
    constexpr std::array inner{Knob{"HIGH", Control::eq_high}, Knob{"MID", Control::eq_mid},
                               Knob{"LOW", Control::eq_low}};
    for (std::size_t n = 0; n < outer.size(); ++n) {
        const Rect line = room.row(n, outer.size(), 0);
        widgets.knob(line.column(deck, 2, 0), outer.at(n).first, {outer.at(n).second, deck});
        widgets.knob(line.column(other_deck(deck), 2, 0), inner.at(n).first, {inner.at(n).second, deck});
    }
}

void show_channel(Widgets& widgets, Rect strip, std::size_t deck, bool is_tall) {
    const Rect knobs = strip.take_top((is_tall ? tall_knobs_share : short_knobs_share) * strip.height, mixer_margin);
    if (is_tall) {
        show_tall_knobs(widgets, knobs, deck);
    } else {
        show_short_knobs(widgets, knobs, deck);
        const Rect keys = deck == 0 ? strip.take(strip.width / 2, 0) : strip.take_right(strip.width / 2, 0);
        const Rect both = keys.middle(keys.width, std::min(keys.height, 3 * phones_height));
        show_echo_out(widgets, both.row(0, 2, close_gap), deck);
        widgets.button(both.row(1, 2, close_gap), "PHONES", {Control::headphones, deck});
    }
    // The decks' meters stand on either side of the master's.
    const Rect meter = deck == 0 ? strip.take_right(meter_width, 0) : strip.take(meter_width, 0);
    show_meter(widgets, meter.inset(0, close_gap), widgets.scene().snapshot.decks[deck].level);
    widgets.fader(strip.middle(std::min(widest_channel_fader, strip.width), strip.height), {Control::volume, deck});
}

/// Draws the column between the two channels.
void show_master(Widgets& widgets, Rect strip, bool is_tall) {
    Rect room = strip.take_top((is_tall ? tall_knobs_share : short_knobs_share) * strip.height, mixer_margin);
    if (is_tall) {
        constexpr std::size_t channel_knobs = 6;
        widgets.button(room.take_bottom(phones_height, close_gap), "SPLIT", {Control::headphones_split});
        room.take_bottom(phones_height, close_gap);
        widgets.knob(room.row(0, channel_knobs, 0), "MASTER", {Control::master_volume});
        widgets.knob(room.row(channel_knobs - 2, channel_knobs, 0), "CUE MIX", {Control::headphones_mix});
        widgets.knob(room.row(channel_knobs - 1, channel_knobs, 0), "PHONES", {Control::headphones_volume});
    } else {
        constexpr std::size_t rows = 3;
        widgets.knob(room.row(0, rows, 0), "MASTER", {Control::master_volume});
        widgets.knob(room.row(1, rows, 0), "PHONES", {Control::headphones_volume});
        const Rect last = room.row(2, rows, 0);
        widgets.button(last.middle(last.width, std::min(last.height, phones_height)), "SPLIT",
                       {Control::headphones_split});
    }
    const Rect meters = strip.middle(2 * master_meter_width + close_gap, strip.height).inset(0, close_gap);
    const StereoFrame level = widgets.scene().snapshot.master_level;
    show_meter(widgets, meters.column(0, 2, close_gap), level.left);
    show_meter(widgets, meters.column(1, 2, close_gap), level.right);
    widgets.hint_if(meters.inset(-close_gap, 0).contains(widgets.pointer()), "The master's level, left and right");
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
    // A channel is one knob wide in a tall mixer and two in a short one, and the master always one.
    const double knob_width = (room.width - 2 * close_gap) / (is_tall ? 3 : 5);
    const double channel_width = is_tall ? knob_width : 2 * knob_width;
    show_channel(widgets, room.take(channel_width, close_gap), 0, is_tall);
    show_channel(widgets, room.take_right(channel_width, close_gap), 1, is_tall);
    show_master(widgets, room, is_tall);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const auto side = [&](const Rect& row) { return row.column(deck, deck_count, mixer_margin); };
        widgets.button(side(cuts), "CUT", {Control::cut, deck});
        Rect gain = side(gains);
        widgets.fill(gain.take(gain.width * snapshot.decks[deck].gain, 0), colours::decks[deck], 0);
    }
}

}  // namespace groovelight
