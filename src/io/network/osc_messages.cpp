#include "io/network/osc_messages.hpp"

#include <fmt/format.h>
#include <lo/lo.h>
#include <algorithm>
#include <cstring>
#include <memory>
#include <string_view>

#include "core/base/error.hpp"
#include "core/base/files.hpp"

namespace groovelight {
namespace {

using OscMessage = std::unique_ptr<std::remove_pointer_t<lo_message>, decltype(&lo_message_free)>;

/// OSC pads everything to a multiple of this, and gives the size of each part of a bundle in one such word.
constexpr std::size_t word_bytes = 4;
/// A message has at least an address and a list of types.
constexpr std::size_t shortest_message_bytes = 2 * word_bytes;
/// A bundle starts with this mark and then a time tag, which is ignored.
constexpr std::string_view bundle_mark{"#bundle\0", 8};
constexpr std::size_t bundle_head_bytes = 16;

/// Returns a message's first argument as a performance file would write it, which is empty if it has none.
/// Returns nothing for a type that no control takes.
std::optional<std::string> argument_of(lo_message message) {
    const char type = lo_message_get_types(message)[0];
    if (type == 0) return "";
    if (type == LO_TRUE) return "1";
    if (type == LO_FALSE) return "0";
    if (type == LO_STRING || type == LO_SYMBOL) return &lo_message_get_argv(message)[0]->s;
    if (lo_is_numerical_type(static_cast<lo_type>(type)) == 0) return std::nullopt;
    // The number is copied out because it may not be aligned in the message.
    alignas(8) lo_arg number{};
    const std::size_t number_bytes = type == LO_DOUBLE || type == LO_INT64 ? 2 * word_bytes : word_bytes;
    std::memcpy(&number, lo_message_get_argv(message)[0], number_bytes);
    return fmt::format("{}", static_cast<double>(lo_hires_val(static_cast<lo_type>(type), &number)));
}

/// Returns what a message asks for, or nothing if it is to be ignored. Throws Error for a bad name or value.
std::optional<OscCommand> command_of(std::string name, lo_message message, bool allow_files,
                                     const Techniques& techniques) {
    std::replace(name.begin(), name.end(), '/', '.');
    const ControlId id = parse_control(name.substr(1));
    const ControlSpec& spec = techniques.spec_of(id.control);
    if (spec.kind == ValueKind::bytes || lo_message_get_argc(message) > 1) return std::nullopt;
    if (spec.has(Flag::needs_trust) && !allow_files) return std::nullopt;
    const std::optional<std::string> word = argument_of(message);
    if (!word) return std::nullopt;

    if (spec.kind == ValueKind::path) {
        if (word->empty()) return std::nullopt;
        return OscCommand{.id = id, .path = resolve_path(*word, {})};
    }
    const double value = parse_value(spec, *word);
    // A button on a tablet sends 1 and then 0.
    if (spec.kind == ValueKind::trigger && value == 0) return std::nullopt;
    return OscCommand{.id = id, .value = value};
}

/// Returns the messages and bundles that lie directly in a bundle, or nothing if one of them runs past its end.
std::optional<std::vector<std::string_view>> parts_of_bundle(std::string_view bundle) {
    std::vector<std::string_view> parts;
    std::string_view rest = bundle.substr(bundle_head_bytes);
    while (rest.size() >= word_bytes) {
        std::size_t size = 0;  // It is written with its most significant byte first.
        for (const char byte : rest.substr(0, word_bytes)) size = size * 256 + static_cast<unsigned char>(byte);
        rest.remove_prefix(word_bytes);
        if (size > rest.size()) return std::nullopt;
        parts.push_back(rest.substr(0, size));
        rest.remove_prefix(size);
    }
    return parts;
}

}  // namespace

std::vector<OscCommand> parse_osc(std::span<const char> packet, bool allow_files, const Techniques& techniques) {
    std::vector<OscCommand> commands;
    // This stack has the next part on top. Bundles are opened without recursion, since they may nest to any depth.
    std::vector<std::string_view> waiting{{packet.data(), packet.size()}};
    while (!waiting.empty()) {
        const std::string_view part = waiting.back();
        waiting.pop_back();
        if (part.size() < shortest_message_bytes || part.size() % word_bytes != 0) return {};
        if (part.starts_with(bundle_mark) && part.size() >= bundle_head_bytes) {
            const auto inner = parts_of_bundle(part);
            if (!inner) return {};
            waiting.insert(waiting.end(), inner->rbegin(), inner->rend());
            continue;
        }
        std::string bytes(part);
        const OscMessage message(lo_message_deserialise(bytes.data(), part.size(), nullptr), lo_message_free);
        if (!message || part[0] != '/') return {};
        const std::string address = bytes.substr(0, bytes.find('\0'));
        try {
            if (const auto command = command_of(address, message.get(), allow_files, techniques))
                commands.push_back(*command);
        } catch (const Error&) {
            continue;  // One bad name or value does not spoil the rest of a bundle.
        }
    }
    return commands;
}

std::string osc_message(const std::string& address, double value) {
    const OscMessage message(lo_message_new(), lo_message_free);
    lo_message_add_float(message.get(), static_cast<float>(value));
    std::string bytes(lo_message_length(message.get(), address.c_str()), '\0');
    lo_message_serialise(message.get(), address.c_str(), bytes.data(), nullptr);
    return bytes;
}

}  // namespace groovelight
