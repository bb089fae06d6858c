#include "core/base/worker.hpp"

#include "core/platform/threads.hpp"

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace groovelight {

struct Worker::Queue {
    std::mutex mutex;
    std::condition_variable changed;
    std::deque<std::function<void()>> jobs;
    bool busy = false;
    bool started = false;
    bool abandoned = false;

    bool idle() const { return jobs.empty() && !busy; }

    /// Waits for a job, and returns an empty one if no more can come.
    std::function<void()> take() {
        std::unique_lock lock(mutex);
        busy = false;
        changed.notify_all();
        changed.wait(lock, [this] { return !jobs.empty() || abandoned; });
        if (jobs.empty()) return {};
        std::function<void()> job = std::move(jobs.front());
        jobs.pop_front();
        busy = true;
        return job;
    }

    void run() {
        while (const std::function<void()> job = take()) {
            try {
                job();
            } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): see `post`.
            }
        }
    }
};

Worker::Worker(const char* name) : name_(name), queue_(std::make_shared<Queue>()) {}

Worker::~Worker() {
    const std::lock_guard lock(queue_->mutex);
    queue_->abandoned = true;
    queue_->changed.notify_all();
}

void Worker::post(std::function<void()> job) {
    const std::lock_guard lock(queue_->mutex);
    queue_->jobs.push_back(std::move(job));
    queue_->changed.notify_all();
    if (queue_->started) return;
    std::thread([queue = queue_, name = name_] {
        name_this_thread(name);
        queue->run();
    }).detach();
    queue_->started = true;
}

bool Worker::idle() const {
    const std::lock_guard lock(queue_->mutex);
    return queue_->idle();
}

bool Worker::wait(double longest_s) const {
    std::unique_lock lock(queue_->mutex);
    return queue_->changed.wait_for(lock, std::chrono::duration<double>(longest_s), [this] { return queue_->idle(); });
}

}  // namespace groovelight
