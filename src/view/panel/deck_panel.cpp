#include "view/panel/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

constexpr double key_gap = 5;

/// Draws the widgets round one deck's disc for one frame.
struct DeckPanel {
    Widgets& widgets;
    std::size_t deck = 0;
    const DeckScene& shown = widgets.scene().decks[deck];
    Rect column = Layout::column(deck);

    ControlId id(Control control) const { return {control, deck}; }
    Rect row(double y, double height) const { return {column.x, y, column.width, height}; }
    /// Returns the word for the control's present choice, in capitals.
    std::string choice(Control control) const {
        std::string word = format_value(spec_of(control), widgets.value(id(control)));
        for (char& letter : word)
            if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
        return word;
    }

    void header() const {
        Rect rest = row(column.y, 42);
        const bool chosen = widgets.value({Control::deck}) == static_cast<double>(deck);
        const Widgets::Touch key =
            widgets.key(rest.take(42, 12), {deck_letter(deck)}, {Control::deck}, lit_if(chosen, colours::decks[deck]));
        if (key.pressed) widgets.send({Control::deck}, static_cast<double>(deck));
        const Rect names = rest.take(rest.width - 130, 0);
        std::string second_line = shown.track ? shown.track->info().artist : "";
        if (shown.loading.stage != LoadStage::idle)
            second_line = (shown.loading.stage == LoadStage::decoding ? "Loading " : "Analysing ") + shown.loading.name;
        const std::string trouble = vinyl_trouble(widgets.scene(), deck);
        if (!trouble.empty()) second_line = trouble;
        widgets.any_text({names.x, names.y, names.width, second_line.empty() ? 42.0 : 24.0},
                         shown.track ? shown.track->info().title : "No record",
                         shown.track ? colours::text : colours::quiet_text, 19);
        widgets.any_text({names.x, names.y + 24, column.right() - names.x, 18}, second_line,
                         trouble.empty() ? colours::quiet_text : colours::warning, 13);
        if (!shown.track) return;
        const std::string clock =
            format_clock(shown.pose.position_s) + " / " + format_clock(std::ceil(shown.track->duration_s()));
        widgets.text({rest.x, rest.y, rest.width, 24}, clock, colours::quiet_text, Align::right);
    }

    void seek_bar() const {
        const Rect bar = Layout::seek_bar(deck);
        const Widgets::Touch touch = widgets.touch(bar, id(Control::seek));
        if (shown.loading.stage != LoadStage::idle)
            widgets.fill({bar.x, bar.bottom() + 1, bar.width * shown.loading.share, 2}, colours::decks[deck], 0);
        if (!shown.track) return;
        const double duration_s = shown.track->duration_s();
        if (touch.dragged())
            widgets.send(id(Control::seek), std::clamp((touch.place.x - bar.x) / bar.width, 0.0, 1.0) * duration_s);
        const auto tick = [&](double time_s, Colour colour) {
            if (!is_off(time_s))
                widgets.fill({bar.x + bar.width * std::clamp(time_s / duration_s, 0.0, 1.0) - 1, bar.y, 2, bar.height},
                             colour, 0);
        };
        for (std::size_t pad = 0; pad < mark_pad_count; ++pad)
            tick(widgets.value(id(place_of_pad(pad))), Colour{widgets.scene().pad_colour(deck, pad)});
        tick(shown.pose.position_s, colours::white);
    }

    void pitch() const {
        const Rect fader = Layout::pitch_fader(deck);
        widgets.text({fader.x - 10, fader.y - 30, fader.width + 20, 24},
                     fmt::format("{:+.2f}", widgets.scene().snapshot.decks[deck].pitch_percent), colours::text,
                     Align::centre);
        widgets.fader(fader, id(Control::pitch));
        widgets.button({fader.x, fader.bottom() + 12, fader.width, 28}, "±" + choice(Control::pitch_range),
                       id(Control::pitch_range));
    }

    void transport() const {
        Rect rest = row(584, 46);
        widgets.button(rest.take(112, key_gap), "PLAY", id(Control::play));
        widgets.button(rest.take(80, key_gap), "CUE", id(Control::cue));
        widgets.button(rest.take(100, key_gap), "SCRATCH", id(Control::scratch_play));
        widgets.button(rest.take(69, key_gap), "START", id(Control::restart));
        widgets.option(rest.column(0, 2, key_gap), "REW", id(Control::wind), -1, 0);
        widgets.option(rest.column(1, 2, key_gap), "FF", id(Control::wind), 1, 0);
    }

