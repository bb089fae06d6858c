#pragma once

#include <functional>
#include <thread>

#include "core/state/snapshot.hpp"
#include "core/track/track.hpp"
#include "io/network/osc_messages.hpp"
#include "io/network/udp_port.hpp"

namespace groovelight {

struct OscRequest {
    std::string address = "127.0.0.1";
    int port = 0;
    std::string send_to = "127.0.0.1";
    int send_port = 0;
    bool allow_files = false;
    Techniques techniques{};
};

/// Takes controls from other programs and tells them how the decks move, on a thread of its own.
class OscLink {
public:
    struct Program {
        std::function<Snapshot()> snapshot;
        std::function<std::shared_ptr<const Track>(std::uint64_t id)> track;
        std::function<void(const OscCommand&)> obey;
    };
    /// Throws Error.
    OscLink(const OscRequest& request, Program program);

private:
    void report(const Snapshot& before, const Snapshot& now, std::size_t deck);

    UdpPort port_;
    Program program_;
    std::jthread thread_;
};

}  // namespace groovelight
