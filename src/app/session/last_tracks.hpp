#pragma once

#include "app/session/last_tracks_file.hpp"
#include "core/base/notices.hpp"
#include "core/base/worker.hpp"
#include "library/tracks/load_job.hpp"

#include <array>
#include <functional>
#include <future>
#include <memory>

namespace groovelight {

/// Remembers the file that each deck had last, for the next start. A demo record or a capture leaves that as it was.
/// Only `recall` waits for the disk. One thread at a time may call it.
class LastTracks {
public:
    using Paths = std::array<Path, deck_count>;

    explicit LastTracks(Notify notify);

    /// Returns the files for the decks that are `wanted`, and says why any is left out. It waits for a second at most.
    /// If the program dies between this and `note_opened`, the next start forgets the files.
    Paths recall(const std::array<bool, deck_count>& wanted);
    bool is_opening() const { return is_opening_; }
    void note_opened();
    /// Takes in that a deck has been given that job's track.
    void note_placed(std::size_t deck, std::shared_ptr<LoadJob> job);
    /// Writes down the tracks that are whole, which shows that they do no harm. The `last` call takes any track.
    void update(bool last = false);
    /// Returns true if nothing is left to write.
    bool idle() const { return worker_.idle(); }

private:
    void change_file(std::function<void(LastTracksFile&)> change);
    void report_failed_write();

    Path file_ = user_folder(UserFolder::data) / "last-tracks.toml";
    Notify notify_;
    bool is_opening_ = false;
    bool has_reported_ = false;
    std::array<std::shared_ptr<LoadJob>, deck_count> unwritten_;
    std::future<void> last_write_;
    Worker worker_{"last tracks"};
};

}  // namespace groovelight
