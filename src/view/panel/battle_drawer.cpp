#include "core/state/slices.hpp"
#include "view/disc/band_layers.hpp"
#include "view/panel/pads.hpp"
#include "view/panel/pages.hpp"
#include "view/panel/text_field.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr double echo_line_height = 20;
constexpr double echo_line_gap = 10;
constexpr double echo_tempo_width = 86;
constexpr double slice_keys_height = 26;
constexpr double slice_line_width = 1.5;
constexpr double slice_number_size = 14;
constexpr double held_slice_strength = 0.3;

/// Draws one deck's half of the drawer for one frame.
struct BattleDrawer {
    Widgets& widgets;
    std::size_t deck = 0;
    const Scene& scene = widgets.scene();
    const Track* track = scene.decks[deck].track.get();
    /// This is the slice that was last played, and that the keys keep.
    double& chosen_slice = widgets.kept_number(fmt::format("slice {}", deck));

    ControlId id(Control control) const { return {control, deck}; }

    void echo(Rect line) const {
        const ControlId field = id(Control::echo_type);
        const double bpm = widgets.value(id(Control::echo_tempo));
        show_text_field(widgets, line.take_right(echo_tempo_width, echo_line_gap),
                        {.id = field,
                         .text = is_off(bpm) ? "" : fmt::format("{:g} BPM", bpm),
                         .prompt = "Deck's BPM",
                         .entered = Action{.id = field, .value = 1},
                         .escaped = Action{.id = field, .value = 0}});
        widgets.slider(line.column(0, 2, echo_line_gap), "Echo", id(Control::echo_send));
        widgets.slider(line.column(1, 2, echo_line_gap), "Feedback", id(Control::echo_feedback));
    }

    void slice(const Rect& rect, std::size_t number) const {
        const ControlId hold = id(Control::slice_hold);
        answer_slice_pad(widgets, widgets.touch(rect, hold, fmt::format("slice {} {}", deck, number)), deck, number);
        if (widgets.value(hold) == static_cast<double>(number))
            widgets.fill(rect, colours::white.faded(held_slice_strength), 0);
        widgets.fill({rect.x, rect.y, slice_line_width, rect.height}, colours::text, 0);
        const bool is_chosen = chosen_slice == static_cast<double>(number);
        const Rect tag{rect.x, rect.y, std::min(slice_number_size, rect.width), slice_number_size};
        widgets.fill(tag, is_chosen ? widgets.accent(hold) : colours::key_hovered, 0);
        widgets.text(tag, fmt::format("{}", number), is_chosen ? colours::background : colours::text, Align::centre,
                     TextSize::small);
    }

    void slices(const Rect& area) const {
        widgets.fill(area, colours::surface, 0);
        const Region whole{.start_s = widgets.value(id(Control::slice_1)),
                           .end_s = widgets.value(id(Control::slice_end))};
        if (track == nullptr || !whole.exists()) {
            widgets.text(area, "No slices. They are cut from the loop, or from the needle on", colours::quiet_text,
                         Align::centre, TextSize::small);
            return;
        }
        show_band_layers(widgets, area,
                         band_layers(*track, whole.start_s, whole.end_s, static_cast<std::size_t>(area.width)));
        const auto x_of = [&](double place_s) {
            return area.x + area.width * std::clamp((place_s - whole.start_s) / whole.length_s(), 0.0, 1.0);
        };
        for (std::size_t number = 1; number <= slice_starts.size(); ++number) {
            const Region stretch = slice_of(scene.controls(), deck, number);
            if (stretch.exists())
                slice({x_of(stretch.start_s), area.y, x_of(stretch.end_s) - x_of(stretch.start_s), area.height},
                      number);
        }
        const double needle_s = scene.decks[deck].pose.position_s;
        if (whole.contains(needle_s))
            widgets.fill({x_of(needle_s), area.y, slice_line_width, area.height}, colours::decks[deck], 0);
    }

    void slice_keys(const Rect& row) const {
        constexpr double padding_letters = 2;
        const std::vector<std::string> labels{"SLICE AT ONSETS", "SLICE AT BEATS", "CLEAR",
                                              fmt::format("KEEP {}", chosen_slice),
                                              fmt::format("{} TO SAMPLER", chosen_slice)};
        const std::vector<Rect> keys = share_by_letters(row, labels, padding_letters);
        show_slicing_keys(widgets, keys[0], keys[1], deck);
        widgets.button(keys[2], labels[2], id(Control::slice_clear));
        if (widgets.key(keys[3], labels[3], id(Control::slice_keep), std::nullopt).pressed)
            widgets.send(id(Control::slice_keep), chosen_slice);
        if (widgets.key(keys[4], labels[4], id(Control::slice_to_bank), std::nullopt).pressed)
            widgets.send(id(Control::slice_to_bank), chosen_slice);
    }

    void scratch_bank() const {
        const Layout& layout = widgets.layout();
        for (std::size_t slot = 0; slot < sample_count; ++slot)
            show_sample_pad(widgets, layout.sample_pad(deck, slot), deck, slot);
        const std::size_t thrown = scene.snapshot.decks[deck].sample;
        if (widgets.useful_key(layout.sample_pad(deck, sample_count), "MOVE CUE", id(Control::sample_set), thrown != 0))
            widgets.send(id(Control::sample_set), static_cast<double>(thrown));
        widgets.hint("Move the cue of the sample that is on the deck to the needle");
        if (widgets.useful_key(layout.sample_pad(deck, sample_count + 1), "TRACK BACK", id(Control::sample_back),
                               thrown != 0))
            widgets.send(id(Control::sample_back), 1);
    }
};

}  // namespace

void show_battle_drawer(Widgets& widgets) {
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const BattleDrawer drawer{.widgets = widgets, .deck = deck};
        const double held_slice = widgets.value({Control::slice_hold, deck});
        drawer.chosen_slice = held_slice != 0 ? held_slice : std::max(drawer.chosen_slice, 1.0);
        Rect room = widgets.layout().drawer(deck);
        drawer.echo(room.take_top(echo_line_height, close_gap));
        room.take_bottom(widgets.layout().scratch_bank(deck).height, 2 * close_gap);
        drawer.slice_keys(room.take_bottom(slice_keys_height, close_gap));
        drawer.slices(room);
        drawer.scratch_bank();
    }
}

}  // namespace groovelight