    /// Shows the tempo, and which beat of the bar is playing.
    void tempo() const {
        const Scene& scene = widgets.scene();
        const BeatGrid grid = scene.grid(deck);
        if (!grid.exists()) {
            const bool analysed = shown.track && shown.track->analysis() != nullptr;
            if (analysed)
                widgets.text({column.x, 112, 60, 16}, "no tempo", colours::quiet_text, Align::left, TextSize::small);
            return;
        }
        widgets.text({column.x, 110, 90, 30}, fmt::format("{:.1f}", grid.bpm() * scene.snapshot.decks[deck].set_speed),
                     colours::text, Align::left, TextSize::large);
        const double bars = grid.beat_at(shown.pose.position_s) / beats_per_bar;
        const auto beat_in_bar = static_cast<std::size_t>((bars - std::floor(bars)) * beats_per_bar);
        for (std::size_t n = 0; n < beats_per_bar; ++n)
            widgets.fill(Rect{column.x, 143, 60, 5}.column(n, beats_per_bar, 3),
                         n == beat_in_bar ? colours::decks[deck] : colours::key_hovered, 0);
        widgets.text({column.x, 151, 60, 16}, "BPM", colours::quiet_text, Align::left, TextSize::small);
    }

    /// Draws the keys in the corners that the disc leaves free.
    void corner_keys() const {
        const double shift = widgets.value(id(Control::key));
        widgets.button({column.x + 400, 112, 56, 28}, shift == 0 ? "KEY" : fmt::format("KEY {:+}", shift),
                       id(Control::keylock));
        // A drawer covers the pads, and PLAY with them.
        const bool covered = widgets.scene().controls().chosen<Panel>(Control::panel) != Panel::decks;
        widgets.button({column.x, 542, 60.6, 28}, covered ? "PLAY" : choice(Control::pads),
                       id(covered ? Control::play : Control::pads));
        const bool tempo_only = widgets.value(id(Control::sync_tempo_only)) != 0;
        widgets.button({column.x + 410, 542, 60.6, 28}, tempo_only ? "TEMPO" : "SYNC", id(Control::sync));
    }

    void loop_keys() const {
        using Key = std::pair<std::string, Control>;
        const std::array upper{Key{"IN", Control::loop_in},       Key{"OUT", Control::loop_out},
                               Key{"LOOP", Control::loop_active}, Key{"½", Control::loop_halve},
                               Key{"×2", Control::loop_double},   Key{"REV", Control::reverse},
                               Key{"SLIP", Control::slip},        Key{"DOUBLE", Control::instant_double}};
        for (std::size_t n = 0; n < upper.size(); ++n)
            widgets.button(row(681, 30).column(n, upper.size(), key_gap), upper[n].first, id(upper[n].second));
    }

    void setting_keys() const {
        Rect rest = row(718, 30);
        widgets.button(rest.take(60.6, key_gap), "POWER", id(Control::power));
        widgets.options(rest.take(126.2, key_gap), id(Control::rpm));
        widgets.button(rest.take(60.6, key_gap), "REPEAT", id(Control::loop));
        const double span_s = widgets.scene().zoom_steps_s[widgets.scene().controls().chosen(Control::zoom, deck)];
        const bool in_bars = widgets.value({Control::zoom_bar}) != 0 && widgets.scene().grid(deck).exists();
        widgets.button(rest.column(0, 3, key_gap),
                       fmt::format("ZOOM {:g} {}", in_bars ? span_s / widgets.scene().zoom_steps_s[1] : span_s,
                                   in_bars ? "bar" : "s"),
                       id(Control::zoom));
        widgets.button(rest.column(1, 3, key_gap), choice(Control::view), id(Control::view));
        input_key(rest.column(2, 3, key_gap));
    }

    /// Switches between internal and relative. It does not cycle through all four inputs, because passing through
    /// absolute or thru would be heard.
    void input_key(const Rect& rect) const {
        const bool internal = widgets.value(id(Control::input)) == static_cast<double>(DeckInput::internal);
        const Widgets::Touch key =
            widgets.key(rect, choice(Control::input), id(Control::input), lit_if(!internal, colours::decks[deck]));
        if (key.pressed)
            widgets.send(id(Control::input), static_cast<double>(internal ? DeckInput::relative : DeckInput::internal));
    }
};

}  // namespace

void show_deck_panel(Widgets& widgets, std::size_t deck) {
    const DeckPanel panel{.widgets = widgets, .deck = deck};
    panel.header();
    panel.seek_bar();
    panel.pitch();
    panel.tempo();
    panel.corner_keys();
    if (widgets.scene().controls().chosen<Panel>(Control::panel) != Panel::decks) return;
    panel.transport();
    show_pads(widgets, deck, panel.row(637, 37));
    panel.loop_keys();
    panel.setting_keys();
}

}  // namespace groovelight
