#pragma once

#ifdef GROOVELIGHT_HAS_JACK
#include "core/base/error.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/jack/jack_link.hpp"

#include <jack/jack.h>

#include <memory>

namespace groovelight {

struct CloseJack {
    void operator()(jack_client_t* client) const {
        const QuietStderr quiet;
        jack_client_close(client);
    }
};
using JackClient = std::unique_ptr<jack_client_t, CloseJack>;

/// Opens a client during a turn of `link`, which must outlive the client. Throws Error.
inline JackClient open_jack_client(const char* name, JackLink& link) {
    const auto turn = link.take_turn_on_server();
    JackClient client(jack_client_open(name, JackNoStartServer, nullptr));
    if (!client) throw Error("the JACK server did not answer");
    return client;
}

}  // namespace groovelight
#endif
