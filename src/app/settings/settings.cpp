#include "app/settings/settings.hpp"

#include "app/settings/setting_table.hpp"
#include "app/settings/settings_file.hpp"
#include "core/base/embedded.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_editing.hpp"
#include "core/controls/input_use.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

namespace groovelight {
namespace {

constexpr const char* defaults_name = "config/groovelight.toml";

const std::vector<TomlEntry>& default_entries() {
    static const std::vector<TomlEntry> entries = parse_toml(embedded_file(defaults_name), defaults_name);
    return entries;
}

void read_defaults(Settings& settings) {
    for (const TomlEntry& entry : default_entries()) find_setting(entry.key).read(entry, {}, settings);
}

/// A fault in the entry is added to the settings' problems, after `where`.
void read_entry(const TomlEntry& entry, const Path& folder, const std::string& where, Settings& settings) {
    try {
        find_setting(entry.key).read(entry, folder, settings);
    } catch (const Error& error) {
        settings.problems.push_back(fmt::format("{}: {}", where, error.what()));
    }
}

/// Returns the TOML `text` with the value of each setting that differs between `before` and `now`.
std::string with_changes(std::string text, const std::string& name, const Settings& before, const Settings& now) {
    for (const TomlEntry& entry : default_entries()) {
        const Setting& setting = find_setting(entry.key);
        const std::string value = setting.write(now);
        if (value != setting.write(before)) text = with_toml_value(text, name, setting.key, value);
    }
    return text;
}

TomlEntry entry_of_override(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw UsageError(fmt::format("--set takes KEY=VALUE, not {}", in_quotes(text)));
    const std::string value(trim(text.substr(equals + 1)));
    TomlEntry entry{"", {value}};
    try {
        const bool is_toml = value.starts_with('[') || value.starts_with('"') || value.starts_with('\'');
        if (is_toml) entry = parse_toml("value = " + value, "").at(0);
    } catch (const Error&) {
        // It is taken as it is written, since a file's name may start with a bracket.
        entry.values = {value};
    }
    entry.key = lower_case(trim(text.substr(0, equals)));
    return entry;
}

bool file_exists(const Path& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

void read_techniques(Settings& settings) {
    const Path own = settings.file.parent_path() / "techniques.toml";
    try {
        if (file_exists(own)) settings.techniques = Techniques(read_text_file(own, largest_settings_mb), shown(own));
    } catch (const Error& error) {
        settings.problems.emplace_back(error.what());
    }
    settings.midi.techniques = settings.techniques;
    settings.osc.techniques = settings.techniques;
}

}  // namespace

PlatterSpec PlatterChoice::spec() const {
    PlatterSpec chosen = model;
    chosen.motor_torque_nm = motor_torque_nm.value_or(model.motor_torque_nm);
    chosen.brake_torque_nm = brake_torque_nm.value_or(model.brake_torque_nm);
    chosen.bearing_drag_nm = bearing_drag_nm.value_or(model.bearing_drag_nm);
    return chosen;
}

Path Settings::recordings_folder() const {
    return record_folder.empty() ? user_folder(UserFolder::data) / "recordings" : record_folder;
}

void Settings::send_controls(const ActionSink& send) const {
    for_each_control([&](ControlId id) {
        const ControlSpec& spec = spec_of(id.control);
        const double value = controls.get(id.control, id.index);
        const bool is_changed = !is_off(value) && value != initial_value(id);
        const bool owner_needs_it = spec.has(Flag::lasting) && !is_in_engine(spec.owner);
        if (is_changed || owner_needs_it) send({.id = id, .value = value, .origin = Origin::restore});
    });
}

Settings read_settings(const SettingsSource& source) {
    Settings settings;
    const bool is_named = !source.file.empty();
    settings.file = is_named ? source.file : user_folder(UserFolder::config) / "groovelight.toml";
    read_techniques(settings);
    read_defaults(settings);

    // A named file that cannot be read ends the program. The user's own is only reported, so that it can still play.
    std::string bytes = is_named ? read_settings_bytes(settings.file) : "";
    try {
        if (!is_named && file_exists(settings.file)) bytes = read_settings_bytes(settings.file);
        const Path folder = std::filesystem::absolute(settings.file).parent_path();
        for (const TomlStatement& statement : settings_statements(bytes, settings.file)) {
            settings.problems.insert(settings.problems.end(), statement.slips.begin(), statement.slips.end());
            for (const TomlEntry& entry : statement.entries)
                read_entry(entry, folder, fmt::format("{}:{}", shown(settings.file), entry.line), settings);
        }
    } catch (const Error& error) {
        settings.problems.emplace_back(error.what());
    }
    for (const std::string& words : source.overrides)
        read_entry(entry_of_override(words), std::filesystem::current_path(), "--set", settings);

    settings.audio.wants_inputs = uses_inputs(settings.controls);
    return settings;
}

std::string format_settings(const Settings& settings) {
    Settings defaults;
    defaults.techniques = settings.techniques;
    read_defaults(defaults);
    const std::string_view shipped = embedded_file(defaults_name);
    const std::string without_heading(shipped.substr(shipped.find("version")));
    return fmt::format("# The settings in force. Yours are read from {}\n{}", shown(settings.file),
                       with_changes(without_heading, defaults_name, defaults, settings));
}

}  // namespace groovelight
