#include "app/session/sample_folder.hpp"

#include "core/base/disk_sync.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/c_file.hpp"
#include "media/wav_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <vector>

namespace groovelight {
namespace {

/// Returns the title as a file's name that every system allows, and that is not hidden or taken for a home folder.
std::string file_name_for(const std::string& title) {
    constexpr std::size_t longest_name_bytes = 100;
    std::string name = first_letters(printable(title), longest_name_bytes);
    std::replace_if(name.begin(), name.end(), is_forbidden_in_name, '_');
    name.erase(0, name.find_first_not_of(".~ "));
    return name.empty() ? "Sound" : name;
}

}  // namespace

SamplesFile SampleFolder::read() const {
    std::error_code error;
    if (!std::filesystem::exists(file(), error) && !error) return {};
    return SamplesFile::parse(read_text_file(file(), 1), file());
}

Path SampleFolder::write_sound(const Track& track) const {
    Path path = free_stem(folder_, file_name_for(track.info().title), {".wav"});
    path += ".wav";
    const Path draft = Path(path) += ".part";
    std::error_code error;
    try {
        write_track(draft, track);
        File written(open_c_file(draft, "ab"));
        error = written ? sync_and_rename(std::move(written), draft, path)
                        : std::error_code(errno, std::generic_category());
        if (error) throw Error(fmt::format("{}: cannot write: {}", shown(path), error.message()));
    } catch (const Error&) {
        std::filesystem::remove(draft, error);
        throw;
    }
    return path;
}

Path SampleFolder::free_old_path(const Path& path) const {
    std::error_code ignored;
    std::filesystem::create_directories(folder_ / "old", ignored);
    const std::string ending = utf8_of(path.extension());
    return free_stem(folder_ / "old", utf8_of(path.stem()), {ending.c_str()}) += path.extension();
}

void SampleFolder::retire(const Path& sound) const {
    using Time = std::filesystem::file_time_type;
    std::error_code error;
    const Path retired = free_old_path(sound);
    std::filesystem::rename(sound, retired, error);
    // A sound that was kept for years and has only just been replaced must not be the first to go.
    std::filesystem::last_write_time(retired, Time::clock::now(), error);

    std::vector<std::pair<Time, Path>> old;
    for (const auto& entry : std::filesystem::directory_iterator(retired.parent_path(), error))
        if (entry.path().extension() == ".wav") old.emplace_back(entry.last_write_time(error), entry.path());
    std::sort(old.rbegin(), old.rend());
    for (std::size_t n = old_sounds_kept; n < old.size(); ++n) std::filesystem::remove(old[n].second, error);
}

void SampleFolder::write(const SampleChanges& changes) const {
    const FolderLock lock(folder_);
    const SamplesFile before = read();
    SamplesFile after = before;
    for (const auto& [id, value] : changes.values) after.values[id] = value;
    std::vector<Path> written;
    std::error_code ignored;
    try {
        for (const auto& [slot, sound] : changes.sounds) {
            if (sound.unwritten) after.sounds[slot] = written.emplace_back(write_sound(*sound.unwritten));
            else if (sound.path.empty()) after.sounds.erase(slot);
            else after.sounds[slot] = sound.path;
        }
        // The lines that could not be read are about to go, and the DJ may still want to mend them.
        if (!before.slips.empty()) replace_file(free_old_path(file()), read_bytes(file(), 1));
        replace_file(file(), after.text(folder_));
    } catch (const Error&) {
        for (const Path& path : written) std::filesystem::remove(path, ignored);
        throw;
    }
    for (const auto& replaced : before.sounds) {
        const auto is_same = [&](const auto& kept) { return kept.second == replaced.second; };
        if (owns(replaced.second) && std::none_of(after.sounds.begin(), after.sounds.end(), is_same))
            retire(replaced.second);
    }
}

}  // namespace groovelight
