#pragma once

#include "core/controls/techniques.hpp"

#include <optional>
#include <vector>

namespace groovelight {

using MidiBytes = std::vector<std::uint8_t>;

enum class WheelEncoding { offset_64, twos_complement, absolute };
inline constexpr const char* wheel_encoding_names = "offset-64 twos-complement absolute";

/// Where on a controller a message comes from, or a light is.
struct MidiAddress {
    std::uint8_t status = 0;
    std::uint8_t number = 0;
    std::optional<std::uint8_t> fine_number{};  // of the low half of a 14-bit pair

    bool operator==(const MidiAddress&) const = default;
};

struct MidiBinding {
    MidiAddress address;
    ControlId id{};
    bool is_shift_key = false;
    bool shifted = false;           // applies only while a shift key is down
    std::optional<double> value{};  // that a button sets
    bool inverted = false;
};

struct MidiLight {
    MidiAddress address;
    ControlId id;  // for a meter, only its deck counts
    bool is_meter = false;
    std::optional<std::uint8_t> on{};  // instead of the mapping's
};

/// What one kind of controller's messages mean. docs/controllers.md describes the file.
struct MidiMapping {
    std::string name;
    std::vector<std::string> ports;  // parts of port names, in any letter case
    bool tried_on_hardware = false;
    bool is_keyboard = false;  // what is not bound plays the synthesizer
    WheelEncoding wheel_encoding = WheelEncoding::offset_64;
    double ticks_per_turn = 720;
    std::vector<MidiBinding> bindings;
    std::vector<MidiLight> lights;
    std::uint8_t light_on = 0x7F;
    std::uint8_t light_off = 0;
    std::vector<MidiBytes> at_start;
    std::vector<MidiBytes> at_exit;
    std::vector<MidiBytes> keep_alive;
    double keep_alive_s = 0.2;

    bool fits_port(std::string_view port_name) const;
};

/// Ticks from a wheel's new value. `previous` and `range` (128 or 16384) matter to an absolute wheel only.
int wheel_ticks(WheelEncoding encoding, int value, int previous, int range);

/// `file` is for messages. Throws Error with the line.
MidiMapping parse_mapping(std::string_view text, const std::string& file, const Techniques& techniques);
/// Only what MIDI learn fills in: the name, ports, wheel and bindings.
std::string format_mapping(const MidiMapping& mapping);
std::string format_address(const MidiAddress& address);

}  // namespace groovelight
