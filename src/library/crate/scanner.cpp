#include "library/crate/scanner.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <unordered_set>

#include "core/base/error.hpp"
#include "core/platform/threads.hpp"
#include "library/crate/playlist.hpp"
#include "library/tracks/track_loading.hpp"
#include "media/content_hash.hpp"

namespace groovelight {
namespace {

constexpr double longest_analysed_s = 20 * 60;  // A whole mix is not worth its memory.
constexpr double publish_period_s = 1;          // During a scan, the crate is shown afresh at most this often.
constexpr double save_period_s = 60;            // During a scan, the index is written at most this often.
constexpr std::chrono::milliseconds idle_poll_period{30};

/// Returns the item with its file's tags, or the same item if the file has not changed.
CrateItem with_tags(const CrateItem& item) {
    const Path path = path_from_utf8(item->path);
    std::error_code error;
    const auto bytes = std::filesystem::file_size(path, error);
    const auto changed_at = std::filesystem::last_write_time(path, error);
    CrateTrack track{.path = item->path, .stamp = fmt::format("{} {}", bytes, changed_at.time_since_epoch().count())};
    if (error || track.stamp == item->stamp) return item;
    try {
        const TrackInfo info = Decoder(path).info();
        track.title = info.title;
        track.artist = info.artist;
        track.duration_s = info.expected_s;
        track.bpm = info.tagged_bpm;
    } catch (const Error&) {
        track.analysed = true;  // It stays in the list, and loading it says what is wrong.
    }
    return make_item(std::move(track));
}

/// Returns the item with its analysed tempo and length, or the same item if there is nothing to add.
CrateItem with_tempo(const CrateItem& item, OnsetMethod method, const std::stop_token& stop) {
    if (item->analysed || item->stamp.empty() || item->duration_s > longest_analysed_s) return item;
    const Path path = path_from_utf8(item->path);
    CrateTrack track = *item;
    try {
        auto known = AnalysisCache(method).find(hash_of_file(path, stop));
        if (!known) {
            const LoadResult loaded = load_track(path, {.method = method, .with_peaks = false}, {}, stop);
            if (loaded.track->analysis() == nullptr) return item;
            known = {loaded.track->ready_s(), *loaded.track->analysis()};
        }
        track.duration_s = known->duration_s;
        if (!is_off(known->analysis.bpm)) track.bpm = known->analysis.bpm;
    } catch (const std::exception&) {
        return item;
    }
    track.analysed = true;
    return make_item(std::move(track));
}

}  // namespace

SortedTracks sort_tracks(const std::vector<CrateItem>& items) {
    const auto sorted = [](std::vector<CrateItem> order, auto key) {
        std::stable_sort(order.begin(), order.end(),
                         [&](const CrateItem& a, const CrateItem& b) { return key(*a) < key(*b); });
        return order;
    };
    // Each sort keeps the order of the one before among its ties. Tracks with no artist or no tempo come last.
    constexpr double beyond_any_bpm = 1e9;
    std::vector<CrateItem> by_title =
        sorted(items, [](const CrateTrack& track) { return std::string_view(track.title_key); });
    std::vector<CrateItem> by_artist = sorted(by_title, [](const CrateTrack& track) {
        return std::pair(track.artist.empty(), std::string_view(track.artist_key));
    });
    std::vector<CrateItem> by_bpm =
        sorted(by_artist, [](const CrateTrack& track) { return is_off(track.bpm) ? beyond_any_bpm : track.bpm; });
    return {std::move(by_artist), std::move(by_title), std::move(by_bpm)};
}

Scanner::Scanner(std::vector<Path> paths, OnsetMethod method, std::function<void(SortedTracks)> publish, Notify notify)
    : method_(method),
      publish_(std::move(publish)),
      notify_(std::move(notify)),
      paths_(std::move(paths)),
      thread_([this](const std::stop_token& stop) {
          try {
              run(stop);
          } catch (const std::exception& error) {
              notify_(Severity::problem, std::string("The crate's scan has stopped: ") + error.what());
          }
          stopped_ = true;
      }) {}

void Scanner::rescan(const Path& added) {
    const std::lock_guard lock(mutex_);
    if (!added.empty() && std::find(paths_.begin(), paths_.end(), added) == paths_.end()) paths_.push_back(added);
    scan_wanted_ = true;
}

std::vector<Path> Scanner::paths() const {
    const std::lock_guard lock(mutex_);
    return paths_;
}

std::string Scanner::status() const {
    const std::lock_guard lock(mutex_);
    return scan_wanted_ ? "Looking for tracks" : status_;
}

void Scanner::set_status(std::string status) {
    const std::lock_guard lock(mutex_);
    status_ = std::move(status);
}

void Scanner::list_tracks(const std::stop_token& stop) {
    std::vector<std::string> troubles;
    const Warn warn = [&](const std::string& words) { troubles.push_back(words); };
    std::unordered_set<std::string> listed;
    items_.clear();
    for (const Path& top : paths()) {
        try {
            if (!std::filesystem::exists(top)) throw Error(shown(top) + ": is in library.paths, but was not found");
            for (const Path& path : tracks_of(top, warn, stop)) {
                const std::string name = utf8_of(path.lexically_normal());
                const auto known = index_.find(name);
                if (listed.insert(name).second)
                    items_.push_back(known != index_.end() ? known->second : make_item({name}));
            }
        } catch (const std::runtime_error& error) {
            warn(error.what());
        }
    }
    if (stop.stop_requested()) return;
    // What is on a drive that is not plugged in today stays known.
    if (troubles.empty() && !listed.empty())
        unsaved_ = std::erase_if(index_, [&](const auto& entry) { return !listed.contains(entry.first); }) > 0;
    if (!troubles.empty())
        notify_(Severity::problem,
                troubles[0] + (troubles.size() > 1 ? fmt::format(" (and {} more like it)", troubles.size() - 1) : ""));
    publish_(sort_tracks(items_));
}

void Scanner::save() {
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
                          const std::function<CrateItem(const CrateItem&)>& updated) {
    double publish_due_s = wall_clock_s() + publish_period_s;
    double save_due_s = wall_clock_s() + save_period_s;
    bool changed = false;
    for (std::size_t n = 0; n < items_.size() && may_continue(); ++n) {
        set_status(fmt::format("{} {} of {}", activity, n + 1, items_.size()));
        const CrateItem item = updated(items_[n]);
        if (item == items_[n]) continue;
        items_[n] = item;
        index_[item->path] = item;
        changed = true;
        unsaved_ = true;
        if (wall_clock_s() < publish_due_s) continue;
        publish_(sort_tracks(items_));
        publish_due_s = wall_clock_s() + publish_period_s;
        if (publish_due_s < save_due_s) continue;
        save();
        save_due_s = publish_due_s + save_period_s;
    }
    if (changed) publish_(sort_tracks(items_));
    save();
}

void Scanner::run(const std::stop_token& stop) {
    name_this_thread("crate scanner");
    lower_priority_of_this_thread();
    index_ = read_crate_index();
    const auto undisturbed = [&] { return !stop.stop_requested() && !scan_wanted_; };
    bool analysed = false;
    while (!stop.stop_requested()) {
        if (scan_wanted_) {
            set_status("Looking for tracks");
            scan_wanted_ = false;
            analysed = false;
            list_tracks(stop);
            update_each("Reading", undisturbed, with_tags);
        }
        if (analysing_ && !analysed) {
            update_each(
                "Analysing", [&] { return undisturbed() && analysing_; },
                [&](const CrateItem& item) { return with_tempo(item, method_, stop); });
            analysed = analysing_;
        }
        set_status("");
        std::this_thread::sleep_for(idle_poll_period);
    }
}

}  // namespace groovelight
