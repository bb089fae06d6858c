#include "view/disc/disc_marks.hpp"

#include "view/disc/stickers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {
namespace {

/// Marks are this wide, as shares of the record's radius.
constexpr double mark_width = 0.011;
constexpr double bar_mark_width = 0.018;
/// A sticker's radius is this share of the record's, or more on a small disc.
constexpr double sticker_radius = 0.06;
/// Marks fade out over this distance as they near either end of what is on show.
constexpr double mark_fade_turns = 0.06;
/// A mark has faded away when it is this far behind the needle.
constexpr double marks_gone_turns = 0.22;

/// With more beats than this in a turn, only bars are ticked.
constexpr double most_beats_per_turn = 24;
/// With more bars than this in a turn, nothing is ticked.
constexpr double most_bars_per_turn = 32;
/// The search for beats ends this many spans ahead or after this many steps, which bounds a fisheye and a tiny loop.
constexpr double furthest_tick_spans = 4;
constexpr int most_tick_steps = 160;
/// A beat or a sticker this close to an end of a loop is taken to be on it: inside at the start, and outside at the
/// end.
constexpr double beat_tolerance_s = 2e-4;
constexpr double sticker_tolerance_s = 1e-4;
/// The search for beats steps this far past the end of a loop, or past a beat, so as not to find it again.
constexpr double past_loop_end_s = 1e-6;
constexpr double past_beat_s = 0.001;
/// A beat that the grid puts this little before the start of the track is still ticked.
constexpr double earliest_beat_s = -0.001;

/// The warning of a track's end begins this long before it, or in the last quarter of a short track.
constexpr double end_warning_s = 30;
constexpr double end_warning_share = 0.25;
/// The warning pulses once a second, by this much about this mean.
constexpr double warning_mean = 0.7;
constexpr double warning_swing = 0.3;

/// A label with a smaller radius than this has no room for the title. Lettering is then kept at the second size.
constexpr double smallest_full_label_px = 40;
constexpr double smallest_lettering_px = 9;

constexpr Colour label_colour{0x171A23};

/// Draws the marks on one disc for one frame.
struct MarkPainter {
    Painter& painter;
    const Scene& scene;
    std::size_t deck = 0;
    const DiscStyle& style;
    const DiscMap& map;
    const DeckScene& shown = scene.decks[deck];
    const DeckSnapshot& state = scene.snapshot.decks[deck];

    /// Returns the inner and outer radius of the lane that many turns ahead, as in groove.frag.
    std::pair<double, double> lane_at(double turns) const {
        if (map.lanes == 1) return {style.band_inner(), DiscStyle::band_outer};
        const double width = (DiscStyle::band_outer - style.band_inner()) / (map.lanes + 1);
        const double outer = DiscStyle::band_outer - (turns + DiscMap::past_turns) * width;
        return {outer - width, outer};
    }

    /// Returns how strongly a mark shows that many turns ahead, from 0 to `strongest`.
    double strength_at(double turns, double strongest) const {
        const double from_end_turns = std::min(turns + marks_gone_turns, map.future_turns() - turns);
        return std::clamp(from_end_turns / mark_fade_turns, 0.0, strongest);
    }

    /// Returns how many turns ahead a sticker lies, for each time that it comes round within sight.
    std::vector<double> sightings(const Sticker& sticker) const {
        // A short loop shows its sticker at most this many times each side of the needle.
        constexpr int most_laps = 8;
        // The slipping record goes on through a loop, so it does not come round with the laps.
        const Region repeating = map.shows_repeats && !sticker.is_slip ? state.repeating : Region{};
        if (repeating.exists() && !repeating.contains(sticker.time_s + sticker_tolerance_s)) return {};
        const int laps = repeating.exists() ? most_laps : 0;
        std::vector<double> all_turns;
        for (int lap = -laps; lap <= laps; ++lap) {
            const double later_s = lap == 0 ? 0 : lap * repeating.length_s();
            if (const auto turns = map.turns_to(sticker.time_s + later_s - shown.pose.position_s))
                all_turns.push_back(*turns);
        }
        return all_turns;
    }

