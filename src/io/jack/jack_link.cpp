#include "io/jack/jack_link.hpp"

#include <atomic>
#include <cerrno>
#include <exception>

#include "core/base/error.hpp"
#include "core/base/worker.hpp"
#include "core/platform/quiet_stderr.hpp"
#include "io/jack/jack_client.hpp"
#include "io/jack/pipewire_jack.hpp"

namespace groovelight {
namespace {

std::mutex turn_mutex;

/// PipeWire keeps its block as it is while any JACK client runs, unless the client says this. Our MIDI clients would
/// then keep the sound card from getting the block that it wishes for.
constexpr const char* leaves_block_free = "node.lock-quantum=false ";

}  // namespace

#ifdef GROOVELIGHT_HAS_JACK
namespace {

/// Watches the server for all links. It is activated only where it must be, and so costs JACK's cycle nothing.
struct MonitorClient {
    int links = 0;
    jack_client_t* client = nullptr;
    std::atomic<bool> lost = false;

    /// Leaves `client` null if it fails, and returns the library's reasons.
    jack_status_t open() {
        const bool on_pipewire = jack_is_pipewire();
        const auto properties =
            on_pipewire ? give_pipewire_properties(std::string(leaves_block_free) + "node.always-process=false")
                        : nullptr;
        lost = false;
        jack_status_t status{};
        client = jack_client_open("groovelight-link", JackNoStartServer, &status);
        if (client == nullptr) return status;
        jack_on_shutdown(client, on_pipewire ? on_pipewire_alarm : on_shutdown, this);
        // PipeWire 1 tells only active clients that the server has gone.
        if (on_pipewire && jack_activate(client) == -EPIPE) lost = true;
        return status;
    }

    static void on_shutdown(void* self) { static_cast<MonitorClient*>(self)->lost = true; }

    /// PipeWire 0.3 also reports a shutdown when another program's port comes and goes quickly. So the server is asked,
    /// which the library's own thread cannot do.
    static void on_pipewire_alarm(void* self) noexcept {
        auto* watcher = static_cast<MonitorClient*>(self);
        try {
            Worker("jack check").post([watcher] { watcher->check_pipewire(); });
        } catch (const std::exception&) {
            watcher->lost = true;
        }
    }

    void check_pipewire() {
        const std::lock_guard lock(turn_mutex);
        if (links == 0 || lost) return;
        lost = jack_deactivate(client) == -EPIPE || jack_activate(client) == -EPIPE;
    }

    /// Tries a request, since JACK 2 refuses them all once any client has lost its server, whichever that was.
    bool answered() const {
        // PipeWire's library answers from a list of its own, which a new client may not be on yet.
        if (jack_is_pipewire()) return true;
        char* uuid = jack_get_uuid_for_client_name(client, jack_get_client_name(client));
        const bool given = uuid != nullptr;
        if (given) jack_free(uuid);
        return given;
    }
};

MonitorClient monitor;

}  // namespace

jack_client_t* shared_jack_client(const JackLink& link) { return link.joined() ? monitor.client : nullptr; }

JackLink::Answer JackLink::try_to_join() {
    const QuietStderr quiet;
    if (monitor.links == 0) {
        const jack_status_t status = monitor.open();
        if (monitor.client == nullptr) return (status & JackServerFailed) != 0 ? Answer::no_server : Answer::refused;
    } else if (monitor.lost || !monitor.answered()) {
        monitor.lost = true;
        throw Error("the JACK server has stopped");
    }
    if (!joined_) ++monitor.links;
    joined_ = true;
    return Answer::joined;
}

JackLink::~JackLink() {
    if (!joined_) return;
    const std::lock_guard lock(turn_mutex);
    --monitor.links;
    if (monitor.links == 0) CloseJack{this}(monitor.client);
}

bool JackLink::lost() const { return joined_ && monitor.lost; }

bool JackLink::stalled() const {
    if (!joined_) return false;
    const jack_nframes_t frames_in_one_second = jack_get_sample_rate(monitor.client);
    return jack_frames_since_cycle_start(monitor.client) > frames_in_one_second;
}
#else
JackLink::Answer JackLink::try_to_join() { return Answer::no_server; }
JackLink::~JackLink() = default;
bool JackLink::lost() const { return false; }
bool JackLink::stalled() const { return false; }
#endif

bool JackLink::may_close_clients() const { return !lost() || !jack_is_pipewire(); }

bool JackLink::join_or_throw() {
    const Answer answer = try_to_join();
    if (answer == Answer::refused) throw Error("the JACK server did not answer");
    return answer == Answer::joined;
}

bool JackLink::join() {
    const std::lock_guard lock(turn_mutex);
    return join_or_throw();
}

JackLink::Turn JackLink::take_turn_on_server(const std::string& pipewire_properties) {
    Turn turn{.lock = std::unique_lock(turn_mutex)};
    if (!join_or_throw()) throw Error("no JACK server is running");
    if (jack_is_pipewire()) turn.pipewire_setting = give_pipewire_properties(leaves_block_free + pipewire_properties);
    return turn;
}

JackLink::Turn JackLink::take_turn_for_unwanted_client() {
    Turn turn{.lock = std::unique_lock(turn_mutex)};
    if (jack_is_pipewire()) turn.pipewire_setting = hide_pipewire_server();
    else try_to_join();
    return turn;
}

}  // namespace groovelight
