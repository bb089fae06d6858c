#include "io/controllers/controllers.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/controllers/mapping_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

constexpr auto lights_period = std::chrono::milliseconds(20);
constexpr int rounds_per_scan = 20;
constexpr auto settling_time = std::chrono::milliseconds(150);

std::string greeting(const MidiMapping& mapping, const std::string& source) {
    if (mapping.is_keyboard) return in_quotes(source) + " is connected as a keyboard.";
    return mapping.name + " is connected." +
           (mapping.tried_on_hardware ? "" : " Its mapping has not been tried on hardware.");
}

}  // namespace

Controllers::Controllers(MidiRequest request, std::function<bool()> jack_audio, ActionSink sink,
                         std::function<Snapshot()> snapshot, Notify notify)
    : request_(std::move(request)),
      jack_audio_(std::move(jack_audio)),
      sink_(std::move(sink)),
      snapshot_(std::move(snapshot)),
      notify_(std::move(notify)) {
    if (request_.api == "none") return;
    load_mappings();
    open_service();
    follow_jack();
    input_thread_ = std::jthread([this](const std::stop_token& stop) { run_input_thread(stop); });
    port_thread_ = std::jthread([this](const std::stop_token& stop) { run_port_thread(stop); });
}

Controllers::~Controllers() {
    port_thread_ = {};
    input_thread_.request_stop();
    wakeup_.ring();
    input_thread_ = {};
    for (Controller& controller : controllers_) {
        if (controller.translator) controller.translator->release_all(wall_clock_s());
        if (controller.lights) controller.port->send(controller.lights->farewell());
    }
    controllers_.clear();
    const QuietStderr quiet;
    service_.reset();
}

void Controllers::open_service() {
    const bool automatic = request_.api == "auto";
    for (const std::string& name : automatic ? MidiService::compiled() : std::vector{request_.api}) {
        try {
            service_ = std::make_unique<MidiService>(name);
            break;
        } catch (const Error& error) {
            if (!automatic) notify_(Severity::problem, fmt::format("No {} MIDI: {}", name, error.what()));
        }
    }
    on_jack_ = (service_ ? service_->name() : request_.api) == "jack";
    if (service_ && !on_jack_ && service_->name() != "winmm") plug_in(service_->name(), "");  // Windows has none
}

/// Lets go of a server that is lost, and takes up one that has started. `scan` closes the lost one's ports.
void Controllers::follow_jack() {
    if (service_ && service_->jack().lost()) {
        const QuietStderr quiet;
        service_.reset();
    }
    const bool has_input = std::any_of(controllers_.begin(), controllers_.end(), [](const Controller& controller) {
        return controller.source.empty() && controller.port->jack().joined();
    });
    if (!has_input && (on_jack_ || jack_audio_())) plug_in("jack", "");
    try {
        if (on_jack_ && !service_) service_ = std::make_unique<MidiService>("jack");
    } catch (const Error&) {  // it is tried again at the next scan
    }
}

void Controllers::load_mappings() {
    mappings_ = all_mappings(request_.techniques, notify_);
    try {
        if (!request_.mapping.empty()) named_mapping_ = find_mapping(request_.mapping, request_.techniques);
        open_input_mapping_ =
            named_mapping_ ? *named_mapping_ : find_mapping(fallback_mapping_name, request_.techniques);
        keyboard_mapping_ = find_mapping("keyboard", request_.techniques);
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    }
}

const MidiMapping* Controllers::mapping_for(const std::string& source) const {
    if (named_mapping_ && (source.empty() || named_mapping_->fits_port(source))) return &*named_mapping_;
    const std::string name = source.empty() ? "open input" : source;
    for (const MidiMapping& mapping : mappings_)
        if (mapping.fits_port(name)) return &mapping;
    if (source.empty()) return open_input_mapping_ ? &*open_input_mapping_ : nullptr;
    if (synth_page_open_ && keyboard_mapping_ && !named_mapping_) return &*keyboard_mapping_;
    // JACK lists every program's ports, and its users patch by hand: connecting as well would double each message.
    return named_mapping_ && !on_jack_ ? &*named_mapping_ : nullptr;
}

void Controllers::assign_mapping(Controller& controller) {
    const MidiMapping* mapping = mapping_for(controller.source);
    if (controller.translator) controller.translator->release_all(wall_clock_s());
    controller.lights.reset();
    controller.translator.reset();
    std::size_t keyboard = 1;
    const auto plays_it = [&](const Controller& other) {
        return other.translator && other.translator->mapping().is_keyboard && other.translator->keyboard() == keyboard;
    };
    while (keyboard + 1 < keyboard_count && std::any_of(controllers_.begin(), controllers_.end(), plays_it)) ++keyboard;
    if (mapping != nullptr) controller.translator = std::make_unique<MidiTranslator>(*mapping, sink_, keyboard);
    if (controller.translator) controller.lights.emplace(controller.translator->mapping());
}

