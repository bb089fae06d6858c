#include "io/controllers/midi_mapping.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_file.hpp"
#include "io/controllers/game_pad.hpp"
#include "io/controllers/midi_message.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

namespace groovelight {
namespace {

constexpr int format_version = 1;
/// A file may ask for its keep-alive message at any period between these.
constexpr double shortest_keep_alive_ms = 20;
constexpr double longest_keep_alive_ms = 60'000;

/// Returns true if `bytes` are a status and one number or, for a pair or a run, a status and two numbers.
bool is_address(const MidiBytes& bytes, bool is_pair, bool is_run) {
    const std::uint8_t kind = MidiMessage::kind_of(bytes[0]);
    const bool kind_fits = kind == MidiMessage::control_change || (kind == MidiMessage::note && !is_pair);
    const std::size_t number_count = is_pair || is_run ? 2 : 1;
    if (!kind_fits || bytes.size() != 1 + number_count) return false;
    if (!MidiMessage::is_data(bytes[1]) || !MidiMessage::is_data(bytes.back())) return false;
    if (is_run) return bytes[1] < bytes[2];
    return !is_pair || bytes[1] != bytes[2];
}

/// Reads "90 0B", the pair "B0 00+20", the run "97 00-07", "E0" for a pitch bend, or a part of a game controller.
std::vector<MidiAddress> read_addresses(std::string key) {
    if (const auto message = GamePad::named(key)) return {{message->status, message->number}};
    const bool pair = key.find('+') != std::string::npos;
    const bool run = key.find('-') != std::string::npos;
    std::replace_if(
        key.begin(), key.end(), [](char letter) { return letter == '+' || letter == '-'; }, ' ');
    const MidiBytes bytes = parse_hex_bytes(key);
    if (MidiMessage::kind_of(bytes[0]) == MidiMessage::pitch_bend && bytes.size() == 1) return {{.status = bytes[0]}};
    if (!is_address(bytes, pair, run))
        throw Error(R"(a message is written like "90 0B", "B0 13+33" (14 bits), "97 00-07" (a run) or "E0")");
    if (pair) return {{.status = bytes[0], .number = bytes[1], .fine_number = bytes[2]}};
    std::vector<MidiAddress> addresses;
    for (std::uint8_t number = bytes[1]; number <= bytes.back(); ++number) addresses.push_back({bytes[0], number});
    return addresses;
}

/// Throws Error if another binding already uses that message.
void check_free(const MidiMapping& mapping, const MidiBinding& binding) {
    const MidiAddress& a = binding.address;
    for (const MidiBinding& other : mapping.bindings) {
        const MidiAddress& b = other.address;
        const bool clash = a.number == b.number || a.fine_number == b.number || b.fine_number == a.number;
        if (a.status == b.status && clash && other.shifted == binding.shifted)
            throw Error(format_address(a) + " is mapped twice");
    }
}

void read_binding(const std::string& key, const TomlEntry& entry, bool shifted, const Techniques& techniques,
                  MidiMapping& mapping) {
    std::vector<std::string> words = split_words(lower_case(entry.single()));
    const bool inverted = std::erase(words, "inverted") > 0;
    MidiBinding binding{.address = {}, .shifted = shifted, .inverted = inverted};
    const std::vector<MidiAddress> addresses = read_addresses(key);
    const bool lists_values = addresses.size() > 1 && words.size() == 1 + addresses.size();
    if (words.empty() || (words.size() > 2 && !lists_values))
        throw Error(R"(expected a control, then perhaps a value or "inverted", or a value for each button of a run)");
    binding.is_shift_key = words[0] == "shift";
    if (!binding.is_shift_key) binding.id = parse_control(words[0]);
    const ControlSpec& spec = techniques.spec_of(binding.id.control);
    if (spec.kind == ValueKind::path || spec.kind == ValueKind::bytes) throw Error(words[0] + " cannot be mapped");
    if (words.size() == 2) binding.value = parse_value(spec, words[1]);

    // A run of buttons for a whole number counts upward, as the pads for the hot cues do. It leaves out a lowest value
    // that only means that no pad is held.
    const bool numbered = addresses.size() > 1 && spec.kind == ValueKind::whole && !lists_values;
    const bool rests_at_low = spec.has(Flag::springs_back) && spec.initial == spec.low;
    const double first_value = binding.value.value_or(rests_at_low ? spec.low + 1 : spec.low);
    for (std::size_t n = 0; n < addresses.size(); ++n) {
        binding.address = addresses[n];
        if (lists_values) binding.value = parse_value(spec, words[1 + n]);
        if (numbered) binding.value = first_value + static_cast<double>(n);
        if (numbered && binding.value > spec.high)
            throw Error(fmt::format("{} only goes up to {}", spec.name, spec.high));
        const bool from_button = MidiMessage::kind_of(binding.address.status) == MidiMessage::note;
        if (from_button && takes_a_number(spec.kind) && !binding.value)
            throw Error(fmt::format("on a button, {} needs a value: {}", words[0], describe_values(spec)));
        check_free(mapping, binding);
        mapping.bindings.push_back(binding);
    }
}

std::uint8_t read_data_byte(const std::string& text) {
    const MidiBytes bytes = parse_hex_bytes(text);
    if (bytes.size() != 1 || !MidiMessage::is_data(bytes[0])) throw Error("a light takes one byte, from 00 to 7F");
    return bytes[0];
}

/// Returns what the next light of a run shows: the next hot cue, slice or sample, or else the same control.
ControlId next_in_run(ControlId id) {
    for (const auto& marks : {hot_cues, slice_starts}) {
        const auto* const mark = std::find(marks.begin(), marks.end(), id.control);
        if (mark != marks.end() && *mark != marks.back()) return {*std::next(mark), id.index};
    }
    if (id.control == Control::sample_cue) id.index = std::min(id.index + 1, sample_count - 1);
    return id;
}

/// A meter is not a control, so it borrows a volume to say which it is. For the master, the index is the channel.
std::optional<ControlId> meter_named(const std::string& word) {
    if (word == "a.meter" || word == "b.meter") return ControlId{Control::volume, word == "a.meter" ? 0U : 1U};
    if (word == "master.left" || word == "master.right")
        return ControlId{Control::master_volume, word == "master.left" ? 0U : 1U};
    return std::nullopt;
}

void read_light(const std::string& key, const TomlEntry& entry, MidiMapping& mapping) {
    const std::vector<std::string> words = split_words(lower_case(entry.single()));
    if (words.empty() || words.size() > 2) throw Error("expected a control, then perhaps the byte that lights it");
    const std::optional<ControlId> meter = meter_named(words[0]);
    MidiLight light{.id = meter ? *meter : parse_control(words[0]), .is_meter = meter.has_value()};
    if (words.size() == 2) light.on = read_data_byte(words[1]);
    for (const MidiAddress& address : read_addresses(key)) {
        light.address = address;
        mapping.lights.push_back(light);
        light.id = next_in_run(light.id);
    }
}

bool is_whole_message(const MidiBytes& bytes) {
    constexpr std::size_t longest_plain_message_bytes = 3;
    if (bytes[0] == MidiMessage::sysex_start) return bytes.back() == MidiMessage::sysex_end;
    return !MidiMessage::is_data(bytes[0]) && bytes.size() <= longest_plain_message_bytes;
}

std::vector<MidiBytes> read_messages(const TomlEntry& entry) {
    std::vector<MidiBytes> messages;
    for (const std::string& text : entry.values) {
        const MidiBytes bytes = parse_hex_bytes(text);
        if (!is_whole_message(bytes)) throw Error(in_quotes(text) + " is not one whole MIDI message");
        messages.push_back(bytes);
    }
    return messages;
}

void check_mapping_version(const TomlEntry& entry) {
    if (parse_number(entry.single()) != format_version)
        throw Error(fmt::format("this Groovelight reads mappings of version {} only", format_version));
}

/// Returns the message for a key that no mapping has, with the nearest key or table as a suggestion.
std::string describe_unknown_key(const std::string& key) {
    const auto known = split_words(
        "version name ports tried_on_hardware keyboard wheel.encoding wheel.ticks_per_turn "
        "send.at_start send.at_exit send.keep_alive send.keep_alive_ms");
    const std::string hint = suggestion(key, known);
    const std::string table_hint = suggestion(key.substr(0, key.find('.')), {"controls", "shifted", "lights"});
    return fmt::format("unknown key {}{}", in_quotes(key), hint.empty() ? table_hint : hint);
}

void read_entry(const TomlEntry& entry, const Techniques& techniques, MidiMapping& mapping) {
    const std::string& key = entry.key;
    const std::string inner = key.substr(key.find('.') + 1);
    if (key == "version") check_mapping_version(entry);
    else if (key == "name") mapping.name = printable(entry.single());
    else if (key == "ports") mapping.ports = entry.values;
    else if (key == "tried_on_hardware") mapping.tried_on_hardware = entry.choice("false true") == 1;
    else if (key == "keyboard") mapping.is_keyboard = entry.choice("false true") == 1;
    else if (key == "wheel.encoding")
        mapping.wheel_encoding = static_cast<WheelEncoding>(entry.choice(wheel_encoding_names));
    else if (key == "wheel.ticks_per_turn")
        mapping.ticks_per_turn = entry.number(MidiMapping::fewest_ticks_per_turn, MidiMapping::most_ticks_per_turn);
    else if (key == "send.at_start") mapping.at_start = read_messages(entry);
    else if (key == "send.at_exit") mapping.at_exit = read_messages(entry);
    else if (key == "send.keep_alive") mapping.keep_alive = read_messages(entry);
    else if (key == "send.keep_alive_ms")
        mapping.keep_alive_s = entry.number(shortest_keep_alive_ms, longest_keep_alive_ms) / 1000;
    else if (key == "lights.on") mapping.light_on = read_data_byte(entry.single());
    else if (key == "lights.off") mapping.light_off = read_data_byte(entry.single());
    else if (key.starts_with("lights.")) read_light(inner, entry, mapping);
    else if (key.starts_with("controls.")) read_binding(inner, entry, false, techniques, mapping);
    else if (key.starts_with("shifted.")) read_binding(inner, entry, true, techniques, mapping);
    else throw Error(describe_unknown_key(key));
}

}  // namespace

bool MidiMapping::fits_port(std::string_view port_name) const {
    const std::string port = lower_case(port_name);
    return std::any_of(ports.begin(), ports.end(), [&](const std::string& part) {
        return !part.empty() && port.find(lower_case(part)) != std::string::npos;
    });
}

int wheel_ticks(WheelEncoding encoding, int value, int previous, int range) {
    if (encoding == WheelEncoding::offset_64) return value - range / 2;
    const int difference = encoding == WheelEncoding::absolute ? value - previous : value;
    // The difference wraps round, so that it lies within half the range of zero.
    return (difference + range + range / 2) % range - range / 2;
}

MidiMapping parse_mapping(std::string_view text, const std::string& file, const Techniques& techniques) {
    MidiMapping mapping;
    mapping.name = file;
    for (const TomlEntry& entry : parse_toml(text, file)) {
        try {
            read_entry(entry, techniques, mapping);
        } catch (const Error& error) {
            throw Error(fmt::format("{}:{}: {}", file, entry.line, error.what()));
        }
    }
    if (mapping.bindings.empty() && !mapping.is_keyboard)
        throw Error(file + ": maps nothing; it needs a [controls] table");
    return mapping;
}

std::string format_address(const MidiAddress& address) {
    if (MidiMessage::kind_of(address.status) == MidiMessage::pitch_bend) return fmt::format("{:02X}", address.status);
    const std::string fine = address.fine_number ? fmt::format("+{:02X}", *address.fine_number) : "";
    return fmt::format("{:02X} {:02X}{}", address.status, address.number, fine);
}

std::string format_mapping(const MidiMapping& mapping) {
    std::vector<std::string> ports;
    for (const std::string& port : mapping.ports) ports.push_back(toml_string(port));
    std::string text = fmt::format(
        "version = {}\nname = {}\nports = [{}]\ntried_on_hardware = {}\n\n[wheel]\nencoding = \"{}\"\nticks_per_turn = "
        "{}\n",
        format_version, toml_string(mapping.name), fmt::join(ports, ", "), mapping.tried_on_hardware,
        split_words(wheel_encoding_names).at(static_cast<std::size_t>(mapping.wheel_encoding)), mapping.ticks_per_turn);
    text += "\n[controls]\n";
    for (const MidiBinding& binding : mapping.bindings) {
        std::string meaning = name_of(binding.id);
        if (binding.value) meaning += fmt::format(" {}", format_value(spec_of(binding.id.control), *binding.value));
        text += fmt::format("\"{}\" = \"{}{}\"\n", format_address(binding.address), meaning,
                            binding.inverted ? " inverted" : "");
    }
    return text;
}

}  // namespace groovelight
