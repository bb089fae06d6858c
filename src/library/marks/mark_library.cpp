#include "library/marks/mark_library.hpp"

#include "core/base/units.hpp"

#include <set>
#include <utility>

namespace groovelight {
namespace {

/// A load waits this long for its marks. They follow later if the disk is slower than that.
constexpr double longest_marks_wait_s = 0.25;
constexpr double write_retry_period_s = 2;

}  // namespace

struct MarkLibrary::Disk : std::enable_shared_from_this<Disk> {
    explicit Disk(MarkStore from) : store(std::move(from)) {}

    void read(SharedMarks& marks, const TrackIdentity& track) {
        MarkStore::Found found;
        try {
            found = store.find(track);
        } catch (const std::exception& error) {
            found.troubles.push_back(std::string("A track's marks cannot be read: ") + error.what());
        }
        {
            const std::lock_guard lock(mutex);
            troubles.insert(troubles.end(), found.troubles.begin(), found.troubles.end());
        }
        // A reading that failed must not wipe marks that were read before.
        if (found.troubles.empty() || !marks.is_read()) marks.take_stored(found.marks);
    }

    void write_all() {
        std::string failure;
        for (const auto& marks : unwritten_now()) {
            try {
                write(*marks);
            } catch (const std::exception& error) {
                failure = error.what();
            }
        }
        const std::lock_guard lock(mutex);
        std::erase_if(unwritten, [](const auto& marks) { return !marks->oldest_unstored(); });
        if (!failure.empty() && !is_failing)
            troubles.push_back(failure + "; the marks are kept, and will be saved as soon as they can be");
        is_failing = !failure.empty();
    }

    void write(SharedMarks& marks) {
        while (const std::optional<MarkEdit> edit = marks.oldest_unstored()) {
            store.add(marks.sound(), *edit);
            marks.forget_oldest_unstored();
        }
        const std::lock_guard lock(mutex);
        const bool is_new = unsynced.insert(marks.sound()).second;
        if (is_new) syncer.post([disk = shared_from_this(), sound = marks.sound()] { disk->sync(sound); });
    }

    void sync(const std::string& sound) {
        {
            const std::lock_guard lock(mutex);
            unsynced.erase(sound);
        }
        try {
            store.sync(sound);
        } catch (const std::exception& error) {
            const std::lock_guard lock(mutex);
            if (!sync_has_failed) troubles.emplace_back(error.what());
            sync_has_failed = true;
        }
    }

    std::set<std::shared_ptr<SharedMarks>> unwritten_now() {
        const std::lock_guard lock(mutex);
        return unwritten;
    }

    MarkStore store;
    /// Waiting for the disk itself can take seconds, so no read or write queues behind that.
    Worker syncer{"marks sync"};
    std::mutex mutex;
    std::set<std::shared_ptr<SharedMarks>> unwritten;
    std::set<std::string> unsynced;
    std::vector<std::string> troubles;
    bool is_failing = false;
    bool sync_has_failed = false;
};

MarkLibrary::MarkLibrary(Notify notify, MarkStore store)
    : notify_(std::move(notify)), disk_(std::make_shared<Disk>(std::move(store))) {}

std::shared_ptr<SharedMarks> MarkLibrary::open(const TrackIdentity& track) {
    std::shared_ptr<SharedMarks> marks;
    {
        const std::lock_guard lock(mutex_);
        std::erase_if(open_, [](const auto& entry) {
            return entry.second.use_count() == 1 && !entry.second->can_undo() && !entry.second->can_redo();
        });
        marks = open_.try_emplace(track.sound, std::make_shared<SharedMarks>(track.sound)).first->second;
    }
    worker_.post([disk = disk_, marks, track] { disk->read(*marks, track); });
    worker_.wait(longest_marks_wait_s);
    return marks;
}

void MarkLibrary::start_writing() {
    worker_.post([disk = disk_] { disk->write_all(); });
}

void MarkLibrary::store(const std::shared_ptr<SharedMarks>& marks) {
    if (!marks->oldest_unstored()) return;
    {
        const std::lock_guard lock(disk_->mutex);
        disk_->unwritten.insert(marks);
    }
    start_writing();
}

void MarkLibrary::update() {
    std::vector<std::string> troubles;
    {
        const std::lock_guard lock(disk_->mutex);
        troubles.swap(disk_->troubles);
    }
    for (const std::string& trouble : troubles) notify_(Severity::problem, trouble);

    const std::lock_guard lock(mutex_);
    if (wall_clock_s() < retry_due_s_) return;
    retry_due_s_ = wall_clock_s() + write_retry_period_s;
    if (worker_.idle() && !disk_->unwritten_now().empty()) start_writing();
}

bool MarkLibrary::finish(double longest_s) {
    if (disk_->unwritten_now().empty()) return true;
    start_writing();
    worker_.wait(longest_s);
    return disk_->unwritten_now().empty();
}

}  // namespace groovelight
