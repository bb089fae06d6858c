#pragma once

#include "core/base/notices.hpp"
#include "core/state/action.hpp"
#include "io/network/osc_link.hpp"

#include <optional>

namespace groovelight {

/// Opens and closes the OSC link as `osc.on` says. One thread at a time may call it.
class OscSwitch {
public:
    /// `send` is how it turns `osc.on` off again if the port cannot be opened.
    OscSwitch(OscRequest request, OscLink::Program program, ActionSink send, Notify notify);

    void set(bool on);
    /// An open link moves to them at once.
    void set_ports(int port, int send_port);

private:
    OscRequest request_;
    OscLink::Program program_;
    ActionSink send_;
    Notify notify_;
    std::optional<OscLink> link_;
};

}  // namespace groovelight
