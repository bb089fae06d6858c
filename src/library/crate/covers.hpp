#pragma once

#include "library/crate/crate_index.hpp"
#include "media/image.hpp"

#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace groovelight {

/// Reads the covers of the rows on show, on a thread of its own, and keeps the latest. Any thread but the audio thread
/// may call it, and none waits for a disk.
class Covers {
public:
    using Cover = std::shared_ptr<const Image>;
    /// This many take 6 MB.
    static constexpr std::size_t most_kept = 512;

    /// Pictures are decoded by a `ScanProcess` of `program`, or on that thread if none is given.
    explicit Covers(Path program);

    /// Returns a cover for each track, which is null if it has none or has not been read yet. These tracks take the
    /// place of all that were waiting to be read.
    std::vector<Cover> of(const std::vector<CrateItem>& tracks);
    /// Has every cover read again when it is next wanted.
    void forget();

private:
    struct Kept {
        std::string stamp;
        Cover cover;
        std::uint64_t last_call = 0;
    };

    void run(const std::stop_token& stop);
    /// Waits a while for a track that needs reading, and returns null if none comes.
    CrateItem next_wanted(const std::stop_token& stop);
    void keep(const CrateTrack& track, Image cover);

    Path program_;
    std::mutex mutex_;
    std::condition_variable_any asked_;
    std::vector<CrateItem> wanted_;
    std::map<std::string, Kept> kept_;
    std::uint64_t calls_ = 0;
    std::jthread thread_;
};

}  // namespace groovelight
