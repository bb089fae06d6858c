#include "library/import/music_files.hpp"

#include "core/base/text.hpp"
#include "library/import/folder_listings.hpp"
#include "media/audio_formats.hpp"

#include <fmt/format.h>
#include <glib.h>

#include <algorithm>
#include <set>

namespace groovelight {

bool name_ends_in(const Path& path, std::string_view endings) {
    const std::string ending = lower_case(utf8_of(path.extension()));
    return !ending.empty() && endings.find(ending + " ") != std::string_view::npos;
}

bool is_named_as_playlist(const Path& path) { return name_ends_in(path, ".m3u .m3u8 .pls "); }

bool is_named_as_track(const Path& path) {
    const auto suits = [&](const AudioFormat& format) { return name_ends_in(path, format.endings); };
    return std::any_of(audio_formats.begin(), audio_formats.end(), suits) ||
           name_ends_in(path, ".mid .midi .rmi .kar .smf ");
}

std::vector<Path> music_in_folder(const Path& top, const Warn& warn, const std::stop_token& stop) {
    std::vector<Path> files;
    std::vector<Path> folders{top};
    std::set<Path> seen;
    while (!folders.empty() && !stop.stop_requested()) {
        const Path folder = std::move(folders.back());
        folders.pop_back();
        std::error_code error;
        std::error_code ignored;
        if (!seen.insert(std::filesystem::weakly_canonical(folder, ignored)).second) continue;
        for (std::filesystem::directory_iterator entry(folder, error), end; entry != end && !error;
             entry.increment(error)) {
            if (utf8_of(entry->path().filename()).starts_with('.')) continue;
            if (entry->is_directory(ignored)) folders.push_back(entry->path());
            else if (is_named_as_track(entry->path()) || is_named_as_playlist(entry->path()))
                files.push_back(entry->path());
        }
        if (error) warn(fmt::format("{}: cannot be listed: {}", shown(folder), error.message()));
    }
    std::sort(files.begin(), files.end());
    return files;
}

Path find_music_folder() {
    const char* const named = g_get_user_special_dir(G_USER_DIRECTORY_MUSIC);
    const Path folder = named != nullptr ? path_from_utf8(named) : home_folder() / "Music";
    std::error_code ignored;
    // A desktop names the home folder for one that the user has done away with.
    const bool is_home = std::filesystem::equivalent(folder, home_folder(), ignored);
    return is_folder(folder) && !is_home ? folder : Path();
}

std::vector<Path> find_drives() {
    std::vector<Path> drives;
    // Desktops mount drives in these.
    const Path user = path_from_utf8(g_get_user_name());
    for (const Path& mounts : {"/run/media" / user, "/media" / user, Path("/media"), Path("/mnt"), Path("/Volumes")})
        for (const Path& drive : folders_in(mounts))
            if (drive != "/media" / user) drives.push_back(drive);
    return drives;
}

std::vector<Path> folders_in(const Path& folder) {
    std::vector<Path> folders;
    std::error_code error;
    std::error_code ignored;
    for (std::filesystem::directory_iterator entry(folder, error), end; entry != end && !error; entry.increment(error))
        if (!utf8_of(entry->path().filename()).starts_with('.') && entry->is_directory(ignored))
            folders.push_back(entry->path());
    std::sort(folders.begin(), folders.end());
    return folders;
}

}  // namespace groovelight
