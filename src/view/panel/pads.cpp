#include "view/panel/pads.hpp"

#include "core/base/text.hpp"
#include "core/state/pad_jobs.hpp"
#include "core/state/slices.hpp"
#include "view/panel/marks_drawer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <string>
#include <vector>

namespace groovelight {
namespace {

/// A loop lights its pad if its length is this close to the pad's.
constexpr double loop_match_beats = 0.02;
/// A pad with a name has its number in its upper half, and the name below at this size.
constexpr double pad_name_size = 11;
constexpr double pad_name_margin = 4;
/// A slice's or a sample's pad has this share of its colour while it is not playing.
constexpr double resting_pad_strength = 0.3;
/// Two lines would touch the edge of a hollow key that is lower than this.
constexpr double lowest_two_line_key = 32;

void answer_pad(const Widgets& widgets, const Widgets::Touch& touch, ControlId id, double value,
                Change change = Change::set) {
    if (!touch.pressed) return;
    if (spec_of(id.control).has(Flag::springs_back)) widgets.hold(id, value);
    else widgets.send(id, value, change);
}

void name_pad(const Widgets& widgets, const Rect& rect, const std::string& label, const std::string& name, Colour ink) {
    const Rect room = rect.inset(pad_name_margin, pad_name_margin / 2);
    widgets.text(room.row(0, 2, 0), label, ink, Align::left, TextSize::small);
    widgets.any_text(room.row(1, 2, 0), name, ink, pad_name_size);
}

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
        if (!name.empty()) name_pad(widgets, rect, controls.label, name, colours::background);
        answer_pad(widgets, touch, {controls.press, deck}, controls.number);
        if (touch.right_click) widgets.send({controls.clear, deck}, controls.number);
    }
}

void show_slice_pads(Widgets& widgets, std::size_t deck, const KeyRow& row) {
    if (is_off(widgets.value({Control::slice_1, deck})))
        return show_slicing_keys(widgets, row.cells(0, 1, 2), row.cells(1, 1, 2), deck);
    const ControlId id{Control::slice_hold, deck};
    for (std::size_t number = 1; number <= slice_starts.size(); ++number) {
        const Rect rect = row.cells(number - 1, 1, slice_starts.size());
        const bool exists = slice_of(widgets.scene().controls(), deck, number).exists();
        const bool is_held = exists && widgets.value(id) == static_cast<double>(number);
        const Colour colour = widgets.accent(id).faded(is_held ? 1 : resting_pad_strength);
        answer_slice_pad(widgets, widgets.key(rect, "", id, lit_if(exists, colour)), deck, number);
        widgets.key_label(rect, fmt::format("S{}", number),
                          is_held  ? colours::background
                          : exists ? colours::text
                                   : colours::quiet_text);
    }
}

bool is_lit(const Scene& scene, std::size_t deck, const PadJob& pad) {
    const double value = scene.controls().get(pad.control, deck);
    if (pad.change == Change::cycle) return value != 0;
    if (pad.control != Control::loop_beats)
        return pad.change == Change::set && spec_of(pad.control).has(Flag::lasting) && value == pad.value;
    const Region& loop = scene.snapshot.decks[deck].loop;
    const BeatGrid grid = scene.grid(deck);
    return scene.controls().on(Control::loop_active, deck) &&
           std::abs(grid.beat_at(loop.end_s) - grid.beat_at(loop.start_s) - pad.value) < loop_match_beats;
}

void show_plain_pads(Widgets& widgets, std::size_t deck, const KeyRow& row, std::span<const PadJob> pads) {
    for (std::size_t n = 0; n < pads.size(); ++n) {
        const PadJob& pad = pads[n];
        const auto lit = lit_if(is_lit(widgets.scene(), deck, pad), colours::loop);
        const Widgets::Touch touch = widgets.key(row.cells(n, 1, pads.size()), pad.label, pad.id(deck), lit);
        if (pad.control != Control::grid_type) answer_pad(widgets, touch, pad.id(deck), pad.value, pad.change);
        else if (touch.pressed) widgets.typing().begin(pad.id(deck));
    }
}

/// Draws a key that is hollow, to show that it changes the pads and not the sound.
Widgets::Touch show_hollow_key(Widgets& widgets, const Rect& rect, const std::string& label, ControlId id,
                               bool is_lit) {
    const Widgets::Touch touch = widgets.key(rect, "", id, std::nullopt);
    const Colour ink = touch.hovered ? colours::text : widgets.accent(id);
    widgets.edged(rect, is_lit ? ink : colours::background, ink);
    const Colour label_ink = is_lit ? colours::background : ink;
    if (rect.height >= lowest_two_line_key) widgets.key_label(rect, label, label_ink);
    else widgets.text(rect.inset(pad_name_margin, 0), label, label_ink, Align::centre, TextSize::small);
    return touch;
}

