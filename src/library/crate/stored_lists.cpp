#include "library/crate/stored_lists.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/units.hpp"
#include "core/base/worker_result.hpp"

#include <mutex>

namespace groovelight {

struct StoredLists::Disk {
    explicit Disk(Path path) : folder(std::move(path)) {}

    /// Removals wait for all writes, so that a list which is renamed always has a file.
    void write_all() {
        std::string trouble;
        for (const bool removing : {false, true})
            for (auto change = unwritten.begin(); change != unwritten.end() && (!removing || trouble.empty());) {
                const auto next = std::next(change);
                try {
                    if (change->second) folder.write(change->first, *change->second);
                    else if (removing) folder.remove(change->first);
                    if (change->second || removing) unwritten.erase(change);
                } catch (const std::exception& error) {
                    trouble = error.what();
                }
                change = next;
            }
        const std::lock_guard lock(mutex);
        failure = trouble;
    }

    // Only the worker uses these two.
    ListFolder folder;
    std::map<std::string, std::optional<TrackList>> unwritten;
    std::mutex mutex;
    std::string failure;
};

StoredLists::StoredLists(Path folder, Notify notify)
    : notify_(std::move(notify)),
      disk_(std::make_shared<Disk>(std::move(folder))),
      reading_(post_for_result(worker_, [disk = disk_] { return disk->folder.read(); })) {}

bool StoredLists::update() {
    constexpr double retry_period_s = 2;
    if (has_result(reading_)) {
        found_ = reading_.get();
        for (const std::string& trouble : found_.troubles) notify_(Severity::problem, trouble);
        return true;
    }
    std::string failure;
    {
        const std::lock_guard lock(disk_->mutex);
        failure = disk_->failure;
    }
    if (update_if_changed(is_failing_, !failure.empty()) && is_failing_)
        notify_(Severity::problem, failure + "; the list is kept, and will be saved as soon as it can be");
    if (is_failing_ && idle() && wall_clock_s() >= retry_due_s_) {
        retry_due_s_ = wall_clock_s() + retry_period_s;
        flush();
    }
    return false;
}

void StoredLists::check_may_change(const std::string& name) const {
    if (!is_read()) throw Error("The crates have not been read yet: the disk does not answer.");
    if (!may_change(name))
        throw Error(in_quotes(name) + " cannot be changed: its file is of a newer version, or cannot be read.");
}

void StoredLists::set(const std::string& name, std::optional<TrackList> list) {
    check_may_change(name);
    if (list) found_.lists[name] = *list;
    else found_.lists.erase(name);
    worker_.post([disk = disk_, name, list = std::move(list)] { disk->unwritten[name] = list; });
    flush();
}

void StoredLists::flush() {
    worker_.post([disk = disk_] { disk->write_all(); });
}

}  // namespace groovelight
