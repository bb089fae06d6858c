#pragma once

#include "core/base/units.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>

namespace groovelight {

/// In the order of the rows of the control table.
// clang-format off
enum class Control : std::uint16_t {
    // One for each deck.
    load, power, play, pitch, pitch_range, rpm, seek, restart, wind, loop, motor, friction, slipmat,
    touch, hand, hand_step, glide, speed, acceleration, spin, stick, scratch, scratch_play, gesture,
    feel_spring, feel_bumps, feel_drag, feel_texture, jog_touch, jog, nudge, reverse, slip, instant_double,
    cue, cue_point, cue_press, cue_set, cue_jump, cue_clear, cue_1, cue_2, cue_3, cue_4, cue_5, cue_6, cue_7, cue_8,
    loop_start, loop_end, loop_in, loop_out, loop_active, loop_halve, loop_double, loop_beats,
    onset_previous, onset_next, sync, keylock, key,
    grid_halve, grid_double, grid_tap, grid_here, grid_shift, grid_reset, grid_bpm, grid_scale, grid_anchor,
    input, timecode, vinyl_inputs, vinyl_phono, vinyl_rpm, vinyl_lead_in, vinyl_skip_guard,
    trim, eq_high, eq_mid, eq_low, filter, volume, cut, headphones, press, zoom, view, label_synth, pads,
    projector_size, projector_needle, projector_direction, projector_rotation, projector_mirror,
    corner_1_x, corner_1_y, corner_2_x, corner_2_y, corner_3_x, corner_3_y, corner_4_x, corner_4_y,
    spindle_x, spindle_y,
    // One for each deck, carried out by the program around the engine.
    crate_load, to_wavetable,
    // One for each bank of the sampler.
    bank_load, bank_source, bank_capture, bank_start, bank_end, bank_speed, bank_level, bank_play, bank_seek,
    bank_to_deck,
    // For each input of the synthesizer, and each oscillator of its vynth.
    keys_instrument, keys_volume, keys_velocity, keys_on, keys_off, keys_sustain, keys_bend,
    vynth_wave, vynth_octave, vynth_partial_1, vynth_partial_2, vynth_partial_3, vynth_phase, vynth_gain,
    vynth_attack, vynth_decay, vynth_sustain, vynth_release, vynth_attack_curve, vynth_release_curve,
    // Shared.
    crossfader, crossfader_curve, crossfader_cut_in, crossfader_reverse, headphones_mix, mixer_external,
    scratch_repeats, scratch_rate, scratch_span, scratch_technique, scratch_sync, hand_smoothing, cartridge, wow,
    sampler_pedal, wavetable_load, wavetable_position,
    quantise, onsets_sensitivity, auto_gain, auto_gain_target,
    // Kept by the engine for the rest of the program; they do not change the sound.
    record, record_format, practice, osc_on, keys_octave, synth_page,
 crate_sort, crate_reverse, library_analyse,
    deck, mouse_mode, mouse_axis, mouse_sensitivity, zoom_follow, zoom_bar, panel,
    projector_open, projector_display, projector_decks, projector_vinyl, projector_brightness, projector_delay,
    projector_pattern, projector_point,
    // Carried out by the program around the engine.
    learn_step, learn_forget, learn_save, crate_move, crate_select, crate_type, crate_rescan,
    wavetable_save, song_recut, sound_device, sound_block, sound_reopen, save, midi,
    // Likewise, for each harmonic of the wavetable and each part of a MIDI file.
    harmonic_level, part_instrument, part_volume,
    end,
};
// clang-format on

inline constexpr std::size_t control_count = static_cast<std::size_t>(Control::end) + 1;
inline constexpr std::size_t hot_cue_count = 8;

/// The value of an `optional` control that is switched off.
inline constexpr double off = std::numeric_limits<double>::quiet_NaN();
inline bool is_off(double value) { return std::isnan(value); }

enum class ValueKind : std::uint8_t {
    toggle,   // 0 or 1, and stays so
    hold,     // 1 while a button is down
    trigger,  // no value
    number,
    whole,
    optional,  // a number, or `off`
    amount,    // a movement; two in a row add up
    choice,    // one of `choices`; the value is its index
    path,
    bytes,
};

struct ControlSpec {
    Control control;
    std::string_view name;
    ValueKind kind;
    double low;
    double high;
    double initial;
    std::string_view unit;  // for a choice, its words with spaces between
    std::string_view help;
};

enum class MouseMode : std::uint8_t { turn, line, glide };
enum class Panel : std::uint8_t {
    decks,
    keys,
    setup,
    learn,
    projector,
    vinyl,
    crate,
    scratch,
    sampler,
    feel,
    sound,
    synth
};
constexpr bool shows_decks(Panel panel) {
    return panel == Panel::decks || panel == Panel::scratch || panel == Panel::sampler;
}
enum class Pads : std::uint8_t { cues, loops, grid, tools };
enum class GestureMode : std::uint8_t { idle, capture, loop };
enum class DeckInput : std::uint8_t { internal, absolute, relative, thru };
enum class DiscView : std::uint8_t { ring, spiral, fisheye, spectrum };

std::span<const ControlSpec> control_table() noexcept;
const ControlSpec& spec_of(Control control) noexcept;
/// Offers other words for a choice. Only while no other thread is running.
void rename_choices(Control control, const std::string& words);

/// A run of rows of which there are several copies, named such as `bank2.level`.
struct ControlGroup {
    Control first;
    std::size_t copies;
    std::string_view prefix;
};
inline constexpr std::array control_groups{ControlGroup{Control::load, deck_count, ""},
                                           ControlGroup{Control::bank_load, bank_count, "bank"},
                                           ControlGroup{Control::keys_instrument, keyboard_count, "keys"},
                                           ControlGroup{Control::vynth_wave, oscillator_count, "vynth"},
                                           ControlGroup{Control::crossfader, 1, ""},
                                           ControlGroup{Control::harmonic_level, 32, "harmonic"},
                                           ControlGroup{Control::part_instrument, 32, "part"},
                                           ControlGroup{Control::end, 1, ""}};

constexpr const ControlGroup& group_of(Control control) {
    std::size_t index = control_groups.size() - 1;
    while (control_groups[index].first > control) --index;
    return control_groups[index];
}
constexpr std::size_t copies_of(Control control) { return group_of(control).copies; }
constexpr bool is_per_deck(Control control) { return control < Control::bank_load; }
constexpr bool is_for_engine(Control control) {
    return (control < Control::crate_load || !is_per_deck(control)) && control < Control::learn_step;
}
/// Whether its value is a state that lasts, which can be set again to the same effect.
bool is_lasting(Control control) noexcept;
/// The row `count` below `first`, for controls that come in a run.
constexpr Control control_after(Control first, std::size_t count) {
    return static_cast<Control>(static_cast<std::size_t>(first) + count);
}

/// The control that holds hot cue `index`, counted from 0.
constexpr Control hot_cue(std::size_t index) { return control_after(Control::cue_1, index); }
/// Those that belong to a track, and are stored for it. Each is `off` until it is set.
inline constexpr std::array track_controls{
    Control::cue_point, hot_cue(0), hot_cue(1), hot_cue(2),        hot_cue(3),          hot_cue(4),
    hot_cue(5),         hot_cue(6), hot_cue(7), Control::grid_bpm, Control::grid_scale, Control::grid_anchor};

/// One copy of a control. `index` counts the decks, or the banks and so on; a shared control ignores it.
struct ControlId {
    Control control = Control::end;
    std::size_t index = 0;

