#include "library/crate/folder_chooser.hpp"

#include "core/base/text.hpp"
#include "core/base/worker_result.hpp"
#include "library/crate/playlist.hpp"
#include "library/import/collection_sources.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

struct FolderContents {
    std::vector<NamedFolder> folders;
    std::size_t track_count = 0;
    std::error_code error;
};

FolderContents contents_of_folder(const Path& folder) {
    FolderContents found;
    std::multimap<std::string, NamedFolder> by_name;
    std::error_code ignored;
    for (std::filesystem::directory_iterator entry(folder, found.error), end; entry != end && !found.error;
         entry.increment(found.error)) {
        const std::string name = shown(entry->path().filename());
        if (name.starts_with('.')) continue;
        if (entry->is_directory(ignored)) by_name.insert({folded(name), {name, entry->path()}});
        else if (is_named_as_collection(entry->path())) by_name.insert({folded(name), {name, entry->path(), true}});
        else if (is_named_as_track(entry->path())) ++found.track_count;
    }
    for (auto& [key, each] : by_name) found.folders.push_back(std::move(each));
    return found;
}

std::vector<NamedFolder> find_places() {
    std::vector<NamedFolder> places{{"Home", home_folder()}};
    if (const Path music = find_music_folder(); !music.empty()) places.push_back({"Music", music});
    for (const Path& drive : find_drives()) places.push_back({shown(drive.filename()), drive});
    places.push_back({"Computer", home_folder().root_path()});
    return places;
}

FolderChoice list_for_choice(const Path& path) {
    const bool names_folder = is_folder(path);
    const Path folder = names_folder ? path : path.parent_path();
    const FolderContents found = contents_of_folder(folder);
    FolderChoice choice;
    if (folder.has_relative_path()) choice.folders.push_back({"..", folder.parent_path()});
    const std::string start = names_folder ? "" : folded(shown(path.filename()));
    for (const NamedFolder& each : found.folders)
        if (folded(each.name).starts_with(start)) choice.folders.push_back(each);
    if (found.error) choice.remark = fmt::format("{}: cannot be listed: {}", shown(folder), found.error.message());
    else if (is_named_as_collection(path) && is_plain_file(path)) choice.remark = "ADD imports this library.";
    else if (!names_folder) choice.remark = "No folder has that whole name.";
    else
        choice.remark = fmt::format("Tracks here: {}. Folders: {}.", found.track_count,
                                    std::count_if(found.folders.begin(), found.folders.end(),
                                                  [](const NamedFolder& each) { return !each.is_file; }));
    return choice;
}

}  // namespace

FolderChooser::FolderChooser(const Path& folder) : places_(start_for_result("folder lister", find_places)) {
    type(utf8_of(folder / ""));
}

Path FolderChooser::path() const {
    std::string_view text = trim(choice_->typed);
    // File managers and shells put quotes round a path that is copied.
    if (text.size() > 1 && text.front() == text.back() && (text[0] == '"' || text[0] == '\''))
        text = text.substr(1, text.size() - 2);
    return path_from_utf8(crate_path(resolve_path(text, home_folder())));
}

void FolderChooser::type(const std::string& text) {
    choice_ = std::make_shared<const FolderChoice>(FolderChoice{text, choice_->places, {}, "Looking"});
    listing_ = start_for_result("folder lister", [folder = path()] { return list_for_choice(folder); });
    // A sound disk answers within this, so the list does not blink at each letter.
    listing_.wait_for(std::chrono::milliseconds(20));
    update();
}

void FolderChooser::pick(std::size_t index) {
    std::vector<NamedFolder> all = choice_->places;
    all.insert(all.end(), choice_->folders.begin(), choice_->folders.end());
    if (index < all.size()) type(utf8_of(all[index].is_file ? all[index].path : all[index].path / ""));
}

void FolderChooser::update() {
    if (!has_result(places_) && !has_result(listing_)) return;
    FolderChoice choice = has_result(listing_) ? listing_.get() : *choice_;
    choice.typed = choice_->typed;
    choice.places = has_result(places_) ? places_.get() : choice_->places;
    choice_ = std::make_shared<const FolderChoice>(std::move(choice));
}

}  // namespace groovelight
