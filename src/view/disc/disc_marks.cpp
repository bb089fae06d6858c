#include "view/disc/disc_marks.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

struct MarkPainter {
    Painter& painter;
    const Scene& scene;
    std::size_t deck = 0;
    const DiscStyle& style;
    const DiscMap& map;
    const DeckScene& shown = scene.decks[deck];
    const DeckSnapshot& state = scene.snapshot.decks[deck];

    /// The inner and outer radius of the lane, as in groove.frag.
    std::pair<double, double> lane_at(double turns) const {
        if (map.lanes == 1) return {style.band_inner(), DiscStyle::band_outer};
        const double width = (DiscStyle::band_outer - style.band_inner()) / (map.lanes + 1);
        const double outer = DiscStyle::band_outer - (turns + DiscMap::past_turns) * width;
        return {outer - width, outer};
    }

    void rim_mark(double time_s, double width, Colour colour) const {
        const double share = time_s / shown.track->duration_s();
        if (share >= 0 && share <= 1)
            painter.spoke(style.direction * 2 * pi * share - pi / 2, DiscStyle::rim_inner - 0.01, 0.995, width, colour);
    }

    void sticker_at(double offset_s, const std::string& name, Colour colour) const {
        const auto turns = map.turns_to(offset_s);
        if (!turns) return;
        const double fade = std::clamp(std::min(*turns + 0.22, map.future_turns() - *turns) / 0.06, 0.0, 1.0);
        const auto [inner, outer] = lane_at(*turns);
        const double angle_rad = style.angle_rad(*turns);
        painter.spoke(angle_rad, inner, outer, 0.011, colour.faded(fade));
        if (name.empty()) return;
        constexpr double radius = 0.052;
        const Point centre = Point::polar(outer - radius, angle_rad);
        painter.spot(centre, radius, colour.faded(fade));
        painter.text(name, centre, 1.35 * radius, colours::black.faded(fade));
    }

    /// A place in the track, each time that it comes round within sight.
    void sticker(double time_s, const std::string& name, Colour colour) const {
        if (is_off(time_s)) return;
        rim_mark(time_s, 0.011, colour);
        const double offset_s = time_s - shown.pose.position_s;
        const Region& repeating = state.repeating;
        if (!map.shows_repeats || !repeating.exists()) return sticker_at(offset_s, name, colour);
        if (time_s < repeating.start_s - 1e-4 || time_s > repeating.end_s - 1e-4) return;
        constexpr int most_laps = 8;
        for (int lap = -most_laps; lap <= most_laps; ++lap)
            sticker_at(offset_s + lap * repeating.length_s(), name, colour);
    }

    /// Ticks along the outside of the lane, longer at each bar. Beats that would crowd are left out.
    void beats() const {
        const BeatGrid grid = scene.grid(deck);
        if (!grid.exists()) return;
        const double turn_beats = map.span_s * grid.bpm() / 60;
        const double step = turn_beats > 24 ? beats_per_bar : 1;
        if (turn_beats / step > 32) return;
        const Region repeating = map.shows_repeats ? state.repeating : Region{};
        const double until_s = std::min(map.ahead_s(map.future_turns()), 4 * map.span_s);
        double offset_s = -DiscMap::past_turns * map.span_s;
        for (int ticks = 0; offset_s < until_s && ticks < 160; ++ticks) {
            const double from_s = repeating.wrap(shown.pose.position_s + offset_s);
            const double beat = step * std::ceil(grid.beat_at(from_s - 2e-4) / step);
            const double beat_s = grid.time_of(beat);
            if (beat_s > repeating.end_s - 2e-4) {
                offset_s += repeating.end_s - from_s + 1e-6;
                continue;
            }
            offset_s += beat_s - from_s;
            if (beat_s > -0.001 && beat_s < shown.track->duration_s())
                beat_tick(offset_s, std::remainder(beat, beats_per_bar) == 0);
            offset_s += 0.001;
        }
    }