    friend bool operator==(ControlId a, ControlId b) = default;
};

template <typename Visit> void for_each_control(Visit visit) {
    for (const ControlSpec& spec : control_table())
        for (std::size_t copy = 0; copy < copies_of(spec.control); ++copy) visit(ControlId{spec.control, copy});
}

/// Reads `a.play` or `crossfader`, in any letter case. Throws Error with a suggestion.
ControlId parse_control(std::string_view name);
std::string name_of(ControlId id);

/// Reads a value as files write it. Throws Error saying what the control takes.
double parse_value(Control control, std::string_view text);
std::string format_value(Control control, double value);
/// For the manual and for messages: "0 to 1", "33, 45, 78".
std::string describe_values(Control control);

/// As its row says, except that the vynth starts with three different oscillators.
double initial_value(ControlId id) noexcept;

/// Where every control stands.
class ControlValues {
public:
    ControlValues() noexcept;

    double& operator[](ControlId id) noexcept { return values_[slot(id)]; }
    double get(Control control, std::size_t deck = 0) const noexcept { return values_[slot({control, deck})]; }
    bool on(Control control, std::size_t deck = 0) const noexcept { return get(control, deck) != 0; }
    template <typename Index = std::size_t> Index chosen(Control control, std::size_t deck = 0) const noexcept {
        return static_cast<Index>(static_cast<int>(get(control, deck)));
    }

    /// Conversions to and from the travel of a fader or knob, 0 to 1. The pitch fader spans the deck's pitch range.
    double value_at(ControlId id, double fader) const noexcept;
    double fader_of(ControlId id) const noexcept;
    double pitch_range_percent(std::size_t deck) const noexcept;
    /// Which pair of the sound card's inputs the deck's turntable is on, from 0.
    std::size_t input_pair(std::size_t deck) const noexcept {
        return on(Control::vinyl_inputs, deck) ? chosen(Control::vinyl_inputs, deck) - 1 : deck;
    }

private:
    static constexpr auto first_slots = [] {
        std::array<std::uint16_t, control_count + 1> slots{};
        for (std::size_t row = 0; row < control_count; ++row)
            slots[row + 1] = static_cast<std::uint16_t>(slots[row] + copies_of(static_cast<Control>(row)));
        return slots;
    }();
    static std::size_t slot(ControlId id) noexcept {
        const auto row = static_cast<std::size_t>(id.control);
        return std::min<std::size_t>(first_slots[row] + id.index, first_slots[row + 1] - 1U);
    }
    std::array<double, first_slots.back()> values_{};
};

}  // namespace groovelight
