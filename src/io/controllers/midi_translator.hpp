#pragma once

#include "core/state/action.hpp"
#include "core/state/held_pads.hpp"
#include "io/controllers/midi_mapping.hpp"
#include "io/controllers/midi_message.hpp"

#include <array>
#include <bitset>
#include <cstddef>
#include <map>
#include <optional>

namespace groovelight {

/// Turns one controller's messages into actions. It keeps no clock, so `render` and live play get the same.
/// Only one thread at a time may call it.
class MidiTranslator {
public:
    /// `keyboard` is the synthesizer's input that a keyboard plays.
    MidiTranslator(MidiMapping mapping, ActionSink sink, std::size_t keyboard = 1);
    MidiTranslator(const MidiTranslator&) = delete;
    MidiTranslator& operator=(const MidiTranslator&) = delete;

    void receive(const MidiMessage& message, double time_s);
    /// Lets go of every button and wheel, as when the controller is unplugged.
    void release_all(double time_s);
    const MidiMapping& mapping() const { return mapping_; }
    std::size_t keyboard() const { return keyboard_; }

private:
    /// One physical button, knob or wheel.
    struct Input {
        const MidiBinding* plain = nullptr;
        const MidiBinding* shifted = nullptr;
        const MidiBinding* pressed = nullptr;  // This binding gets the release, even if shift has changed since.
        const MidiBinding* last_moved = nullptr;
        /// These are the two halves of a 14-bit pair.
        std::optional<int> coarse;
        int fine = 0;
        bool coarse_unpaired = false;  // A coarse half has come, and its fine half has not.
        double fine_unpaired_s = off;  // A fine half came at this time with no coarse half before it.
        std::optional<int> wheel_value;

        /// Takes one half of a 14-bit pair, and returns the whole value so far, or nothing until a coarse half has
        /// come. Either half may come first, or alone.
        std::optional<int> join_halves(int half, bool is_fine, double time_s);
    };

    /// Returns `time_s`, or the latest time so far if that is later. The engine plays actions in the order of their
    /// stamps, and a release must never come before its press.
    double in_order(double time_s);
    void send(ControlId id, double value, double time_s) const;
    void press(Input& input, const MidiBinding& binding, double time_s);
    void release(Input& input, double time_s);
    /// Plays the synthesizer with a keyboard's message.
    void play(const MidiMessage& message, double time_s);
    void release_keys(double time_s);
    /// Each of these takes a continuous control's `value`, which is one of `range` values.
    void turn_wheel(Input& input, const MidiBinding& binding, int value, int range, double time_s);
    void turn_knob(const MidiBinding& binding, int value, int range, double time_s) const;
    void slide(Input& input, const MidiBinding& binding, int value, int range, double time_s);

    MidiMapping mapping_;
    ActionSink sink_;
    std::size_t keyboard_;
    std::bitset<MidiMessage::byte_range> keys_down_;
    std::map<int, Input> inputs_;   // A key is made from a message's status and number.
    std::map<int, int> coarse_of_;  // It gives the key of a pair's coarse half from that of its fine half.
    HeldPads<const Input*> held_pads_;
    int shift_keys_down_ = 0;
    double latest_s_ = 0;
};

}  // namespace groovelight
