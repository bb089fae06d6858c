#pragma once

#include "core/state/action.hpp"

#include <map>
#include <optional>
#include <string>

namespace groovelight {

struct KeyBinding {
    /// SDL's name for the key in that place on a US keyboard, after "Shift+" or "Ctrl+" if it needs one.
    std::string_view key;
    Control control;
    Change change;
    double value;
    /// For the page of keys. A row with no `help` is covered by the one above.
    std::string_view shown_as{};
    std::string_view help{};
    std::optional<double> released{};
    std::size_t copy = 0;  // which bank
};

/// In the cutting room, a semitone each from C.
inline constexpr std::string_view piano_keys = "AWSEDFTGYHUJKOLP;";

/// A deck's control goes to the chosen deck.
std::span<const KeyBinding> key_bindings();

/// Turns keys into actions.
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
    /// For when the window loses the keyboard, and would never hear of the releases.
    void release_all(double time_s);

private:
    bool press_in_crate(const Press& press, const ControlValues& controls) const;
    bool play(const Press& press, const ControlValues& controls);

    ActionSink send_;
    std::map<std::string, Action> releases_;  // so that a key lets go of the deck it took, whichever is chosen by then
};

}  // namespace groovelight
