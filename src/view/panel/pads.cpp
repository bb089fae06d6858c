#include "view/panel/pages.hpp"

#include <cmath>
#include <vector>

namespace groovelight {
namespace {

constexpr double pad_gap = 5;

/// A loop lights its pad if its length is this close to the pad's.
constexpr double loop_match_beats = 0.02;

struct Pad {
    const char* label;
    Control control;
    double value = 1;
    Change change = Change::set;
};

void show_hot_cues(Widgets& widgets, std::size_t deck, const Rect& row) {
    for (std::size_t cue = 0; cue < hot_cues.size(); ++cue) {
        const auto lit = lit_if(!is_off(widgets.value({hot_cues.at(cue), deck})), colours::cues[cue]);
        const Widgets::Touch touch = widgets.key(row.column(cue, hot_cues.size(), pad_gap), std::to_string(cue + 1),
                                                 {Control::cue_press, deck}, lit);
        if (touch.pressed || touch.right_click)
            widgets.send({touch.pressed ? Control::cue_press : Control::cue_clear, deck}, static_cast<double>(cue + 1));
    }
}

std::vector<Pad> pads_of(Pads mode) {
    using C = Control;
    if (mode == Pads::loops)
        return {{"1/8", C::loop_beats, 0.125}, {"1/4", C::loop_beats, 0.25}, {"1/2", C::loop_beats, 0.5},
                {"1", C::loop_beats, 1},       {"2", C::loop_beats, 2},      {"4", C::loop_beats, 4},
                {"8", C::loop_beats, 8},       {"16", C::loop_beats, 16}};
    if (mode == Pads::grid)
        return {{"TAP", C::grid_tap},    {"÷2", C::grid_halve},        {"×2", C::grid_double},
                {"BAR", C::grid_here},   {"-2 ms", C::grid_shift, -2}, {"+2 ms", C::grid_shift, 2},
                {"RESET", C::grid_reset}};
    return {{"« ONSET", C::onset_previous},
            {"ONSET »", C::onset_next},
            {"KEY -", C::key, -1, Change::add},
            {"KEY +", C::key, 1, Change::add},
            {"QUANTISE", C::quantise, 0, Change::cycle},
            {"BAR TURN", C::zoom_bar, 0, Change::cycle}};
}

bool is_lit(const Scene& scene, std::size_t deck, const Pad& pad) {
    if (pad.control != Control::loop_beats)
        return pad.change == Change::cycle && scene.controls().on(pad.control, deck);
    const Region& loop = scene.snapshot.decks[deck].loop;
    const BeatGrid grid = scene.grid(deck);
    return scene.controls().on(Control::loop_active, deck) &&
           std::abs(grid.beat_at(loop.end_s) - grid.beat_at(loop.start_s) - pad.value) < loop_match_beats;
}

}  // namespace

void show_pads(Widgets& widgets, std::size_t deck, const Rect& row) {
    const auto mode = widgets.scene().controls().chosen<Pads>(Control::pads, deck);
    if (mode == Pads::cues) {
        show_hot_cues(widgets, deck, row);
        return;
    }
    const std::vector<Pad> pads = pads_of(mode);
    for (std::size_t n = 0; n < pads.size(); ++n) {
        const Pad& pad = pads[n];
        const ControlId id{pad.control, is_per_deck(pad.control) ? deck : 0};
        const auto lit = lit_if(is_lit(widgets.scene(), deck, pad), colours::loop);
        const Widgets::Touch key = widgets.key(row.column(n, pads.size(), pad_gap), pad.label, id, lit);
        if (key.pressed) widgets.send(id, pad.value, pad.change);
    }
}

}  // namespace groovelight
