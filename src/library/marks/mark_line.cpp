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

nlohmann::json json_of_colour(MarkColour colour) {
    return colour ? nlohmann::json(format_colour(*colour)) : nlohmann::json();
}

nlohmann::ordered_json json_of_import(const ImportedMarks& marks) {
    const auto rows_of = [](const std::vector<ImportedMark>& list) {
        auto rows = nlohmann::json::array();
        for (const ImportedMark& mark : list)
            rows.push_back({mark.start_s, mark.end_s, mark.pad, mark.name, json_of_colour(mark.colour)});
        return rows;
    };
    auto runs = nlohmann::json::array();
    for (const GridRun& run : marks.grid.runs) runs.push_back({run.first_s, run.beat_s});
    return {{"program", name_of(marks.program)},
            {"cues", rows_of(marks.cues)},
            {"loops", rows_of(marks.loops)},
            {"cue_point", marks.cue_point_s.value_or(off)},
            {"grid", runs},
            {"first_count", marks.grid.first_count},
            {"key", marks.key ? marks.key->text() : ""}};
}

ImportedMarks read_import(const nlohmann::json& body) {
    const auto whole = [](const nlohmann::json& value) {
        constexpr double highest = 1000;
        return static_cast<int>(std::clamp(value.get<double>(), 0.0, highest));
    };
    const auto marks_in = [&](const nlohmann::json& rows) {
        std::vector<ImportedMark> list;
        for (const nlohmann::json& row : rows)
            list.push_back({row.at(0), row.at(1), whole(row.at(2)), read_name(row.at(3)), read_colour(row.at(4))});
        return list;
    };
    const auto* const program =
        std::find(dj_program_names.begin(), dj_program_names.end(), read_name(body.at("program")));
    if (program == dj_program_names.end()) refuse_as_damaged();
    ImportedMarks marks{.program = static_cast<DjProgram>(program - dj_program_names.begin()),
                        .cues = marks_in(body.at("cues")),
                        .loops = marks_in(body.at("loops")),
                        .grid = {.first_count = whole(body.at("first_count"))},
                        .key = parse_key(read_name(body.at("key")))};
    if (!body.at("cue_point").is_null()) marks.cue_point_s = body.at("cue_point").get<double>();
    for (const nlohmann::json& run : body.at("grid")) marks.grid.runs.push_back({run.at(0), run.at(1)});
    marks.tidy();
    return marks;
}

}  // namespace

std::string format_colour(std::uint32_t rgb) { return fmt::format("#{:06x}", rgb); }

std::string format_mark_line(const MarkLine& line) {
    // JSON has no NaN, so a place that is `off` is written as null.
    auto values = nlohmann::ordered_json::object();
    for (const auto& [mark, value] : line.edit.places) values[std::string(spec_of(mark).name)] = value;
    for (const auto& [pad, name] : line.edit.names) values[label_key(pad, "name")] = name;
    for (const auto& [pad, colour] : line.edit.colours) values[label_key(pad, "colour")] = json_of_colour(colour);
    nlohmann::ordered_json object{{"version", marks_version},
                                  {"time", fmt::format("{:%Y-%m-%d %H:%M:%S}", local_time(std::time(nullptr)))}};
    if (!line.from.empty()) object["from"] = line.from;
    object["set"] = values;
    if (line.edit.imported) object["import"] = json_of_import(*line.edit.imported);
    return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

MarkLine parse_mark_line(std::string_view text) {
    const nlohmann::json object = parse_versioned(text, marks_version, "set");
    const nlohmann::json& values = object.at("set");
    MarkLine line;
    try {
        if (object.contains("import"))
            line.edit.imported = std::make_shared<const ImportedMarks>(read_import(object.at("import")));
    } catch (const nlohmann::json::exception&) {
        refuse_as_damaged();
    }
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