    void beat_tick(double offset_s, bool starts_bar) const {
        const auto turns = map.turns_to(offset_s);
        if (!turns) return;
        const double fade =
            std::clamp(std::min(*turns + 0.22, map.future_turns() - *turns) / 0.06, 0.0, *turns < 0 ? 0.5 : 1.0);
        const auto [inner, outer] = lane_at(*turns);
        painter.spoke(style.angle_rad(*turns), outer - (outer - inner) * (starts_bar ? 0.16 : 0.07), outer + 0.015,
                      starts_bar ? 0.018 : 0.011, colours::text.faded(fade * (starts_bar ? 1 : 0.7)));
    }

    void stickers() const {
        const bool looping = scene.controls().on(Control::loop_active, deck);
        for (const double end_s : {state.loop.start_s, state.loop.end_s})
            sticker(end_s, "", colours::loop.faded(looping ? 1 : 0.6));
        sticker(scene.controls().get(Control::cue_point, deck), "C", colours::white);
        for (std::size_t cue = 0; cue < hot_cues.size(); ++cue)
            sticker(scene.controls().get(hot_cues.at(cue), deck), std::to_string(cue + 1), colours::cues[cue]);
        if (!is_off(state.slip_position_s)) {
            rim_mark(state.slip_position_s, 0.011, colours::decks[deck]);
            sticker_at(state.slip_position_s - shown.pose.position_s, "S", colours::decks[deck]);
        }
        rim_mark(shown.pose.position_s, 0.016, colours::white);
    }

    std::string footnote() const {
        if (shown.loading.stage != LoadStage::idle)
            return fmt::format("{} {:.0f} %", shown.loading.stage == LoadStage::decoding ? "loading" : "analysing",
                               100 * shown.loading.share);
        if (state.on_vinyl && state.timecode.fault < TimecodeFault::too_quiet) return "check the signal";
        const ControlValues& controls = scene.controls();
        return fmt::format("{:+.1f} %{}{}", state.pitch_percent, controls.on(Control::reverse, deck) ? "  REV" : "",
                           controls.on(Control::slip, deck) ? "  SLIP" : "");
    }

    void label() const {
        const double radius = style.label_radius;
        const Colour accent = colours::decks[deck];
        if (style.palette.draws_vinyl) painter.spot({}, radius, Colour{0x171A23});
        painter.ring({}, radius - (state.held ? 0.016 : 0.007), radius, state.held ? colours::white : accent);
        // It turns with the record even when the zoom does not.
        painter.spot(Point::polar(radius + 0.022, style.angle_rad(-shown.pose.travel_s / state.turn_s)), 0.014, accent);
        if (style.palette.draws_vinyl) painter.spot({}, 0.018, colours::quiet_text);

        if (scene.label_shows_synth(deck)) return;
        const std::string title =
            shown.track ? shown.track->info().title : fmt::format("Drop a track on {}", deck_letter(deck));
        painter.text(title, {0, -0.4 * radius}, 0.2 * radius, colours::text, 1.42 * radius, 2);
        if (!shown.track) return;
        const double left_s = std::max(shown.track->duration_s() - shown.pose.position_s, 0.0);
        painter.text("−" + format_clock(std::ceil(left_s)), {0, 0.33 * radius}, 0.4 * radius,
                     end_warning(scene, deck) > 0 ? colours::warning : colours::white);
        painter.text(footnote(), {0, 0.66 * radius}, 0.145 * radius, accent);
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
    if (left_s <= 0 || left_s > std::min(30.0, shown.track->duration_s() / 4)) return 0;
    return 0.7 + 0.3 * std::cos(2 * pi * scene.time_s);
}

void draw_disc_marks(Painter& painter, const Scene& scene, std::size_t deck, const DiscStyle& style,
                     const DiscMap& map) {
    const MarkPainter marks{painter, scene, deck, style, map};
    marks.label();
    marks.beats();
    marks.needle();
    if (scene.decks[deck].track) marks.stickers();
}

}  // namespace groovelight
