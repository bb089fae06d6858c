#include "library/import/collection.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr std::size_t longest_written_path_bytes = 4096;
constexpr std::size_t longest_list_name_bytes = 200;
constexpr std::size_t most_troubles = 10;

}  // namespace

std::optional<std::size_t> Collection::add_track(CollectionTrack track) {
    if (tracks.size() == most_tracks) {
        complain(fmt::format("has over {} tracks, and the rest are left out", most_tracks));
        return std::nullopt;
    }
    if (track.written.empty() || track.written.size() > longest_written_path_bytes ||
        track.written.find('\0') != std::string::npos) {
        complain("has tracks without a usable path, which are left out");
        return std::nullopt;
    }
    Description& described = track.description;
    for (std::string* text : {&described.title, &described.artist, &described.album, &described.genre})
        *text = tidy_name(*text);
    described.bpm = stated_bpm(described.bpm);
    if (!(track.duration_s > 0 && track.duration_s <= latest_imported_s)) track.duration_s = 0;
    track.marks.program = program;
    track.marks.key = described.key;
    tracks.push_back(std::move(track));
    return tracks.size() - 1;
}

bool Collection::add_list(std::string_view name, std::size_t depth, bool is_folder) {
    if (depth >= most_depth) complain(fmt::format("has lists more than {} deep, which are left out", most_depth));
    else if (lists.size() == most_lists)
        complain(fmt::format("has over {} lists, and the rest are left out", most_lists));
    if (depth >= most_depth || lists.size() == most_lists) return false;
    const std::string tidy = tidy_name(name, longest_list_name_bytes);
    lists.push_back({.name = tidy.empty() ? "Untitled" : tidy, .depth = depth, .is_folder = is_folder});
    return true;
}

void Collection::add_entry(std::size_t track) {
    if (entry_count_ == most_entries)
        return complain(fmt::format("has over {} entries in its lists, and the rest are left out", most_entries));
    ++entry_count_;
    lists.back().tracks.push_back(track);
}

void Collection::complain(const std::string& cause, const Path& file) {
    const auto has_cause = [&](const std::string& trouble) { return trouble.ends_with(cause); };
    if (troubles.size() < most_troubles && std::none_of(troubles.begin(), troubles.end(), has_cause))
        troubles.push_back(fmt::format("{}: {}", shown(file.empty() ? source.path : file), cause));
}

std::vector<std::string> Collection::full_names() const {
    std::vector<std::string> names;
    std::vector<std::string> above;
    for (const CollectionList& list : lists) {
        above.resize(list.depth);
        above.push_back(above.empty() ? list.name : above.back() + "/" + list.name);
        names.push_back(above.back());
    }
    return names;
}

std::size_t Collection::missing_count() const {
    return static_cast<std::size_t>(
        std::count_if(tracks.begin(), tracks.end(), [](const CollectionTrack& track) { return track.missing; }));
}

}  // namespace groovelight
