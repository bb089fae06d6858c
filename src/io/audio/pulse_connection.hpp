#pragma once

#ifdef GROOVELIGHT_HAS_PULSE
#include <pulse/pulseaudio.h>

#include <functional>
#include <memory>
#include <string>

namespace groovelight {

/// A server that has not answered in this time is taken to hang.
inline constexpr double pulse_patience_s = 2;
inline constexpr const char* pulse_hang_message = "the PulseAudio server does not answer";

/// Holds a connection to a PulseAudio server, and the thread on which the library makes all its calls back. Other
/// threads hold the connection as a lock while they use anything that belongs to it.
class PulseConnection {
public:
    /// Begins to connect, without waiting. It never starts a server. Throws Error if the library cannot be set up.
    PulseConnection();
    ~PulseConnection();
    PulseConnection(const PulseConnection&) = delete;
    PulseConnection& operator=(const PulseConnection&) = delete;

    /// The lock is recursive, and lends its holder the priority of a thread that waits for it.
    void lock() { pa_threaded_mainloop_lock(loop_.get()); }
    void unlock() { pa_threaded_mainloop_unlock(loop_.get()); }

    // These need the lock.
    pa_context* context() const { return context_.get(); }
    bool is_ready() const { return pa_context_get_state(context()) == PA_CONTEXT_READY; }
    bool has_failed() const { return !PA_CONTEXT_IS_GOOD(pa_context_get_state(context())); }
    std::string last_error() const { return pa_strerror(pa_context_errno(context())); }

    /// Asks `is_done` under the lock, which the caller must not hold, until it is true or the connection has failed.
    /// Returns false if the time runs out first.
    bool wait_until(const std::function<bool()>& is_done, double longest_s);
    /// Does the same, but throws Error if the server hangs or the connection fails.
    void await(const std::function<bool()>& is_done);

private:
    std::unique_ptr<pa_threaded_mainloop, decltype(&pa_threaded_mainloop_free)> loop_;
    std::unique_ptr<pa_context, decltype(&pa_context_unref)> context_;
};

/// Holds a request to the server. Once this is destroyed, an answer that comes late calls nothing.
class PulseRequest {
public:
    /// Calls `send` under the lock. A request that could not be sent counts as ended.
    PulseRequest(PulseConnection& connection, const std::function<pa_operation*()>& send);
    ~PulseRequest();
    PulseRequest(const PulseRequest&) = delete;
    PulseRequest& operator=(const PulseRequest&) = delete;

    /// This needs the lock.
    bool has_ended() const;

private:
    PulseConnection* connection_;
    pa_operation* operation_ = nullptr;
};

}  // namespace groovelight
#endif
