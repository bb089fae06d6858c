#include "io/audio/pipewire_connection.hpp"

#ifdef GROOVELIGHT_HAS_PIPEWIRE
#include <cerrno>
#include <mutex>
#include <thread>

#include "core/base/error.hpp"
#include "core/base/units.hpp"

namespace groovelight {
namespace {

constexpr std::chrono::microseconds pipewire_look_period{500};

PipeWireGraph::Properties properties_of(const spa_dict* dictionary) {
    PipeWireGraph::Properties properties;
    if (dictionary == nullptr) return properties;
    for (std::uint32_t n = 0; n < dictionary->n_items; ++n) {
        const spa_dict_item& item = dictionary->items[n];
        if (item.value != nullptr) properties[item.key] = item.value;
    }
    return properties;
}

PipeWireConnection& connection_at(void* opaque) { return *static_cast<PipeWireConnection*>(opaque); }

}  // namespace

PipeWireLoop::PipeWireLoop() {
    pw_init(nullptr, nullptr);
    loop_ = pw_thread_loop_new("pipewire", nullptr);
    // We ask for priority ourselves. The library's own way lets the system kill the process if one callback overruns.
    if (loop_ != nullptr)
        context_ = pw_context_new(pw_thread_loop_get_loop(loop_),
                                  pw_properties_new(PW_KEY_APP_NAME, "Groovelight", "module.rt", "false", nullptr), 0);
    if (context_ != nullptr && pw_thread_loop_start(loop_) == 0) return;
    if (context_ != nullptr) pw_context_destroy(context_);
    if (loop_ != nullptr) pw_thread_loop_destroy(loop_);
    throw Error("PipeWire's library did not start");
}

PipeWireLoop::~PipeWireLoop() {
    pw_thread_loop_stop(loop_);
    pw_context_destroy(context_);
    pw_thread_loop_destroy(loop_);
}

bool PipeWireLoop::wait_until(double longest_s, const std::function<bool()>& condition) {
    // Some conditions are met by the audio thread, which may not signal, so all are polled.
    const double end_s = wall_clock_s() + longest_s;
    while (!condition()) {
        if (wall_clock_s() > end_s) return false;
        unlock();
        std::this_thread::sleep_for(pipewire_look_period);
        lock();
    }
    return true;
}

std::shared_ptr<PipeWireConnection> PipeWireConnection::make(PipeWireLoop& loop) {
    const std::lock_guard lock(loop);
    pw_core* core = pw_context_connect(loop.context(), nullptr, 0);
    return core != nullptr ? std::make_shared<PipeWireConnection>(loop, core) : nullptr;
}

PipeWireConnection::PipeWireConnection(PipeWireLoop& loop, pw_core* core)
    : loop_(&loop), core_(core), registry_(pw_core_get_registry(core, PW_VERSION_REGISTRY, 0)) {
    core_events_.version = PW_VERSION_CORE_EVENTS;
    core_events_.done = [](void* self, std::uint32_t id, int question) {
        if (id == PW_ID_CORE) connection_at(self).last_answered_ = question;
    };
    core_events_.error = [](void* self, std::uint32_t id, int /*question*/, int result, const char* /*words*/) {
        if (id == PW_ID_CORE && (result == -EPIPE || result == -ECONNRESET)) connection_at(self).lost_ = true;
    };
    pw_proxy_add_object_listener(reinterpret_cast<pw_proxy*>(core_), &core_hook_, &core_events_, this);

    registry_events_.version = PW_VERSION_REGISTRY_EVENTS;
    registry_events_.global = [](void* self, std::uint32_t id, std::uint32_t /*permissions*/, const char* type,
                                 std::uint32_t /*version*/, const spa_dict* dictionary) {
        // An exception must not pass through the library. A graph with a gap is of no use, so we start afresh.
        try {
            connection_at(self).add_global(id, type, dictionary);
        } catch (const std::exception&) {
            connection_at(self).lost_ = true;
        }
    };
    registry_events_.global_remove = [](void* self, std::uint32_t id) { connection_at(self).remove_global(id); };
    pw_proxy_add_object_listener(reinterpret_cast<pw_proxy*>(registry_), &registry_hook_, &registry_events_, this);
}

PipeWireConnection::~PipeWireConnection() {
    const std::lock_guard lock(*loop_);
    remove_global(defaults_id_);
    spa_hook_remove(&registry_hook_);
    spa_hook_remove(&core_hook_);
    pw_proxy_destroy(reinterpret_cast<pw_proxy*>(registry_));
    pw_core_disconnect(core_);
}

void PipeWireConnection::add_global(std::uint32_t id, std::string_view type, const spa_dict* dictionary) {
    PipeWireGraph::Properties properties = properties_of(dictionary);
    if (type == PW_TYPE_INTERFACE_Node) graph_.add_node(id, std::move(properties));
    else if (type == PW_TYPE_INTERFACE_Port) graph_.add_port(id, std::move(properties));
    else if (type == PW_TYPE_INTERFACE_Metadata && properties[PW_KEY_METADATA_NAME] == "default") follow_defaults(id);
}

void PipeWireConnection::remove_global(std::uint32_t id) {
    graph_.remove(id);
    if (defaults_ == nullptr || id != defaults_id_) return;
    spa_hook_remove(&defaults_hook_);
    pw_proxy_destroy(defaults_);
    defaults_ = nullptr;
}

void PipeWireConnection::follow_defaults(std::uint32_t id) {
    if (defaults_ != nullptr) return;
    defaults_ =
        static_cast<pw_proxy*>(pw_registry_bind(registry_, id, PW_TYPE_INTERFACE_Metadata, PW_VERSION_METADATA, 0));
    if (defaults_ == nullptr) return;
    defaults_id_ = id;
    defaults_events_.version = PW_VERSION_METADATA_EVENTS;
    defaults_events_.property = [](void* self, std::uint32_t subject, const char* key, const char* /*type*/,
                                   const char* value) {
        try {
            if (subject == PW_ID_CORE && key != nullptr)
                connection_at(self).graph_.set_default(key, value != nullptr ? value : "");
        } catch (const std::exception&) {
            connection_at(self).lost_ = true;
        }
        return 0;
    };
    pw_proxy_add_object_listener(defaults_, &defaults_hook_, &defaults_events_, this);
}

bool PipeWireConnection::catch_up(double longest_s) {
    // The first answer brings the server's objects, and the second the defaults, which are asked for on seeing those.
    constexpr int round_trips = 2;
    for (int trip = 0; trip < round_trips; ++trip) {
        const int question = pw_core_sync(core_, PW_ID_CORE, 0);
        if (!loop_->wait_until(longest_s, [&] { return lost_ || last_answered_ == question; })) return false;
    }
    return true;
}

}  // namespace groovelight
#endif
