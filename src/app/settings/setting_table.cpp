#include "app/settings/setting_table.hpp"

#include "app/settings/control_settings.hpp"
#include "app/settings/setting_kinds.hpp"
#include "core/base/error.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr int highest_port = 65'535;
/// Real turntables have 0.1 to 0.5 Nm. A motor needs some torque to turn at all, but a brake or a bearing needs none.
constexpr double least_motor_torque_nm = 0.001;
constexpr double most_torque_nm = 10;

Setting version_setting() {
    const auto read = [](const TomlEntry& entry, const Path&, Settings&) {
        if (parse_number(entry.single()) != settings_version)
            throw Error(fmt::format("this Groovelight reads settings of version {} only", settings_version));
    };
    return {"version", read, [](const Settings&) { return std::to_string(settings_version); }};
}

Setting library_paths_setting() {
    const auto read = [](const TomlEntry& entry, const Path& folder, Settings& settings) {
        std::vector<Path> paths;
        for (const std::string& written : entry.values)
            if (!written.empty()) paths.push_back(resolve_path(written, folder));
        settings.library_paths = paths;
    };
    const auto write = [](const Settings& settings) {
        std::vector<std::string> paths;
        paths.reserve(settings.library_paths.size());
        for (const Path& path : settings.library_paths) paths.push_back(toml_string(utf8_of(path)));
        return fmt::format("[{}]", fmt::join(paths, ", "));
    };
    return {"library.paths", read, write};
}

Setting onset_method_setting() {
    const auto read = [](const TomlEntry& entry, const Path&, Settings& settings) {
        settings.onset_method = static_cast<OnsetMethod>(entry.choice(onset_method_names));
    };
    const auto write = [](const Settings& settings) {
        return toml_string(split_words(onset_method_names).at(static_cast<std::size_t>(settings.onset_method)));
    };
    return {"onsets.method", read, write};
}

Setting channels_setting() {
    const auto read = [](const TomlEntry& entry, const Path&, Settings& settings) {
        constexpr std::array channel_counts{0, 2, 4};
        settings.audio.channels = channel_counts.at(entry.choice("auto 2 4"));
    };
    const auto write = [](const Settings& settings) {
        return settings.audio.channels == 0 ? toml_string("auto") : std::to_string(settings.audio.channels);
    };
    return {"audio.channels", read, write};
}

/// The value is one of the pairs of `sound.master`, or for the headphones also `auto`.
Setting output_pair_setting(std::string key, int AudioRequest::*pair) {
    const bool has_auto = pair == &AudioRequest::headphones_pair;
    const int first = has_auto ? AudioRequest::any_pair : 0;
    const std::string words = (has_auto ? "auto " : "") + std::string(spec_of(Control::sound_master).choices);
    const auto read = [=](const TomlEntry& entry, const Path&, Settings& settings) {
        settings.audio.*pair = first + static_cast<int>(entry.choice(words));
    };
    const auto write = [=](const Settings& settings) {
        return toml_string(split_words(words).at(static_cast<std::size_t>(settings.audio.*pair - first)));
    };
    return {std::move(key), read, write};
}

/// A mapping is given by its name, or by the path of its file.
Setting mapping_setting() {
    const auto read = [](const TomlEntry& entry, const Path& folder, Settings& settings) {
        const std::string& name = entry.single();
        const bool is_path = lower_case(name).ends_with(".toml") || name.find_first_of("/\\") != std::string::npos;
        settings.midi.mapping = is_path ? utf8_of(resolve_path(name, folder)) : name;
    };
    return {"midi.mapping", read, [](const Settings& settings) { return toml_string(settings.midi.mapping); }};
}

Setting platter_model_setting() {
    const auto read = [](const TomlEntry& entry, const Path&, Settings& settings) {
        std::string names;
        for (const PlatterSpec& model : platter_models) names += fmt::format("{} ", model.name);
        settings.platter.model = platter_models.at(entry.choice(names));
    };
    return {"platter.model", read, [](const Settings& settings) { return toml_string(settings.platter.model.name); }};
}

