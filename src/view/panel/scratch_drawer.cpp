#include <fmt/format.h>

#include "core/base/text.hpp"
#include "view/panel/notation.hpp"
#include "view/panel/pages.hpp"

namespace groovelight {
namespace {

constexpr double on_time_s = 0.012;

/// Time across and the record's place up.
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

/// Solid where the fader is open, and a hairline where it is shut.
void write_line(Widgets& widgets, const Stave& stave, const std::deque<Notation::Sample>& samples, Colour colour,
                double width) {
    std::vector<Point> run;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const bool last = n + 1 == samples.size() || samples[n + 1].open != samples[n].open;
        const Point point = stave.at(samples[n].time_s, samples[n].travel_s);
        if (run.empty() || last || point.x > run.back().x + 0.8) run.push_back(point);
        if (!last) continue;
        widgets.line(run, colour.faded(samples[n].open ? 1 : 0.5), samples[n].open ? width : 1);
        run = {point};
    }
}

std::string verdict_words(const char* what, double late_s) {
    if (is_off(late_s)) return "";
    return fmt::format("{} {:.0f} ms {}     ", what, 1000 * std::abs(late_s), late_s > 0 ? "late" : "early");
}

void show_notation(Widgets& widgets, const Notation& notation, const Rect& room) {
    const ControlValues& controls = widgets.scene().controls();
    const Technique* technique = &widgets.scene().techniques.chosen(controls.get(Control::scratch_technique));
    const std::size_t deck = controls.chosen(Control::deck);
    widgets.fill(room, colours::surface);
    if (notation.samples().empty()) return;
    const bool practising = controls.on(Control::practice);
    const Notation::Sample& now = notation.samples().back();
    const double span_s = technique->span_s(controls);
    Stave stave{{room.x + 8, room.y + 28, room.width - 16, room.height - 44},
                now.time_s - Notation::kept_s,
                now.time_s + (practising ? 1 : 0),
                now.travel_s,
                now.travel_s};
    double home_s = now.travel_s;
    for (const Notation::Sample& sample : notation.samples()) {
        stave.low_s = std::min(stave.low_s, sample.travel_s);
        stave.high_s = std::max(stave.high_s, sample.travel_s);
        if (sample.time_s > now.time_s - 1.2 * notation.cycle_s()) home_s = std::min(home_s, sample.travel_s);
    }
    stave.high_s = std::max(stave.high_s, home_s + 1.1 * span_s);

    if (practising) {
        std::deque<Notation::Sample> ghost;
        for (int step = 0; step <= 1000; ++step) {
            const double time_s = std::lerp(stave.from_s, stave.to_s, step / 1000.0);
            const double cycles = now.cycles + (time_s - now.time_s) / notation.cycle_s();
            const double share = cycles - std::floor(cycles);
            ghost.push_back(
                {time_s, home_s + span_s * technique->place_at(share)[0], technique->is_open_at(share), cycles});
        }
        write_line(widgets, stave, ghost, Colour{0x5A6175}, 5);
        widgets.fill({stave.at(now.time_s, 0).x, stave.area.y, 1, stave.area.height}, colours::text, 0);
        for (const Notation::Verdict& verdict : notation.verdicts())
            if (verdict.time_s > stave.from_s)
                widgets.fill({stave.at(verdict.time_s, 0).x - 2, room.bottom() - (verdict.is_cut ? 7 : 13), 4, 4},
                             std::abs(verdict.late_s) < on_time_s ? colours::loop : colours::warning, 0);
    }
    write_line(widgets, stave, notation.samples(), colours::decks[deck], 2.5);
    const std::string verdicts =
        verdict_words("Strokes", notation.mean_late_s(false)) + verdict_words("Cuts", notation.mean_late_s(true));
    const Rect title{room.x + 10, room.y + 4, room.width - 20, 22};
    widgets.text(title, fmt::format("Deck {}", deck_letter(deck)), colours::decks[deck], Align::left, TextSize::small);
    if (practising)
        widgets.text(title, verdicts.empty() ? "Follow the grey line" : std::string(trim(verdicts)), colours::text,
                     Align::right);
}

}  // namespace

void show_scratch_drawer(Widgets& widgets, const Notation& notation) {
    show_notation(widgets, notation, Layout::drawer(0));
    const Rect room = Layout::drawer(1);
    const auto names = split_words(widgets.scene().techniques.spec_of(Control::scratch_technique).choices);
    const std::size_t rows = (names.size() + 4) / 5;
    const double pitch = 88.0 / static_cast<double>(rows);
    for (std::size_t n = 0; n < names.size(); ++n) {
        const std::size_t row = n / 5;
        widgets.option(
            Rect{room.x, room.y + pitch * static_cast<double>(row), room.width, std::min(pitch - 4, 36.0)}.column(n % 5,
                                                                                                                  5, 4),
            names[n], {Control::scratch_technique}, static_cast<double>(n));
    }
    const Rect sliders{room.x, room.y + 92, room.width, 26};
    widgets.slider(sliders.column(0, 3, 14), "Repeats", {Control::scratch_repeats});
    widgets.slider(sliders.column(1, 3, 14), "Speed", {Control::scratch_rate}, 42);
    widgets.slider(sliders.column(2, 3, 14), "Span", {Control::scratch_span}, 36);
    const Rect keys{room.x, room.bottom() - 36, room.width, 36};
    const std::size_t deck = widgets.scene().controls().chosen(Control::deck);
    widgets.button(keys.column(0, 4, 4), fmt::format("SCRATCH {}", deck_letter(deck)), {Control::scratch_play, deck});
    widgets.button(keys.column(1, 4, 4), "IN TEMPO", {Control::scratch_sync});
    widgets.button(keys.column(2, 4, 4), "PRACTICE", {Control::practice});
    const std::size_t mode = widgets.scene().controls().chosen(Control::gesture, deck);
    if (widgets
            .key(keys.column(3, 4, 4), std::array{"CAPTURE GESTURE", "LOOP IT", "STOP THE LOOP"}.at(mode),
                 {Control::gesture, deck},
                 mode > 0 ? std::optional(mode == 1 ? colours::warning : colours::loop) : std::nullopt)
            .pressed)
        widgets.send({Control::gesture, deck}, 0, Change::cycle);
}

}  // namespace groovelight
