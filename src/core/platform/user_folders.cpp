#include "core/platform/user_folders.hpp"

#include "core/platform/environment.hpp"

namespace groovelight {
namespace {

std::filesystem::path environment_path(const char* name) { return environment_variable(name).value_or(""); }

#if defined(_WIN32)
constexpr const char* home_variable = "USERPROFILE";

std::filesystem::path folder_for_all_programs(UserFolder kind) {
    return environment_path(kind == UserFolder::cache ? "LOCALAPPDATA" : "APPDATA");
}
#elif defined(__APPLE__)
constexpr const char* home_variable = "HOME";

std::filesystem::path folder_for_all_programs(UserFolder kind) {
    return home_folder() / "Library" / (kind == UserFolder::cache ? "Caches" : "Application Support");
}
#else
constexpr const char* home_variable = "HOME";

std::filesystem::path xdg_folder(const char* variable, const char* default_in_home) {
    const std::filesystem::path chosen = environment_path(variable);
    return chosen.empty() ? home_folder() / default_in_home : chosen;
}

std::filesystem::path folder_for_all_programs(UserFolder kind) {
    if (kind == UserFolder::config) return xdg_folder("XDG_CONFIG_HOME", ".config");
    if (kind == UserFolder::cache) return xdg_folder("XDG_CACHE_HOME", ".cache");
    return xdg_folder("XDG_DATA_HOME", ".local/share");
}
#endif

}  // namespace

std::filesystem::path home_folder() { return environment_path(home_variable); }

std::filesystem::path user_folder(UserFolder kind) { return folder_for_all_programs(kind) / "groovelight"; }

}  // namespace groovelight
