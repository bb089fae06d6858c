#pragma once

#include "core/base/notices.hpp"
#include "core/base/worker.hpp"
#include "library/crate/list_folder.hpp"

#include <future>
#include <optional>

namespace groovelight {

/// Holds the lists of a `ListFolder`, and reads and writes them on a thread of its own. What cannot be written is
/// kept, and tried again. One thread at a time may call it.
class StoredLists {
public:
    StoredLists(Path folder, Notify notify);

    /// Passes on what has gone wrong, and returns true if the lists have just been read. Call it often.
    bool update();
    bool is_read() const { return !reading_.valid(); }
    const NamedLists& lists() const { return found_.lists; }

    /// Returns false until the lists are read, and for one whose file must be left as it is.
    bool may_change(const std::string& name) const { return is_read() && !found_.untouchable.contains(name); }
    /// Throws Error, with the reason, unless it `may_change`.
    void check_may_change(const std::string& name) const;
    /// Replaces or makes a list, or removes it if none is given. It checks that first.
    void set(const std::string& name, std::optional<TrackList> list);
    /// Tries at once to write what is left.
    void flush();
    bool idle() const { return worker_.idle(); }

private:
    struct Disk;

    Notify notify_;
    /// The thread shares this, because it may outlive the lists.
    std::shared_ptr<Disk> disk_;
    Worker worker_{"crate files"};
    std::future<ListFolder::Found> reading_;
    ListFolder::Found found_;
    bool is_failing_ = false;
    double retry_due_s_ = 0;
};

}  // namespace groovelight
