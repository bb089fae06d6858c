#include "core/controls/controls.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace groovelight {
namespace {

std::optional<double> read_value(const ControlSpec& spec, const std::string& word) {
    if (spec.kind == ValueKind::choice) {
        const auto words = split_words(spec.choices);
        const auto found = std::find(words.begin(), words.end(), word);
        if (found == words.end()) return std::nullopt;
        return static_cast<double>(found - words.begin());
    }
    if (spec.kind == ValueKind::optional && word == "off") return off;
    if (spec.kind == ValueKind::trigger && word.empty()) return 1;
    const bool two_way = spec.kind == ValueKind::toggle || spec.kind == ValueKind::hold;
    if (two_way && (word == "on" || word == "true")) return 1;
    if (two_way && (word == "off" || word == "false")) return 0;

    const auto number = parse_number(word);
    if (!number || *number < spec.low || *number > spec.high) return std::nullopt;
    if ((two_way || spec.kind == ValueKind::whole) && *number != std::round(*number)) return std::nullopt;
    return number;
}

}  // namespace

std::string name_of(ControlId id) {
    const ControlSpec& spec = spec_of(id.control);
    if (spec.copies == one_only) return std::string(spec.name);
    if (spec.copies == each_deck) return fmt::format("{}.{}", deck_key(id.index), spec.name);
    return fmt::format("{}{}.{}", spec.copies.prefix, id.index + 1, spec.name);
}

ControlId parse_control(std::string_view name) {
    static const auto ids = [] {
        std::map<std::string, ControlId> by_name;
        for_each_control([&](ControlId id) { by_name[name_of(id)] = id; });
        return by_name;
    }();
    const std::string wanted = lower_case(name);
    if (const auto found = ids.find(wanted); found != ids.end()) return found->second;
    std::vector<std::string> known;
    for_each_control([&](ControlId id) { known.push_back(name_of(id)); });
    throw Error(fmt::format("unknown control {}{}", in_quotes(name), suggestion(wanted, known)));
}

double parse_value(const ControlSpec& spec, std::string_view text) {
    const std::string word = lower_case(text);
    if (const auto value = read_value(spec, word)) return *value;
    if (text.empty()) throw Error(fmt::format("{} needs a value: {}", spec.name, describe_values(spec)));
    const std::string hint =
        spec.kind == ValueKind::choice ? suggestion(word, split_words(spec.choices)) : number_hint(word);
    throw Error(fmt::format("{} takes {}, not {}{}", spec.name, describe_values(spec), in_quotes(text), hint));
}

std::string format_value(const ControlSpec& spec, double value) {
    if (spec.kind == ValueKind::choice) return split_words(spec.choices).at(static_cast<std::size_t>(value));
    return is_off(value) ? "off" : fmt::format("{}", value);
}

std::string describe_values(const ControlSpec& spec) {
    switch (spec.kind) {
    case ValueKind::toggle:
    case ValueKind::hold: return "0 or 1";
    case ValueKind::trigger: return "no value";
    case ValueKind::path: return "a path";
    case ValueKind::bytes: return "hex bytes";
    case ValueKind::choice: return fmt::format("{}", fmt::join(split_words(spec.choices), ", "));
    default: break;
    }
    constexpr double highest_shown = 1000;  // A wider range is only there to keep out nonsense.
    const bool unbounded = spec.high > highest_shown;
    std::string text = unbounded ? "a number" : fmt::format("{} to {}", spec.low, spec.high);
    if (!spec.unit.empty()) text += fmt::format(" ({})", spec.unit);
    return spec.kind == ValueKind::optional ? text + " or off" : text;
}

ControlValues::ControlValues() noexcept {
    for_each_control([&](ControlId id) { (*this)[id] = initial_value(id); });
}

double ControlValues::pitch_range_percent(std::size_t deck) const noexcept {
    constexpr std::array<double, 3> percent{8, 16, 50};
    return percent[chosen(Control::pitch_range, deck)];
}

double ControlValues::value_at(ControlId id, double fader) const noexcept {
    if (id.control == Control::pitch) return (2 * fader - 1) * pitch_range_percent(id.index);
    return std::lerp(spec_of(id.control).low, spec_of(id.control).high, fader);
}

double ControlValues::fader_of(ControlId id) const noexcept {
    const double low = value_at(id, 0);
    const double high = value_at(id, 1);
    return high > low ? std::clamp((get(id.control, id.index) - low) / (high - low), 0.0, 1.0) : 0;
}

}  // namespace groovelight
