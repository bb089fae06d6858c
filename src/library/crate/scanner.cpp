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

constexpr double longest_analysed_s = 20 * 60;  // a whole mix is not worth its memory
constexpr double publish_period_s = 1;
constexpr double save_period_s = 60;

CrateItem with_tags(const CrateItem& item) {
    const Path path = path_from_utf8(item->path);
    std::error_code error;
    const auto bytes = std::filesystem::file_size(path, error);
    CrateTrack track{item->path, fmt::format("{} {}", bytes,
                                             std::filesystem::last_write_time(path, error).time_since_epoch().count())};
    if (error || track.stamp == item->stamp) return item;
    try {
        const TrackInfo info = Decoder(path).info();
        std::tie(track.title, track.artist, track.duration_s, track.bpm) =
            std::tie(info.title, info.artist, info.expected_s, info.tagged_bpm);
    } catch (const Error&) {
        track.analysed = true;  // it stays in the list, and loading it says what is wrong
    }
    return make_item(std::move(track));
}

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
    SortedTracks sorted{items};
    const auto sort = [](std::vector<CrateItem>& order, auto key) {
        std::stable_sort(order.begin(), order.end(),
                         [&](const CrateItem& a, const CrateItem& b) { return key(*a) < key(*b); });
    };
    sort(sorted[0], [](const CrateTrack& track) { return std::string_view(track.title_key); });
    sorted[1] = sorted[0];
    sort(sorted[0],
         [](const CrateTrack& track) { return std::pair(track.artist.empty(), std::string_view(track.artist_key)); });
    sorted[2] = sorted[0];
    sort(sorted[2], [](const CrateTrack& track) { return is_off(track.bpm) ? 1e9 : track.bpm; });
    return sorted;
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
    wanted_ = true;
}

std::vector<Path> Scanner::paths() const {
    const std::lock_guard lock(mutex_);
    return paths_;
}

std::string Scanner::status() const {
    const std::lock_guard lock(mutex_);
    return wanted_ ? "Looking for tracks" : status_;
}

void Scanner::set_status(std::string status) {
    const std::lock_guard lock(mutex_);
    status_ = std::move(status);
}

void Scanner::list(const std::stop_token& stop) {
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
    try {
        if (std::exchange(unsaved_, false)) write_crate_index(index_);
    } catch (const Error& error) {
        if (!std::exchange(save_failed_, true))
            notify_(Severity::problem, std::string(error.what()) + "; the crate will be read again next time");
    }
}

void Scanner::revise(const char* doing, const std::function<bool()>& go_on,
                     const std::function<CrateItem(const CrateItem&)>& renewed) {
    double publish_s = wall_clock_s() + publish_period_s;
    double save_s = wall_clock_s() + save_period_s;
    bool changed = false;
    for (std::size_t n = 0; n < items_.size() && go_on(); ++n) {
        set_status(fmt::format("{} {} of {}", doing, n + 1, items_.size()));
        const CrateItem item = renewed(items_[n]);
        if (item == items_[n]) continue;
        index_[item->path] = items_[n] = item;
        changed = unsaved_ = true;
        if (wall_clock_s() < publish_s) continue;
        publish_(sort_tracks(items_));
        publish_s = wall_clock_s() + publish_period_s;
        if (publish_s < save_s) continue;
        save();
        save_s = publish_s + save_period_s;
    }
    if (changed) publish_(sort_tracks(items_));
    save();
}

void Scanner::run(const std::stop_token& stop) {
    name_this_thread("crate scanner");
    lower_priority_of_this_thread();
    index_ = read_crate_index();
    const auto undisturbed = [&] { return !stop.stop_requested() && !wanted_; };
    for (bool analysed = false; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(30))) {
        if (wanted_) {
            set_status("Looking for tracks");
            wanted_ = analysed = false;
            list(stop);
            revise("Reading", undisturbed, with_tags);
        }
        if (analysing_ && !analysed) {
            revise(
                "Analysing", [&] { return undisturbed() && analysing_; },
                [&](const CrateItem& item) { return with_tempo(item, method_, stop); });
            analysed = analysing_;
        }
        set_status("");
    }
}

}  // namespace groovelight
