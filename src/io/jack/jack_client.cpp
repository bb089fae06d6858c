#include "io/jack/jack_client.hpp"

#include "core/base/error.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/jack/pipewire_jack.hpp"

#include <cerrno>

#ifdef GROOVELIGHT_HAS_JACK
namespace groovelight {

void CloseJack::operator()(jack_client_t* client) const {
    const QuietStderr quiet;
    // Deactivating asks the server, and so finds that it has gone even before the link has heard.
    const bool pipewire_has_gone = jack_is_pipewire() && jack_deactivate(client) == -EPIPE;
    if (!pipewire_has_gone && link->may_close_clients()) jack_client_close(client);
}

JackClient open_jack_client(const char* name, JackLink& link, const std::string& pipewire_properties) {
    const JackLink::Turn turn = link.take_turn_on_server(pipewire_properties);
    JackClient client(jack_client_open(name, JackNoStartServer, nullptr), CloseJack{&link});
    if (!client) throw Error("the JACK server did not answer");
    return client;
}

}  // namespace groovelight
#endif
