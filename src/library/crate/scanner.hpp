#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "analysis/onsets.hpp"
#include "core/base/notices.hpp"
#include "library/crate/crate_index.hpp"

namespace groovelight {

/// Holds every track, in each of the orders of `crate.sort`.
using SortedTracks = std::array<std::vector<CrateItem>, 3>;
SortedTracks sort_tracks(const std::vector<CrateItem>& items);

/// Lists, tags and then analyses the library, on a thread of low priority. Any thread but the audio thread may call it.
class Scanner {
public:
    /// `publish` is called from that thread, whenever there is more to show.
    Scanner(std::vector<Path> paths, OnsetMethod method, std::function<void(SortedTracks)> publish, Notify notify);

    /// Starts again, with `added` too if it is given.
    void rescan(const Path& added = {});
    void set_analysing(bool on) { analysing_ = on; }
    std::vector<Path> paths() const;
    /// Says what it is doing, or nothing when it is idle.
    std::string status() const;
    /// Asks it to stop, and returns at once. Destroying it waits until it has `stopped`, which a drive that hangs can
    /// prevent.
    void stop() { thread_.request_stop(); }
    bool stopped() const { return stopped_; }

private:
    void run(const std::stop_token& stop);
    void list_tracks(const std::stop_token& stop);
    void update_each(const char* activity, const std::function<bool()>& may_continue,
                     const std::function<CrateItem(const CrateItem&)>& updated);
    void set_status(std::string status);
    void save();

    OnsetMethod method_;
    std::function<void(SortedTracks)> publish_;
    Notify notify_;
    mutable std::mutex mutex_;
    std::vector<Path> paths_;
    std::string status_;
    std::atomic<bool> scan_wanted_ = true;
    std::atomic<bool> analysing_ = false;
    std::atomic<bool> stopped_ = false;

    // Only the scanner's thread uses these.
    CrateIndex index_;
    std::vector<CrateItem> items_;
    bool unsaved_ = false;
    bool save_failed_ = false;
    std::jthread thread_;
};

}  // namespace groovelight
