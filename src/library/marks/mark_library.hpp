#pragma once

#include "core/base/notices.hpp"
#include "core/base/worker.hpp"
#include "library/marks/mark_store.hpp"
#include "library/marks/shared_marks.hpp"

#include <memory>

namespace groovelight {

/// Gives each track its one `SharedMarks`, and moves those to and from the disk on threads of its own. Any thread but
/// the audio thread may call it.
class MarkLibrary {
public:
    explicit MarkLibrary(Notify notify, MarkStore store = MarkStore());

    /// Returns the track's marks, and reads them afresh, since another copy of the program may have added to them. It
    /// waits for that, but only briefly: on a slow disk they are not read yet when it returns.
    std::shared_ptr<SharedMarks> open(const TrackIdentity& track);
    /// Starts to write the edits that have been made. What cannot be written is kept, and tried again by `update`.
    void store(const std::shared_ptr<SharedMarks>& marks);
    /// Passes on what has gone wrong. Call it often.
    void update();
    /// Tries once more to write all edits, and waits for that, but no longer than this. Returns false if any is left.
    bool finish(double longest_s);

private:
    struct Disk;

    void start_writing();

    Notify notify_;
    /// The threads share this, because they may outlive the library.
    std::shared_ptr<Disk> disk_;
    Worker worker_{"marks"};
    std::mutex mutex_;
    /// Marks that have been edited stay here until the program ends, so that the edits can still be undone.
    std::map<std::string, std::shared_ptr<SharedMarks>> open_;
    double retry_due_s_ = 0;
};

}  // namespace groovelight
