#include "library/tracks/loaded_tracks.hpp"

#include "analysis/resynthesis.hpp"
#include "core/base/error.hpp"
#include "core/platform/heap.hpp"
#include "synth/demo_records.hpp"

#include <algorithm>

namespace groovelight {
namespace {

template <typename Future> bool is_ready(const Future& future) {
    return !future.valid() || future.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

}  // namespace

LoadJob::LoadJob(Path path, Job job, Notify notify)
    : path_(std::move(path)), state_{.progress = {shown(path_.filename()), LoadStage::decoding}} {
    work_ =
        std::async(std::launch::async, [this, job = std::move(job), notify = std::move(notify)] { run(job, notify); });
}

template <typename Edit> void LoadJob::change(Edit edit) {
    const std::lock_guard lock(mutex_);
    edit(state_);
}

void LoadJob::run(const Job& job, const Notify& notify) {
    const auto warn = [&](const std::string& words) { notify(Severity::problem, words); };
    const LoadListener listener{
        .playable = [&](const std::shared_ptr<Track>& track) { change([&](State& state) { state.track = track; }); },
        .identified =
            [&](const std::string& hash) {
                Cues cues = no_cues();
                try {
                    cues = MarkStore().find(hash);
                } catch (const Error& error) {
                    warn(error.what());
                }
                change([&](State& state) { std::tie(state.hash, state.cues) = std::tie(hash, cues); });
            },
        .progress =
            [&](LoadStage stage, double share) {
                change([&](State& state) {
                    std::tie(state.progress.stage, state.progress.share) = std::tie(stage, share);
                });
            },
        .warning = warn};
    std::string failure;
    try {
        job(listener, stop_.get_token());
    } catch (const Error& error) {
        failure = error.what();
    } catch (const std::bad_alloc&) {
        failure = shown(path_) + ": there is not enough memory for it";
    } catch (const std::exception& error) {
        failure = shown(path_) + ": " + error.what();
    }
    if (!failure.empty() && state().track) warn(std::exchange(failure, ""));
    change([&](State& state) {
        state.failure = failure;
        state.progress.stage = LoadStage::idle;
        state.done = true;
    });
}

LoadJob::State LoadJob::state() const {
    const std::lock_guard lock(mutex_);
    return state_;
}

std::shared_ptr<const Spectrogram> LoadJob::spectrogram(bool wait) {
    const std::lock_guard lock(mutex_);
    if (!state_.track || !state_.track->complete()) return nullptr;
    if (!spectrogram_.valid())
        spectrogram_ = std::async(std::launch::async, [track = state_.track, stop = stop_.get_token()] {
            return std::make_shared<const Spectrogram>(make_spectrogram(*track, stop));
        });
    return wait || is_ready(spectrogram_) ? spectrogram_.get() : nullptr;
}

bool LoadJob::idle() const {
    const std::lock_guard lock(mutex_);
    return is_ready(work_) && is_ready(spectrogram_);
}

std::shared_ptr<LoadJob> LoadedTracks::fetch(const Path& path, Control control) {
    if (control == Control::wavetable_load)
        return make(
            [path](const LoadListener& listener, const std::stop_token&) { listener.playable(load_wavetable(path)); });
    std::error_code ignored;
    return make([path, method = method_](const LoadListener& listener,
                                         const std::stop_token& stop) { load_track(path, {method}, listener, stop); },
                is_demo_name(utf8_of(path)) ? path : std::filesystem::absolute(path, ignored));
}

std::shared_ptr<LoadJob> LoadedTracks::make(LoadJob::Job job, const Path& path) {
    auto load = std::make_shared<LoadJob>(path, std::move(job), notify_);
    const std::lock_guard lock(mutex_);
    return loads_.emplace_back(std::move(load));
}

std::shared_ptr<LoadJob> LoadedTracks::find(std::uint64_t track_id) const {
    const std::lock_guard lock(mutex_);
    for (const auto& load : loads_)
        if (const auto track = load->state().track; track && track->id() == track_id) return load;
    return nullptr;
}

std::shared_ptr<const Track> LoadedTracks::track(std::uint64_t track_id) const {
    const auto load = find(track_id);
    return load ? load->state().track : nullptr;
}

void LoadedTracks::sweep() {
    std::list<std::shared_ptr<LoadJob>> unwanted;
    std::unique_lock lock(mutex_);
    for (auto next = loads_.begin(); next != loads_.end();) {
        const auto load = next++;
        if (load->use_count() > 1) continue;
        if (const auto track = (*load)->state().track; track && track->pinned()) continue;
        (*load)->cancel();
        if ((*load)->idle()) unwanted.splice(unwanted.end(), loads_, load);
    }
    lock.unlock();
    if (unwanted.empty()) return;
    unwanted.clear();
    return_free_heap();
}

void LoadedTracks::cancel_all() {
    const std::lock_guard lock(mutex_);
    for (const auto& load : loads_) load->cancel();
}

bool LoadedTracks::idle() const {
    const std::lock_guard lock(mutex_);
    return std::all_of(loads_.begin(), loads_.end(), [](const auto& load) { return load->idle(); });
}

}  // namespace groovelight
