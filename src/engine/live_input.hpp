#pragma once

#include "engine/engine.hpp"

#include <deque>
#include <mutex>

namespace groovelight {

/// The way into the engine for any number of input threads. What the engine has no room for waits here, with moves
/// of the same control merged, so a flood loses neither a wheel's ticks nor a release.
class LiveInput {
public:
    explicit LiveInput(Engine& engine) : engine_(&engine) {}

    void send(const Action& action);
    /// Call every few milliseconds, to pass on what had to wait.
    void flush();

private:
    bool merge(const Action& action);
    void flush_locked();

    Engine* engine_;
    std::mutex mutex_;
    std::deque<Action> waiting_;
};

}  // namespace groovelight
