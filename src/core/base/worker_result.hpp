#pragma once

#include "core/base/worker.hpp"

#include <future>
#include <memory>
#include <utility>

namespace groovelight {

/// Posts a job, and returns the future of what it returns or throws. Dropping the future does not wait for the job.
template <typename Job> auto post_for_result(Worker& worker, Job job) {
    const auto task = std::make_shared<std::packaged_task<decltype(job())()>>(std::move(job));
    auto result = task->get_future();
    worker.post([task] { (*task)(); });
    return result;
}

/// Posts a job to a thread of its own, so that it holds up no other if it hangs. `name` is as for a `Worker`.
template <typename Job> auto start_for_result(const char* name, Job job) {
    Worker worker(name);
    return post_for_result(worker, std::move(job));
}

/// Returns true if the job has ended, and its result has not been taken yet.
template <typename Result> bool has_result(const std::future<Result>& future) {
    return future.valid() && future.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

}  // namespace groovelight
