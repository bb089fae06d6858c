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

    void send(const Command& command);
    /// Passes on what had to wait. Call it every few milliseconds.
    void flush();

private:
    /// Returns true if the action has been folded into one that is waiting.
    bool merge(const Action& action);
    void flush_locked();

    Engine* engine_;
    std::mutex mutex_;
    std::deque<Command> waiting_;
};

}  // namespace groovelight
