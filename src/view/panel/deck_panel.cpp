#include "core/base/text.hpp"
#include "view/panel/pads.hpp"
#include "view/panel/pages.hpp"
#include "view/panel/text_field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace groovelight {
namespace {

constexpr double header_gap = 12;
constexpr double title_height = 24;
constexpr double title_size = 19;
constexpr double clock_width = 100;
constexpr double musical_key_width = 42;
constexpr double loading_bar_height = 2;
constexpr double pitch_reading_height = 26;
constexpr double pitch_sign_height = 12;
constexpr double pitch_range_height = 28;
constexpr double tempo_reading_height = 30;
constexpr double beat_lights_height = 5;
constexpr double beat_lights_width = 60;
constexpr double tempo_unit_height = 16;

/// These say what the mouse does to a record, in the order of `MouseMode`.
constexpr std::array record_hints{"Press to hold the record, and drag round the spindle to scratch",
                                  "Press to hold the record, and push the mouse along a line to scratch",
                                  "Press to hold the record, and move the mouse along a line to set its speed"};

/// Draws the widgets round one deck's disc for one frame.
struct DeckPanel {
    Widgets& widgets;
    std::size_t deck = 0;
    const Scene& scene = widgets.scene();
    const DeckScene& shown = scene.decks[deck];
    const DeckLayout& places = widgets.layout().deck(deck);

    ControlId id(Control control) const { return {control, deck}; }
    /// Returns the word for the control's present choice, in capitals.
    std::string choice(Control control) const {
        return upper_case(format_value(spec_of(control), widgets.value(id(control))));
    }

    /// Takes room from the right of the line for the key as it is heard. It is lit if the other deck's would mix.
    void musical_key(Rect& line) const {
        const std::optional<MusicalKey> key = scene.heard_key(deck);
        if (!key) return;
        const std::optional<MusicalKey> other = scene.heard_key(other_deck(deck));
        const bool would_mix = other && other->mixes_with(*key);
        const Rect place =
            line.take_right(musical_key_width, close_gap).middle(musical_key_width, title_height - close_gap);
        if (would_mix) widgets.fill(place, colours::loop, close_gap);
        widgets.text(place, scene.key_text(*key), would_mix ? colours::background : colours::text, Align::centre);
        widgets.hint_if(
            place.contains(widgets.pointer()),
            fmt::format("The key as it sounds; at its own pitch the track is in {}. Green mixes with the other deck",
                        scene.key_text(*shown.key)));
    }

    void header() const {
        Rect rest = places.header;
        const bool chosen = widgets.value({Control::deck}) == static_cast<double>(deck);
        const Widgets::Touch key = widgets.key(rest.take(rest.height, header_gap), {deck_letter(deck)}, {Control::deck},
                                               lit_if(chosen, colours::decks[deck]));
        if (key.pressed) widgets.send({Control::deck}, static_cast<double>(deck));
        std::string second_line = shown.track ? shown.track->info().artist : "";
        const std::size_t sample = scene.snapshot.decks[deck].sample;
        if (sample != 0) second_line = fmt::format("Sample {} of the scratch bank", sample);
        if (shown.loading.stage != LoadStage::idle)
            second_line = (shown.loading.stage == LoadStage::decoding ? "Loading " : "Analysing ") + shown.loading.name;
        const std::string trouble = shown.question.empty() ? vinyl_trouble(scene, deck) : shown.question;
        if (!trouble.empty()) second_line = trouble;
        const bool has_key = sample != 0 || shown.can_undo_load;
        Rect first_line = second_line.empty() && !has_key ? rest : rest.take_top(title_height, 0);
        if (sample != 0)
            widgets.button(rest.take_right(clock_width, close_gap), "TRACK BACK", id(Control::sample_back));
        else if (shown.can_undo_load)
            widgets.button(rest.take_right(clock_width, close_gap), "UNDO LOAD", id(Control::load_undo));
        if (!shown.question.empty()) widgets.fill(rest.inset(-close_gap, 0), colours::warning);
        const Colour trouble_ink = shown.question.empty() ? colours::warning : colours::background;
        widgets.any_text(rest, second_line, trouble.empty() ? colours::quiet_text : trouble_ink, remark_size);
        widgets.hint_if(rest.contains(widgets.pointer()), trouble);
        const Rect clock = first_line.take_right(clock_width, close_gap);
        musical_key(first_line);
        widgets.any_text(first_line, shown.track ? shown.track->info().title : "No record",
                         shown.track ? colours::text : colours::quiet_text, title_size);
        if (!shown.track) return;
        widgets.text(clock,
                     format_clock(shown.pose.position_s) + " / " + format_clock(std::ceil(shown.track->duration_s())),
                     colours::quiet_text, Align::right);
    }

