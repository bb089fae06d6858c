#include <fmt/format.h>

#include "view/panel/pages.hpp"

namespace groovelight {
namespace {

template <typename Height> void plot(Widgets& widgets, const Rect& area, Colour colour, Height height) {
    std::vector<Point> points;
    for (int n = 0; n <= 200; ++n)
        points.push_back({area.x + area.width * n / 200, area.bottom() - area.height * height(n / 200.0)});
    widgets.line(points, colour, 2);
}

void show_harmonics(Widgets& widgets, const Rect& area, const Harmonics& harmonics) {
    const std::size_t count = spec_of(Control::harmonic_level).copies.count;
    const Widgets::Touch touch = widgets.touch(area, {Control::harmonic_level});
    // By the square root, so that weak harmonics can be seen and set.
    if (touch.pressed || (touch.down && touch.moved))
        widgets.send({Control::harmonic_level,
                      static_cast<std::size_t>(std::clamp((touch.place.x - area.x) / area.width, 0.0, 0.999) *
                                               static_cast<double>(count))},
                     std::pow(std::clamp(1.02 * (area.bottom() - touch.place.y) / area.height - 0.02, 0.0, 1.0), 2));
    for (std::size_t n = 0; n < count; ++n) {
        const Rect bar = area.column(n, count, 3);
        const double height = bar.height * std::sqrt(n < harmonics.size() ? std::min(std::abs(harmonics[n]), 1.0F) : 0);
        widgets.fill(bar, colours::surface, 0);
        widgets.fill({bar.x, bar.bottom() - height, bar.width, height}, screen_palette.middle, 0);
    }
}

void show_part(Widgets& widgets, Rect row, const Arrangement& arrangement, std::size_t index) {
    const Song::Part& part = arrangement.song->parts[index];
    const Arrangement::Choice& choice = arrangement.choices[index];
    widgets.any_text(row.take(row.width - 190, 4), part.name, colours::text, 13);
    const int chosen = choice.instrument ? static_cast<int>(*choice.instrument) + 1 : 0;
    const ControlId instrument{Control::part_instrument, index};
    const Widgets::Touch key =
        widgets.key(row.take(84, 8),
                    format_value(spec_of(Control::keys_instrument),
                                 static_cast<double>(choice.instrument.value_or(part.instrument))),
                    instrument, choice.instrument ? std::optional(colours::text) : std::nullopt);
    if (key.pressed || key.right_click)
        widgets.send(instrument, key.pressed && chosen < spec_of(instrument.control).high ? chosen + 1 : 0);
    const Widgets::Touch fader = widgets.touch(row, {Control::part_volume, index});
    if (fader.pressed || (fader.down && fader.moved) || fader.right_click)
        widgets.send({Control::part_volume, index}, fader.down ? 2.1 * (fader.place.x - row.x) / row.width - 0.05 : 1);
    widgets.fill(row.inset(8), colours::key_hovered, 0);
    widgets.fill({row.x + 8, row.y + 8, (row.width - 16) * choice.volume / 2, row.height - 16}, colours::text, 0);
}

}  // namespace

void show_vynth_editor(Widgets& widgets, const Rect& room) {
    using enum Control;
    const Patch patch(widgets.scene().controls());
    for (std::size_t index = 0; index < oscillator_count; ++index) {
        const Rect column = room.column(index, oscillator_count, 30);
        const Oscillator& own = patch.oscillators[index];
        const auto row = [&](double y) { return Rect{column.x, column.y + y, column.width, 26}; };
        widgets.options(row(0), {vynth_wave, index});
        const Rect graph{column.x, column.y + 34, column.width, 92};
        widgets.fill(graph, colours::surface);
        plot(widgets, graph.column(0, 2, 0).inset(10), colours::cues[index],
             [&](double share) { return 0.5 + 0.42 * shape_of(Instrument::vynth, index, patch, share); });
        const double held_s = own.attack_s + own.decay_s + 0.2;
        plot(widgets, graph.column(1, 2, 0).inset(10), colours::cues[index], [&](double share) {
            const double time_s = share * (held_s + own.release_s);
            return own.envelope(time_s, time_s > held_s ? held_s : off);
        });
        const std::array<std::pair<const char*, Control>, 10> sliders{{{"Gain", vynth_gain},
                                                                       {"Attack", vynth_attack},
                                                                       {"Octave", vynth_octave},
                                                                       {"Decay", vynth_decay},
                                                                       {"Phase", vynth_phase},
                                                                       {"Sustain", vynth_sustain},
                                                                       {"Partial 1", vynth_partial_1},
                                                                       {"Release", vynth_release},
                                                                       {"Partial 2", vynth_partial_2},
                                                                       {"Partial 3", vynth_partial_3}}};
        for (std::size_t n = 0; n < sliders.size(); ++n) {
            const std::size_t line = n < 9 ? n / 2 : 5;
            const bool is_partial = sliders[n].second >= vynth_partial_1 && sliders[n].second <= vynth_partial_3;
            if (!is_partial || own.wave == Waveform::partials)
                widgets.slider(row(136 + 31 * static_cast<double>(line)).column(n < 9 ? n % 2 : 0, 2, 12),
                               sliders[n].first, {sliders[n].second, index}, 52);
        }
        for (const Control curve : {vynth_attack_curve, vynth_release_curve})
            widgets.button(row(curve == vynth_attack_curve ? 260 : 291).column(1, 2, 12),
                           (curve == vynth_attack_curve ? "Attack: " : "Release: ") +
                               format_value(spec_of(curve), widgets.value({curve, index})),
                           {curve, index});
    }
}

void show_wavetable_editor(Widgets& widgets, const Rect& room) {
    const Patch patch(widgets.scene().controls(), widgets.scene().wavetable.get());
    const Harmonics& frame = patch.wavetable->frame_near(patch.position);
    Rect graphs{room.x, room.y, room.width, room.height - 46};
    const Rect wave = graphs.take(440, 20);
    const std::vector<float> cycle = cycle_of(frame, Wavetable::frame_samples);
    const float peak =
        std::max({1.0F, *std::max_element(cycle.begin(), cycle.end()), -*std::min_element(cycle.begin(), cycle.end())});
    widgets.fill(wave, colours::surface);
    plot(widgets, wave.inset(14), colours::cues[0],
         [&](double share) { return 0.5 + 0.5 * cycle[static_cast<std::size_t>(share * 2047)] / peak; });
    show_harmonics(widgets, graphs, frame);
    widgets.any_text({room.x + 350, room.y - 40, room.width - 350, 28},
                     fmt::format("{}  ·  {} frames  ·  drag a harmonic, or drop a WAV here", patch.wavetable->name(),
                                 patch.wavetable->frame_count()),
                     colours::quiet_text, 14);
    Rect row{room.x, room.bottom() - 36, room.width, 32};
    widgets.slider(row.take(740, 30), "Position", {Control::wavetable_position}, 60);
    for (std::size_t deck = 0; deck < deck_count; ++deck)
        widgets.button(row.column(deck, 3, 4), fmt::format("FROM NEEDLE {}", deck_letter(deck)),
                       {Control::to_wavetable, deck});
    widgets.button(row.column(2, 3, 4), "SAVE AS WAV", {Control::wavetable_save});
}

void show_song_editor(Widgets& widgets, const Rect& room) {
    const std::optional<Arrangement>& arrangement = widgets.scene().arrangement;
    widgets.options({room.x + 350, room.y - 40, 90, 28}, {Control::deck});
    if (!arrangement)
        return widgets.text(room, "The chosen deck has no MIDI file. Load one as you would any track.",
                            colours::quiet_text, Align::centre);
    widgets.any_text({room.x + 456, room.y - 40, 560, 28}, arrangement->song->title, colours::text, 15);
    widgets.button({room.right() - 140, room.y - 40, 140, 28}, "CUT AGAIN", {Control::song_recut});
    constexpr std::size_t rows = 11;
    for (std::size_t index = 0;
         index < std::min(arrangement->choices.size(), spec_of(Control::part_volume).copies.count); ++index)
        show_part(
            widgets,
            Rect{room.x, room.y + 30 * static_cast<double>(index % rows), room.width, 26}.column(index / rows, 3, 30),
            *arrangement, index);
}

}  // namespace groovelight
