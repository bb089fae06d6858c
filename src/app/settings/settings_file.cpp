#include "app/settings/settings_file.hpp"

#include "app/settings/setting_table.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/text_rewriting.hpp"
#include "core/base/toml_editing.hpp"
#include "core/platform/folder_lock.hpp"
#include "library/crate/crate_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

namespace groovelight {
namespace {

constexpr const char* library_key = "library.paths";

const TomlTables& settings_tables() {
    static const TomlTables tables = [] {
        TomlTables found;
        for (const Setting& setting : setting_table())
            for (std::size_t dot = setting.key.find('.'); dot != std::string::npos;
                 dot = setting.key.find('.', dot + 1))
                found.insert(setting.key.substr(0, dot + 1));
        return found;
    }();
    return tables;
}

/// Returns the file that a link leads to, whether or not that exists.
Path end_of_links(Path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int count = 0; count < most_links && std::filesystem::is_symlink(path, ignored); ++count)
        path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    return path;
}

/// Replacing a file needs only the folder's permission, so the file's own is looked at here.
void check_may_replace(const std::filesystem::file_status& status, const std::string& name) {
    if (!std::filesystem::is_regular_file(status)) throw Error(name + ": is not an ordinary file");
    if ((status.permissions() & std::filesystem::perms::owner_write) == std::filesystem::perms::none)
        throw Error(name + ": is read-only");
}

const TomlEntry* entry_for(const std::string& key, const std::vector<TomlStatement>& statements) {
    for (const TomlStatement& statement : statements)
        for (const TomlEntry& entry : statement.entries)
            if (entry.key == key) return &entry;
    return nullptr;
}

/// Returns a path as the file can hold it. A name with bytes that are not text becomes a `file://` address.
std::string as_written(const Path& path) {
    std::string name = utf8_of(path);
    if (printable(name) == name) return name;
    std::string address = "file://";
    for (const char letter : name) {
        const bool is_plain = letter >= ' ' && letter <= '~' && letter != '%';
        address += is_plain ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
    return address;
}

/// Returns the entries of the file's library that mean that path, however they are written.
std::vector<std::string> entries_meaning(const Path& path, const std::vector<std::string>& library,
                                         const Path& folder) {
    std::vector<std::string> found;
    std::copy_if(library.begin(), library.end(), std::back_inserter(found), [&](const std::string& written) {
        return !written.empty() && crate_path(resolve_path(written, folder)) == crate_path(path);
    });
    return found;
}

}  // namespace

void SettingChanges::add_earlier(const SettingChanges& earlier) {
    values.insert(earlier.values.begin(), earlier.values.end());
    std::vector<Path> paths = earlier.library_paths;
    for (const Path& path : dropped_library_paths) std::erase(paths, path);
    dropped_library_paths.insert(dropped_library_paths.end(), earlier.dropped_library_paths.begin(),
                                 earlier.dropped_library_paths.end());
    for (const Path& path : library_paths)
        if (std::find(paths.begin(), paths.end(), path) == paths.end()) paths.push_back(path);
    library_paths = paths;
}

std::string read_settings_bytes(const Path& file) { return read_bytes(file, largest_settings_mb); }

std::vector<TomlStatement> settings_statements(const std::string& bytes, const Path& file) {
    return read_toml_statements(decode_text(bytes), shown(file), settings_tables());
}

std::string save_settings(const Path& file, const SettingChanges& changes) {
    const std::string name = shown(file);
    const Path folder = std::filesystem::absolute(file).parent_path();
    const Path target = end_of_links(std::filesystem::absolute(file));
    const FolderLock lock(target.parent_path());
    std::error_code ignored;
    const std::filesystem::file_status status = std::filesystem::status(target, ignored);
    const bool is_new = status.type() == std::filesystem::file_type::not_found;
    if (std::filesystem::exists(status)) check_may_replace(status, name);

    const std::string bytes = is_new ? "" : read_settings_bytes(file);
    const std::vector<TomlStatement> statements = settings_statements(bytes, file);
    const std::string version = std::to_string(settings_version);
    const TomlEntry* stated = entry_for("version", statements);
    if (stated != nullptr && stated->values != std::vector{version})
        throw Error(name + ": is of another version, so it is left as it is");

    const std::string old_text = decode_text(bytes);
    std::string text = old_text;
    std::string refusal;
    const auto edit = [&](auto with_change, const std::string& key, const std::string& value) {
        try {
            text = with_change(text, name, key, value, settings_tables());
        } catch (const Error& error) {
            refusal = error.what();
        }
    };
    for (const auto& [key, value] : changes.values) edit(with_toml_value, key, value);
    const TomlEntry* library_entry = entry_for(library_key, statements);
    std::vector<std::string> library = library_entry != nullptr ? library_entry->values : std::vector<std::string>{};
    for (const Path& path : changes.dropped_library_paths)
        for (const std::string& written : entries_meaning(path, library, folder)) {
            edit(without_toml_item, library_key, written);
            std::erase(library, written);
        }
    for (const Path& path : changes.library_paths)
        if (entries_meaning(path, library, folder).empty()) edit(with_toml_item, library_key, as_written(path));

    const auto names_version = [](const TomlStatement& statement) { return statement.key == "version"; };
    if (is_new || text != old_text) {
        if (std::none_of(statements.begin(), statements.end(), names_version))
            edit(with_toml_value, "version", version);
        replace_file(target, rewritten_bytes(bytes, text));
    }
    return refusal;
}

}  // namespace groovelight
