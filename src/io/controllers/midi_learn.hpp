#pragma once

#include "io/controllers/midi_mapping.hpp"
#include "io/controllers/midi_message.hpp"

#include <map>
#include <mutex>

namespace groovelight {

/// Builds a mapping by asking the DJ to work one control after another. Any thread but the audio thread.
class MidiLearn {
public:
    enum class Gesture { press, slide, ten_turns, turn };
    struct Step {
        ControlId id;
        std::optional<double> value;
        Gesture gesture;
        std::string title;
        std::string instruction;
    };
    struct Progress {
        std::size_t step = 0;
        std::string port;
        std::vector<std::string> results;  // for each step; empty if nothing is learnt
    };
    static const std::vector<Step>& steps();

    MidiLearn() { restart(); }

    void restart();
    /// Listens for that step afresh. What it had learnt stays until something else is heard.
    void select(std::size_t step);
    void forget();
    /// The first port heard is the one being learnt. A button moves on to the next step by itself.
    void hear(const std::string& port, const MidiMessage& message);

    Progress progress() const;
    /// It has no bindings if nothing has been learnt.
    MidiMapping mapping() const;

private:
    struct Lesson {
        MidiBinding binding;
        WheelEncoding encoding = WheelEncoding::offset_64;
        int ticks = 0;  // over ten turns
    };
    /// Everything that one message number has said during this step.
    struct Heard {
        std::size_t count = 0;
        int first = 0;
        int last = 0;
        std::array<int, 3> ticks{};  // by encoding
        std::array<int, 3> distance{};
        void add(int value, int range);
    };

    void enter(std::size_t step);
    void hear_button(const MidiMessage& message);
    void hear_movement(const MidiMessage& message);
    bool taken(const MidiAddress& address) const;

    mutable std::mutex mutex_;
    std::size_t step_ = 0;
    std::string port_;
    std::vector<std::optional<Lesson>> lessons_;
    std::map<std::pair<int, int>, Heard> heard_;  // by status and number
    std::map<std::pair<int, int>, Heard> heard_as_pair_;
    std::optional<MidiAddress> pressed_;
};

}  // namespace groovelight
