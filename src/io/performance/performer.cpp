#include "io/performance/performer.hpp"

#include "core/base/error.hpp"
#include "io/controllers/mapping_library.hpp"
#include "io/performance/later_events.hpp"
#include "io/performance/load_commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <limits>
#include <utility>

namespace groovelight {

Performer::Performer(Performance performance, const std::string& mapping, const Techniques& techniques,
                     LoadedTracks& tracks, CommandSink sink, Notify notify)
    : performance_(std::move(performance)), tracks_(&tracks), sink_(std::move(sink)), notify_(std::move(notify)) {
    if (performance_.uses(Control::midi))
        translator_.emplace(find_mapping(mapping.empty() ? fallback_mapping_name : mapping, techniques),
                            [this](const Action& action) { send_action(action); });
}

void Performer::read_on(bool waits) {
    // So many events last for several seconds, in which the tracks among them can be loaded.
    constexpr std::size_t enough_events = 16'384;
    LaterEvents* later = performance_.later.get();
    if (later == nullptr || later->done() || performance_.events.size() - next_ >= enough_events) return;
    if (waits) later->wait();
    try {
        std::vector<PerformanceEvent> batch = later->take();
        if (batch.empty()) return;
        forget_played_events();
        std::move(batch.begin(), batch.end(), std::back_inserter(performance_.events));
    } catch (const Error& error) {
        had_trouble_ = true;
        notify_(Severity::problem, fmt::format("{}. The rest of the performance is not played.", error.what()));
    }
}

void Performer::forget_played_events() {
    performance_.events.erase(performance_.events.begin(),
                              performance_.events.begin() + static_cast<std::ptrdiff_t>(next_));
    std::map<std::size_t, std::shared_ptr<LoadJob>> renumbered;
    for (const auto& [event, job] : jobs_by_event_) renumbered[event - next_] = job;
    jobs_by_event_ = std::move(renumbered);
    looked_to_ -= next_;
    next_ = 0;
}

double Performer::next_time_s() const {
    return done() ? std::numeric_limits<double>::infinity() : performance_.events[next_].time_s;
}

void Performer::look_ahead(double until_s) {
    // One track for each deck is enough to be ready, and more would only fill the memory.
    constexpr std::size_t most_jobs = deck_count;
    while (looked_to_ < performance_.events.size() && jobs_by_event_.size() < most_jobs) {
        const PerformanceEvent& event = performance_.events[looked_to_];
        if (event.time_s > until_s) return;
        if (!event.track.empty()) jobs_by_event_[looked_to_] = tracks_->fetch(event.track, event.id.control);
        ++looked_to_;
    }
}

LoadJob* Performer::next_job() {
    look_ahead(next_time_s());
    const auto found = jobs_by_event_.find(next_);
    return found != jobs_by_event_.end() ? found->second.get() : nullptr;
}

bool Performer::ready() {
    const LoadJob* job = next_job();
    return job == nullptr || job->state().marks || job->state().done;
}

void Performer::wait() {
    if (const LoadJob* job = next_job()) job->wait();
}

void Performer::send_action(Action action) const {
    action.origin = Origin::script;
    sink_(action);
}

void Performer::play_load(const PerformanceEvent& event, const LoadJob& job) {
    const LoadJob::State state = job.state();
    if (state.result() == nullptr) {
        had_trouble_ = true;
        notify_(Severity::problem, fmt::format("{}:{}: {}", shown(performance_.path), event.line, state.failure));
    } else if (event.id.control == Control::load) {
        // The marks arrive on the same frame, so that the performance's next line can use them or clear them.
        sink_(LoadDeck{.deck = event.id.index,
                       .track = TrackPin(state.track.get()),
                       .time_s = event.time_s,
                       .origin = Origin::script});
        send_stored_marks(event.id.index, job, event.time_s, sink_);
    } else {
        sink_(load_command(event.id, state, event.time_s));
    }
}

void Performer::keep_plain_grid(const PerformanceEvent& event) const {
    const bool clears_scale =
        event.id.control == Control::grid_reset || (event.id.control == Control::grid_scale && is_off(event.value));
    if (!clears_scale || !performance_.uses(Control::grid_scale) || performance_.uses(Control::grid_imported)) return;
    send_action({.id = {Control::grid_scale, event.id.index}, .value = 1, .time_s = event.time_s});
    send_action({.id = {Control::grid_imported, event.id.index}, .value = 0, .time_s = event.time_s});
}

void Performer::play_next() {
    const LoadJob* job = next_job();
    const PerformanceEvent& event = performance_.events.at(next_);
    if (job != nullptr) play_load(event, *job);
    else if (event.id.control == Control::midi)
        for_each_message(event.midi, [&](const MidiMessage& message) { translator_->receive(message, event.time_s); });
    else send_action({.id = event.id, .value = event.value, .time_s = event.time_s});
    keep_plain_grid(event);
    jobs_by_event_.erase(next_);
    ++next_;
}

}  // namespace groovelight
