#pragma once

#include "io/controllers/midi_mapping.hpp"
#include "io/controllers/midi_message.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace groovelight {

/// Builds a mapping by asking the DJ to work one control after another.
/// Any thread but the audio thread may call it.
class MidiLearn {
public:
    enum class Gesture { press, slide, ten_turns, turn };
    struct Step {
        ControlId id{};
        std::optional<double> value{};  // The button that is learnt will set this value.
        Gesture gesture = Gesture::press;
        std::string title;
        std::string instruction;
    };
    struct Progress {
        std::size_t step = 0;
        std::string port{};
        std::vector<std::string> results{};  // There is one for each step, which is empty if nothing is learnt.
    };
    static const std::vector<Step>& steps();

    MidiLearn() { restart(); }

    void restart();
    /// Listens for that step afresh. What it had learnt stays until something else is heard.
    void select(std::size_t step);
    /// Forgets what the present step has learnt.
    void forget();
    /// Learns from a message. The first port heard is the one being learnt. A button moves on to the next step by
    /// itself.
    void hear(const std::string& port, const MidiMessage& message);

    Progress progress() const;
    /// Returns what has been learnt. It has no bindings if nothing has been learnt.
    MidiMapping mapping() const;

private:
    /// What one step has learnt.
    struct Lesson {
        MidiBinding binding;
        WheelEncoding encoding = WheelEncoding::offset_64;
        int ticks = 0;  // A wheel sent this many in its ten turns.
    };
    /// Everything that one message number has said during this step.
    struct Heard {
        /// How far a wheel has moved if its values are read in one encoding.
        struct Movement {
            int net_ticks = 0;
            int total_ticks = 0;  // It counts both directions as positive.
        };

        std::size_t count = 0;
        int first = 0;
        int last = 0;
        std::array<Movement, wheel_encoding_count> movements{};

        void add(int value, int range);
        const Movement& read_as(WheelEncoding encoding) const {
            return movements.at(static_cast<std::size_t>(encoding));
        }
        WheelEncoding likeliest_encoding() const;
    };
    using StatusAndNumber = std::pair<int, int>;

    // The caller of each of these holds `mutex_`.
    void enter(std::size_t step);
    void hear_button(const MidiMessage& message);
    void hear_movement(const MidiMessage& message);
    /// Returns the address that has said the most in this step, with both halves if it is a 14-bit pair.
    MidiAddress busiest_address() const;
    /// Returns true if another step has learnt that address.
    bool taken(const MidiAddress& address) const;

    mutable std::mutex mutex_;
    std::size_t step_ = 0;
    std::string port_;
    std::vector<std::optional<Lesson>> lessons_;
    std::map<StatusAndNumber, Heard> heard_;
    std::map<StatusAndNumber, Heard> heard_as_pair_;  // It has 14-bit values, under the number of the coarse half.
    std::optional<MidiAddress> pressed_;
};

}  // namespace groovelight
