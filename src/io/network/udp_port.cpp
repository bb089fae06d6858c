#include "io/network/udp_port.hpp"

#include <fmt/format.h>
#include <gio/gio.h>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace groovelight {
namespace {

constexpr std::size_t longest_packet_bytes = 65'536;  // UDP has no longer ones.

struct Unreference {
    void operator()(void* object) const { g_object_unref(object); }
};
template <typename Object> using Gio = std::unique_ptr<Object, Unreference>;

Gio<GSocketAddress> socket_address(const std::string& address, int port) {
    const Gio<GInetAddress> host(
        g_inet_address_new_from_string(address == "localhost" ? "127.0.0.1" : address.c_str()));
    if (!host) throw Error(in_quotes(address) + " is not a numeric address, such as 127.0.0.1");
    return Gio<GSocketAddress>(g_inet_socket_address_new(host.get(), static_cast<guint16>(port)));
}

}  // namespace

struct UdpPort::State {
    Gio<GSocketAddress> peer;
    Gio<GSocket> socket{};
    std::vector<char> packet = std::vector<char>(longest_packet_bytes);
};

UdpPort::UdpPort(const std::string& address, int port, const std::string& peer_address, int peer_port)
    : state_(new State{socket_address(peer_address, peer_port)}) {
    const Gio<GSocketAddress> own = socket_address(address, port);
    GError* error = nullptr;
    state_->socket.reset(
        g_socket_new(g_socket_address_get_family(own.get()), G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, &error));
    if (state_->socket && g_socket_bind(state_->socket.get(), own.get(), FALSE, &error) != 0) {
        g_socket_set_blocking(state_->socket.get(), FALSE);
        return;
    }
    const std::unique_ptr<GError, decltype(&g_error_free)> owned(error, g_error_free);
    throw Error(printable(error->message));
}

UdpPort::~UdpPort() = default;

std::span<const char> UdpPort::receive(double longest_s) {
    if (g_socket_condition_timed_wait(state_->socket.get(), G_IO_IN, static_cast<gint64>(longest_s * 1e6), nullptr,
                                      nullptr) == 0)
        return {};
    const gssize size =
        g_socket_receive(state_->socket.get(), state_->packet.data(), state_->packet.size(), nullptr, nullptr);
    return {state_->packet.data(), static_cast<std::size_t>(std::max<gssize>(size, 0))};
}

void UdpPort::send(const std::string& packet) {
    g_socket_send_to(state_->socket.get(), state_->peer.get(), packet.data(), packet.size(), nullptr, nullptr);
}

int UdpPort::port() const {
    const Gio<GSocketAddress> own(g_socket_get_local_address(state_->socket.get(), nullptr));
    return g_inet_socket_address_get_port(reinterpret_cast<GInetSocketAddress*>(own.get()));
}

}  // namespace groovelight
