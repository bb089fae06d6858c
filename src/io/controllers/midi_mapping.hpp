#pragma once

#include "core/controls/techniques.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace groovelight {

using MidiBytes = std::vector<std::uint8_t>;

enum class WheelEncoding { offset_64, twos_complement, absolute };
inline constexpr std::size_t wheel_encoding_count = 3;
inline constexpr const char* wheel_encoding_names = "offset-64 twos-complement absolute";

/// Says where on a controller a message comes from, or a light is.
struct MidiAddress {
    std::uint8_t status = 0;
    std::uint8_t number = 0;
    std::optional<std::uint8_t> fine_number{};  // A 14-bit pair has its fine half at this number.

    bool operator==(const MidiAddress&) const = default;
};

struct MidiBinding {
    MidiAddress address;
    ControlId id{};
    bool is_shift_key = false;
    bool shifted = false;           // It applies only while a shift key is down.
    std::optional<double> value{};  // A button sets this value.
    bool inverted = false;
};

struct MidiLight {
    MidiAddress address{};
    ControlId id{};  // For a meter, this is the volume of the deck or the master.
    bool is_meter = false;
    std::optional<std::uint8_t> on{};  // This byte lights it, in place of the mapping's `light_on`.
};

/// Says what one kind of controller's messages mean. docs/controllers.md describes the file.
struct MidiMapping {
    /// A file may give a wheel any resolution between these.
    static constexpr double fewest_ticks_per_turn = 8;
    static constexpr double most_ticks_per_turn = 1e6;

    std::string name;
    std::vector<std::string> ports;  // It fits a port whose name contains one of these, in any letter case.
    bool tried_on_hardware = false;
    bool is_keyboard = false;  // Messages that are not bound play the synthesizer.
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

/// Returns true for the kinds of control that a fader or wheel can move, and for which a button needs a value.
constexpr bool takes_a_number(ValueKind kind) {
    return kind == ValueKind::number || kind == ValueKind::whole || kind == ValueKind::optional ||
           kind == ValueKind::amount;
}

/// Returns how many ticks a wheel has moved, given its new value, which is one of `range` values (128 or 16384).
/// `previous` matters only to an absolute wheel.
int wheel_ticks(WheelEncoding encoding, int value, int previous, int range);

/// Reads the text of a mapping file. Throws Error, which names `file` and the line.
MidiMapping parse_mapping(std::string_view text, const std::string& file, const Techniques& techniques);
/// Returns the text of a mapping file, with only what MIDI learn fills in: the name, ports, wheel and bindings.
std::string format_mapping(const MidiMapping& mapping);
std::string format_address(const MidiAddress& address);

}  // namespace groovelight
