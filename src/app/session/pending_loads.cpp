#include "app/session/pending_loads.hpp"

#include "core/base/worker_result.hpp"
#include "io/performance/load_commands.hpp"
#include "library/crate/playlist.hpp"
#include "library/import/file_finder.hpp"
#include "synth/demo_records.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <filesystem>
#include <iterator>
#include <utility>

namespace groovelight {

PendingLoads::PendingLoads(LoadedTracks& tracks, CommandSink send, TakeCollection take_collection, Notify notify)
    : tracks_(&tracks),
      send_(std::move(send)),
      take_collection_(std::move(take_collection)),
      notify_(std::move(notify)) {}

PendingLoads::Found PendingLoads::find(const Path& path) {
    if (is_demo_name(utf8_of(path))) return {.path = path};
    std::error_code ignored;
    // Another program may have written the name in its own way, as a playlist does.
    const Path found = std::filesystem::exists(path, ignored) ? path : resolve_track(utf8_of(path), {});
    // A playlist that is not there fails as a track does, and so never gets into the settings.
    return {.path = std::filesystem::absolute(found, ignored),
            .is_collection = is_collection(found) && std::filesystem::exists(found, ignored)};
}

void PendingLoads::add(ControlId id, const Path& path, Origin origin, Admit admit) {
    const std::lock_guard lock(mutex_);
    loads_.push_back({.id = id, .path = path, .origin = origin, .admit = std::move(admit)});
}

bool PendingLoads::sort_out(Loads::iterator load) {
    if (!load->found.valid()) {
        Worker finder("file finder");
        load->found = post_for_result(finder, [path = load->path] { return find(path); });
        // A sound disk answers within this, which saves the load a round.
        constexpr auto usual_look = std::chrono::milliseconds(1);
        load->found.wait_for(usual_look);
    }
    if (load->found.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;

    Found found;
    try {
        found = load->found.get();
    } catch (const std::exception& error) {
        notify_(Severity::problem, shown(load->path) + ": " + error.what());
        return true;
    }
    if (found.is_collection) take_collection_(found.path, load->origin);
    if (found.is_collection || load->replaced) return true;
    if (load->admit) {
        const std::optional<ControlId> target = load->admit();
        if (!target) return true;
        load->id = *target;
        // It must not be asked twice if the job cannot be started at once.
        load->admit = {};
    }
    load->job = tracks_->fetch(found.path, load->id.control);
    for (auto earlier = loads_.begin(); earlier != load; ++earlier)
        if (earlier->id == load->id) earlier->replaced = true;
    return false;
}

bool PendingLoads::deliver(Loads::iterator load) {
    if (load->replaced) return true;
    // What was asked for since may prove to be a track, and this one must then never be heard.
    if (std::any_of(std::next(load), loads_.end(), [&](const Pending& later) { return later.id == load->id; }))
        return false;
    const LoadJob::State state = load->job->state();
    // A sample's cue comes from its marks or its analysis.
    if (load->id.control == Control::sample_load && !(state.done && (!state.marks || state.marks->is_read())))
        return false;
    if (state.result() != nullptr) send_(load_command(load->id, state, wall_clock_s()));
    else if (state.done) notify_(Severity::problem, state.failure);
    else return false;
    return true;
}

void PendingLoads::update() {
    const std::lock_guard lock(mutex_);
    // Loads that have a job come first, since another that cannot get a thread throws.
    for (auto load = loads_.begin(); load != loads_.end();)
        load = load->job && deliver(load) ? loads_.erase(load) : std::next(load);
    for (auto load = loads_.begin(); load != loads_.end();)
        load = !load->job && sort_out(load) ? loads_.erase(load) : std::next(load);
}

bool PendingLoads::is_looking() const {
    const std::lock_guard lock(mutex_);
    return std::any_of(loads_.begin(), loads_.end(), [](const Pending& load) { return !load.job; });
}

std::optional<LoadProgress> PendingLoads::progress(ControlId id) const {
    const std::lock_guard lock(mutex_);
    for (auto load = loads_.rbegin(); load != loads_.rend(); ++load) {
        if (load->id != id || load->replaced) continue;
        if (load->job) return load->job->state().progress;
        return LoadProgress{.name = shown(load->path.filename()), .stage = LoadStage::decoding};
    }
    return std::nullopt;
}

}  // namespace groovelight
