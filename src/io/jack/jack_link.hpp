#pragma once

#include "core/platform/environment.hpp"

#include <memory>
#include <mutex>
#include <string>

namespace groovelight {

/// Stands for one user of the process's connection to a JACK server.
///
/// Once any client of a process has lost its server, JACK 2 frees them all as the next one opens, behind their owners'
/// backs. So whatever opens a client (RtMidi and PortAudio do) keeps a link until that is closed, opens it only during
/// a turn, and lets go when the link is lost. The next server is joined when the last link is gone.
class JackLink {
public:
    /// One client may be opened while this lives.
    struct Turn {
        std::unique_lock<std::mutex> lock{};
        std::unique_ptr<TemporaryVariable> pipewire_setting{};
    };

    JackLink() = default;
    ~JackLink();
    JackLink(const JackLink&) = delete;
    JackLink& operator=(const JackLink&) = delete;

    // These three wait out a stalled server, and throw Error while any link to a lost one remains.

    /// Joins the server, or returns false if there is none. Throws Error if there is one that takes no client.
    bool join();
    /// Joins the server, or throws Error. If that is PipeWire, the client gets `pipewire_properties`.
    [[nodiscard]] Turn take_turn_on_server(const std::string& pipewire_properties = "");
    /// This is for a library that opens a client whether it is wanted or not, and closes it come what may. It joins the
    /// server if there is one. PipeWire is hidden from the library instead, as `may_close_clients` explains.
    [[nodiscard]] Turn take_turn_for_unwanted_client();

    // These never wait. The first three are false if no server was joined.
    bool joined() const { return joined_; }
    bool lost() const;
    bool stalled() const;
    /// PipeWire's library frees memory twice if it closes a client whose server has gone, so such a client must be left
    /// open for good. JACK 2 needs its own closed.
    bool may_close_clients() const;

private:
    enum class Answer { joined, no_server, refused };
    /// The caller must have the turn.
    Answer try_to_join();
    bool join_or_throw();

    bool joined_ = false;
};

}  // namespace groovelight
