#include "io/performance/performer.hpp"

#include "io/controllers/mapping_library.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {

Performer::Performer(Performance performance, const std::string& mapping, const Techniques& techniques,
                     LoadedTracks& tracks, ActionSink sink, Notify notify)
    : performance_(std::move(performance)), tracks_(&tracks), sink_(std::move(sink)), notify_(std::move(notify)) {
    const auto is_midi = [](const PerformanceEvent& event) { return event.id.control == Control::midi; };
    if (std::any_of(performance_.events.begin(), performance_.events.end(), is_midi))
        translator_.emplace(find_mapping(mapping.empty() ? fallback_mapping_name : mapping, techniques), sink_);
}

double Performer::next_time_s() const {
    return done() ? std::numeric_limits<double>::infinity() : performance_.events[next_].time_s;
}

void Performer::look_ahead(double until_s) {
    constexpr std::size_t most_loads = 2;
    const std::vector<PerformanceEvent>& events = performance_.events;
    for (; looked_to_ < events.size() && events[looked_to_].time_s <= until_s && loads_.size() < most_loads;
         ++looked_to_)
        if (!events[looked_to_].track.empty())
            loads_[looked_to_] = tracks_->fetch(events[looked_to_].track, events[looked_to_].id.control);
}

LoadJob* Performer::next_load() {
    look_ahead(next_time_s());
    const auto found = loads_.find(next_);
    return found != loads_.end() ? found->second.get() : nullptr;
}

bool Performer::ready() {
    const LoadJob* load = next_load();
    return load == nullptr || !load->state().hash.empty() || load->state().done;
}

void Performer::wait() {
    if (const LoadJob* load = next_load()) load->wait();
}

void Performer::play_next() {
    const LoadJob* load = next_load();
    const PerformanceEvent& event = performance_.events.at(next_);
    if (load == nullptr && event.id.control == Control::midi) {
        for_each_message(event.midi, [&](const MidiMessage& message) { translator_->receive(message, event.time_s); });
    } else if (load == nullptr) {
        sink_({event.id, event.value, Change::set, event.time_s});
    } else if (const LoadJob::State state = load->state(); state.track) {
        const TrackPin track(state.track.get());
        sink_({event.id, 0, Change::set, event.time_s, track});
        if (event.id.control == Control::load) restore_cues(state.cues, event.id.index, track, event.time_s, sink_);
    } else {
        had_trouble_ = true;
        notify_(Severity::problem, fmt::format("{}:{}: {}", shown(performance_.path), event.line, state.failure));
    }
    loads_.erase(next_++);
}

}  // namespace groovelight
