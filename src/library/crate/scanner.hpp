#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "analysis/onsets.hpp"
#include "core/base/notices.hpp"
#include "library/crate/scan_process.hpp"

namespace groovelight {

/// Holds every track, in each of the orders of `crate.sort`.
using SortedTracks = std::array<std::vector<CrateItem>, 3>;
SortedTracks sort_tracks(const std::vector<CrateItem>& items);

/// Lists, tags and then analyses the library, on a thread of low priority. Any thread but the audio thread may call it.
class Scanner {
public:
    /// `publish` is called from that thread, whenever there is more to show. Files are decoded by a `ScanProcess`
    /// of `program`, or on that thread if none is given.
    Scanner(std::vector<Path> paths, OnsetMethod method, std::function<void(SortedTracks)> publish, Notify notify,
            Path program = {});

    /// Starts again, with `added` too if it is given. If it is not, files that have crashed the scan are tried again.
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
    // These return the same item if there is nothing to add.
    CrateItem with_tags(const CrateItem& item, bool retry_crashed, const std::stop_token& stop);
    CrateItem with_tempo(const CrateItem& item, const std::stop_token& stop);
    /// Returns nothing if it is stopped.
    std::optional<CrateTrack> examine_safely(CrateTrack track, Examination what, const std::stop_token& stop);
    void set_status(std::string status);
    void save();

    OnsetMethod method_;
    std::function<void(SortedTracks)> publish_;
    Notify notify_;
    Path program_;
    mutable std::mutex mutex_;
    std::vector<Path> paths_;
    std::string status_;
    std::atomic<bool> scan_wanted_ = true;
    std::atomic<bool> retry_wanted_ = false;
    std::atomic<bool> analysing_ = false;
    std::atomic<bool> stopped_ = false;

    // Only the scanner's thread uses these.
    CrateIndex index_;
    std::vector<CrateItem> items_;
    std::optional<ScanProcess> process_;
    bool unsaved_ = false;
    bool save_failed_ = false;
    std::jthread thread_;
};

}  // namespace groovelight
