#include "io/performance/recorder.hpp"

#include "core/base/chore.hpp"
#include "core/platform/threads.hpp"

#include <fmt/format.h>

#include <exception>
#include <string>
#include <utility>

namespace groovelight {
namespace {

/// The files are brought up to date this often, which is as much as a crash can cost.
constexpr auto write_period = std::chrono::milliseconds(40);
/// Quitting waits this long for side files. After that the drive is taken to have hung.
constexpr double longest_side_files_s = 2;

}  // namespace

Recorder::Recorder(RecordingQueue& queue, double sample_rate_hz, Techniques techniques, Path folder,
                   const LoadedTracks& tracks, ActionSink send, Notify notify)
    : queue_(&queue),
      rate_hz_(sample_rate_hz),
      techniques_(std::move(techniques)),
      folder_(std::move(folder)),
      send_(std::move(send)),
      notify_(std::move(notify)),
      side_files_(tracks),
      thread_([this](const std::stop_token& stop) { run(stop); }) {}

void Recorder::set_folder(const Path& folder) {
    const std::lock_guard lock(folder_mutex_);
    folder_ = folder;
}

Path Recorder::folder() const {
    const std::lock_guard lock(folder_mutex_);
    return folder_;
}

void Recorder::run(const std::stop_token& stop) {
    name_this_thread("recorder");
    Chore recording("Recording", notify_);
    while (!stop.stop_requested()) {
        recording.attempt([&] { drain(); });
        std::this_thread::sleep_for(write_period);
    }
    recording.attempt([&] { wind_up(); });
}

void Recorder::wind_up() {
    drain();
    finish();
    if (!side_files_.wait(longest_side_files_s))
        notify_(Severity::problem,
                "The disk is too slow, so a replay of the recording may lack a bank's sound or a wavetable.");
    report_side_files();
}

void Recorder::report_side_files() {
    for (const std::string& trouble : side_files_.take_troubles())
        notify_(Severity::problem, trouble + ". The recording is whole, but a replay will lack that sound.");
}

void Recorder::finish() {
    if (!take_) return;
    try {
        take_->finish();
        notify_(Severity::news, "The recording is saved as " + shown(take_->sound_path()));
    } catch (const std::exception& error) {
        notify_(Severity::problem, error.what());
    }
    take_.reset();
    recorded_s_ = off;
}

void Recorder::take_in(const RecordingQueue::Entry& entry) {
    if (const auto* began = std::get_if<RecordingQueue::Began>(&entry.content)) {
        take_.emplace(folder(), *began, rate_hz_, techniques_, side_files_, notify_);
    } else if (std::holds_alternative<RecordingQueue::Ended>(entry.content)) {
        finish();
    } else if (take_) {
        take_->add(entry);
    }
}

void Recorder::drain() {
    try {
        while (const RecordingQueue::Entry* front = queue_->entries().front()) {
            // It is taken off first, so that one which throws is not tried again.
            const RecordingQueue::Entry entry = *front;
            queue_->entries().pop();
            take_in(entry);
        }
        if (take_) take_->flush();
    } catch (const std::exception& error) {
        take_.reset();
        notify_(Severity::problem,
                fmt::format("{}. The recording has stopped; what was written is kept.", error.what()));
        send_({.id = {Control::record}, .value = 0, .time_s = wall_clock_s()});
    }
    recorded_s_ = take_ ? static_cast<double>(take_->frames()) / rate_hz_ : off;
    report_side_files();
    const bool overflowed = queue_->take_overflow();
    if (overflowed && take_)
        notify_(Severity::problem, shown(take_->sound_path()) + ": the disk fell behind, so the recording has a gap");
}

}  // namespace groovelight
