#include "io/network/osc_messages.hpp"

#include <fmt/format.h>
#include <lo/lo.h>
#include <algorithm>
#include <cstring>

#include "core/base/error.hpp"
#include "library/crate/file_finder.hpp"

namespace groovelight {
namespace {

using OscMessage = std::unique_ptr<void, decltype(&lo_message_free)>;

std::optional<OscCommand> command_of(std::string name, lo_message message, bool allow_files,
                                     const Techniques& techniques) {
    std::replace(name.begin(), name.end(), '/', '.');
    const ControlId id = parse_control(name.substr(1));
    const ControlSpec& spec = techniques.spec_of(id.control);
    if (spec.kind == ValueKind::bytes || (spec.has(Flag::needs_trust) && !allow_files) ||
        lo_message_get_argc(message) > 1)
        return std::nullopt;
    const char type = lo_message_get_types(message)[0];
    std::string word;
    if (type == LO_STRING || type == LO_SYMBOL) word = &lo_message_get_argv(message)[0]->s;
    else if (type == LO_TRUE || type == LO_FALSE) word = type == LO_TRUE ? "1" : "0";
    else if (type != 0 && lo_is_numerical_type(static_cast<lo_type>(type)) != 0) {
        alignas(8) lo_arg number{};  // in the message it may not be aligned
        std::memcpy(&number, lo_message_get_argv(message)[0], type == LO_DOUBLE || type == LO_INT64 ? 8 : 4);
        word = fmt::format("{}", static_cast<double>(lo_hires_val(static_cast<lo_type>(type), &number)));
    } else if (type != 0) return std::nullopt;

    if (spec.kind == ValueKind::path)
        return word.empty() ? std::nullopt : std::optional(OscCommand{id, 0, resolve_track(word, {})});
    const double value = parse_value(spec, word);
    // A button on a tablet sends 1 and then 0.
    return spec.kind == ValueKind::trigger && value == 0 ? std::nullopt : std::optional(OscCommand{id, value});
}

}  // namespace

std::vector<OscCommand> parse_osc(std::span<const char> packet, bool allow_files, const Techniques& techniques) {
    constexpr std::string_view bundle_mark{"#bundle\0", 8};
    constexpr std::size_t bundle_head_bytes = 16;
    std::vector<OscCommand> commands;
    for (std::vector<std::string_view> parts{{packet.data(), packet.size()}}; !parts.empty();) {
        std::string_view part = parts.back();
        parts.pop_back();
        if (part.size() < 8 || part.size() % 4 != 0) return {};
        if (part.starts_with(bundle_mark) && part.size() >= bundle_head_bytes) {
            const auto first = std::ssize(parts);
            for (part.remove_prefix(bundle_head_bytes); part.size() >= 4;) {
                std::size_t size = 0;
                for (const char byte : part.substr(0, 4)) size = size * 256 + static_cast<unsigned char>(byte);
                if (size > part.size() - 4) return {};
                parts.push_back(part.substr(4, size));
                part.remove_prefix(4 + size);
            }
            std::reverse(parts.begin() + first, parts.end());
            continue;
        }
        std::string bytes(part);
        const OscMessage message(lo_message_deserialise(bytes.data(), part.size(), nullptr), lo_message_free);
        if (!message || part[0] != '/') return {};
        try {
            if (const auto command =
                    command_of(bytes.substr(0, bytes.find('\0')), message.get(), allow_files, techniques))
                commands.push_back(*command);
        } catch (const Error&) {
            continue;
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
