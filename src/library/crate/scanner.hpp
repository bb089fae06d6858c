#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <thread>
#include <unordered_set>
#include <vector>

#include "analysis/onsets.hpp"
#include "core/base/notices.hpp"
#include "library/crate/catalogue.hpp"
#include "library/crate/collection_branch.hpp"
#include "library/crate/library_listing.hpp"
#include "library/crate/scan_process.hpp"

namespace groovelight {

/// What the scanner is to look at.
struct ScanRequest {
    /// These are the folders, playlists, libraries and files of `library.paths`.
    std::vector<Path> paths{};
    Path recordings_folder{};
    /// The tracks in the DJ's own crates belong to the library wherever they are. Those in the history do not.
    TrackList in_crates{};
    TrackList in_history{};
};

/// Lists, tags and then analyses the library, on a thread of low priority. Any thread but the audio thread may call it.
class Scanner {
public:
    /// `publish` is called from that thread, whenever there is more to show. Files are decoded by a `ScanProcess`
    /// of `program`, or on that thread if none is given. `imports` gets the other programs' libraries as they are read.
    Scanner(ScanRequest request, OnsetMethod method, std::function<void(Catalogue)> publish, Notify notify,
            Path program = {}, std::shared_ptr<Imports> imports = std::make_shared<Imports>());

    /// Takes another request. It looks only at the recordings and at what is new in it.
    void look_at(ScanRequest request);
    /// Lists one of the paths again, as when its stick has come or gone.
    void look_again_at(const Path& path);
    /// Looks at everything again, and tries again the files that could not be read.
    void rescan();
    /// Keeps these in the index, so that they are known at the next start though their tracks are not analysed.
    void set_deck_tempos(DeckTempos tempos);
    void set_analysing(bool on) { analysing_ = on; }
    /// Says what it is doing, or nothing when it is idle.
    std::string status() const;
    /// Asks it to stop, and returns at once. Destroying it waits until it has `stopped`, which a drive that hangs can
    /// prevent.
    void stop() { thread_.request_stop(); }
    bool stopped() const { return stopped_; }

private:
    void run(const std::stop_token& stop);
    void scan(const std::stop_token& stop);
    /// Forgets the listings that may be out of date.
    void forget_listings(const std::vector<Path>& paths, const std::vector<Path>& changed_paths);
    /// Returns false if some path could not be listed.
    bool list_new_paths(const std::vector<Path>& paths, const std::stop_token& stop);
    void make_catalogue(const ScanRequest& request, const std::stop_token& stop);
    void update_each(const char* activity, const std::function<bool()>& may_continue,
                     const std::function<CrateItem(std::size_t place)>& updated);
    // These return the same item if there is nothing to add.
    CrateItem with_tags(const CrateItem& item, const std::stop_token& stop);
    CrateItem with_tempo(const CrateItem& item, const std::stop_token& stop);
    /// Returns nothing if it is stopped.
    std::optional<CrateTrack> examine_safely(CrateTrack track, Examination what, const std::stop_token& stop);
    void publish();
    void save();

    OnsetMethod method_;
    std::function<void(Catalogue)> publish_;
    Notify notify_;
    Path program_;
    std::shared_ptr<Imports> imports_;
    std::mutex mutex_;
    ScanRequest request_;
    std::vector<Path> changed_paths_;
    DeckTempos deck_tempos_;
    // The status takes no lock, since nobody should wait for a thread of such low priority.
    std::atomic<const char*> activity_ = nullptr;
    std::atomic<std::size_t> done_count_ = 0;
    std::atomic<std::size_t> total_count_ = 0;
    std::atomic<bool> scan_wanted_ = true;
    std::atomic<bool> rescan_wanted_ = false;
    std::atomic<bool> analysing_ = false;
    std::atomic<bool> stopped_ = false;

    // Only the scanner's thread uses these.
    CrateIndex index_;
    std::map<Path, PathListing> listings_;
    Catalogue catalogue_;
    CollectionOverlay overlay_;
    /// These files have been compared with the index since the last rescan.
    std::unordered_set<std::string> checked_;
    bool retries_unreadable_ = false;
    std::optional<ScanProcess> process_;
    bool unsaved_ = false;
    bool save_failed_ = false;
    std::jthread thread_;
};

}  // namespace groovelight
