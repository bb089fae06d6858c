#pragma once

#include <functional>
#include <memory>

namespace groovelight {

/// A thread for jobs that may hang, as any that touches a disk may. It does them in the order that they were posted.
/// Nobody ever has to wait for it: once the worker is destroyed its thread finishes the jobs that are left, or ends
/// with the process. So a job must own all that it uses. Any thread but the audio thread may call it.
class Worker {
public:
    /// `name` is the thread's, and must be a literal. The thread starts with the first job.
    explicit Worker(const char* name);
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    /// A job reports its own troubles: what it throws is dropped, so that the next still runs. If the thread cannot
    /// be started this throws, and the job waits for the next call.
    void post(std::function<void()> job);
    /// Returns true once every job that was posted has ended.
    bool idle() const;
    /// Waits until it is idle, or for this long, and returns whether it is.
    bool wait(double longest_s) const;

private:
    struct Queue;
    const char* name_;
    std::shared_ptr<Queue> queue_;
};

}  // namespace groovelight
