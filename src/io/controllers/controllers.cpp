#include "io/controllers/controllers.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "core/platform/threads.hpp"
#include "io/controllers/mapping_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <iterator>
#include <utility>

namespace groovelight {
namespace {

/// The port thread sends the lights this often, and looks for ports once in this many of those rounds.
constexpr auto lights_period = std::chrono::milliseconds(20);
constexpr int rounds_per_scan = 20;
/// A device's ports appear one by one, and a connection made before the last is ready fails without a word. So a scan
/// waits this long when the list of ports has changed.
constexpr auto settling_time = std::chrono::milliseconds(150);
/// The input thread is woken by each message, and looks at the ports after this long even if it is not.
constexpr auto longest_input_wait = std::chrono::milliseconds(100);

bool is_among(const std::vector<std::string>& sources, const std::string& source) {
    return std::find(sources.begin(), sources.end(), source) != sources.end();
}

std::string greeting(const MidiMapping& mapping, const std::string& source) {
    if (mapping.is_keyboard) return in_quotes(source) + " is connected as a keyboard.";
    return mapping.name + " is connected." +
           (mapping.tried_on_hardware ? "" : " Its mapping has not been tried on hardware.");
}

}  // namespace

void Controllers::Controller::release_all() const {
    if (translator) translator->release_all(wall_clock_s());
}

Controllers::Controllers(MidiRequest request, std::function<bool()> jack_audio, ActionSink sink,
                         std::function<Snapshot()> snapshot, Notify notify)
    : request_(std::move(request)),
      jack_audio_(std::move(jack_audio)),
      sink_(std::move(sink)),
      snapshot_(std::move(snapshot)),
      notify_(std::move(notify)) {
    if (request_.api == "none") return;
    use_mappings(read_mappings(request_));
    open_service();
    follow_jack();
    input_thread_ = std::jthread([this](const std::stop_token& stop) { run_input_thread(stop); });
    port_thread_ = std::jthread([this](const std::stop_token& stop) { run_port_thread(stop); });
}

void Controllers::close_all() {
    input_thread_.request_stop();
    wakeup_.ring();
    input_thread_.join();
    std::list<Controller> closing;
    {
        const std::lock_guard lock(mutex_);
        closing.swap(controllers_);
    }
    for (Controller& controller : closing) {
        controller.release_all();
        if (controller.lights) controller.port->send(controller.lights->farewell());
    }
    closing.clear();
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
    // Windows has no always-open input, and `follow_jack` opens JACK's.
    if (service_ && !on_jack_ && service_->name() != "winmm") plug_in(service_->name(), "");
}

void Controllers::follow_jack() {
    if (service_ && service_->jack().lost()) {
        const QuietStderr quiet;
        service_.reset();
    }
    const bool has_input = std::any_of(controllers_.begin(), controllers_.end(), [](const Controller& controller) {
        return controller.is_open_input() && controller.port->jack().joined();
    });
    if (!has_input && (on_jack_ || jack_audio_())) plug_in("jack", "");
    try {
        if (on_jack_ && !service_) service_ = std::make_unique<MidiService>("jack");
    } catch (const Error&) {  // It is tried again at the next scan.
    }
}

Controllers::Mappings Controllers::read_mappings(const MidiRequest& request) {
    Mappings read;
    read.all =
        all_mappings(request.techniques, [&](Severity, const std::string& text) { read.problems.push_back(text); });
    try {
        if (!request.mapping.empty()) read.named = find_mapping(request.mapping, request.techniques);
        read.for_open_input = read.named ? *read.named : find_mapping(fallback_mapping_name, request.techniques);
        read.for_keyboards = find_mapping("keyboard", request.techniques);
    } catch (const Error& error) {
        read.problems.emplace_back(error.what());
    }
    return read;
}

void Controllers::use_mappings(Mappings mappings) {
    mappings_ = std::move(mappings);
    for (const std::string& problem : mappings_.problems) notify_(Severity::problem, problem);
}

const MidiMapping* Controllers::mapping_for(const std::string& source) const {
    if (mappings_.named && (source.empty() || mappings_.named->fits_port(source))) return &*mappings_.named;
    const std::string name = source.empty() ? "open input" : source;
    for (const MidiMapping& mapping : mappings_.all)
        if (mapping.fits_port(name)) return &mapping;
    if (source.empty()) return mappings_.for_open_input ? &*mappings_.for_open_input : nullptr;
    if (synth_page_open_ && mappings_.for_keyboards && !mappings_.named) return &*mappings_.for_keyboards;
    // JACK lists every program's ports, and its users patch by hand: connecting as well would double each message.
    return mappings_.named && !on_jack_ ? &*mappings_.named : nullptr;
}

std::size_t Controllers::free_keyboard() const {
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

void Controllers::assign_mapping(Controller& controller) {
    const MidiMapping* mapping = mapping_for(controller.source);
    controller.release_all();
    controller.lights.reset();
    controller.translator.reset();
    if (mapping == nullptr) return;
    controller.translator = std::make_unique<MidiTranslator>(*mapping, sink_, free_keyboard());
    controller.lights.emplace(controller.translator->mapping());
}

void Controllers::plug_in(const std::string& service, const std::string& source) {
    try {
        Controller controller{.source = source, .port = std::make_unique<MidiPort>(service, source, wakeup_)};
        assign_mapping(controller);
        if (controller.translator && !source.empty())
            notify_(Severity::news, greeting(controller.translator->mapping(), source));
        const std::lock_guard lock(mutex_);
        controllers_.push_back(std::move(controller));
    } catch (const Error& error) {
        if (service == "jack" && source.empty()) return;  // There is no server, which has been said already.
        const bool is_news = reported_ports_.insert(source).second;
        if (is_news)
            notify_(Severity::problem, fmt::format("MIDI port {} did not open: {}", in_quotes(source), error.what()));
    }
}

std::list<Controllers::Controller> Controllers::remove_unwanted(const std::vector<std::string>& sources) {
    std::list<Controller> removed;
    const std::lock_guard lock(mutex_);
    auto next = controllers_.begin();
    while (next != controllers_.end()) {
        const auto controller = next;
        ++next;
        const bool present = is_among(sources, controller->source);
        const bool wanted = (controller->translator && mapping_for(controller->source) != nullptr) || learning_;
        const bool stays = controller->is_open_input() || (present && wanted);
        if (stays && !controller->port->jack().lost()) continue;
        drain(*controller);
        controller->release_all();
        if (controller->translator && !present && !controller->port->jack().lost())
            notify_(Severity::problem, controller->translator->mapping().name + " was unplugged.");
        removed.splice(removed.end(), controllers_, controller);
    }
    return removed;
}

void Controllers::open_wanted(const std::vector<std::string>& sources) {
    for (const std::string& source : sources) {
        const auto is_this_port = [&](const Controller& open) { return open.source == source; };
        if (std::any_of(controllers_.begin(), controllers_.end(), is_this_port)) continue;
        if (learning_ || mapping_for(source) != nullptr) {
            plug_in(service_->name(), source);
        } else if (!on_jack_ && !reported_ports_.contains(source)) {
            reported_ports_.insert(source);
            notify_(Severity::news,
                    fmt::format("There is no mapping for {}. Press F3 to teach one.", in_quotes(source)));
        }
    }
}

void Controllers::scan() {
    const std::vector<std::string> sources = service_ ? service_->sources() : std::vector<std::string>{};
    const bool sources_changed = update_if_changed(last_sources_, sources);
    if (sources_changed && !sources.empty()) std::this_thread::sleep_for(settling_time);
    std::erase_if(reported_ports_, [&](const std::string& name) { return !is_among(sources, name); });

    // These close when this function returns, and not under the lock, since closing can be slow.
    const std::list<Controller> closing = remove_unwanted(sources);
    open_wanted(sources);
}

bool Controllers::follow_panel(Panel panel) {
    const bool saved = take_saved_mapping();
    const bool learning = panel == Panel::learn;
    const bool routing_changed = learning != learning_ || saved;
    if (routing_changed) {
        const std::lock_guard lock(mutex_);
        learning_ = learning;
        for (Controller& controller : controllers_) {
            if (saved) assign_mapping(controller);
            else controller.release_all();
        }
    }
    const bool synth_page_changed = update_if_changed(synth_page_open_, panel == Panel::synth);
    return routing_changed || synth_page_changed;
}

void Controllers::send_lights(const Snapshot& snapshot) {
    for (Controller& controller : controllers_) {
        // With its queue full, RtMidi would wait for a stalled server for ever.
        if (controller.lights && wall_clock_s() > controller.connected_s && !controller.port->jack().stalled())
            controller.port->send(controller.lights->update(snapshot, wall_clock_s()));
    }
}

void Controllers::run_port_thread(const std::stop_token& stop) {
    name_this_thread("midi ports");
    int rounds_until_scan = 0;
    while (!stop.stop_requested()) {
        const Snapshot snapshot = snapshot_();
        scanning_.repeat([&] {
            const bool scan_now = follow_panel(snapshot.controls.chosen<Panel>(Control::panel));
            if (scan_now || rounds_until_scan == 0) {
                follow_jack();
                scan();
                rounds_until_scan = rounds_per_scan;
            }
            --rounds_until_scan;
        });
        lighting_.repeat([&] { send_lights(snapshot); });
        std::this_thread::sleep_for(lights_period);
    }
    scanning_.attempt([&] { close_all(); });
    closed_ = true;
}

void Controllers::run_input_thread(const std::stop_token& stop) {
    name_this_thread("midi input");
    while (!stop.stop_requested()) {
        wakeup_.wait_for(longest_input_wait);
        const std::lock_guard lock(mutex_);
        for (Controller& controller : controllers_) drain(controller);
    }
}

void Controllers::drain(Controller& controller) {
    auto& arrivals = controller.port->arrivals();
    while (const MidiPort::Arrival* arrival = arrivals.front()) {
        translating_.attempt([&] {
            if (learning_) learn_.hear(controller.is_open_input() ? "Open input" : controller.source, arrival->message);
            else if (controller.translator) controller.translator->receive(arrival->message, arrival->wall_s);
        });
        arrivals.pop();
    }
    // One of the lost messages may have been a release.
    if (controller.port->overflowed()) translating_.attempt([&] { controller.release_all(); });
}

void Controllers::save_learnt() {
    const MidiMapping mapping = learn_.mapping();
    if (mapping.bindings.empty()) {
        notify_(Severity::problem, "Nothing has been learnt yet, so there is nothing to save.");
        return;
    }
    const std::lock_guard lock(saving_mutex_);
    // A second press while the disk is busy would save a second copy.
    if (saving_.valid()) return;
    const auto job = std::make_shared<std::packaged_task<SavedMapping()>>([mapping, request = request_] {
        return SavedMapping{.path = save_user_mapping(mapping), .mappings = read_mappings(request)};
    });
    std::future<SavedMapping> saved = job->get_future();
    writer_.post([job] { (*job)(); });
    saving_ = std::move(saved);
}

bool Controllers::take_saved_mapping() {
    const std::lock_guard lock(saving_mutex_);
    if (!saving_.valid() || saving_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return false;
    try {
        SavedMapping saved = saving_.get();
        notify_(Severity::news, "The mapping is saved as " + shown(saved.path));
        use_mappings(std::move(saved.mappings));
    } catch (const Error& error) {
        notify_(Severity::problem, error.what());
        return false;
    }
    learn_.restart();
    sink_({.id = {Control::panel}, .value = static_cast<double>(Panel::decks), .time_s = wall_clock_s()});
    return true;
}

std::vector<std::string> Controllers::connected() const {
    const std::lock_guard lock(mutex_);
    std::vector<std::string> names;
    for (const Controller& controller : controllers_)
        if (controller.translator && !controller.is_open_input())
            names.push_back(controller.translator->mapping().name);
    return names;
}

}  // namespace groovelight
