#include "library/crate/list_folder.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "library/crate/crate_index.hpp"
#include "library/crate/playlist.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr const char* list_ending = ".m3u8";
constexpr std::string_view list_version_mark = "#groovelight-version:";
constexpr int list_version = 1;
constexpr std::size_t largest_list_megabytes = 64;

std::string format_list(const TrackList& list) {
    std::string text = fmt::format("#EXTM3U\n{}{}\n", list_version_mark, list_version);
    for (const std::string& path : list) {
        // A name that would not survive as a line of UTF-8 is written as an address.
        const bool is_plain = printable(path) == path && trim(path) == path;
        const auto is_special = [](unsigned char byte) { return byte <= ' ' || byte > '~'; };
        text += (is_plain ? path : "file://" + escaped(path, is_special)) + '\n';
    }
    return text;
}

bool is_of_newer_version(const std::string& text) {
    const std::size_t mark = lower_case(text).find(list_version_mark);
    if (mark == std::string::npos) return false;
    const std::size_t start = mark + list_version_mark.size();
    return parse_number(trim(text.substr(start, text.find('\n', start) - start))).value_or(0) > list_version;
}

Path file_name_of(const std::string& list_name) {
    return path_from_utf8(escaped(list_name, is_forbidden_in_name) + list_ending);
}

}  // namespace

void ListFolder::read_file(const Path& path, Found& found) {
    std::string name = printable(unescaped(utf8_of(path.stem())));
    while (files_.contains(name)) name += '+';
    files_[name] = {path};
    TrackList& list = found.lists[name];
    try {
        std::string text = decode_text(read_bytes(path, largest_list_megabytes));
        // A power cut can leave zeros in a file, and they must cost no other line.
        if (text.find('\0') != std::string::npos)
            found.troubles.push_back(shown(path) + ": is damaged, so some of its tracks may be left out");
        std::replace(text.begin(), text.end(), '\0', '\n');
        for (auto [number, entry] : playlist_lines(text, path)) {
            if (entry.size() > 2 && entry.starts_with('"') && entry.ends_with('"'))
                entry = entry.substr(1, entry.size() - 2);
            list.push_back(is_on_network(entry) ? std::string(entry) : crate_path(resolve_path(entry, folder_)));
        }
        files_[name].own_bytes = format_list(list);
        if (is_of_newer_version(text)) throw Error(shown(path) + ": is of a newer version");
    } catch (const Error& error) {
        found.untouchable.insert(name);
        found.troubles.push_back(std::string(error.what()) + ", so it will not be changed");
    }
}

ListFolder::Found ListFolder::read() {
    Found found;
    std::error_code error;
    std::error_code ignored;
    for (std::filesystem::directory_iterator entry(folder_, error), end; entry != end && !error; entry.increment(error))
        if (entry->path().extension() == list_ending && entry->is_regular_file(ignored))
            read_file(entry->path(), found);
    if (error && error != std::errc::no_such_file_or_directory)
        found.troubles.push_back(fmt::format("{}: cannot be listed: {}", shown(folder_), error.message()));
    return found;
}

void ListFolder::keep_copy(const Path& path, const std::string& bytes) const {
    replace_file(free_stem(folder_ / "old", utf8_of(path.stem()), {list_ending}) += list_ending, bytes);
}

void ListFolder::write(const std::string& name, const TrackList& list) {
    KnownFile& file = files_.try_emplace(name, KnownFile{folder_ / file_name_of(name)}).first->second;
    if (std::error_code ignored; std::filesystem::exists(file.path, ignored)) {
        const std::string bytes = read_bytes(file.path, largest_list_megabytes);
        if (is_of_newer_version(decode_text(bytes))) throw Error(shown(file.path) + ": is of a newer version");
        if (bytes != file.own_bytes) keep_copy(file.path, bytes);
        file.own_bytes = bytes;
    }
    const std::string text = format_list(list);
    replace_file(file.path, text);
    file.own_bytes = text;
}

void ListFolder::remove(const std::string& name) {
    const auto file = files_.find(name);
    if (file == files_.end()) return;
    const Path& path = file->second.path;
    std::error_code error;
    // Where letter case means nothing, a list that has been renamed may still have this file.
    const auto shares_file = [&](const auto& other) {
        return other.first != name && std::filesystem::equivalent(other.second.path, path, error);
    };
    if (std::none_of(files_.begin(), files_.end(), shares_file) && std::filesystem::exists(path, error)) {
        const std::string bytes = read_bytes(path, largest_list_megabytes);
        if (bytes != format_list({})) keep_copy(path, bytes);
        std::filesystem::remove(path, error);
        if (error) throw Error(fmt::format("{}: cannot be removed: {}", shown(path), error.message()));
    }
    files_.erase(file);
}

}  // namespace groovelight
