#include "io/jack/jack_link.hpp"

#include <atomic>

#include "core/base/error.hpp"
#include "core/platform/quiet_stderr.hpp"

#ifdef GROOVELIGHT_HAS_JACK
#include <jack/jack.h>
#endif

namespace groovelight {

#ifdef GROOVELIGHT_HAS_JACK
namespace {

/// Watches the server for all links. It is never activated, and so costs the server's cycle nothing.
struct MonitorClient {
    std::mutex mutex;
    int links = 0;
    jack_client_t* client = nullptr;
    std::atomic<bool> lost = false;

    /// Tries a request, since the library refuses them all once any client has lost its server, whichever that was.
    bool answered() const {
        char* uuid = jack_get_uuid_for_client_name(client, jack_get_client_name(client));
        const bool given = uuid != nullptr;
        if (given) jack_free(uuid);
        return given;
    }
};

MonitorClient monitor;

}  // namespace

std::unique_lock<std::mutex> JackLink::take_turn() {
    std::unique_lock turn(monitor.mutex);
    const QuietStderr quiet;
    if (monitor.links == 0) {
        monitor.lost = false;
        monitor.client = jack_client_open("groovelight-link", JackNoStartServer, nullptr);
        if (monitor.client == nullptr) return turn;
        jack_on_shutdown(
            monitor.client, [](void* /*data*/) { monitor.lost = true; }, nullptr);
    } else if (monitor.lost || !monitor.answered()) {
        monitor.lost = true;
        throw Error("the JACK server has stopped");
    }
    if (!joined_) ++monitor.links;
    joined_ = true;
    return turn;
}

JackLink::~JackLink() {
    if (!joined_) return;
    const std::lock_guard lock(monitor.mutex);
    const QuietStderr quiet;
    --monitor.links;
    if (monitor.links == 0) jack_client_close(monitor.client);
}

bool JackLink::lost() const { return joined_ && monitor.lost; }

bool JackLink::stalled() const {
    if (!joined_) return false;
    const jack_nframes_t frames_in_one_second = jack_get_sample_rate(monitor.client);
    return jack_frames_since_cycle_start(monitor.client) > frames_in_one_second;
}
#else
std::unique_lock<std::mutex> JackLink::take_turn() { return {}; }
JackLink::~JackLink() = default;
bool JackLink::lost() const { return false; }
bool JackLink::stalled() const { return false; }
#endif

std::unique_lock<std::mutex> JackLink::take_turn_on_server() {
    std::unique_lock turn = take_turn();
    if (!joined_) throw Error("no JACK server is running");
    return turn;
}

}  // namespace groovelight
