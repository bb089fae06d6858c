#pragma once

#ifdef GROOVELIGHT_HAS_PIPEWIRE
#include <pipewire/extensions/metadata.h>
#include <pipewire/pipewire.h>

#include <atomic>
#include <functional>
#include <memory>

#include "io/audio/pipewire_graph.hpp"

namespace groovelight {

/// Holds the library's two threads: one hears from the server, and the other makes the audio callbacks.
class PipeWireLoop {
public:
    /// Throws Error if PipeWire's modules are not installed.
    PipeWireLoop();
    ~PipeWireLoop();
    PipeWireLoop(const PipeWireLoop&) = delete;
    PipeWireLoop& operator=(const PipeWireLoop&) = delete;

    // Every call into the library is made under this lock, which its handlers also run under.
    void lock() { pw_thread_loop_lock(loop_); }
    void unlock() { pw_thread_loop_unlock(loop_); }
    /// Returns whether `condition` came true in time. Call it under the lock, which it lets go between looks.
    bool wait_until(double longest_s, const std::function<bool()>& condition);
    pw_context* context() const { return context_; }

private:
    pw_thread_loop* loop_ = nullptr;
    pw_context* context_ = nullptr;
};

/// Follows one server for as long as it lives. Its functions are called under the loop's lock, except where they say.
class PipeWireConnection {
public:
    /// A server that takes longer than this to answer is taken to hang.
    static constexpr double longest_answer_s = 2;

    /// Returns null if there is no server. This and the destructor take the lock themselves.
    static std::shared_ptr<PipeWireConnection> make(PipeWireLoop& loop);
    PipeWireConnection(PipeWireLoop& loop, pw_core* core);
    ~PipeWireConnection();
    PipeWireConnection(const PipeWireConnection&) = delete;
    PipeWireConnection& operator=(const PipeWireConnection&) = delete;

    /// Waits until the server has told all that has happened so far, and returns false if it did not in time.
    bool catch_up(double longest_s);
    /// Any thread may call this, without the lock.
    bool lost() const { return lost_; }
    const PipeWireGraph& graph() const { return graph_; }
    PipeWireLoop& loop() const { return *loop_; }
    pw_core* core() const { return core_; }
    pw_registry* registry() const { return registry_; }

private:
    void add_global(std::uint32_t id, std::string_view type, const spa_dict* dictionary);
    void remove_global(std::uint32_t id);
    void follow_defaults(std::uint32_t id);

    PipeWireLoop* loop_;
    pw_core* core_;
    pw_registry* registry_;
    pw_proxy* defaults_ = nullptr;
    std::uint32_t defaults_id_ = SPA_ID_INVALID;
    pw_core_events core_events_{};
    pw_registry_events registry_events_{};
    pw_metadata_events defaults_events_{};
    spa_hook core_hook_{};
    spa_hook registry_hook_{};
    spa_hook defaults_hook_{};
    PipeWireGraph graph_;
    int last_answered_ = -1;
    std::atomic<bool> lost_ = false;
};

}  // namespace groovelight
#endif
