#include "library/marks/mark_line.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/local_time.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <charconv>
#include <ctime>

namespace groovelight {
namespace {

constexpr int marks_version = 2;

/// Returns a key such as "cue.1.name" or "saved_loop.8.colour".
std::string label_key(std::size_t pad, std::string_view part) {
    return pad < hot_cues.size() ? fmt::format("cue.{}.{}", pad + 1, part)
                                 : fmt::format("saved_loop.{}.{}", pad - hot_cues.size() + 1, part);
}

/// Version 1 has "point" and "1" to "8" for the cues, and the whole name of a grid's control.
std::string version_1_key(Control mark) {
    constexpr std::string_view cue_prefix = "cue.";
    std::string_view name = spec_of(mark).name;
    if (name.starts_with(cue_prefix)) name.remove_prefix(cue_prefix.size());
    return std::string(name);
}

[[noreturn]] void refuse_as_damaged() { throw Error("is damaged"); }

/// Returns the JSON object in the text, which must be of that version and have an object under that key.
nlohmann::json parse_versioned(std::string_view text, int version, const char* key) {
    nlohmann::json object = nlohmann::json::parse(text, nullptr, false);
    if (!object.is_object()) refuse_as_damaged();
    if (object["version"].is_number() && object["version"] > version) throw Error("is from a later Groovelight");
    if (object["version"] != version || !object[key].is_object()) refuse_as_damaged();
    return object;
}

double read_place(const nlohmann::json& value, Control mark) {
    if (value.is_null()) return off;
    if (!value.is_number()) refuse_as_damaged();
    return std::clamp(value.get<double>(), spec_of(mark).low, spec_of(mark).high);
}

std::string read_name(const nlohmann::json& value) {
    if (!value.is_string()) refuse_as_damaged();
    return printable(value.get<std::string>());
}

MarkColour read_colour(const nlohmann::json& value) {
    if (value.is_null()) return std::nullopt;
    const std::string text = read_name(value);
    if (text.size() != std::string_view("#rrggbb").size() || text[0] != '#') refuse_as_damaged();
    std::uint32_t rgb = 0;
    const char* const end = text.data() + text.size();
    if (std::from_chars(text.data() + 1, end, rgb, 16).ptr != end) refuse_as_damaged();
    return rgb;
}

}  // namespace

std::string format_mark_line(const MarkLine& line) {
    // JSON has no NaN, so a place that is `off` is written as null.
    auto values = nlohmann::ordered_json::object();
    for (const auto& [mark, value] : line.edit.places) values[std::string(spec_of(mark).name)] = value;
    for (const auto& [pad, name] : line.edit.names) values[label_key(pad, "name")] = name;
    for (const auto& [pad, colour] : line.edit.colours) {
        if (colour) values[label_key(pad, "colour")] = fmt::format("#{:06x}", *colour);
        else values[label_key(pad, "colour")] = nullptr;
    }
    nlohmann::ordered_json object{{"version", marks_version},
                                  {"time", fmt::format("{:%Y-%m-%d %H:%M:%S}", local_time(std::time(nullptr)))}};
    if (!line.from.empty()) object["from"] = line.from;
    object["set"] = values;
    return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

MarkLine parse_mark_line(std::string_view text) {
    const nlohmann::json object = parse_versioned(text, marks_version, "set");
    const nlohmann::json& values = object.at("set");
    MarkLine line;
    if (object.contains("from")) line.from = read_name(object.at("from"));
    for (const Control mark : mark_controls)
        if (const auto value = values.find(spec_of(mark).name); value != values.end())
            line.edit.places[mark] = read_place(*value, mark);
    for (std::size_t pad = 0; pad < mark_pad_count; ++pad) {
        if (const auto name = values.find(label_key(pad, "name")); name != values.end())
            line.edit.names[pad] = read_name(*name);
        if (const auto colour = values.find(label_key(pad, "colour")); colour != values.end())
            line.edit.colours[pad] = read_colour(*colour);
    }
    return line;
}

MarkEdit parse_version_1_cues(std::string_view text) {
    const nlohmann::json cues = parse_versioned(text, 1, "cues").at("cues");
    MarkEdit edit;
    for (const Control mark : mark_controls)
        if (const auto value = cues.find(version_1_key(mark)); value != cues.end())
            edit.places[mark] = read_place(*value, mark);
    return edit;
}

}  // namespace groovelight