void Controllers::plug_in(const std::string& service, const std::string& source) {
    try {
        Controller controller{source, std::make_unique<MidiPort>(service, source, wakeup_)};
        assign_mapping(controller);
        if (controller.translator && !source.empty())
            notify_(Severity::news, greeting(controller.translator->mapping(), source));
        const std::lock_guard lock(mutex_);
        controllers_.push_back(std::move(controller));
    } catch (const Error& error) {
        if (service == "jack" && source.empty()) return;  // no server, which has been said
        if (reported_ports_.insert(source).second)
            notify_(Severity::problem, fmt::format("MIDI port {} did not open: {}", in_quotes(source), error.what()));
    }
}

void Controllers::scan() {
    const std::vector<std::string> sources = service_ ? service_->sources() : std::vector<std::string>{};
    // A device's ports appear one by one, and a connection made before the last is ready fails without a word.
    if (std::exchange(last_sources_, sources) != sources && !sources.empty())
        std::this_thread::sleep_for(settling_time);
    const auto present = [&](const std::string& name) {
        return std::find(sources.begin(), sources.end(), name) != sources.end();
    };
    std::erase_if(reported_ports_, [&](const std::string& name) { return !present(name); });

    std::list<Controller> closing;  // closed after the lock is let go, since closing can be slow
    {
        const std::lock_guard lock(mutex_);
        for (auto next = controllers_.begin(); next != controllers_.end();) {
            const auto controller = next++;
            const bool wanted = (controller->translator && mapping_for(controller->source) != nullptr) || learning_;
            const bool stays = controller->source.empty() || (present(controller->source) && wanted);
            if (stays && !controller->port->jack().lost()) continue;
            drain(*controller);
            if (controller->translator) {
                controller->translator->release_all(wall_clock_s());
                if (!present(controller->source) && !controller->port->jack().lost())
                    notify_(Severity::problem, controller->translator->mapping().name + " was unplugged.");
            }
            closing.splice(closing.end(), controllers_, controller);
        }
    }
    for (const std::string& source : sources) {
        if (std::any_of(controllers_.begin(), controllers_.end(), [&](auto& open) { return open.source == source; }))
            continue;
        if (learning_ || mapping_for(source) != nullptr) plug_in(service_->name(), source);
        else if (!on_jack_ && reported_ports_.insert(source).second)
            notify_(Severity::news,
                    fmt::format("There is no mapping for {}. Press F3 to teach one.", in_quotes(source)));
    }
}

void Controllers::run_port_thread(const std::stop_token& stop) {
    for (int round = 0; !stop.stop_requested(); ++round) {
        const Snapshot snapshot = snapshot_();
        const bool learning = snapshot.controls.chosen<Panel>(Control::panel) == Panel::learn;
        const bool saved = learnt_saved_.exchange(false);
        if (saved) load_mappings();
        if (learning != learning_ || saved) {
            const std::lock_guard lock(mutex_);
            learning_ = learning;
            for (Controller& controller : controllers_)
                if (saved) assign_mapping(controller);
                else if (controller.translator) controller.translator->release_all(wall_clock_s());
            round = 0;
        }
        if (const bool cutting = snapshot.controls.chosen<Panel>(Control::panel) == Panel::synth;
            std::exchange(synth_page_open_, cutting) != cutting)
            round = 0;
        if (round % rounds_per_scan == 0) {
            follow_jack();
            scan();
        }
        // With its queue full, RtMidi would wait for a stalled server for ever.
        for (Controller& controller : controllers_)
            if (controller.lights && wall_clock_s() > controller.connected_s && !controller.port->jack().stalled())
                controller.port->send(controller.lights->update(snapshot, wall_clock_s()));
        std::this_thread::sleep_for(lights_period);
    }
}

void Controllers::run_input_thread(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
        wakeup_.wait_for(std::chrono::milliseconds(100));
        const std::lock_guard lock(mutex_);
        for (Controller& controller : controllers_) drain(controller);
    }
}

void Controllers::drain(Controller& controller) {
    auto& arrivals = controller.port->arrivals();
    for (; arrivals.front() != nullptr; arrivals.pop()) {
        const MidiPort::Arrival* arrival = arrivals.front();
        if (learning_) learn_.hear(controller.source.empty() ? "Open input" : controller.source, arrival->message);
        else if (controller.translator) controller.translator->receive(arrival->message, arrival->wall_s);
    }
    // One of the lost messages may have been a release.
    if (controller.port->overflowed() && controller.translator) controller.translator->release_all(wall_clock_s());
}

void Controllers::save_learnt() {
    try {
        const MidiMapping mapping = learn_.mapping();
        if (mapping.bindings.empty()) throw Error("Nothing has been learnt yet, so there is nothing to save.");
        notify_(Severity::news, "The mapping is saved as " + shown(save_user_mapping(mapping)));
        learnt_saved_ = true;
        learn_.restart();
        sink_({{Control::panel}, static_cast<double>(Panel::decks), Change::set, wall_clock_s()});
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
    }
}

std::vector<std::string> Controllers::connected() const {
    const std::lock_guard lock(mutex_);
    std::vector<std::string> names;
    for (const Controller& controller : controllers_)
        if (controller.translator && !controller.source.empty()) names.push_back(controller.translator->mapping().name);
    return names;
}

}  // namespace groovelight
