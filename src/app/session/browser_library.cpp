#include "app/session/browser_state.hpp"
#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/base/worker_result.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

// This is how folders, playlists, files and other programs' libraries come into the library and leave it.
namespace groovelight {
namespace {

TrackList all_tracks_in(const NamedLists& lists) {
    TrackList tracks;
    for (const auto& [name, list] : lists) tracks.insert(tracks.end(), list.begin(), list.end());
    return tracks;
}

}  // namespace

void BrowserState::ask_for_scan() {
    scanner_.look_at({.paths = library_paths_,
                      .recordings_folder = recordings_folder_,
                      .in_crates = all_tracks_in(own_crates_.store().lists()),
                      .in_history = all_tracks_in(history_.store().lists())});
}

void BrowserState::set_recordings_folder(const Path& folder) {
    if (update_if_changed(recordings_folder_, folder)) ask_for_scan();
}

void BrowserState::take_scanned() {
    std::optional<Catalogue> catalogue;
    if (const std::unique_lock lock(scanned_mutex_, std::try_to_lock); lock.owns_lock()) catalogue.swap(scanned_);
    if (!catalogue) return;
    crate_.set_catalogue(std::move(*catalogue));
    if (awaited_path_.empty() || !crate_.choose_library_path(awaited_path_)) return;
    awaited_path_.clear();
    const CrateNode& node = crate_.tree().chosen();
    if (!node.remark.empty()) links_.notify(Severity::news, fmt::format("Imported: {}.", node.remark));
}

void BrowserState::take_first_look() {
    if (!has_result(first_look_)) return;
    const FirstLook look = first_look_.get();
    music_folder_ = look.music_folder;
    if (look.is_first_start && library_paths_.empty() && !music_folder_.empty())
        links_.notify(Severity::news, "To play your own music, open the crate (F8) and add your music folder.");
}

void BrowserState::show_offers() { crate_.set_branch(TreeSource::offers, offers_.branch(library_paths_)); }

void BrowserState::take_offers() {
    const std::vector<Path> changed = offers_.update(is_on_show_);
    if (changed.empty()) return;
    show_offers();
    if (offers_.is_first_search()) {
        if (library_paths_.empty())
            links_.notify(Severity::news, "Another DJ program's library is here. To import it, open the crate (F8).");
        return;
    }
    for (const Path& path : library_paths_)
        if (std::any_of(changed.begin(), changed.end(), [&](const Path& each) { return brings_in(path, each); }))
            scanner_.look_again_at(path);
}

void BrowserState::import_chosen() {
    const CrateNode& node = crate_.tree().chosen();
    if (node.kind != NodeKind::offer) throw Error("Choose a library with a + in the crate's tree first, to import it.");
    add_to_library({path_from_utf8(node.path)}, Origin::hand);
}

void BrowserState::add_to_library(const std::vector<Path>& paths, Origin origin) {
    for (const Path& given : paths) {
        const Path path = path_from_utf8(crate_path(given));
        if (std::count(library_paths_.begin(), library_paths_.end(), path) == 0) library_paths_.push_back(path);
        else scanner_.rescan();
        if (origin == Origin::hand) links_.set_in_library(path, true);
    }
    ask_for_scan();
    show_offers();
    awaited_path_ = crate_path(paths.back());
    crate_.set_search("");
    chooser_.reset();
    links_.notify(Severity::news, paths.size() == 1 ? shown(paths[0]) + " is in the crate."
                                                    : fmt::format("{} more are in the crate.", paths.size()));
    show();
}

void BrowserState::remove_from_library(const std::string& path) {
    std::erase(library_paths_, path_from_utf8(path));
    links_.set_in_library(path_from_utf8(path), false);
    ask_for_scan();
    show_offers();
    links_.notify(Severity::news, shown(path_from_utf8(path)) + " is out of the crate. No file has been touched.");
}

void BrowserState::drop(const Path& path) {
    start_adding(path, crate_.tree().chosen().kind == NodeKind::own_crate && !chooser_ ? shown_crate() : "");
}

void BrowserState::start_adding(const Path& path, const std::string& crate) {
    additions_.push_back(post_for_result(finder_, [path, crate, library_paths = library_paths_] {
        Addition addition{resolve_track(utf8_of(path), {}), crate};
        if (!std::filesystem::exists(addition.path)) throw Error(shown(path) + ": was not found");
        if (!is_collection(addition.path) && !is_named_as_track(addition.path))
            throw Error(shown(path) + ": is not named as a track, a playlist or a library, so it is left out");
        if (crate.empty()) return addition;
        TrackLocator locator(library_paths);
        addition.tracks = list_library_path(addition.path, locator, [](const std::string&) {}).tracks;
        return addition;
    }));
}

/// Files that are dropped together are added together, with one notice.
void BrowserState::finish_adding() {
    if (additions_.empty() || !has_result(additions_.back())) return;
    std::vector<Path> for_library;
    NamedLists for_crates;
    for (std::future<Addition>& future : std::exchange(additions_, {})) {
        try {
            const Addition addition = future.get();
            if (addition.crate.empty()) {
                for_library.push_back(addition.path);
                continue;
            }
            TrackList& list = for_crates[addition.crate];
            list.insert(list.end(), addition.tracks.begin(), addition.tracks.end());
        } catch (const std::runtime_error& error) {
            links_.notify(Severity::problem, error.what());
        }
    }
    if (!for_library.empty()) add_to_library(for_library, Origin::hand);
    for (const auto& [name, tracks] : for_crates) put_in_crate(name, tracks);
}

void BrowserState::choose_folder(const Action& action) {
    switch (action.id.control) {
    case Control::crate_add_folder:
        if (!chooser_) chooser_.emplace(music_folder_.empty() ? home_folder() : music_folder_);
        return show();
    case Control::crate_add_music:
        if (music_folder_.empty()) throw Error("No music folder was found.");
        return start_adding(music_folder_, "");
    case Control::crate_folder_pick:
        if (chooser_ && action.value >= 1) chooser_->pick(static_cast<std::size_t>(action.value) - 1);
        return;
    case Control::crate_folder_add:
        if (chooser_) start_adding(chooser_->path(), "");
        return;
    case Control::crate_folder_cancel: return chooser_.reset();
    default: return;
    }
}

}  // namespace groovelight
