#include "app/settings/settings.hpp"

#include "core/base/embedded.hpp"
#include "core/base/error.hpp"
#include "core/base/geometry.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_editing.hpp"
#include "core/base/toml_file.hpp"
#include "library/crate/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr int settings_version = 1;
constexpr const char* defaults_name = "config/groovelight.toml";

const std::vector<TomlEntry>& defaults() {
    static const std::vector<TomlEntry> entries = parse_toml(embedded_file(defaults_name), defaults_name);
    return entries;
}

std::size_t deck_of(const std::string& key) { return key.find(".b.") != std::string::npos ? 1 : 0; }

/// The control that a key sets, if it is that kind of key.
std::optional<ControlId> control_of(const std::string& key) {
    std::string name = key;
    if (key.starts_with("deck.") || key.starts_with("colour.")) name = key.substr(key.find('.') + 1);
    if (key.starts_with("projector.a.") || key.starts_with("projector.b."))
        name = fmt::format("{}.projector{}", key[10], key.substr(11));
    std::optional<ControlId> found;
    for_each_control([&](ControlId id) {
        if (name.ends_with(spec_of(id.control).name) && name_of(id) == name) found = id;
    });
    return found;
}

std::string toml_of(ControlId id, const Settings& settings) {
    const double value = settings.controls.get(id.control, id.index);
    const ValueKind kind = spec_of(id.control).kind;
    if (kind == ValueKind::toggle) return value != 0 ? "true" : "false";
    const std::string text = kind == ValueKind::choice ? format_value(settings.techniques.spec_of(id.control), value)
                                                       : fmt::format("{:.5g}", value);
    return parse_number(text) ? text : toml_string(text);
}

std::string toml_of_corners(std::size_t deck, const ControlValues& controls) {
    std::vector<std::string> corners;
    if (is_off(controls.get(Control::corner_1_x, deck))) return "[]";
    for (const PointControls corner : corner_controls)
        corners.push_back(fmt::format("[{:.5g}, {:.5g}]", controls.get(corner.x, deck), controls.get(corner.y, deck)));
    return fmt::format("[{}]", fmt::join(corners, ", "));
}

/// A setting that can be changed in the window, as TOML. Empty for any other.
std::string live_toml(const std::string& key, const Settings& settings) {
    if (const auto id = control_of(key)) return toml_of(*id, settings);
    if (key.ends_with(".corners")) return toml_of_corners(deck_of(key), settings.controls);
    if (key == "audio.api" || key == "audio.device")
        return toml_string(key == "audio.api" ? settings.audio.api : settings.audio.device);
    if (key == "audio.block") return std::to_string(settings.audio.block_frames);
    if (key != "library.paths") return "";
    std::vector<std::string> paths;
    paths.reserve(settings.library_paths.size());
    for (const Path& path : settings.library_paths) paths.push_back(toml_string(utf8_of(path)));
    return fmt::format("[{}]", fmt::join(paths, ", "));
}

/// Takes entries one by one. Each reader returns the value as TOML, and throws Error before changing anything.
struct SettingsReader {
    Settings settings;
    std::array<std::optional<double>, 3> platter_nm{};  // torque, brake and friction, which outrank the model's

    std::string corners(const TomlEntry& entry) {
        const ControlSpec& range = spec_of(Control::corner_1_x);
        std::vector<double> at = entry.numbers(range.low, range.high);
        const bool fits =
            at.size() == 8 && is_convex({{{at[0], at[1]}, {at[2], at[3]}, {at[4], at[5]}, {at[6], at[7]}}});
        if (!fits && !at.empty())
            throw Error(entry.key + " takes four [x, y] that go round the disc in order, from the top left");
        at.resize(8, off);
        for (std::size_t n = 0; n < at.size(); ++n)
            settings.controls[{n % 2 == 0 ? corner_controls.at(n / 2).x : corner_controls.at(n / 2).y,
                               deck_of(entry.key)}] = at[n];
        return toml_of_corners(deck_of(entry.key), settings.controls);
    }

    std::string track(const TomlEntry& entry, const Path& folder) {
        Path& path = settings.tracks[deck_of(entry.key)];
        path = entry.single().empty() ? Path() : resolve_track(entry.single(), folder);
        return toml_string(utf8_of(path));
    }

    std::string library(const TomlEntry& entry, const Path& folder) {
        settings.library_paths.clear();
        for (const std::string& written : entry.values)
            if (!written.empty()) settings.library_paths.push_back(resolve_path(written, folder));
        return live_toml(entry.key, settings);
    }