    void sticker_line(const Sticker& sticker, double turns) const {
        const auto [inner, outer] = lane_at(turns);
        const double angle_rad = style.angle_rad(turns);
        draw_cased_line(painter, Point::polar(inner, angle_rad), Point::polar(outer, angle_rad), sticker_line_width,
                        sticker.colour.faded(strength_at(turns, 1)));
    }

    void sticker_name(const Sticker& sticker, double turns) const {
        const auto [inner, outer] = lane_at(turns);
        const double radius = legible_sticker_radius(painter, sticker_radius);
        // A saved loop often starts on a cue, so its name lies further in, however narrow the lane is.
        const double from_spindle =
            sticker.is_saved_loop() ? std::min(inner + radius, outer - 3 * radius) : outer - radius;
        draw_sticker(painter, sticker, Point::polar(from_spindle, style.angle_rad(turns)), radius,
                     strength_at(turns, 1));
    }

    /// Draws ticks along the outside of the lane, longer at each bar. Beats that would crowd are left out.
    void beats() const {
        const BeatGrid grid = scene.grid(deck);
        if (!grid.exists()) return;
        const double turn_beats = map.span_s * grid.bpm() / 60;
        const double step = turn_beats > most_beats_per_turn ? beats_per_bar : 1;
        if (turn_beats / step > most_bars_per_turn) return;
        const Region repeating = map.shows_repeats ? state.repeating : Region{};
        const double until_s = std::min(map.ahead_s(map.future_turns()), furthest_tick_spans * map.span_s);
        double offset_s = -DiscMap::past_turns * map.span_s;
        for (int steps = 0; steps < most_tick_steps; ++steps) {
            // It is written this way round so that an offset that is not a number ends the search too.
            const bool in_sight = offset_s < until_s;
            if (!in_sight) break;
            const double from_s = repeating.wrap(shown.pose.position_s + offset_s);
            const double beat = step * std::ceil(grid.beat_at(from_s - beat_tolerance_s) / step);
            const double beat_s = grid.time_of(beat);
            if (beat_s > repeating.end_s - beat_tolerance_s) {
                offset_s += repeating.end_s - from_s + past_loop_end_s;
                continue;
            }
            offset_s += beat_s - from_s;
            if (beat_s > earliest_beat_s && beat_s < shown.track->duration_s())
                beat_tick(offset_s, std::remainder(beat, beats_per_bar) == 0);
            offset_s += past_beat_s;
        }
    }

    void beat_tick(double offset_s, bool starts_bar) const {
        const auto turns = map.turns_to(offset_s);
        if (!turns) return;
        const bool played = *turns < 0;
        const double fade = strength_at(*turns, played ? 0.5 : 1.0);
        const auto [inner, outer] = lane_at(*turns);
        painter.spoke(style.angle_rad(*turns), outer - (outer - inner) * (starts_bar ? 0.16 : 0.07), outer + 0.015,
                      starts_bar ? bar_mark_width : mark_width, colours::text.faded(fade * (starts_bar ? 1 : 0.7)));
    }

    /// The needle lies over the stickers' lines, and their names lie over everything.
    void stickers_and_needle() const {
        const std::vector<Sticker> stickers = shown.track ? stickers_of(scene, deck) : std::vector<Sticker>{};
        for (const Sticker& sticker : stickers)
            for (const double turns : sightings(sticker)) sticker_line(sticker, turns);
        needle();
        for (const Sticker& sticker : stickers)
            for (const double turns : sightings(sticker)) sticker_name(sticker, turns);
    }

    /// Returns the label's last line, which gives the progress of loading, a fault in the signal, or the pitch.
    std::string footnote() const {
        if (shown.loading.stage != LoadStage::idle)
            return fmt::format("{} {:.0f} %", shown.loading.stage == LoadStage::decoding ? "loading" : "analysing",
                               100 * shown.loading.share);
        if (awaits_spectrum(scene, deck)) return "making spectrum";
        if (state.on_vinyl && state.timecode.fault < TimecodeFault::too_quiet) return "check the signal";
        const ControlValues& controls = scene.controls();
        return fmt::format("{:+.1f} %{}{}", state.pitch_percent, controls.on(Control::reverse, deck) ? "  REV" : "",
                           controls.on(Control::slip, deck) ? "  SLIP" : "");
    }

