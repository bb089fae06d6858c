#include "library/tracks/loaded_tracks.hpp"

#include "core/platform/heap.hpp"
#include "library/tracks/wavetable_file.hpp"
#include "synth/demo_records.hpp"

#include <algorithm>

namespace groovelight {

LoadJob::MakeTrack LoadedTracks::loading_of(const Path& path) {
    return [this, path](const LoadListener& listener, const std::stop_token& stop) {
        load_track(path,
                   {.method = method_, .cache_worker = &cache_worker_, .described = imports_->description_of(path)},
                   listener, stop);
    };
}

std::shared_ptr<LoadJob> LoadedTracks::fetch(const Path& path, Control control) {
    if (control == Control::wavetable_load) return make_wavetable([path] { return load_wavetable(path); });
    std::error_code ignored;
    return make_track(loading_of(path), is_demo_name(utf8_of(path)) ? path : std::filesystem::absolute(path, ignored));
}

std::shared_ptr<LoadJob> LoadedTracks::make_track(LoadJob::MakeTrack make, const Path& path) {
    return add(std::make_shared<LoadJob>(path, std::move(make), marks_, imports_, notify_));
}

std::shared_ptr<LoadJob> LoadedTracks::make_wavetable(LoadJob::MakeWavetable make) {
    return add(std::make_shared<LoadJob>(std::move(make)));
}

std::shared_ptr<LoadJob> LoadedTracks::adopt(std::shared_ptr<const Track> track) {
    return add(std::make_shared<LoadJob>(std::move(track)));
}

std::shared_ptr<LoadJob> LoadedTracks::add(std::shared_ptr<LoadJob> job) {
    const std::lock_guard lock(mutex_);
    all_pinned_ = false;
    return jobs_.emplace_back(std::move(job));
}

std::shared_ptr<LoadJob> LoadedTracks::find(std::uint64_t id) const {
    const std::lock_guard lock(mutex_);
    for (const auto& job : jobs_) {
        const LoadJob::State state = job->state();
        if (state.result() != nullptr && state.result()->id() == id) return job;
    }
    return nullptr;
}

std::shared_ptr<const Track> LoadedTracks::track(std::uint64_t id) const {
    const auto job = find(id);
    return job ? job->state().track : nullptr;
}

std::shared_ptr<const Wavetable> LoadedTracks::wavetable(std::uint64_t id) const {
    const auto job = find(id);
    return job ? job->state().wavetable : nullptr;
}

void LoadedTracks::note_release() {
    const std::lock_guard lock(mutex_);
    all_pinned_ = false;
}

LoadedTracks::Jobs LoadedTracks::take_unwanted() {
    const std::lock_guard lock(mutex_);
    if (all_pinned_) return {};
    all_pinned_ = true;
    Jobs unwanted;
    for (auto job = jobs_.begin(); job != jobs_.end();) {
        const auto next = std::next(job);
        // A holder pins the result before it lets go of the job, so these two are read in this order.
        const bool held = job->use_count() > 1;
        const LoadJob::State state = (*job)->state();
        const bool pinned = state.result() != nullptr && state.result()->pinned();
        if (!held && !pinned) (*job)->cancel();
        if (!held && !pinned && (*job)->idle()) unwanted.splice(unwanted.end(), jobs_, job);
        else if (!pinned) all_pinned_ = false;
        job = next;
    }
    return unwanted;
}

void LoadedTracks::sweep() {
    // Freeing a long track takes a while, so it is done outside the lock.
    Jobs unwanted = take_unwanted();
    if (unwanted.empty()) return;
    unwanted.clear();
    return_free_heap();
}

void LoadedTracks::cancel_all() {
    const std::lock_guard lock(mutex_);
    for (const auto& job : jobs_) job->cancel();
}

bool LoadedTracks::idle() const {
    const std::lock_guard lock(mutex_);
    return std::all_of(jobs_.begin(), jobs_.end(), [](const auto& job) { return job->idle(); });
}

}  // namespace groovelight
