#include "app/session/pending_loads.hpp"

#include "io/performance/load_commands.hpp"

#include <utility>

namespace groovelight {

PendingLoads::PendingLoads(LoadedTracks& tracks, CommandSink send, Notify notify)
    : tracks_(&tracks), send_(std::move(send)), notify_(std::move(notify)) {}

void PendingLoads::add(ControlId id, const Path& path) {
    const auto job = tracks_->fetch(path, id.control);
    const std::lock_guard lock(mutex_);
    std::erase_if(loads_, [&](const Pending& load) { return load.id == id; });
    loads_.push_back({.id = id, .job = job});
}

void PendingLoads::update() {
    const std::lock_guard lock(mutex_);
    std::vector<Pending> still_loading;
    for (const Pending& load : loads_) {
        const LoadJob::State state = load.job->state();
        if (state.result() != nullptr) send_(load_command(load.id, state, wall_clock_s()));
        else if (state.done) notify_(Severity::problem, state.failure);
        else still_loading.push_back(load);
    }
    loads_ = std::move(still_loading);
}

std::optional<LoadProgress> PendingLoads::progress(ControlId id) const {
    const std::lock_guard lock(mutex_);
    for (const Pending& load : loads_)
        if (load.id == id) return load.job->state().progress;
    return std::nullopt;
}

}  // namespace groovelight