    std::string mapping(const TomlEntry& entry, const Path& folder) {
        const std::string& name = entry.single();
        const bool is_path = lower_case(name).ends_with(".toml") || name.find_first_of("/\\") != std::string::npos;
        return toml_string(settings.midi.mapping = is_path ? utf8_of(resolve_path(name, folder)) : name);
    }

    std::string platter(const TomlEntry& entry) {
        if (entry.key == "platter.model") {
            std::string names;
            for (const PlatterSpec& model : platter_models) names += fmt::format("{} ", model.name);
            settings.platter = platter_models.at(entry.choice(names));
            return toml_string(settings.platter.name);
        }
        std::optional<double>& value_nm = platter_nm[entry.key == "platter.torque"  ? 0
                                                     : entry.key == "platter.brake" ? 1
                                                                                    : 2];
        value_nm = lower_case(entry.single()) == "model"
                       ? std::nullopt
                       : std::optional(entry.number(entry.key == "platter.torque" ? 0.001 : 0, 10));
        return value_nm ? fmt::format("{}", *value_nm) : "\"model\"";
    }

    std::string zoom_steps(const TomlEntry& entry) {
        const std::vector<double> steps_s = entry.numbers(0.1, 600);
        if (steps_s.size() != 3) throw Error("zoom.steps takes three numbers, such as [0.9, 1.8, 7.2]");
        std::copy(steps_s.begin(), steps_s.end(), settings.zoom_steps_s.begin());
        return fmt::format("[{}]", fmt::join(steps_s, ", "));
    }

    std::string audio(const TomlEntry& entry) {
        AudioRequest& request = settings.audio;
        if (entry.key == "audio.api")
            return toml_string(request.api = split_words(audio_api_names)[entry.choice(audio_api_names)]);
        if (entry.key == "audio.device") return toml_string(request.device = entry.single());
        if (entry.key == "audio.input_device") return toml_string(request.input_device = entry.single());
        if (entry.key == "audio.rate")
            return std::to_string(request.sample_rate_hz = entry.whole_number(22'050, 192'000));
        if (entry.key == "audio.block") return std::to_string(request.block_frames = entry.whole_number(16, 8192));
        request.channels = 2 * static_cast<int>(entry.choice("auto 2 4"));
        return request.channels == 0 ? "\"auto\"" : std::to_string(request.channels);
    }

