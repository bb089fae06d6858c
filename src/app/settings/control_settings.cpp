#include "app/settings/control_settings.hpp"

#include "core/base/error.hpp"
#include "core/base/geometry.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace groovelight {
namespace {

/// Five digits place a corner to a small part of a pixel, and are still easy to read.
std::string toml_of_number(double value) { return fmt::format("{:.5g}", value); }

bool is_coordinate_of(PointControls point, Control control) { return control == point.x || control == point.y; }

bool is_of_corner(Control control) {
    return std::any_of(corner_controls.begin(), corner_controls.end(),
                       [&](PointControls corner) { return is_coordinate_of(corner, control); });
}

std::string toml_of_point(const Settings& settings, PointControls point, std::size_t deck) {
    return fmt::format("[{}, {}]", toml_of_number(settings.controls.get(point.x, deck)),
                       toml_of_number(settings.controls.get(point.y, deck)));
}

Setting control_setting(ControlId id) {
    const auto read = [id](const TomlEntry& entry, const Path&, Settings& settings) {
        settings.controls[id] = parse_value(settings.techniques.spec_of(id.control), trim(entry.single()));
    };
    const auto write = [id](const Settings& settings) -> std::string {
        const ControlSpec& spec = settings.techniques.spec_of(id.control);
        const double value = settings.controls.get(id.control, id.index);
        if (spec.kind == ValueKind::toggle) return value != 0 ? "true" : "false";
        const std::string text = spec.kind == ValueKind::choice ? format_value(spec, value) : toml_of_number(value);
        return parse_number(text) ? text : toml_string(text);
    };
    return {setting_key_of(id), read, write};
}

/// The corners are one setting, since they only make sense together. An empty list means that they are not placed.
Setting corners_setting(std::size_t deck) {
    const auto read = [deck](const TomlEntry& entry, const Path&, Settings& settings) {
        constexpr std::size_t coordinate_count = 2 * corner_controls.size();
        const ControlSpec& range = spec_of(Control::corner_1_x);
        std::vector<double> at = entry.numbers(range.low, range.high);
        const bool goes_round = at.size() == coordinate_count &&
                                is_convex({{{at[0], at[1]}, {at[2], at[3]}, {at[4], at[5]}, {at[6], at[7]}}});
        if (!goes_round && !at.empty())
            throw Error(entry.key + " takes four [x, y] that go round the disc in order, from the top left");
        at.resize(coordinate_count, off);
        for (std::size_t corner = 0; corner < corner_controls.size(); ++corner) {
            settings.controls[{corner_controls.at(corner).x, deck}] = at[2 * corner];
            settings.controls[{corner_controls.at(corner).y, deck}] = at[2 * corner + 1];
        }
    };
    const auto write = [deck](const Settings& settings) -> std::string {
        if (is_off(settings.controls.get(Control::corner_1_x, deck))) return "[]";
        std::vector<std::string> corners;
        corners.reserve(corner_controls.size());
        for (const PointControls corner : corner_controls) corners.push_back(toml_of_point(settings, corner, deck));
        return fmt::format("[{}]", fmt::join(corners, ", "));
    };
    return {setting_key_of({Control::corner_1_x, deck}), read, write};
}

/// An empty list means that the spindle is not placed.
Setting spindle_setting(std::size_t deck) {
    const auto read = [deck](const TomlEntry& entry, const Path&, Settings& settings) {
        const ControlSpec& range = spec_of(spindle_controls.x);
        std::vector<double> at = entry.numbers(range.low, range.high);
        if (at.size() != 2 && !at.empty()) throw Error(entry.key + " takes one [x, y]");
        at.resize(2, off);
        settings.controls[{spindle_controls.x, deck}] = at[0];
        settings.controls[{spindle_controls.y, deck}] = at[1];
    };
    const auto write = [deck](const Settings& settings) -> std::string {
        if (is_off(settings.controls.get(spindle_controls.x, deck))) return "[]";
        return toml_of_point(settings, spindle_controls, deck);
    };
    return {setting_key_of({spindle_controls.x, deck}), read, write};
}

}  // namespace

/// A control's key is its name, but for those that the file gathers in tables or lists of their own.
std::string setting_key_of(ControlId id) {
    constexpr std::string_view projector = "projector.";
    const std::string_view name = spec_of(id.control).name;
    const auto in_projector = [&](std::string_view key) {
        return fmt::format("projector.{}.{}", deck_key(id.index), key);
    };
    if (is_of_corner(id.control)) return in_projector("corners");
    if (is_coordinate_of(spindle_controls, id.control)) return in_projector("spindle");
    if (id.control == Control::cartridge || id.control == Control::wow) return "colour." + name_of(id);
    if (!is_per_deck(id.control)) return name_of(id);
    return name.starts_with(projector) ? in_projector(name.substr(projector.size())) : "deck." + name_of(id);
}

std::vector<Setting> control_settings() {
    std::vector<Setting> rows;
    for_each_control([&](ControlId id) {
        const bool is_in_list = is_of_corner(id.control) || is_coordinate_of(spindle_controls, id.control);
        if (spec_of(id.control).has(Flag::saved) && !is_in_list) rows.push_back(control_setting(id));
    });
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        rows.push_back(corners_setting(deck));
        rows.push_back(spindle_setting(deck));
    }
    return rows;
}

}  // namespace groovelight
