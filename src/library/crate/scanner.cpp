#include "library/crate/scanner.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <unordered_set>

#include "core/base/error.hpp"
#include "core/platform/threads.hpp"
#include "library/crate/playlist.hpp"

namespace groovelight {
namespace {

constexpr double publish_period_s = 1;  // During a scan, the crate is shown afresh at most this often.
constexpr double save_period_s = 60;    // During a scan, the index is written at most this often.
constexpr std::chrono::milliseconds idle_poll_period{30};
/// A file is blamed only if it ends this many processes, since one can also be ended by a signal or a lack of memory.
constexpr int crashes_to_blame = 2;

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

Scanner::Scanner(std::vector<Path> paths, OnsetMethod method, std::function<void(SortedTracks)> publish, Notify notify,
                 Path program)
    : method_(method),
      publish_(std::move(publish)),
      notify_(std::move(notify)),
      program_(std::move(program)),
      paths_(std::move(paths)),
      thread_([this](const std::stop_token& stop) {
          try {
              run(stop);
          } catch (const std::exception& error) {
              notify_(Severity::problem, std::string("The crate's scan has stopped: ") + error.what());
          }
          process_.reset();
          stopped_ = true;
      }) {}

void Scanner::rescan(const Path& added) {
    const std::lock_guard lock(mutex_);
    if (!added.empty() && std::find(paths_.begin(), paths_.end(), added) == paths_.end()) paths_.push_back(added);
    if (added.empty()) retry_wanted_ = true;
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

std::optional<CrateTrack> Scanner::examine_safely(CrateTrack track, Examination what, const std::stop_token& stop) {
    if (program_.empty()) return examine(std::move(track), what, method_, stop);
    for (int attempt = 0; attempt < crashes_to_blame; ++attempt) {
        if (!process_) process_.emplace(program_, stop);
        if (std::optional<CrateTrack> found = process_->examine(track, what, method_)) return found;
        process_.reset();
        if (stop.stop_requested()) return std::nullopt;
    }
    notify_(Severity::problem,
            shown(path_from_utf8(track.path)) + ": crashes the decoder, so the crate will not load it");
    track.crashes = true;
    return track;
}

CrateItem Scanner::with_tags(const CrateItem& item, bool retry_crashed, const std::stop_token& stop) {
    const Path path = path_from_utf8(item->path);
    std::error_code error;
    const auto bytes = std::filesystem::file_size(path, error);
    const auto changed_at = std::filesystem::last_write_time(path, error);
    const std::string stamp = fmt::format("{} {}", bytes, changed_at.time_since_epoch().count());
    const bool is_known = stamp == item->stamp && !(item->crashes && retry_crashed);
    if (error || is_known) return item;
    const auto track = examine_safely({.path = item->path, .stamp = stamp}, Examination::tags, stop);
    return track ? make_item(*track) : item;
}

CrateItem Scanner::with_tempo(const CrateItem& item, const std::stop_token& stop) {
    if (item->analysed || item->crashes || item->stamp.empty()) return item;
    const auto track = examine_safely(*item, Examination::tempo, stop);
    return track && (track->analysed || track->crashes) ? make_item(*track) : item;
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
        if (item->crashes) save();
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
            const bool retry_crashed = retry_wanted_.exchange(false);
            update_each("Reading", undisturbed,
                        [&](const CrateItem& item) { return with_tags(item, retry_crashed, stop); });
        }
        if (analysing_ && !analysed) {
            update_each(
                "Analysing", [&] { return undisturbed() && analysing_; },
                [&](const CrateItem& item) { return with_tempo(item, stop); });
            analysed = analysing_;
        }
        process_.reset();
        set_status("");
        std::this_thread::sleep_for(idle_poll_period);
    }
}

}  // namespace groovelight
