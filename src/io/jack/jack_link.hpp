#pragma once

#include <mutex>

namespace groovelight {

/// Stands for one user of the process's connection to a JACK server.
///
/// Once any client of a process has lost its server, JACK 2 frees them all as the next one opens, behind their owners'
/// backs. So whatever opens a client (RtMidi and PortAudio do) keeps a link until that is closed, opens it only during
/// a turn, and lets go when the link is lost. The next server is joined when the last link is gone.
class JackLink {
public:
    JackLink() = default;
    ~JackLink();
    JackLink(const JackLink&) = delete;
    JackLink& operator=(const JackLink&) = delete;

    /// Joins the server if there is one. One client may be opened while the lock is held. Waits out a stalled server,
    /// and throws Error while any link to a lost one remains.
    [[nodiscard]] std::unique_lock<std::mutex> take_turn();
    /// Does the same, but throws Error if there is no server.
    [[nodiscard]] std::unique_lock<std::mutex> take_turn_on_server();

    // These never wait, and are false if no server was joined.
    bool joined() const { return joined_; }
    bool lost() const;
    bool stalled() const;

private:
    bool joined_ = false;
};

}  // namespace groovelight
