#pragma once

#include "core/base/files.hpp"
#include "core/base/toml_statements.hpp"

#include <map>
#include <string>
#include <vector>

namespace groovelight {

/// What the DJ has changed, and the settings file may not hold yet.
struct SettingChanges {
    /// Each key has its value as TOML.
    std::map<std::string, std::string> values{};
    /// These folders and playlists join those that the file's `library.paths` has.
    std::vector<Path> library_paths{};
    /// These leave it, before those join.
    std::vector<Path> dropped_library_paths{};

    bool empty() const { return values.empty() && library_paths.empty() && dropped_library_paths.empty(); }
    /// Takes in changes that were made before these, and so give way to them.
    void add_earlier(const SettingChanges& earlier);
};

/// Returns a settings file's bytes. Throws Error.
std::string read_settings_bytes(const Path& file);
/// Returns what those bytes say, slips and all. Throws Error if they are some other kind of file.
std::vector<TomlStatement> settings_statements(const std::string& bytes, const Path& file);

/// Writes the changes into the file as it now stands, and touches nothing else in it. A missing file is made, and a
/// link stays a link. Throws Error, and the file is then unchanged. If the file has no place for some key it takes the
/// rest, and this returns a message about that one. Otherwise it returns an empty text.
std::string save_settings(const Path& file, const SettingChanges& changes);

}  // namespace groovelight
