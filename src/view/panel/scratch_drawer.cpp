#include <fmt/format.h>

#include "core/base/text.hpp"
#include "view/panel/notation.hpp"
#include "view/panel/pages.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <vector>

namespace groovelight {
namespace {

/// A stroke or a cut that is less early or late than this is marked in green.
constexpr double on_time_s = 0.012;
/// In practice, the stave shows this much of what is to come.
constexpr double look_ahead_s = 1;
/// The technique's line starts from the furthest back that the record has been in this many cycles.
constexpr double home_cycles = 1.2;
/// The stave has room for at least this many of the technique's spans above that place.
constexpr double stave_spans = 1.1;
/// The technique's line is drawn in this many steps.
constexpr int guide_steps = 1000;
constexpr Colour guide_colour{0x5A6175};
/// A line leaves out a point that is no further than this on the sheet from the one before.
constexpr double closest_points = 0.8;
constexpr double notation_margin = 9;
constexpr double notation_title_height = 24;
constexpr double verdict_size = 4;
constexpr double guide_width = 5;
constexpr double stroke_width = 2.5;
constexpr double technique_key_height = 36;
constexpr double technique_slider_height = 28;
constexpr double technique_slider_gap = 12;

/// Maps time across an area, and the record's travel up it.
struct Stave {
    Rect area;
    double from_s = 0;
    double to_s = 0;
    double low_s = 0;
    double high_s = 0;

