#pragma once

#include "core/controls/control_table.hpp"

#include <string>

namespace groovelight {

/// Reads `a.play` or `crossfader`, in any letter case. Throws Error with a suggestion.
ControlId parse_control(std::string_view name);
std::string name_of(ControlId id);

// Code that handles any control passes these a row from `Techniques::spec_of`, which knows the DJ's own techniques.

/// Reads a value as files write it. Throws Error saying what the control takes.
double parse_value(const ControlSpec& spec, std::string_view text);
std::string format_value(const ControlSpec& spec, double value);
/// Says what the control takes, for the manual and for messages: "0 to 1", or "33, 45, 78".
std::string describe_values(const ControlSpec& spec);

/// Where every control stands.
class ControlValues {
public:
    ControlValues() noexcept;

    double& operator[](ControlId id) noexcept { return values_[slot(id)]; }
    double get(Control control, std::size_t index = 0) const noexcept { return values_[slot({control, index})]; }
    bool on(Control control, std::size_t index = 0) const noexcept { return get(control, index) != 0; }
    /// Returns the value of a choice or a whole number, as an index or an enum.
    template <typename Choice = std::size_t> Choice chosen(Control control, std::size_t index = 0) const noexcept {
        return static_cast<Choice>(static_cast<int>(get(control, index)));
    }

    /// Returns the value for a fader's or knob's travel, from 0 to 1. The pitch fader spans the deck's pitch range.
    double value_at(ControlId id, double fader) const noexcept;
    /// Returns the travel that gives the control's present value.
    double fader_of(ControlId id) const noexcept;
    double pitch_range_percent(std::size_t deck) const noexcept;
    /// Returns the pair of the sound card's inputs that the deck's turntable is on, counted from 0.
    std::size_t input_pair(std::size_t deck) const noexcept {
        return on(Control::vinyl_inputs, deck) ? chosen(Control::vinyl_inputs, deck) - 1 : deck;
    }
    /// Two values that are both `off` count as the same.
    bool is_same_as(const ControlValues& other) const noexcept {
        return std::equal(values_.begin(), values_.end(), other.values_.begin(),
                          [](double a, double b) { return a == b || (is_off(a) && is_off(b)); });
    }

private:
    static std::size_t slot(ControlId id) noexcept {
        const ValueSlots slots = value_slots[static_cast<std::size_t>(id.control)];
        return std::min<std::size_t>(slots.first + id.index, slots.last);
    }

    std::array<double, value_slot_count> values_{};
};

}  // namespace groovelight
