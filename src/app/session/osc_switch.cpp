#include "app/session/osc_switch.hpp"

#include <exception>
#include <utility>

namespace groovelight {

OscSwitch::OscSwitch(OscRequest request, OscLink::Program program, ActionSink send, Notify notify)
    : request_(std::move(request)), program_(std::move(program)), send_(std::move(send)), notify_(std::move(notify)) {}

void OscSwitch::set(bool on) {
    if (!on) link_.reset();
    if (!on || link_) return;
    try {
        link_.emplace(request_, program_, notify_);
    } catch (const std::exception& error) {
        notify_(Severity::problem, std::string("OSC is off: ") + error.what());
        send_({.id = {Control::osc_on}, .value = 0, .time_s = wall_clock_s(), .origin = Origin::restore});
    }
}

void OscSwitch::set_ports(int port, int send_port) {
    if (port == request_.port && send_port == request_.send_port) return;
    request_.port = port;
    request_.send_port = send_port;
    const bool was_on = link_.has_value();
    set(false);
    set(was_on);
}

}  // namespace groovelight
