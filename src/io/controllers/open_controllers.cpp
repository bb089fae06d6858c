#include "io/controllers/open_controllers.hpp"

#include "io/priority/realtime_priority.hpp"

#include <algorithm>
#include <utility>

namespace groovelight {
namespace {

/// What is sent to a port before its connection has taken effect is lost, so the lights wait this long.
constexpr double connecting_s = 0.15;

/// Lets go of every button and wheel that it holds.
void let_go_of(const OpenControllers::Controller& controller) {
    if (controller.translator) controller.translator->release_all(wall_clock_s());
}

}  // namespace

OpenControllers::OpenControllers(ActionSink sink, MidiLearn& learn, const Notify& notify)
    : sink_(std::move(sink)), learn_(&learn), translating_("Taking a MIDI message", notify) {}

OpenControllers::Controller& OpenControllers::add(const std::string& service, const std::string& source,
                                                  const MidiMapping* mapping) {
    {
        const std::lock_guard lock(mutex_);
        controllers_.push_back({.service = service, .source = source});
    }
    assign_mapping(controllers_.back(), mapping);
    return controllers_.back();
}

void OpenControllers::remove(const Controller& controller) {
    const std::lock_guard lock(mutex_);
    controllers_.remove_if([&](const Controller& each) { return &each == &controller; });
}

void OpenControllers::attach(Controller& controller, std::unique_ptr<MidiConnection> port) {
    const std::lock_guard lock(mutex_);
    controller.port = std::move(port);
    controller.connected_s = wall_clock_s() + connecting_s;
    controller.has_asked_for_priority = false;
    drain(controller);
}

std::unique_ptr<MidiConnection> OpenControllers::detach(Controller& controller) {
    const std::lock_guard lock(mutex_);
    drain(controller);
    let_go_of(controller);
    return std::move(controller.port);
}

std::size_t OpenControllers::free_keyboard() const {
    // Input 0 belongs to the computer's keys.
    constexpr std::size_t first_midi_keyboard = 1;
    constexpr std::size_t last_keyboard = keyboard_count - 1;
    for (std::size_t keyboard = first_midi_keyboard; keyboard < last_keyboard; ++keyboard) {
        const auto plays_it = [&](const Controller& other) {
            return other.translator && other.translator->mapping().is_keyboard &&
                   other.translator->keyboard() == keyboard;
        };
        if (std::none_of(controllers_.begin(), controllers_.end(), plays_it)) return keyboard;
    }
    return last_keyboard;
}

void OpenControllers::assign_mapping(Controller& controller, const MidiMapping* mapping) {
    const std::lock_guard lock(mutex_);
    let_go_of(controller);
    const bool was_keyboard = controller.translator && controller.translator->mapping().is_keyboard;
    const std::size_t keyboard = was_keyboard ? controller.translator->keyboard() : free_keyboard();
    controller.lights.reset();
    controller.translator.reset();
    if (mapping == nullptr) return;
    controller.translator = std::make_unique<MidiTranslator>(*mapping, sink_, keyboard);
    controller.lights.emplace(controller.translator->mapping());
}

void OpenControllers::set_learning(bool learning) {
    if (learning == learning_) return;
    const std::lock_guard lock(mutex_);
    learning_ = learning;
    for (const Controller& controller : controllers_) let_go_of(controller);
}

void OpenControllers::send_lights(const Snapshot& snapshot) {
    for (Controller& controller : controllers_) {
        const bool is_ready = controller.port && wall_clock_s() > controller.connected_s && controller.port->can_send();
        if (is_ready && controller.lights) controller.port->send(controller.lights->update(snapshot, wall_clock_s()));
    }
}

void OpenControllers::raise_driver_threads() {
    for (Controller& controller : controllers_) {
        const ThreadHandle thread = controller.port ? controller.port->driver_thread() : no_thread;
        if (thread == no_thread || controller.has_asked_for_priority) continue;
        controller.has_asked_for_priority = true;
        ask_for_realtime_priority(thread, Urgency::input);
    }
}

void OpenControllers::close_all() {
    std::list<Controller> closing;
    {
        const std::lock_guard lock(mutex_);
        closing.swap(controllers_);
    }
    for (Controller& controller : closing) {
        let_go_of(controller);
        if (controller.port && controller.lights) controller.port->send(controller.lights->farewell());
    }
}

void OpenControllers::drain_all() {
    const std::lock_guard lock(mutex_);
    for (Controller& controller : controllers_) drain(controller);
}

void OpenControllers::drain(Controller& controller) {
    if (!controller.port) return;
    auto& arrivals = controller.port->arrivals();
    while (const MidiConnection::Arrival* arrival = arrivals.front()) {
        translating_.attempt([&] {
            const std::string& name = controller.first_source;
            if (learning_) learn_->hear(name.empty() ? "Open input" : name, arrival->message);
            else if (controller.translator) controller.translator->receive(arrival->message, arrival->wall_s);
        });
        arrivals.pop();
    }
    // One of the lost messages may have been a release.
    if (controller.port->overflowed()) translating_.attempt([&] { let_go_of(controller); });
}

std::vector<std::string> OpenControllers::mapping_names() const {
    const std::lock_guard lock(mutex_);
    std::vector<std::string> names;
    for (const Controller& controller : controllers_)
        if (controller.translator && !controller.first_source.empty())
            names.push_back(controller.translator->mapping().name);
    return names;
}

}  // namespace groovelight
