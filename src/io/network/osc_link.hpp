#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <stop_token>
#include <string>
#include <thread>

#include "core/base/chore.hpp"
#include "core/base/notices.hpp"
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
/// Any thread but the audio thread may make it or destroy it.
class OscLink {
public:
    /// These are what the link needs of the running program. It calls them from its own thread.
    struct Program {
        std::function<Snapshot()> snapshot;
        std::function<std::shared_ptr<const Track>(std::uint64_t id)> track;
        std::function<void(const OscCommand&)> obey;
    };
    /// Opens the port and starts the thread. Throws Error. `notify` hears of the thread's own failures.
    OscLink(
        const OscRequest& request, Program program, const Notify& notify = [](Severity, const std::string&) {});

private:
    void run(const std::stop_token& stop, const OscRequest& request);
    /// Sends a deck's position and speed, and the onsets and the beat that it has passed between the two snapshots.
    void report(const Snapshot& before, const Snapshot& now, std::size_t deck);
    void send(std::size_t deck, const char* name, double value);

    UdpPort port_;
    Program program_;
    Chore obeying_;
    Chore reporting_;
    std::jthread thread_;  // It is last, so that it is stopped and joined before the rest is destroyed.
};

}  // namespace groovelight