    void label() const {
        const double radius = style.label_radius;
        const Colour accent = colours::decks[deck];
        if (style.palette.draws_vinyl) painter.spot({}, radius, label_colour);
        painter.ring({}, radius - (state.held ? 0.016 : 0.007), radius, state.held ? colours::white : accent);
        // This dot turns with the record even when the zoom does not.
        painter.spot(Point::polar(radius + 0.022, style.angle_rad(-shown.pose.travel_s / state.turn_s)), 0.014, accent);
        if (style.palette.draws_vinyl) painter.spot({}, 0.018, colours::quiet_text);

        if (scene.label_shows_synth(deck)) return;
        if (radius * painter.pixels_per_unit() < smallest_full_label_px) small_lettering();
        else full_lettering();
    }

    void time_left(double y, double size) const {
        const double left_s = std::max(shown.track->duration_s() - shown.pose.position_s, 0.0);
        painter.text("−" + format_clock(std::ceil(left_s)), {0, y}, size,
                     end_warning(scene, deck) > 0 ? colours::warning : colours::white);
    }

    void full_lettering() const {
        const double radius = style.label_radius;
        const std::string title =
            shown.track ? shown.track->info().title : fmt::format("Drop a track on {}", deck_letter(deck));
        painter.text(title, {0, -0.4 * radius}, 0.2 * radius, colours::text, 1.42 * radius, 2);
        if (!shown.track) return;
        time_left(0.33 * radius, 0.4 * radius);
        painter.text(footnote(), {0, 0.66 * radius}, 0.145 * radius, colours::decks[deck]);
    }

    /// Leaves out the title, which could not be read, and sets the rest larger.
    void small_lettering() const {
        const double radius = style.label_radius;
        const double upper_y = -0.33 * radius;
        if (!shown.track) return painter.text({deck_letter(deck)}, {0, upper_y}, 0.5 * radius, colours::text);
        time_left(upper_y, 0.46 * radius);
        const double size = smallest_lettering_px / painter.pixels_per_unit();
        painter.text(footnote(), {0, 0.38 * radius}, size, colours::decks[deck], 1.65 * radius);
    }

    /// Draws an arc that runs round the label.
    void sign_of_work() const {
        constexpr double turns_per_s = 0.8;
        constexpr double length_rad = pi / 2;
        const double angle_rad = style.direction * 2 * pi * std::fmod(turns_per_s * scene.time_s, 1);
        painter.arc(style.label_radius, style.band_inner(), angle_rad, angle_rad + length_rad, colours::decks[deck]);
    }

    void needle() const {
        const auto [inner, outer] = lane_at(0);
        painter.spoke(style.needle_rad, inner - 0.012, outer + 0.012, 0.009, colours::white);
        painter.spot(Point::polar(outer + 0.012, style.needle_rad), 0.016, colours::white);
    }
};

}  // namespace

double end_warning(const Scene& scene, std::size_t deck) {
    const DeckScene& shown = scene.decks[deck];
    const DeckSnapshot& state = scene.snapshot.decks[deck];
    if (!shown.track || state.repeating.exists() || state.platter_speed <= 0) return 0;
    const double left_s = shown.track->duration_s() - shown.pose.position_s;
    if (left_s <= 0 || left_s > std::min(end_warning_s, shown.track->duration_s() * end_warning_share)) return 0;
    return warning_mean + warning_swing * std::cos(2 * pi * scene.time_s);
}

bool awaits_spectrum(const Scene& scene, std::size_t deck) {
    const DeckScene& shown = scene.decks[deck];
    return scene.controls().chosen<DiscView>(Control::view, deck) == DiscView::spectrum && shown.track &&
           !shown.spectrogram;
}

void draw_disc_marks(Painter& painter, const Scene& scene, std::size_t deck, const DiscStyle& style,
                     const DiscMap& map) {
    const MarkPainter marks{.painter = painter, .scene = scene, .deck = deck, .style = style, .map = map};
    marks.label();
    if (awaits_spectrum(scene, deck)) marks.sign_of_work();
    marks.beats();
    marks.stickers_and_needle();
}

}  // namespace groovelight
