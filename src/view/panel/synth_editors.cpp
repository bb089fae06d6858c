#include <fmt/format.h>

#include "view/panel/pages.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace groovelight {
namespace {

constexpr double editor_gap = 8;
constexpr double graph_margin = 10;
constexpr double editor_row_height = 28;
/// Each oscillator has this many rows of sliders, which take this share of the editor's height.
constexpr std::size_t oscillator_rows = 6;
constexpr double oscillator_rows_share = 0.58;

/// Draws the graph of `height`, which takes a share of the width and returns a share of the height.
template <typename Height> void plot(Widgets& widgets, const Rect& area, Colour colour, Height height) {
    constexpr double steps = 200;
    std::vector<Point> points;
    for (int n = 0; n <= steps; ++n)
        points.push_back({area.x + area.width * n / steps, area.bottom() - area.height * height(n / steps)});
    widgets.line(points, colour, 2);
}

void show_harmonics(Widgets& widgets, const Rect& area, const Harmonics& harmonics) {
    const std::size_t count = spec_of(Control::harmonic_level).copies.count;
    const Widgets::Touch touch = widgets.touch(area, {Control::harmonic_level});
    // A bar's height is the square root of its level, so that weak harmonics can be seen and set.
    if (touch.dragged()) {
        // This share at the foot of a bar sets exactly 0.
        constexpr double dead_share = 0.02;
        // A drag past the right edge stays on the last bar.
        constexpr double furthest_across = 0.999;
        const double across = std::clamp((touch.place.x - area.x) / area.width, 0.0, furthest_across);
        const double up = (1 + dead_share) * (area.bottom() - touch.place.y) / area.height - dead_share;
        const auto harmonic = static_cast<std::size_t>(across * static_cast<double>(count));
        widgets.send({Control::harmonic_level, harmonic}, std::pow(std::clamp(up, 0.0, 1.0), 2));
    }
    for (std::size_t n = 0; n < count; ++n) {
        const Rect bar = area.column(n, count, close_gap);
        const double height = bar.height * std::sqrt(n < harmonics.size() ? std::min(std::abs(harmonics[n]), 1.0F) : 0);
        widgets.fill(bar, colours::surface, 0);
        widgets.fill({bar.x, bar.bottom() - height, bar.width, height}, screen_palette.middle, 0);
    }
}

/// Draws a key that steps through the instruments. A right click returns the part to its own.
void show_part_instrument(Widgets& widgets, const Rect& rect, const Arrangement& arrangement, std::size_t index) {
    const std::optional<Instrument> instrument = arrangement.choices[index].instrument;
    const Instrument playing = instrument.value_or(arrangement.song->parts[index].instrument);
    const std::string label = format_value(spec_of(Control::keys_instrument), static_cast<double>(playing));
    const ControlId id{Control::part_instrument, index};
    const Widgets::Touch key = widgets.key(rect, label, id, lit_if(instrument.has_value(), colours::text));
    // The control's first choice is "auto", and the instruments follow it.
    const int chosen = instrument ? static_cast<int>(*instrument) + 1 : 0;
    const int next = chosen < spec_of(id.control).high ? chosen + 1 : 0;
    if (key.pressed) widgets.send(id, next);
    else if (key.right_click) widgets.send(id, 0);
}

void show_part_volume(Widgets& widgets, const Rect& rect, double volume, std::size_t index) {
    constexpr double loudest = 2;
    // A drag reaches this far beyond each end of the range, so that the ends are easy to set.
    constexpr double overshoot = 0.05;
    const Widgets::Touch fader = widgets.touch(rect, {Control::part_volume, index});
    if (fader.dragged() || fader.right_click) {
        const double pointed = (loudest + 2 * overshoot) * (fader.place.x - rect.x) / rect.width - overshoot;
        widgets.send({Control::part_volume, index}, fader.down ? pointed : 1);
    }
    Rect bar = rect.inset(editor_gap);
    widgets.fill(bar, colours::key_hovered, 0);
    widgets.fill(bar.take(bar.width * volume / loudest, 0), colours::text, 0);
}

void show_part(Widgets& widgets, Rect row, const Arrangement& arrangement, std::size_t index) {
    constexpr double volume_width = 94;
    constexpr double instrument_width = 84;
    show_part_volume(widgets, row.take_right(volume_width, editor_gap), arrangement.choices[index].volume, index);
    show_part_instrument(widgets, row.take_right(instrument_width, close_gap), arrangement, index);
    widgets.any_text(row, arrangement.song->parts[index].name, colours::text, remark_size);
}

/// Draws one cycle of an oscillator's wave, and its envelope.
void show_oscillator_graphs(Widgets& widgets, const Rect& area, const Patch& patch, std::size_t index) {
    // The envelope is drawn for a note that is held this long after its decay.
    constexpr double sustain_shown_s = 0.2;
    const Oscillator& oscillator = patch.oscillators[index];
    widgets.fill(area, colours::surface);
    plot(widgets, area.column(0, 2, 0).inset(graph_margin), colours::cues[index],
         [&](double share) { return 0.5 + 0.42 * shape_of(Instrument::vynth, index, patch, share); });
    const double held_s = oscillator.attack_s + oscillator.decay_s + sustain_shown_s;
    plot(widgets, area.column(1, 2, 0).inset(graph_margin), colours::cues[index], [&](double share) {
        const double time_s = share * (held_s + oscillator.release_s);
        return oscillator.envelope(time_s, time_s > held_s ? held_s : off);
    });
}

/// Draws an oscillator's sliders in two columns: its tone on the left, and its envelope on the
/// right.
void show_oscillator_settings(Widgets& widgets, const Rect& room, const Oscillator& oscillator, std::size_t index) {
    constexpr double label_width = 52;
    const auto cell = [&](std::size_t row, std::size_t side) {
        return room.row(row, oscillator_rows, close_gap).column(side, 2, editor_gap);
    };
    const auto slider = [&](const Rect& rect, const char* label, Control control) {
        widgets.slider(rect, label, {control, index}, label_width);
    };
    const auto curve_key = [&](const Rect& rect, const char* label, Control control) {
        widgets.button(rect, label + format_value(spec_of(control), widgets.value({control, index})), {control, index});
    };
    const bool has_partials = oscillator.wave == Waveform::partials;
    slider(cell(0, 0), "Gain", Control::vynth_gain);
    slider(cell(0, 1), "Attack", Control::vynth_attack);
    slider(cell(1, 0), "Octave", Control::vynth_octave);
    slider(cell(1, 1), "Decay", Control::vynth_decay);
    slider(cell(2, 0), "Phase", Control::vynth_phase);
    slider(cell(2, 1), "Sustain", Control::vynth_sustain);
    slider(cell(3, 1), "Release", Control::vynth_release);
    if (has_partials) {
        slider(cell(3, 0), "Partial 1", Control::vynth_partial_1);
        slider(cell(4, 0), "Partial 2", Control::vynth_partial_2);
        slider(cell(5, 0), "Partial 3", Control::vynth_partial_3);
    }
    curve_key(cell(4, 1), "Attack: ", Control::vynth_attack_curve);
    curve_key(cell(5, 1), "Release: ", Control::vynth_release_curve);
}

}  // namespace

