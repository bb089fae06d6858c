#pragma once

#include "core/state/action.hpp"
#include "io/controllers/midi_mapping.hpp"
#include "io/controllers/midi_message.hpp"

#include <bitset>
#include <map>

namespace groovelight {

/// Turns one controller's messages into actions. It keeps no clock, so `render` and live play get the same.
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
        std::array<const MidiBinding*, 2> layers{};  // plain and shifted
        const MidiBinding* pressed = nullptr;        // gets the release, even if shift has changed since
        const MidiBinding* last_moved = nullptr;
        int coarse = -1;
        int fine = 0;
        bool coarse_unpaired = false;
        double fine_unpaired_s = off;
        int wheel_value = -1;
    };

    static int join_halves(Input& input, const MidiMessage& message, bool is_fine, double time_s);
    double in_order(double time_s);
    void press(Input& input, const MidiBinding& binding, double time_s);
    void play(const MidiMessage& message, double time_s);
    void release(Input& input, double time_s);
    void turn(Input& input, const MidiBinding& binding, int value, int range, double time_s);
    void slide(Input& input, const MidiBinding& binding, int value, int range, double time_s);

    MidiMapping mapping_;
    ActionSink sink_;
    std::size_t keyboard_;
    std::bitset<128> keys_down_;
    std::map<int, Input> inputs_;   // by status and number
    std::map<int, int> coarse_of_;  // from the low half of a pair to its high half
    int shift_keys_down_ = 0;
    double latest_s_ = 0;
};

}  // namespace groovelight
