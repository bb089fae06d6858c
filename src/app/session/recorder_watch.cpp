#include "app/session/recorder_watch.hpp"

#include "core/base/changed.hpp"
#include "core/base/units.hpp"

#include <utility>

namespace groovelight {

RecorderWatch::RecorderWatch(std::unique_ptr<Recorder> recorder) : recorder_(std::move(recorder)) {
    // The thread is started now, since closing a recording must not depend on there being memory for one then.
    closer_.post([] {});
}

RecorderWatch::~RecorderWatch() {
    // The recorder uses the engine's queue, which must not be destroyed before it.
    while (!closed()) closer_.wait(1);
}

double RecorderWatch::recorded_s() const {
    const std::lock_guard lock(mutex_);
    return recorder_ ? recorder_->recorded_s() : off;
}

void RecorderWatch::set_folder(const Path& folder) {
    const std::lock_guard lock(mutex_);
    if (recorder_) recorder_->set_folder(folder);
}

void RecorderWatch::update() {
    const double now_recorded_s = recorded_s();
    if (!is_off(now_recorded_s) && update_if_changed(last_recorded_s_, now_recorded_s)) grew_s_ = wall_clock_s();
}

bool RecorderWatch::is_writing() const {
    // A slow stick stalls for a second or two now and then.
    constexpr double longest_stall_s = 2;
    return !is_off(recorded_s()) && wall_clock_s() < grew_s_ + longest_stall_s;
}

void RecorderWatch::close() {
    const std::lock_guard lock(mutex_);
    if (recorder_)
        closer_.post([recorder = std::shared_ptr<Recorder>(std::move(recorder_))]() mutable { recorder.reset(); });
}

}  // namespace groovelight
