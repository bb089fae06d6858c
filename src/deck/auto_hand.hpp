#pragma once

#include "core/controls/techniques.hpp"
#include "deck/gesture.hpp"
#include "deck/transport.hpp"

#include <optional>

namespace groovelight {

/// Moves the record and the fader in place of a person's hand: played techniques, looped gestures, and a joystick.
/// Audio thread only.
class AutoHand {
public:
    AutoHand(DeckValues values, Transport& transport, Techniques techniques);

    /// Plays the technique with that number, in time with the other deck if that has a tempo.
    void play_scratch(double technique, const Transport& other) noexcept;
    /// Starts to capture or to loop a gesture, or stops, as the `gesture` control says.
    void switch_gesture(const Transport& other) noexcept;
    /// Holds the record where the `stick` control says.
    void move_stick() noexcept;
    /// Returns true if `fader` will now answer differently. `crossfader` is the gain that a captured gesture keeps.
    bool tick(double crossfader) noexcept;
    /// Writes the next frames of the gesture, which must be looping.
    void play_gesture(std::span<Motion> motion, double frame_s) noexcept;

    /// Returns what a played scratch or a looped gesture makes of the crossfader's gain.
    double fader(double crossfader) const noexcept { return cuts_.looped_gain.value_or(cuts_.open ? crossfader : 0); }
    /// Returns what the record is going to do, if this is what moves it.
    std::optional<Future> known_future() const noexcept;

private:
    struct Cuts {
        bool open = true;                     // False while a played scratch shuts the fader.
        std::optional<double> looped_gain{};  // A looped gesture's fader outranks the crossfader.

        bool operator==(const Cuts&) const = default;
    };

    void release_resting_stick() noexcept;

    DeckValues values_;
    Transport* transport_;
    Techniques techniques_;
    Gesture gesture_;
    GestureMode gesture_mode_ = GestureMode::idle;
    double gesture_start_s_ = 0;
    Cuts cuts_;
    /// It has a value while the stick holds the record: how long the stick has rested in the middle.
    std::optional<double> stick_rested_s_;
};

}  // namespace groovelight
