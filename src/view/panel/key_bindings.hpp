#pragma once

#include "core/state/action.hpp"

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace groovelight {

struct KeyBinding {
    /// This is SDL's name for the key in that place on a US keyboard, after "Shift+" or "Ctrl+" if it needs one.
    std::string_view key;
    Control control;
    Change change;
    double value;
    /// These two are for the page of keys. A row with no `help` is covered by the one above.
    std::string_view shown_as{};
    std::string_view help{};
    /// If there is a value here, the control is set to it when the key comes up.
    std::optional<double> released{};
    /// It says which copy of the control is meant, unless the control is a deck's.
    std::size_t copy = 0;
};

/// These keys play the synthesizer in the cutting room, rising from C by a semitone each.
inline constexpr std::string_view piano_keys = "AWSEDFTGYHUJKOLP;";
inline constexpr int semitones_per_octave = 12;

/// Returns the MIDI note that the first of `piano_keys` plays. MIDI's notes start at octave -1.
inline int first_piano_note(const ControlValues& controls) {
    return semitones_per_octave * (controls.chosen<int>(Control::keys_octave) + 1);
}

/// Returns the table of keys. A key for a deck's control acts on the chosen deck.
std::span<const KeyBinding> key_bindings();

/// Turns keys into actions. Only the main thread may call it.
class KeyBindings {
public:
    enum class Modifier { none, shift, control };
    struct Press {
        std::string key;
        Modifier modifier = Modifier::none;
        bool repeat = false;
        double time_s = 0;
    };

    explicit KeyBindings(ActionSink send) : send_(std::move(send)) {}

    void press(const Press& press, const ControlValues& controls);
    void release(const std::string& key, double time_s);
    /// Lets go of every key. Call it when the window loses the keyboard, and would never hear of the releases.
    void release_all(double time_s);

private:
    /// These give a key its meaning on the crate's page and in the cutting room. Each returns
    /// true if the key is that page's, in which case the table of keys does not get it.
    bool press_in_crate(const Press& press, const ControlValues& controls) const;
    bool press_in_cutting_room(const Press& press, const ControlValues& controls);
    void press_from_table(const Press& press, const ControlValues& controls);

    ActionSink send_;
    /// It holds what each key that is down will send when it comes up, so that a key lets go of the deck that it
    /// took, whichever is chosen by then.
    std::map<std::string, Action> releases_;
};

}  // namespace groovelight