    Point at(double time_s, double travel_s) const {
        return {area.x + area.width * (time_s - from_s) / (to_s - from_s),
                area.bottom() - area.height * std::clamp((travel_s - low_s) / (high_s - low_s), 0.0, 1.0)};
    }
};

/// Draws a line that is solid where the fader is open, and a hairline where it is shut.
void write_line(Widgets& widgets, const Stave& stave, const std::deque<Notation::Sample>& samples, Colour colour,
                double width) {
    std::vector<Point> run;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const bool last = n + 1 == samples.size() || samples[n + 1].open != samples[n].open;
        const Point point = stave.at(samples[n].time_s, samples[n].travel_s);
        if (run.empty() || last || point.x > run.back().x + closest_points) run.push_back(point);
        if (!last) continue;
        widgets.line(run, colour.faded(samples[n].open ? 1 : 0.5), samples[n].open ? width : 1);
        run = {point};
    }
}

std::string verdict_words(const char* what, double late_s) {
    if (is_off(late_s)) return "";
    return fmt::format("{} {:.0f} ms {}     ", what, 1000 * std::abs(late_s), late_s > 0 ? "late" : "early");
}

/// Returns the travel from which the DJ's recent strokes start. The notation must have samples.
double home_travel_s(const Notation& notation) {
    const Notation::Sample& now = notation.samples().back();
    double home_s = now.travel_s;
    for (const Notation::Sample& sample : notation.samples())
        if (sample.time_s > now.time_s - home_cycles * notation.cycle_s()) home_s = std::min(home_s, sample.travel_s);
    return home_s;
}

/// Returns a stave that just holds the notation's samples, of which there must be some.
Stave fitting_stave(const Notation& notation, const Rect& area, double ahead_s) {
    const Notation::Sample& now = notation.samples().back();
    Stave stave{.area = area,
                .from_s = now.time_s - Notation::kept_s,
                .to_s = now.time_s + ahead_s,
                .low_s = now.travel_s,
                .high_s = now.travel_s};
    for (const Notation::Sample& sample : notation.samples()) {
        stave.low_s = std::min(stave.low_s, sample.travel_s);
        stave.high_s = std::max(stave.high_s, sample.travel_s);
    }
    return stave;
}

/// Draws the technique as a line for the DJ to follow, and a mark at the present moment.
void show_guide(Widgets& widgets, const Stave& stave, const Notation& notation, const Technique& technique,
                double home_s) {
    const Notation::Sample& now = notation.samples().back();
    const double span_s = technique.span_s(widgets.scene().controls());
    std::deque<Notation::Sample> guide;
    for (int step = 0; step <= guide_steps; ++step) {
        const double time_s = std::lerp(stave.from_s, stave.to_s, static_cast<double>(step) / guide_steps);
        const double cycles = now.cycles + (time_s - now.time_s) / notation.cycle_s();
        const double share = cycles - std::floor(cycles);
        guide.push_back({.time_s = time_s,
                         .travel_s = home_s + span_s * technique.place_at(share)[0],
                         .open = technique.is_open_at(share),
                         .cycles = cycles});
    }
    write_line(widgets, stave, guide, guide_colour, guide_width);
    widgets.fill({stave.at(now.time_s, 0).x, stave.area.y, 1, stave.area.height}, colours::text, 0);
}

/// Draws a dot for each stroke and, below those, one for each cut.
void show_verdicts(Widgets& widgets, const Stave& stave, const Notation& notation, const Rect& room) {
    for (const Notation::Verdict& verdict : notation.verdicts())
        if (verdict.time_s > stave.from_s)
            widgets.fill({stave.at(verdict.time_s, 0).x - verdict_size / 2, room.row(verdict.is_cut ? 1 : 0, 2, 0).y,
                          verdict_size, verdict_size},
                         std::abs(verdict.late_s) < on_time_s ? colours::loop : colours::warning, 0);
}

void show_notation(Widgets& widgets, const Notation& notation, const Rect& room) {
    const ControlValues& controls = widgets.scene().controls();
    const Technique& technique = widgets.scene().techniques.chosen(controls.get(Control::scratch_technique));
    const std::size_t deck = controls.chosen(Control::deck);
    widgets.fill(room, colours::surface);
    if (notation.samples().empty()) return;
    const bool practising = controls.on(Control::practice);
    const double home_s = home_travel_s(notation);
    Rect area = room.inset(notation_margin, close_gap);
    const Rect title = area.take_top(notation_title_height, 0);
    const Rect dots = area.take_bottom(3 * verdict_size, close_gap);
    Stave stave = fitting_stave(notation, area, practising ? look_ahead_s : 0);
    stave.high_s = std::max(stave.high_s, home_s + stave_spans * technique.span_s(controls));

    if (practising) {
        show_guide(widgets, stave, notation, technique, home_s);
        show_verdicts(widgets, stave, notation, dots);
    }
    write_line(widgets, stave, notation.samples(), colours::decks[deck], stroke_width);
    const std::string verdicts =
        verdict_words("Strokes", notation.mean_late_s(false)) + verdict_words("Cuts", notation.mean_late_s(true));
    widgets.text(title, fmt::format("Deck {}", deck_letter(deck)), colours::decks[deck], Align::left, TextSize::small);
    if (practising)
        widgets.text(title, verdicts.empty() ? "Follow the grey line" : std::string(trim(verdicts)), colours::text,
                     Align::right);
}

void show_technique_keys(Widgets& widgets, const Rect& area) {
    constexpr std::size_t columns = 5;
    const auto names = split_words(widgets.scene().techniques.spec_of(Control::scratch_technique).choices);
    const std::size_t rows = (names.size() + columns - 1) / columns;
    for (std::size_t n = 0; n < names.size(); ++n)
        widgets.option(area.row(n / columns, rows, close_gap).column(n % columns, columns, close_gap), names[n],
                       {Control::scratch_technique}, static_cast<double>(n));
}

/// Draws a key that says what its next press will do.
void show_gesture_key(Widgets& widgets, const Rect& rect, std::size_t deck) {
    constexpr std::array label_of_mode{"CAPTURE GESTURE", "LOOP IT", "STOP THE LOOP"};
    const auto mode = widgets.scene().controls().chosen<GestureMode>(Control::gesture, deck);
    const Colour colour = mode == GestureMode::capture ? colours::warning : colours::loop;
    const Widgets::Touch key = widgets.key(rect, label_of_mode.at(static_cast<std::size_t>(mode)),
                                           {Control::gesture, deck}, lit_if(mode != GestureMode::idle, colour));
    if (key.pressed) widgets.send({Control::gesture, deck}, 0, Change::cycle);
}

}  // namespace

void show_scratch_drawer(Widgets& widgets, const Notation& notation) {
    show_notation(widgets, notation, widgets.layout().drawer(0));
    Rect room = widgets.layout().drawer(1);
    const Rect keys = room.take_bottom(technique_key_height, KeyRow::gap);
    const Rect sliders = room.take_bottom(technique_slider_height, KeyRow::gap);
    show_technique_keys(widgets, room);
    widgets.slider(sliders.column(0, 3, technique_slider_gap), "Repeats", {Control::scratch_repeats});
    widgets.slider(sliders.column(1, 3, technique_slider_gap), "Speed", {Control::scratch_rate});
    widgets.slider(sliders.column(2, 3, technique_slider_gap), "Span", {Control::scratch_span});
    const std::size_t deck = widgets.scene().controls().chosen(Control::deck);
    widgets.button(keys.column(0, 3, close_gap), "IN TEMPO", {Control::scratch_sync});
    widgets.button(keys.column(1, 3, close_gap), "PRACTICE", {Control::practice});
    show_gesture_key(widgets, keys.column(2, 3, close_gap), deck);
}

}  // namespace groovelight
