#pragma once

#include "app/session/browser_state.hpp"
#include "core/base/chore.hpp"

#include <mutex>

namespace groovelight {

/// Carries out the crate's controls, in order, on a thread of its own. Sorting or searching a large library therefore
/// holds up neither the caller nor the window. Any thread may call `view` and `drop`, and one thread at a time the
/// rest.
class Browser {
public:
    /// The calls of `links` come from `update`, except that `notify` is called from any thread.
    Browser(const BrowserSetup& setup, const BrowserLinks& links);
    ~Browser();
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;

    /// Answers one of the crate's controls. `crate.load_free` loads `free_deck`.
    void carry_out(const Action& action, std::size_t free_deck = 0);
    /// Takes the whole text of one of the crate's fields.
    void write(Control field, const std::string& text);
    /// Adds a folder or playlist to the library, and shows it. It is kept in the settings if the DJ gave it.
    void add(const Path& path, Origin origin);
    /// Answers `crate.add`: the path goes into the DJ's crate if one is on show, and otherwise into the library.
    void drop(const Path& path);
    void set_recordings_folder(const Path& folder);

    /// Notes what the decks play, and whether a recording is being written. Call it every few milliseconds.
    void follow(const Snapshot& now, const LoadedTracks& tracks, bool is_recording);
    /// Takes in what the disk has given, and makes the calls that are due. Call it as often.
    void update();
    CrateView view() const;

    /// Starts to wind up, and returns at once.
    void stop();
    /// Returns true once all is written, and it can be destroyed without waiting for a disk.
    bool stopped() const;

private:
    /// Has the crate's thread do that, and then publish the view.
    void post(std::function<void()> work);
    /// Returns links that leave their calls for `update` to make.
    BrowserLinks deferred(const BrowserLinks& links);
    void make_due_calls();

    Notify notify_;
    Chore browsing_{"Browsing the crate", notify_};
    std::array<DeckWatch, deck_count> decks_;
    bool was_recording_ = false;
    /// These are the tempo range, and whether the crate is on show.
    std::pair<TempoRange, bool> followed_{};
    double look_due_s_ = 0;
    double update_due_s_ = 0;

    mutable std::mutex mutex_;
    CrateView view_;
    std::vector<std::function<void()>> due_calls_;

    // Only the crate's thread uses these.
    BrowserState state_;
    /// Rows stay here until nobody else has them, so that the window is not the one to free them.
    std::vector<std::shared_ptr<const CrateRows>> shown_rows_;
    Worker worker_{"crate"};
};

}  // namespace groovelight
