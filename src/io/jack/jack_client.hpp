#pragma once

#ifdef GROOVELIGHT_HAS_JACK
#include "io/jack/jack_link.hpp"

#include <jack/jack.h>

#include <memory>
#include <string>

namespace groovelight {

/// Closes a client, or only stops its callbacks if the link says that it may not be closed.
struct CloseJack {
    const JackLink* link = nullptr;

    void operator()(jack_client_t* client) const;
};
using JackClient = std::unique_ptr<jack_client_t, CloseJack>;

/// Opens a client during a turn of `link`, which must outlive the client. Throws Error.
JackClient open_jack_client(const char* name, JackLink& link, const std::string& pipewire_properties = "");
/// Returns the client that all links share, or null if `link` has joined no server. It is only for looking at the
/// server's ports, and only while `link` lives.
jack_client_t* shared_jack_client(const JackLink& link);

}  // namespace groovelight
#endif
