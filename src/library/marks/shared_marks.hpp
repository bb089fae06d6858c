#pragma once

#include "library/marks/track_marks.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <utility>

namespace groovelight {

/// A track's one set of marks, which every deck and bank that holds the track shares, and the edits that can be undone.
/// It touches no disk. Any thread but the audio thread may call it.
class SharedMarks {
public:
    /// `sound` is what they are filed under. A captured track has none, so its marks are never read or stored.
    explicit SharedMarks(std::string sound = "") : sound_(std::move(sound)), is_read_(sound_.empty()) {}

    const std::string& sound() const { return sound_; }
    TrackMarks now() const;
    /// Returns false until the stored marks have arrived.
    bool is_read() const;
    void wait_until_read() const;

    /// Makes an edit of the DJ's. Clearing a pad clears its name and colour too. Edits in a row that have the same
    /// `gesture` are undone together.
    void edit(MarkEdit edit, std::uint64_t gesture);
    /// Merges in what other programs have for the track, unless it is known already.
    void take_imports(const ImportsByProgram& imports);
    /// Returns a number that grows whenever an import has changed the marks.
    std::uint64_t import_count() const;
    // These return what they have changed, which is empty if there is nothing to undo or redo.
    MarkEdit undo();
    MarkEdit redo();
    bool can_undo() const;
    bool can_redo() const;

    // `MarkLibrary`'s thread calls these.
    /// Starts again from the marks on disk, and keeps the edits that are not there yet.
    void take_stored(const TrackMarks& stored);
    std::optional<MarkEdit> oldest_unstored() const;
    void forget_oldest_unstored();

private:
    struct Step {
        MarkEdit undoing;
        /// It has no value once the step is closed to further edits.
        std::optional<std::uint64_t> gesture{};
    };

    // The caller of these must hold `mutex_`.
    MarkEdit apply(const MarkEdit& edit);
    /// Makes the last edit of one list, and puts its opposite on the other.
    MarkEdit step_between(std::deque<Step>& from, std::deque<Step>& to);

    std::string sound_;
    mutable std::mutex mutex_;
    mutable std::condition_variable arrived_;
    bool is_read_;
    TrackMarks marks_;
    std::deque<MarkEdit> unstored_;
    std::uint64_t import_count_ = 0;
    std::deque<Step> to_undo_;
    std::deque<Step> to_redo_;
};

}  // namespace groovelight