    std::string osc(const TomlEntry& entry) {
        OscRequest& request = settings.osc;
        if (entry.key.ends_with("port"))
            return std::to_string((entry.key == "osc.port" ? request.port : request.send_port) =
                                      entry.whole_number(1, 65'535));
        if (entry.key != "osc.allow_files")
            return toml_string((entry.key == "osc.address" ? request.address : request.send_to) = entry.single());
        request.allow_files = entry.choice("false true") == 1;
        return request.allow_files ? "true" : "false";
    }

    std::string read(const TomlEntry& entry, const Path& folder) {
        const std::string& key = entry.key;
        std::vector<std::string> known;
        for (const TomlEntry& each : defaults()) known.push_back(each.key);
        if (std::find(known.begin(), known.end(), key) == known.end())
            throw Error(fmt::format("unknown setting {}{}", in_quotes(key), suggestion(key, known)));
        if (const auto id = control_of(key)) {
            settings.controls[*id] = parse_value(settings.techniques.spec_of(id->control), trim(entry.single()));
            return toml_of(*id, settings);
        }
        if (key.ends_with(".corners")) return corners(entry);
        if (key.ends_with(".track")) return track(entry, folder);
        if (key.starts_with("audio.")) return audio(entry);
        if (key.starts_with("platter.")) return platter(entry);
        if (key == "library.paths") return library(entry, folder);
        if (key == "onsets.method") {
            settings.onset_method = static_cast<OnsetMethod>(entry.choice(onset_method_names));
            return toml_string(lower_case(trim(entry.single())));
        }
        if (key.starts_with("osc.")) return osc(entry);
        if (key == "wavetable.file")
            return toml_string(
                utf8_of(settings.wavetable = entry.single().empty() ? Path() : resolve_path(entry.single(), folder)));
        if (key == "record.folder") {
            settings.recordings = entry.single().empty() ? user_folder(UserFolder::data) / "recordings"
                                                         : resolve_path(entry.single(), folder);
            return toml_string(entry.single().empty() ? "" : utf8_of(settings.recordings));
        }
        if (key == "zoom.steps") return zoom_steps(entry);
        if (key == "midi.mapping") return mapping(entry, folder);
        if (key == "midi.api")
            return toml_string(settings.midi.api = split_words(midi_api_names)[entry.choice(midi_api_names)]);
        if (parse_number(entry.single()) != settings_version)
            throw Error(fmt::format("this Groovelight reads settings of version {} only", settings_version));
        return std::to_string(settings_version);
    }

    void take(const TomlEntry& entry, const Path& folder, const std::string& where) {
        try {
            const std::string value = read(entry, folder);
            settings.given[entry.key] = value;
        } catch (const Error& error) {
            settings.problems.push_back(fmt::format("{}: {}", where, error.what()));
        }
    }
};

TomlEntry entry_of_override(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw UsageError(fmt::format("--set takes KEY=VALUE, not {}", in_quotes(text)));
    const std::string value(trim(text.substr(equals + 1)));
    TomlEntry entry{"", {value}};
    try {
        const bool is_toml = value.starts_with('[') || value.starts_with('"') || value.starts_with('\'');
        if (is_toml) entry = parse_toml("value = " + value, "").at(0);
    } catch (const Error&) {
        entry.values = {value};  // such as a file name that starts with a bracket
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
        if (file_exists(own)) settings.techniques = Techniques(read_text_file(own, 1), shown(own));
    } catch (const Error& error) {
        settings.problems.emplace_back(error.what());
    }
    settings.midi.techniques = settings.techniques;
    settings.osc.techniques = settings.techniques;
}

}  // namespace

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
    SettingsReader reader;
    Settings& settings = reader.settings;
    const bool named = !source.file.empty();
    settings.file = named ? source.file : user_folder(UserFolder::config) / "groovelight.toml";
    read_techniques(settings);
    for (const TomlEntry& entry : defaults()) reader.read(entry, {});
    std::string text = named ? read_text_file(settings.file, 1) : "";
    try {
        if (!named && file_exists(settings.file)) text = read_text_file(settings.file, 1);
        for (const TomlEntry& entry : parse_toml(text, shown(settings.file)))
            reader.take(entry, std::filesystem::absolute(settings.file).parent_path(),
                        fmt::format("{}:{}", shown(settings.file), entry.line));
    } catch (const Error& error) {
        settings.problems.emplace_back(error.what());
    }
    for (const std::string& words : source.overrides)
        reader.take(entry_of_override(words), std::filesystem::current_path(), "--set");

    settings.audio.wants_inputs = settings.controls.on(Control::input, 0) || settings.controls.on(Control::input, 1) ||
                                  !settings.audio.input_device.empty();
    PlatterSpec& platter = settings.platter;
    platter.motor_torque_nm = reader.platter_nm[0].value_or(platter.motor_torque_nm);
    platter.brake_torque_nm = reader.platter_nm[1].value_or(platter.brake_torque_nm);
    platter.bearing_drag_nm = reader.platter_nm[2].value_or(platter.bearing_drag_nm);
    return std::move(settings);
}

std::string format_settings(const Settings& settings) {
    std::string text(embedded_file(defaults_name));
    text.erase(0, text.find("version"));
    for (const auto& [key, value] : settings.given) text = with_toml_value(text, defaults_name, key, value);
    return fmt::format("# The settings in force. Yours are read from {}\n{}", shown(settings.file), text);
}

void save_settings(const Settings& before, const Settings& now) {
    const Path& file = now.file;
    const FolderLock lock(std::filesystem::absolute(file).parent_path());
    const std::string version = std::to_string(settings_version);
    std::string text = file_exists(file) ? read_text_file(file) : "";
    const auto entries = parse_toml(text, shown(file));
    const auto stated =
        std::find_if(entries.begin(), entries.end(), [](const TomlEntry& entry) { return entry.key == "version"; });
    if (stated == entries.end()) text = with_toml_value(text, shown(file), "version", version);
    else if (stated->values != std::vector{version})
        throw Error(shown(file) + ": is of another version, so it is left as it is");

    for (const TomlEntry& entry : defaults())
        if (const std::string value = live_toml(entry.key, now); value != live_toml(entry.key, before))
            text = with_toml_value(text, shown(file), entry.key, value);
    std::error_code error;
    const Path target = std::filesystem::canonical(file, error);  // a link stays a link
    replace_file(error ? file : target, text);
}

}  // namespace groovelight