    /// `Disc` draws the overview itself.
    void overview() const {
        const Rect& bar = places.overview;
        const Widgets::Touch touch = widgets.touch(bar, id(Control::seek));
        widgets.hint("The whole track. Click or drag to move the needle there");
        if (shown.loading.stage != LoadStage::idle)
            widgets.fill({bar.x, bar.bottom() + 1, bar.width * shown.loading.share, loading_bar_height},
                         colours::decks[deck], 0);
        if (shown.track && touch.dragged())
            widgets.send(id(Control::seek),
                         std::clamp((touch.place.x - bar.x) / bar.width, 0.0, 1.0) * shown.track->duration_s());
    }

    /// The main thread takes the mouse on a record, so this only explains it.
    void record() const {
        const bool is_pointed_at = (widgets.pointer() - places.platter.centre()).length() < places.platter.width / 2;
        widgets.hint_if(is_pointed_at && !widgets.hovered(),
                        shown.track ? record_hints.at(scene.controls().chosen(Control::mouse_mode))
                                    : "Drop a file here, or drag a track here from the crate");
    }

    void pitch() const {
        Rect rest = places.pitch;
        widgets.text(rest.take_top(pitch_reading_height, 0),
                     fmt::format("{:+.2f}", rounded(scene.snapshot.decks[deck].pitch_percent, 2)), colours::text,
                     Align::centre);
        widgets.button(rest.take_bottom(pitch_range_height, close_gap), "±" + choice(Control::pitch_range),
                       id(Control::pitch_range));
        const bool is_up = scene.controls().chosen<PitchDirection>(Control::pitch_direction) == PitchDirection::up;
        widgets.text(rest.take_top(pitch_sign_height, 0), is_up ? "+" : "-", colours::quiet_text, Align::centre);
        widgets.text(rest.take_bottom(pitch_sign_height, 0), is_up ? "-" : "+", colours::quiet_text, Align::centre);
        widgets.fader(rest, id(Control::pitch));
    }

    /// Draws the field for either kind of typed tempo while it has the keys, and returns true if one has.
    bool tempo_field(const Rect& rect) const {
        for (const Control field : {Control::tempo_type, Control::grid_type}) {
            if (!widgets.typing().has_keys(id(field))) continue;
            show_text_field(widgets, rect,
                            {.id = id(field),
                             .prompt = field == Control::grid_type ? "Track" : "BPM",
                             .entered = Action{.id = id(field), .value = 1},
                             .escaped = Action{.id = id(field), .value = 0}});
            return true;
        }
        return false;
    }

    void tempo_reading(const Rect& rect, const BeatGrid& grid) const {
        if (tempo_field(rect)) return;
        if (widgets.touch(rect, id(Control::tempo_type)).pressed) widgets.typing().begin(id(Control::tempo_type));
        widgets.hint(grid.exists() ? "The tempo as it plays, in beats a minute. Click to type another"
                                   : "Click to type the track's tempo");
        if (grid.exists())
            widgets.text(rect, fmt::format("{:.1f}", grid.bpm() * scene.snapshot.decks[deck].set_speed), colours::text,
                         Align::left, TextSize::large);
        else if (shown.track && shown.track->analysis() != nullptr)
            widgets.text(rect, "no tempo", colours::quiet_text, Align::left, TextSize::small);
    }

    /// Shows the tempo, and which beat of the bar is playing.
    void tempo() const {
        Rect rest = places.tempo;
        const BeatGrid grid = scene.grid(deck);
        tempo_reading(rest.take_top(tempo_reading_height, close_gap), grid);
        if (!grid.exists()) return;
        widgets.hint_if(rest.contains(widgets.pointer()), "Which beat of the bar this is");
        const double bars = grid.beat_at(shown.pose.position_s) / beats_per_bar;
        const auto beat_in_bar = static_cast<std::size_t>((bars - std::floor(bars)) * beats_per_bar);
        const Rect lights = rest.take_top(beat_lights_height, 0).take(beat_lights_width, 0);
        for (std::size_t n = 0; n < beats_per_bar; ++n)
            widgets.fill(lights.column(n, beats_per_bar, close_gap),
                         n == beat_in_bar ? colours::decks[deck] : colours::key_hovered, 0);
        if (rest.height >= tempo_unit_height)
            widgets.text(rest, "BPM", colours::quiet_text, Align::left, TextSize::small);
    }