/// The value is a torque, or the word `model` for the model's own.
Setting torque_setting(std::string key, double least_nm, std::optional<double> PlatterChoice::*torque_nm) {
    const auto read = [=](const TomlEntry& entry, const Path&, Settings& settings) {
        if (lower_case(entry.single()) == "model") settings.platter.*torque_nm = std::nullopt;
        else settings.platter.*torque_nm = entry.number(least_nm, most_torque_nm);
    };
    const auto write = [=](const Settings& settings) {
        const std::optional<double> given_nm = settings.platter.*torque_nm;
        return given_nm ? fmt::format("{}", *given_nm) : toml_string("model");
    };
    return {std::move(key), read, write};
}

Setting zoom_steps_setting() {
    const auto read = [](const TomlEntry& entry, const Path&, Settings& settings) {
        constexpr double shortest_turn_s = 0.1;
        constexpr double longest_turn_s = 600;
        const std::vector<double> steps_s = entry.numbers(shortest_turn_s, longest_turn_s);
        if (steps_s.size() != settings.zoom_steps_s.size())
            throw Error("zoom.steps takes three numbers, such as [0.9, 1.8, 7.2]");
        std::copy(steps_s.begin(), steps_s.end(), settings.zoom_steps_s.begin());
    };
    const auto write = [](const Settings& settings) {
        return fmt::format("[{}]", fmt::join(settings.zoom_steps_s, ", "));
    };
    return {"zoom.steps", read, write};
}

std::vector<Setting> all_settings() {
    // clang-format off
    std::vector<Setting> rows{
        version_setting(),
        path_setting("deck.a.track", resolve_track, [](auto& all) -> auto& { return all.tracks[0]; }),
        path_setting("deck.b.track", resolve_track, [](auto& all) -> auto& { return all.tracks[1]; }),
        library_paths_setting(),
        onset_method_setting(),
        word_setting("audio.api", audio_api_names, [](auto& all) -> auto& { return all.audio.api; }),
        text_setting("audio.device", [](auto& all) -> auto& { return all.audio.device; }),
        text_setting("audio.input_device", [](auto& all) -> auto& { return all.audio.input_device; }),
        whole_setting("audio.rate", 22'050, 192'000, [](auto& all) -> auto& { return all.audio.sample_rate_hz; }),
        whole_setting("audio.block", 16, 8192, [](auto& all) -> auto& { return all.audio.block_frames; }),
        channels_setting(),
        output_pair_setting("audio.master", &AudioRequest::master_pair),
        output_pair_setting("audio.headphones", &AudioRequest::headphones_pair),
        word_setting("midi.api", midi_api_names, [](auto& all) -> auto& { return all.midi.api; }),
        mapping_setting(),
        platter_model_setting(),
        torque_setting("platter.torque", least_motor_torque_nm, &PlatterChoice::motor_torque_nm),
        torque_setting("platter.brake", 0, &PlatterChoice::brake_torque_nm),
        torque_setting("platter.friction", 0, &PlatterChoice::bearing_drag_nm),
        path_setting("record.folder", resolve_path, [](auto& all) -> auto& { return all.record_folder; }),
        text_setting("osc.address", [](auto& all) -> auto& { return all.osc.address; }),
        whole_setting("osc.port", 1, highest_port, [](auto& all) -> auto& { return all.osc.port; }),
        text_setting("osc.send_to", [](auto& all) -> auto& { return all.osc.send_to; }),
        whole_setting("osc.send_port", 1, highest_port, [](auto& all) -> auto& { return all.osc.send_port; }),
        switch_setting("osc.allow_files", [](auto& all) -> auto& { return all.osc.allow_files; }),
        zoom_steps_setting(),
        text_setting("projector.display_name", [](auto& all) -> auto& { return all.display_name; }),
        path_setting("wavetable.file", resolve_path, [](auto& all) -> auto& { return all.wavetable; }),
    };
    // clang-format on
    for (Setting& row : control_settings()) rows.push_back(std::move(row));
    return rows;
}

}  // namespace

const std::vector<Setting>& setting_table() {
    static const std::vector<Setting> table = all_settings();
    return table;
}

const Setting& find_setting(const std::string& key) {
    for (const Setting& setting : setting_table())
        if (setting.key == key) return setting;

    std::vector<std::string> keys;
    for (const Setting& setting : setting_table()) keys.push_back(setting.key);
    throw Error(fmt::format("unknown setting {}{}", in_quotes(key), suggestion(key, keys)));
}

}  // namespace groovelight
