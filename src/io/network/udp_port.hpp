#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace groovelight {

/// Holds a UDP socket on one address. liblo's own would listen on all of them.
class UdpPort {
public:
    /// Addresses are numeric, so that no name is ever looked up. Throws Error.
    UdpPort(const std::string& address, int port, const std::string& peer_address, int peer_port);
    ~UdpPort();

    /// Waits for a packet, and returns nothing if none came in that time. The bytes are valid until the next call.
    std::span<const char> receive(double longest_s);
    /// Sends a packet to the peer. A failure is ignored, as a lost packet would be.
    void send(const std::string& packet);
    int port() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace groovelight
