#include "library/crate/scanner.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "core/base/error.hpp"
#include "core/platform/threads.hpp"
#include "library/marks/mark_store.hpp"

namespace groovelight {
namespace {

constexpr double publish_period_s = 1;  // During a scan, the crate is shown afresh at most this often.
constexpr double save_period_s = 60;    // During a scan, the index is written at most this often.
constexpr std::chrono::milliseconds idle_poll_period{30};
/// A file is blamed only if it ends this many processes, since one can also be ended by a signal or a lack of memory.
constexpr int crashes_to_blame = 2;

constexpr const char* looking_for_tracks = "Looking for tracks";

/// Returns the file's size and time, or nothing if it is missing.
std::string stamp_of(const Path& path) {
    std::error_code error;
    const auto bytes = std::filesystem::file_size(path, error);
    const auto changed_at = std::filesystem::last_write_time(path, error);
    return error ? "" : fmt::format("{} {}", bytes, changed_at.time_since_epoch().count());
}

}  // namespace

Scanner::Scanner(ScanRequest request, OnsetMethod method, std::function<void(Catalogue)> publish, Notify notify,
                 Path program, std::shared_ptr<Imports> imports)
    : method_(method),
      publish_(std::move(publish)),
      notify_(std::move(notify)),
      program_(std::move(program)),
      imports_(std::move(imports)),
      request_(std::move(request)),
      thread_([this](const std::stop_token& stop) {
          try {
              run(stop);
          } catch (const std::exception& error) {
              notify_(Severity::problem, std::string("The crate's scan has stopped: ") + error.what());
          }
          process_.reset();
          activity_ = nullptr;
          stopped_ = true;
      }) {}

void Scanner::look_at(ScanRequest request) {
    const std::lock_guard lock(mutex_);
    request_ = std::move(request);
    scan_wanted_ = true;
}

void Scanner::look_again_at(const Path& path) {
    const std::lock_guard lock(mutex_);
    changed_paths_.push_back(path);
    scan_wanted_ = true;
}

void Scanner::rescan() {
    rescan_wanted_ = true;
    scan_wanted_ = true;
}

void Scanner::set_deck_tempos(DeckTempos tempos) {
    const std::lock_guard lock(mutex_);
    deck_tempos_ = std::move(tempos);
}

std::string Scanner::status() const {
    const char* const activity = scan_wanted_ && !stopped_ ? looking_for_tracks : activity_.load();
    if (activity == nullptr) return "";
    if (activity == looking_for_tracks || total_count_ == 0) return activity;
    return fmt::format("{} {} of {}", activity, done_count_.load() + 1, total_count_.load());
}

void Scanner::forget_listings(const std::vector<Path>& paths, const std::vector<Path>& changed_paths) {
    // Tracks that a library was missing may be in a folder that is new.
    const bool has_more_music =
        !changed_paths.empty() || std::any_of(paths.begin(), paths.end(), [&](const Path& path) {
            return !listings_.contains(path) && is_folder(path);
        });
    std::erase_if(listings_, [&](const auto& entry) {
        const Collections& collections = entry.second.collections;
        const auto misses_tracks = [](const auto& collection) { return collection->missing_count() > 0; };
        return std::count(paths.begin(), paths.end(), entry.first) == 0 ||
               std::count(changed_paths.begin(), changed_paths.end(), entry.first) > 0 ||
               (has_more_music && std::any_of(collections.begin(), collections.end(), misses_tracks));
    });
    // Files may have come or gone with a stick.
    if (!changed_paths.empty()) checked_.clear();
}

bool Scanner::list_new_paths(const std::vector<Path>& paths, const std::stop_token& stop) {
    std::vector<std::string> troubles;
    const Warn warn = [&](const std::string& words) { troubles.push_back(words); };
    const ImportProgress progress = [this](std::size_t done, std::size_t count) {
        done_count_ = done;
        total_count_ = count;
        activity_ = "Importing";
    };
    TrackLocator locator(paths, stop);
    Collections collections;
    for (const Path& path : paths) {
        activity_ = looking_for_tracks;
        if (!listings_.contains(path)) listings_[path] = list_library_path(path, locator, warn, progress, stop);
        const Collections& found = listings_.at(path).collections;
        collections.insert(collections.end(), found.begin(), found.end());
    }
    if (stop.stop_requested()) return false;
    imports_->set(collections);
    overlay_.set(std::move(collections));
    if (!troubles.empty())
        notify_(Severity::problem,
                troubles[0] + (troubles.size() > 1 ? fmt::format(" (and {} more like it)", troubles.size() - 1) : ""));
    return troubles.empty();
}

void Scanner::make_catalogue(const ScanRequest& request, const std::stop_token& stop) {
    Listing listing;
    catalogue_.items.clear();
    const auto add = [&](const TrackList& paths, bool in_library) {
        for (const std::string& path : paths) {
            const auto [place, is_new] = listing.places.try_emplace(path, catalogue_.items.size());
            if (is_new) {
                const auto known = index_.find(path);
                catalogue_.items.push_back(known != index_.end() ? known->second : make_item({path}));
                listing.in_library.push_back(false);
            }
            if (in_library) listing.in_library[place->second] = true;
        }
    };
    // Files are read in the order in which they are added, so what the DJ has just made comes first.
    const TrackList recordings = list_recordings(request.recordings_folder, stop);
    for (const std::string& path : recordings) checked_.erase(path);
    add(recordings, false);
    listing.recordings = {list_node(NodeKind::recordings, "Recordings", recordings)};
    add(request.in_crates, true);
    TrackList single_files;
    for (const Path& path : request.paths) {
        const PathListing& found = listings_.at(path);
        add(found.tracks, true);
        if (found.nodes.empty()) single_files.push_back(found.tracks.at(0));
        listing.library.insert(listing.library.end(), found.nodes.begin(), found.nodes.end());
    }
    if (!single_files.empty()) listing.library.push_back(list_node(NodeKind::added_files, "Added files", single_files));
    for (const CrateNode& node : listing.library)
        if (node.list) add(*node.list, false);
    add(request.in_history, false);
    catalogue_.listing = std::make_shared<const Listing>(std::move(listing));
}

std::optional<CrateTrack> Scanner::examine_safely(CrateTrack track, Examination what, const std::stop_token& stop) {
    if (program_.empty()) return examine(std::move(track), what, method_, stop);
    for (int attempt = 0; attempt < crashes_to_blame; ++attempt) {
        if (!process_) process_.emplace(program_, stop);
        if (std::optional<CrateTrack> found = process_->examine(track, what, method_)) return found;
        process_.reset();
        if (stop.stop_requested()) return std::nullopt;
    }
    track.crashes = true;
    notify_(Severity::problem, shown(path_from_utf8(track.path)) + ": " + track.fault());
    return track;
}

CrateItem Scanner::with_tags(const CrateItem& item, const std::stop_token& stop) {
    if (!checked_.insert(item->path).second) return item;
    const std::string stamp = is_on_network(item->path) ? "" : stamp_of(path_from_utf8(item->path));
    const bool is_missing = stamp.empty();
    const bool is_retried = retries_unreadable_ && (item->crashes || !item->trouble.empty());
    if (!is_missing && (stamp != item->stamp || is_retried)) {
        CrateTrack fresh{.path = item->path, .stamp = stamp};
        // An older index's tempo is shown until the track has been analysed again.
        if (item->stamp.empty()) {
            fresh.analysis = item->analysis;
            fresh.correction = item->correction;
        }
        const auto track = examine_safely(fresh, Examination::tags, stop);
        return track ? make_item(*track) : item;
    }
    const TempoCorrection correction =
        item->sound.empty() ? item->correction
                            : TempoCorrection::of(MarkStore().find({item->sound}).marks, item->duration_s);
    if (is_missing == item->missing && correction == item->correction) return item;
    CrateTrack track = *item;
    track.missing = is_missing;
    track.correction = correction;
    return make_item(std::move(track));
}

CrateItem Scanner::with_tempo(const CrateItem& item, const std::stop_token& stop) {
    if (item->analysed || item->crashes || item->missing || item->stamp.empty()) return item;
    const auto track = examine_safely(*item, Examination::tempo, stop);
    return track && (track->analysed || track->fault() != item->fault()) ? make_item(*track) : item;
}

void Scanner::publish() {
    Catalogue shown = catalogue_;
    overlay_.apply(shown.items);
    shown.sort();
    publish_(std::move(shown));
}

void Scanner::save() {
    DeckTempos tempos;
    {
        const std::lock_guard lock(mutex_);
        tempos = deck_tempos_;
    }
    for (const std::size_t place : catalogue_.take_tempos(tempos)) {
        index_[catalogue_.items[place]->path] = catalogue_.items[place];
        unsaved_ = true;
    }
    if (!unsaved_) return;
    unsaved_ = false;
    try {
        write_crate_index(index_);
    } catch (const Error& error) {
        if (!save_failed_)
            notify_(Severity::problem, std::string(error.what()) + "; the crate will be read again next time");
        save_failed_ = true;
    }
}

/// Replaces each item with what `updated` makes of it, and publishes and saves as it goes.
void Scanner::update_each(const char* activity, const std::function<bool()>& may_continue,
                          const std::function<CrateItem(std::size_t place)>& updated) {
    double publish_due_s = wall_clock_s() + publish_period_s;
    double save_due_s = wall_clock_s() + save_period_s;
    bool changed = false;
    total_count_ = catalogue_.items.size();
    for (std::size_t place = 0; place < catalogue_.items.size() && may_continue(); ++place) {
        done_count_ = place;
        activity_ = activity;
        const CrateItem item = updated(place);
        if (item == catalogue_.items[place]) continue;
        catalogue_.items[place] = item;
        index_[item->path] = item;
        changed = true;
        unsaved_ = unsaved_ || !item->missing;
        if (item->crashes) save();
        if (wall_clock_s() < publish_due_s) continue;
        publish();
        publish_due_s = wall_clock_s() + publish_period_s;
        if (publish_due_s < save_due_s) continue;
        save();
        save_due_s = publish_due_s + save_period_s;
    }
    if (changed) publish();
    save();
}

void Scanner::scan(const std::stop_token& stop) {
    activity_ = looking_for_tracks;
    scan_wanted_ = false;
    const bool is_rescan = rescan_wanted_.exchange(false);
    if (is_rescan) {
        listings_.clear();
        checked_.clear();
        retries_unreadable_ = true;
    }
    ScanRequest request;
    std::vector<Path> changed_paths;
    {
        const std::lock_guard lock(mutex_);
        request = request_;
        changed_paths.swap(changed_paths_);
    }
    forget_listings(request.paths, changed_paths);
    const bool is_whole = list_new_paths(request.paths, stop);
    make_catalogue(request, stop);
    if (stop.stop_requested()) return;
    // What is on a drive that is not plugged in today stays known.
    const auto is_gone = [this](const auto& entry) { return !catalogue_.listing->places.contains(entry.first); };
    if (is_rescan && is_whole && std::erase_if(index_, is_gone) > 0) unsaved_ = true;
    publish();
    update_each(
        "Reading", [&] { return !stop.stop_requested() && !scan_wanted_; },
        [&](std::size_t place) { return with_tags(catalogue_.items[place], stop); });
}

void Scanner::run(const std::stop_token& stop) {
    name_this_thread("crate scanner");
    lower_priority_of_this_thread();
    index_ = read_crate_index();
    const auto may_analyse = [&] { return analysing_ && !stop.stop_requested() && !scan_wanted_; };
    const auto analysed_item = [&](std::size_t place) {
        const CrateItem& item = catalogue_.items[place];
        return catalogue_.listing->in_library[place] ? with_tempo(item, stop) : item;
    };
    bool analysed = false;
    while (!stop.stop_requested()) {
        if (scan_wanted_) {
            scan(stop);
            analysed = false;
        }
        if (may_analyse() && !analysed) {
            update_each("Analysing", may_analyse, analysed_item);
            analysed = analysing_;
        }
        if (scan_wanted_) continue;
        process_.reset();
        activity_ = nullptr;
        std::this_thread::sleep_for(idle_poll_period);
    }
    save();
}

}  // namespace groovelight