void show_vynth_editor(Widgets& widgets, const Rect& /*top*/, const Rect& room) {
    const Patch patch(widgets.scene().controls());
    for (std::size_t index = 0; index < oscillator_count; ++index) {
        Rect column = room.column(index, oscillator_count, column_gap);
        widgets.options(column.take_top(first_row(widgets, room).height, editor_gap), {Control::vynth_wave, index});
        show_oscillator_settings(widgets, column.take_bottom(oscillator_rows_share * room.height, editor_gap),
                                 patch.oscillators[index], index);
        show_oscillator_graphs(widgets, column, patch, index);
    }
}

void show_wavetable_editor(Widgets& widgets, const Rect& top, const Rect& room) {
    const Patch patch(widgets.scene().controls(), widgets.scene().wavetable.get());
    const Harmonics& frame = patch.wavetable->frame_near(patch.position);
    constexpr double wave_share = 0.36;
    constexpr double keys_width = 420;
    Rect graphs = room;
    Rect row = graphs.take_bottom(editor_row_height, editor_gap);
    const Rect wave = graphs.take(wave_share * graphs.width, 2 * editor_gap);
    const std::vector<float> cycle = cycle_of(frame, Wavetable::frame_samples);
    const float peak =
        std::max({1.0F, *std::max_element(cycle.begin(), cycle.end()), -*std::min_element(cycle.begin(), cycle.end())});
    widgets.fill(wave, colours::surface);
    constexpr auto last_sample = static_cast<double>(Wavetable::frame_samples - 1);
    plot(widgets, wave.inset(graph_margin), colours::cues[0],
         [&](double share) { return 0.5 + 0.5 * cycle[static_cast<std::size_t>(share * last_sample)] / peak; });
    show_harmonics(widgets, graphs, frame);
    widgets.any_text(top,
                     fmt::format("{}  ·  {} frames  ·  drag a harmonic, or drop a WAV here", patch.wavetable->name(),
                                 patch.wavetable->frame_count()),
                     colours::quiet_text, remark_size);
    widgets.slider(row.take(row.width - keys_width - column_gap, column_gap), "Position",
                   {Control::wavetable_position});
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        widgets.button(row.column(deck, 3, close_gap), fmt::format("FROM NEEDLE {}", deck_letter(deck)),
                       {Control::to_wavetable, deck});
    widgets.button(row.column(2, 3, close_gap), "SAVE AS WAV", {Control::wavetable_save});
}

void show_song_editor(Widgets& widgets, const Rect& top, const Rect& room) {
    constexpr double deck_keys_width = 90;
    constexpr double recut_width = 140;
    constexpr std::size_t columns = 3;
    const std::optional<Arrangement>& arrangement = widgets.scene().arrangement;
    Rect line = top;
    widgets.options(line.take(deck_keys_width, 2 * editor_gap), {Control::deck});
    if (!arrangement) {
        widgets.text(room, "The chosen deck has no MIDI file. Load one as you would any track.", colours::quiet_text,
                     Align::centre);
        return;
    }
    widgets.button(line.take_right(recut_width, editor_gap), "CUT AGAIN", {Control::song_recut});
    widgets.any_text(line, arrangement->song->title, colours::text, remark_size);
    const std::size_t most_parts = spec_of(Control::part_volume).copies.count;
    const std::size_t rows = (most_parts + columns - 1) / columns;
    for (std::size_t index = 0; index < std::min(arrangement->choices.size(), most_parts); ++index)
        show_part(widgets, room.column(index / rows, columns, column_gap).row(index % rows, rows, close_gap),
                  *arrangement, index);
}

}  // namespace groovelight
