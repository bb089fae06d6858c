#pragma once

#include "app/settings/settings.hpp"
#include "core/base/toml_file.hpp"

#include <functional>

namespace groovelight {

/// A file with any other `version` is reported when it is read, and is never written to.
inline constexpr int settings_version = 1;
/// Anything larger was named by mistake, as a track might be.
inline constexpr std::size_t largest_settings_mb = 1;

/// How one key of the settings file is read and written.
struct Setting {
    std::string key;
    /// Takes the entry's value. A relative path starts from `folder`. Throws Error before it changes anything.
    std::function<void(const TomlEntry& entry, const Path& folder, Settings& settings)> read;
    /// Returns the value as TOML, which `read` takes to the same effect.
    std::function<std::string(const Settings& settings)> write;
};

/// Returns a row for each key of config/groovelight.toml. A control that is flagged `saved` gets its row from that
/// flag.
const std::vector<Setting>& setting_table();
/// Throws Error with a suggestion if there is no such key.
const Setting& find_setting(const std::string& key);

}  // namespace groovelight
