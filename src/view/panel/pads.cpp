#include "view/panel/marks_drawer.hpp"
#include "view/panel/pages.hpp"

#include <cmath>
#include <vector>

namespace groovelight {
namespace {

/// A loop lights its pad if its length is this close to the pad's.
constexpr double loop_match_beats = 0.02;

struct Pad {
    const char* label;
    Control control;
    double value = 1;
    Change change = Change::set;
};

/// A pad with a name has its number in its upper half, and the name below at this size.
constexpr double pad_name_size = 11;
constexpr double pad_name_margin = 4;

/// Draws the pads of the hot cues or of the saved loops, which start at that one of all the marks' pads.
void show_mark_pads(Widgets& widgets, std::size_t deck, const KeyRow& row, std::size_t first_pad) {
    for (std::size_t n = 0; n < hot_cues.size(); ++n) {
        const std::size_t pad = first_pad + n;
        const PadControls controls = controls_of_pad(pad);
        const bool is_set = !is_off(widgets.value({place_of_pad(pad), deck}));
        const std::string name = is_set ? widgets.scene().decks[deck].labels.at(pad).name : "";
        const Rect rect = row.cells(n, 1, hot_cues.size());
        const Widgets::Touch touch = widgets.key(rect, name.empty() ? controls.label : "", {controls.press, deck},
                                                 lit_if(is_set, Colour{widgets.scene().pad_colour(deck, pad)}));
        if (!name.empty()) {
            const Rect room = rect.inset(pad_name_margin, pad_name_margin / 2);
            widgets.text(room.row(0, 2, 0), controls.label, colours::background, Align::left, TextSize::small);
            widgets.any_text(room.row(1, 2, 0), name, colours::background, pad_name_size);
        }
        if (touch.pressed) widgets.send({controls.press, deck}, controls.number);
        if (touch.right_click) widgets.send({controls.clear, deck}, controls.number);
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

void show_pads(Widgets& widgets, std::size_t deck, const KeyRow& row) {
    const auto mode = widgets.scene().controls().chosen<Pads>(Control::pads, deck);
    if (mode == Pads::cues || mode == Pads::saved) {
        show_mark_pads(widgets, deck, row, mode == Pads::cues ? 0 : hot_cues.size());
        return;
    }
    const std::vector<Pad> pads = pads_of(mode);
    for (std::size_t n = 0; n < pads.size(); ++n) {
        const Pad& pad = pads[n];
        const ControlId id{pad.control, is_per_deck(pad.control) ? deck : 0};
        const auto lit = lit_if(is_lit(widgets.scene(), deck, pad), colours::loop);
        const Widgets::Touch key = widgets.key(row.cells(n, 1, pads.size()), pad.label, id, lit);
        if (key.pressed) widgets.send(id, pad.value, pad.change);
    }
}

}  // namespace groovelight
