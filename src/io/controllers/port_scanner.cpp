#include "io/controllers/port_scanner.hpp"

#include "core/base/changed.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "io/controllers/port_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace groovelight {
namespace {

/// A device's ports appear one by one, and a connection made before the last is ready fails without a word. So a scan
/// waits this long before it opens ports that may have only just appeared.
constexpr auto settling_time = std::chrono::milliseconds(150);
/// A smaller jump between the system's clocks is only the time that it took to read them.
constexpr double shortest_suspend_s = 0.5;

std::string greeting(const MidiMapping& mapping, const std::string& source) {
    if (mapping.is_keyboard) return in_quotes(source) + " is connected as a keyboard.";
    return mapping.name + " is connected." +
           (mapping.tried_on_hardware ? "" : " Its mapping has not been tried on hardware.");
}

}  // namespace

PortScanner::PortScanner(MidiSystem& system, OpenControllers& open, Wakeup& wakeup, Notify notify)
    : system_(&system),
      open_(&open),
      wakeup_(&wakeup),
      notify_(std::move(notify)),
      service_(system.service()),
      suspended_s_(system.suspended_s()) {}

void PortScanner::use_mappings(ControllerMappings mappings) {
    mappings_ = std::move(mappings);
    for (const std::string& problem : mappings_.problems()) notify_(Severity::problem, problem);
    for (Controller& controller : open_->all()) open_->assign_mapping(controller, mapping_for(controller.source));
}

bool PortScanner::set_synth_page_open(bool is_open) { return update_if_changed(synth_page_open_, is_open); }

const MidiMapping* PortScanner::mapping_for(const std::string& source) const {
    return mappings_.for_port(source, {.synth_page_open = synth_page_open_, .on_jack = service_ == "jack"});
}

bool PortScanner::has_woken() {
    const double before_s = suspended_s_;
    suspended_s_ = system_->suspended_s();
    return suspended_s_ - before_s > shortest_suspend_s;
}

void PortScanner::scan() {
    const std::vector<std::string> sources = system_->sources();
    // All closing comes before any opening, because WinMM lets a port be opened only once.
    close_stale(sources, has_woken());
    const bool sources_changed = update_if_changed(last_sources_, sources);
    const bool any_closed =
        std::any_of(open_->all().begin(), open_->all().end(), [](const Controller& each) { return !each.port; });
    if ((sources_changed && !sources.empty()) || any_closed) std::this_thread::sleep_for(settling_time);

    std::set<std::string> present{""};
    for (const std::string& source : sources) present.insert(without_device_number(service_, source));
    std::erase_if(reported_ports_, [&](const std::string& name) { return !present.contains(name); });
    reopen_closed();
    open_inputs();
    open_new(sources);
}

void PortScanner::close(Controller& controller) {
    open_->detach(controller);
    open_->remove(controller);
}

void PortScanner::close_stale(const std::vector<std::string>& sources, bool woken) {
    std::vector<Controller*> devices;
    std::vector<std::string> old_names;
    std::vector<Controller*> lost;
    for (Controller& controller : open_->all()) {
        if (controller.port && controller.port->has_lost_server()) {
            lost.push_back(&controller);
        } else if (!controller.is_open_input()) {
            devices.push_back(&controller);
            old_names.push_back(controller.source);
        } else if (woken) {
            // Its ports stay open, since other programs have connected to them.
            open_->assign_mapping(controller, mapping_for(controller.source));
        }
    }
    for (Controller* controller : lost) close(*controller);

    const std::vector<std::string> names = present_names(service_, old_names, sources);
    for (std::size_t index = 0; index < devices.size(); ++index) {
        Controller& controller = *devices[index];
        const std::string& name = names[index];
        if (name.empty() && controller.translator)
            notify_(Severity::problem, controller.translator->mapping().name + " was unplugged.");
        const bool wanted = open_->is_learning() || (controller.translator && mapping_for(name) != nullptr);
        if (name.empty() || !wanted) {
            close(controller);
            continue;
        }
        const bool is_cut_off = controller.port && controller.port->is_cut_off();
        if (woken || is_cut_off || !has_stayed_plugged_in(service_, controller.source, name, last_sources_, sources))
            open_->detach(controller);
        controller.source = name;
    }
}

void PortScanner::reopen_closed() {
    std::vector<Controller*> closed;
    for (Controller& controller : open_->all())
        if (!controller.port) closed.push_back(&controller);
    for (Controller* controller : closed) {
        std::unique_ptr<MidiConnection> port = open_port(controller->service, controller->source);
        if (!port) {
            open_->remove(*controller);
            continue;
        }
        // The device may have lost its power, and with that its lights and its wheels' counts.
        open_->assign_mapping(*controller, mapping_for(controller->source));
        open_->attach(*controller, std::move(port));
    }
}

void PortScanner::open_inputs() {
    for (const std::string& service : system_->services_with_open_input()) {
        const auto is_its_input = [&](const Controller& each) {
            return each.is_open_input() && each.service == service;
        };
        if (std::none_of(open_->all().begin(), open_->all().end(), is_its_input)) plug_in(service, "");
    }
}

void PortScanner::open_new(const std::vector<std::string>& sources) {
    for (const std::string& source : sources) {
        const auto is_this_port = [&](const Controller& each) { return each.source == source; };
        if (std::any_of(open_->all().begin(), open_->all().end(), is_this_port)) continue;
        if (open_->is_learning() || mapping_for(source) != nullptr) plug_in(service_, source);
        else if (service_ != "jack" && is_first_report_of(source))
            notify_(Severity::news,
                    fmt::format("There is no mapping for {}. Press F3 to teach one.", in_quotes(source)));
    }
}

void PortScanner::plug_in(const std::string& service, const std::string& source) {
    std::unique_ptr<MidiConnection> port = open_port(service, source);
    if (!port) return;
    const MidiMapping* mapping = mapping_for(source);
    open_->attach(open_->add(service, source, mapping), std::move(port));
    if (mapping != nullptr && !source.empty()) notify_(Severity::news, greeting(*mapping, source));
}

std::unique_ptr<MidiConnection> PortScanner::open_port(const std::string& service, const std::string& source) {
    try {
        return system_->open(service, source, *wakeup_);
    } catch (const Error& error) {
        const bool has_no_server = service == "jack" && source.empty();  // That has been said already.
        if (!has_no_server && is_first_report_of(source))
            notify_(Severity::problem, fmt::format("MIDI port {} did not open: {}", in_quotes(source), error.what()));
        return nullptr;
    }
}

bool PortScanner::is_first_report_of(const std::string& source) {
    return reported_ports_.insert(without_device_number(service_, source)).second;
}

}  // namespace groovelight