    void corner_keys() const {
        const double shift = widgets.value(id(Control::key));
        widgets.button(places.key_lock, shift == 0 ? "KEY LOCK" : fmt::format("KEY LOCK {:+}", shift),
                       id(Control::keylock));
        const bool tempo_only = widgets.value(id(Control::sync_tempo_only)) != 0;
        widgets.button(places.sync, tempo_only ? "SYNC TEMPO" : "SYNC", id(Control::sync));
    }

    void transport() const {
        // The numbers are each key's first cell and how many it takes.
        const auto cells = [&](std::size_t first, std::size_t span) { return places.transport.cells(first, span, 18); };
        widgets.button(cells(0, 5), "PLAY", id(Control::play));
        widgets.button(cells(5, 4), "CUE", id(Control::cue));
        widgets.button(cells(9, 3), "AUTO SCRATCH", id(Control::scratch_play));
        widgets.button(cells(12, 2), "TO 0:00", id(Control::restart));
        widgets.held_option(cells(14, 2), "REW", id(Control::wind), -1);
        widgets.hint("Rewind while this is held");
        widgets.held_option(cells(16, 2), "FF", id(Control::wind), 1);
        widgets.hint("Fast forward while this is held");
    }

    void loop_keys(const KeyRow& row) const {
        using Key = std::pair<const char*, Control>;
        constexpr std::array keys{Key{"IN", Control::loop_in},       Key{"OUT", Control::loop_out},
                                  Key{"LOOP", Control::loop_active}, Key{"½", Control::loop_halve},
                                  Key{"×2", Control::loop_double},   Key{"SNAP", Control::loop_snap},
                                  Key{"REV", Control::reverse},      Key{"CENSOR", Control::censor},
                                  Key{"SLIP", Control::slip},        Key{"DOUBLE", Control::instant_double}};
        for (std::size_t n = 0; n < keys.size(); ++n)
            widgets.button(row.cells(n, 1, keys.size()), keys.at(n).first, id(keys.at(n).second));
    }

    void setting_keys(const KeyRow& row) const {
        const auto cells = [&](std::size_t first, std::size_t span) { return row.cells(first, span, 24); };
        widgets.button(cells(0, 3), "POWER", id(Control::power));
        widgets.options(cells(3, 6), id(Control::rpm));
        widgets.button(cells(9, 3), "REPEAT", id(Control::loop));
        const double span_s = scene.zoom_steps_s[scene.controls().chosen(Control::zoom, deck)];
        const bool in_bars = widgets.value({Control::zoom_bar}) != 0 && scene.grid(deck).exists();
        widgets.button(
            cells(12, 4),
            fmt::format("ZOOM {:g} {}", in_bars ? span_s / scene.zoom_steps_s[1] : span_s, in_bars ? "bar" : "s"),
            id(Control::zoom));
        widgets.button(cells(16, 4), choice(Control::view), id(Control::view));
        input_key(cells(20, 4));
    }

    /// Switches between internal and relative. It does not cycle through all four inputs, because passing through
    /// absolute or thru would be heard.
    void input_key(const Rect& rect) const {
        const bool internal = widgets.value(id(Control::input)) == static_cast<double>(DeckInput::internal);
        const Widgets::Touch key =
            widgets.key(rect, choice(Control::input), id(Control::input), lit_if(!internal, colours::decks[deck]));
        widgets.hint(internal ? "The deck turns by itself. Press to have it follow timecode vinyl"
                              : "The deck follows its input. Press to have it turn by itself");
        if (key.pressed)
            widgets.send(id(Control::input), static_cast<double>(internal ? DeckInput::relative : DeckInput::internal));
    }
};

}  // namespace

void show_deck_panel(Widgets& widgets, std::size_t deck) {
    const DeckPanel panel{.widgets = widgets, .deck = deck};
    panel.header();
    panel.overview();
    panel.record();
    panel.pitch();
    panel.tempo();
    panel.corner_keys();
    panel.transport();
    show_pads(widgets, deck);
    if (panel.places.loops) panel.loop_keys(*panel.places.loops);
    if (panel.places.settings) panel.setting_keys(*panel.places.settings);
}

}  // namespace groovelight
