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

}  // namespace groovelight
