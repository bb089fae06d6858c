#include "io/audio/pulse_connection.hpp"

#ifdef GROOVELIGHT_HAS_PULSE
#include <mutex>
#include <thread>

#include "core/base/error.hpp"
#include "core/base/units.hpp"

namespace groovelight {

PulseConnection::PulseConnection()
    : loop_(pa_threaded_mainloop_new(), pa_threaded_mainloop_free),
      context_(loop_ ? pa_context_new(pa_threaded_mainloop_get_api(loop_.get()), "Groovelight") : nullptr,
               pa_context_unref) {
    if (!context_) throw Error("PulseAudio's library did not start");
    // With no server this fails at once, and then no thread is needed.
    if (pa_context_connect(context(), nullptr, PA_CONTEXT_NOAUTOSPAWN, nullptr) < 0) return;
    pa_threaded_mainloop_set_name(loop_.get(), "pulse");
    if (pa_threaded_mainloop_start(loop_.get()) < 0) pa_context_disconnect(context());
}

PulseConnection::~PulseConnection() {
    pa_threaded_mainloop_stop(loop_.get());
    pa_context_disconnect(context());
}

bool PulseConnection::wait_until(const std::function<bool()>& is_done, double longest_s) {
    // The library's own way to wait has no time limit.
    constexpr std::chrono::milliseconds poll_period{2};
    for (const double end_s = wall_clock_s() + longest_s;; std::this_thread::sleep_for(poll_period)) {
        const std::lock_guard hold(*this);
        if (has_failed() || is_done()) return true;
        if (wall_clock_s() > end_s) return false;
    }
}

void PulseConnection::await(const std::function<bool()>& is_done) {
    if (!wait_until(is_done, pulse_patience_s)) throw Error(pulse_hang_message);
    const std::lock_guard hold(*this);
    if (has_failed()) throw Error("the PulseAudio server is out of reach: " + last_error());
}

PulseRequest::PulseRequest(PulseConnection& connection, const std::function<pa_operation*()>& send)
    : connection_(&connection) {
    const std::lock_guard hold(connection);
    operation_ = send();
}

PulseRequest::~PulseRequest() {
    if (operation_ == nullptr) return;
    const std::lock_guard hold(*connection_);
    pa_operation_cancel(operation_);
    pa_operation_unref(operation_);
}

bool PulseRequest::has_ended() const {
    return operation_ == nullptr || pa_operation_get_state(operation_) != PA_OPERATION_RUNNING;
}

}  // namespace groovelight
#endif