/// Draws a key for each row in place of the pads, and returns true once one has been chosen.
bool choose_row(Widgets& widgets, ControlId id, const KeyRow& row) {
    const std::vector<std::string> words = split_words(spec_of(id.control).choices);
    bool has_chosen = false;
    for (std::size_t n = 0; n < words.size(); ++n) {
        const auto choice = static_cast<double>(n);
        const Widgets::Touch touch = show_hollow_key(widgets, row.cells(n, 1, words.size()), upper_case(words[n]), id,
                                                     widgets.value(id) == choice);
        if (touch.pressed) widgets.send(id, choice);
        has_chosen = has_chosen || touch.released;
    }
    return has_chosen;
}

}  // namespace

void answer_slice_pad(Widgets& widgets, const Widgets::Touch& touch, std::size_t deck, std::size_t number) {
    answer_pad(widgets, touch, {Control::slice_hold, deck}, static_cast<double>(number));
    if (touch.right_click) widgets.send({Control::slice_keep, deck}, static_cast<double>(number));
    widgets.hint(std::string(spec_of(Control::slice_hold).help) + ". A right click keeps it as a sample");
}

void show_slicing_keys(Widgets& widgets, const Rect& at_onsets, const Rect& at_beats, std::size_t deck) {
    const ControlId id{Control::slice_cut, deck};
    if (widgets.key(at_onsets, "SLICE AT ONSETS", id, std::nullopt).pressed)
        widgets.send(id, static_cast<double>(SliceCut::onsets));
    if (widgets.key(at_beats, "SLICE AT BEATS", id, std::nullopt).pressed)
        widgets.send(id, static_cast<double>(SliceCut::beats));
}

void show_sample_pad(Widgets& widgets, const Rect& rect, std::size_t deck, std::size_t slot) {
    const Scene& scene = widgets.scene();
    const ControlId id{Control::sample_press, deck};
    const auto number = static_cast<double>(slot + 1);
    const Track* sample = scene.samples.at(slot).get();
    const bool is_on_deck = scene.snapshot.decks[deck].sample == slot + 1;
    const bool is_free = scene.snapshot.is_sample_free(slot) && !is_on_deck;
    const Colour colour = colours::cues.at(slot).faded(is_on_deck ? 1 : resting_pad_strength);
    const Widgets::Touch touch = widgets.key(rect, is_free ? fmt::format("{}", number) : "", id,
                                             lit_if(sample != nullptr || is_on_deck, colour));
    answer_pad(widgets, touch, id, number);
    if (touch.right_click) widgets.send({Control::sample_clear}, number);
    if (is_free) return widgets.hint("Press to keep what the deck has at the needle as a sample");

    const std::string name = sample != nullptr ? sample->info().title : "Not loaded";
    // Several samples may be places on one record.
    const double cue_s = widgets.value({Control::sample_cue, slot});
    const std::string label =
        cue_s >= 1 ? fmt::format("{}  {}", number, format_clock(cue_s)) : fmt::format("{}", number);
    name_pad(widgets, rect, label, name, is_on_deck ? colours::background : colours::text);
    widgets.hint(fmt::format("{}  ·  {}; a right click empties the pad", name,
                             is_on_deck ? "press to bring the track back" : "press to throw it onto the deck"));
}

void show_pads(Widgets& widgets, std::size_t deck) {
    const DeckLayout& places = widgets.layout().deck(deck);
    const ControlId id{Control::pads, deck};
    double& is_choosing = widgets.kept_number("choosing " + name_of(id));
    const std::string row_name = upper_case(format_value(spec_of(id.control), widgets.value(id)));
    const Widgets::Touch key = show_hollow_key(widgets, places.pad_mode, "PADS: " + row_name, id, is_choosing != 0);
    if (key.pressed) is_choosing = 1 - is_choosing;
    if (key.wheel_notches != 0) widgets.send(id, key.wheel_notches > 0 ? -1 : 1, Change::add);
    if (is_choosing != 0) {
        if (choose_row(widgets, id, places.pads)) is_choosing = 0;
        return;
    }

    switch (const auto row = widgets.scene().controls().chosen<Pads>(Control::pads, deck)) {
    case Pads::cues: return show_mark_pads(widgets, deck, places.pads, 0);
    case Pads::saved: return show_mark_pads(widgets, deck, places.pads, hot_cues.size());
    case Pads::slices: return show_slice_pads(widgets, deck, places.pads);
    case Pads::samples:
        for (std::size_t slot = 0; slot < sample_count; ++slot)
            show_sample_pad(widgets, places.pads.cells(slot, 1, sample_count), deck, slot);
        return;
    default: return show_plain_pads(widgets, deck, places.pads, pad_jobs(row));
    }
}

}  // namespace groovelight
