#pragma once

#include "core/base/units.hpp"
#include "core/controls/control_names.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <string_view>

// This is what the control table is written in. The table's parts are the `*_controls.hpp` files, each of which
// stands beside the code that answers it, and control_table.cpp gathers them.
namespace groovelight {

/// The value of an `optional` control that is switched off.
inline constexpr double off = std::numeric_limits<double>::quiet_NaN();
inline bool is_off(double value) { return std::isnan(value); }

/// The part of the program that answers a control.
enum class Owner : std::uint8_t {
    deck,
    mixer,
    sampler,
    synth,
    recorder,
    view,
    marks,
    sample_editor,
    typed_tempo,
    crate,
    wavetable_editor,
    song_editor,
    sound_card,
    midi_learn,
    keyboard,
    osc,
    displays,
    settings,
    session,
};

/// Returns true if the owner answers on the audio thread, or only reads the value from a snapshot as the view does.
constexpr bool is_in_engine(Owner owner) {
    return owner == Owner::deck || owner == Owner::mixer || owner == Owner::sampler || owner == Owner::synth ||
           owner == Owner::recorder || owner == Owner::view;
}

/// What the rest of the program does with a control. Flags are joined with `|`.
enum class Flag : std::uint16_t {
    no_flags = 0,
    /// Its value is a state, which can be set again to the same effect. The engine keeps it whoever owns it, and a
    /// recording opens with it if it is `recorded`.
    lasting = 1U << 0,
    /// A recording's performance file holds its moves.
    recorded = 1U << 1,
    /// Its whole effect shows in the record's motion. A recording holds that motion in place of this control while
    /// the deck follows timecode.
    in_motion = 1U << 2,
    /// It has a key of its own in the settings file.
    saved = 1U << 3,
    /// It is one of a track's marks: it is stored for the track, and is `off` on a track that has none.
    with_track = 1U << 4,
    /// An instant double copies it from the other deck. Marks are copied without this.
    doubled = 1U << 5,
    /// It reads or writes files, or quits, so OSC may use it only with `osc.allow_files`.
    needs_trust = 1U << 6,
    /// A button or a key returns it to its starting value when it comes up.
    springs_back = 1U << 7,
    /// A controller's fader moves it at once, without soft takeover, because a cut has to work the first time.
    no_takeover = 1U << 8,
    /// The decks are told when it changes, although they do not own it.
    read_by_decks = 1U << 9,
    /// It is stored with the sound of a bank or a sample, for the next start.
    with_sound = 1U << 10,
};

constexpr Flag operator|(Flag a, Flag b) {
    return static_cast<Flag>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

enum class ValueKind : std::uint8_t {
    toggle,    // It is 0 or 1, and stays so.
    hold,      // It is 1 while a button is down.
    trigger,   // It has no value.
    number,    // It is any number in its range.
    whole,     // It is a whole number in its range.
    optional,  // It is a number, or `off`.
    amount,    // It is a movement, so two in a row add up.
    choice,    // It is the index of one of its words.
    path,      // It names a file, which reaches the engine as a command once it is loaded.
    bytes,     // It is a MIDI message.
};

/// The values that a control takes.
struct Values {
    ValueKind kind = ValueKind::trigger;
    double low = 0;
    double high = 0;
    double initial = 0;
    std::string_view unit{};
    /// A choice's words, with spaces between.
    std::string_view choices{};
    /// The words are the names of the techniques, to which a DJ can add: see `Techniques::spec_of`.
    bool names_technique = false;
    /// If it is not empty, each copy of the control starts at a value of its own.
    std::span<const double> initial_of_copy{};

    constexpr Values starting_at(double value) const {
        Values changed = *this;
        changed.initial = value;
        return changed;
    }
    constexpr Values each_starting_at(std::span<const double> values) const {
        Values changed = starting_at(values.front());
        changed.initial_of_copy = values;
        return changed;
    }
};

/// How many copies of a control there are, and how their names begin, as `bank2.level` does.
struct Copies {
    std::size_t count = 1;
    std::string_view prefix{};

    friend constexpr bool operator==(const Copies& a, const Copies& b) = default;
};
inline constexpr Copies one_only{};
/// A deck's copies begin with `a.` and `b.`.
inline constexpr Copies each_deck{.count = deck_count};
inline constexpr Copies each_bank{.count = bank_count, .prefix = "bank"};
inline constexpr Copies each_sample{.count = sample_count, .prefix = "sample"};
inline constexpr Copies each_keyboard{.count = keyboard_count, .prefix = "keys"};
inline constexpr Copies each_oscillator{.count = oscillator_count, .prefix = "vynth"};
inline constexpr Copies each_harmonic{.count = 32, .prefix = "harmonic"};
inline constexpr Copies each_song_part{.count = 32, .prefix = "part"};

/// A row as it is written in its part of the table.
struct ControlRow {
    Control control;
    /// Files, mappings and OSC use this name, so it never changes once it is released.
    std::string_view name;
    Values values;
    Flag flags;
    std::string_view help;
};

/// A run of rows that have one owner and the same number of copies.
struct ControlPart {
    Owner owner;
    Copies copies;
    std::span<const ControlRow> rows;
};

/// The parts are written in this namespace, where the flags and the kinds of value have short names.
namespace rows {

using enum Flag;

/// No place in a track or a performance is later than this.
inline constexpr double day_s = 86'400;

constexpr Values toggle() { return {.kind = ValueKind::toggle, .high = 1}; }
constexpr Values hold() { return {.kind = ValueKind::hold, .high = 1}; }
constexpr Values trigger() { return {.kind = ValueKind::trigger, .high = 1}; }
constexpr Values path() { return {.kind = ValueKind::path}; }
constexpr Values bytes() { return {.kind = ValueKind::bytes}; }
constexpr Values number(double low, double high, std::string_view unit = {}) {
    return {.kind = ValueKind::number, .low = low, .high = high, .unit = unit};
}
constexpr Values whole(double low, double high, std::string_view unit = {}) {
    return {.kind = ValueKind::whole, .low = low, .high = high, .unit = unit};
}
constexpr Values amount(double low, double high, std::string_view unit) {
    return {.kind = ValueKind::amount, .low = low, .high = high, .unit = unit};
}
constexpr Values number_or_off(double low, double high, std::string_view unit = {}) {
    return {.kind = ValueKind::optional, .low = low, .high = high, .initial = off, .unit = unit};
}
constexpr Values choice(std::string_view words) {
    const auto spaces = std::count(words.begin(), words.end(), ' ');
    return {.kind = ValueKind::choice, .high = static_cast<double>(spaces), .choices = words};
}
/// These are the shipped techniques, in the order of config/techniques.toml.
constexpr Values technique_choice() {
    Values values = choice("baby forward stab chirp tear transformer flare orbit crab scribble");
    values.names_technique = true;
    return values;
}

}  // namespace rows
}  // namespace groovelight
