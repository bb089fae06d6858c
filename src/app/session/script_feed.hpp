#pragma once

#include "app/session/assembly.hpp"

#include <deque>

namespace groovelight {

/// Plays a performance live. It keeps the engine supplied ahead of time, so that each command lands on its own frame,
/// and sends the rest when their time comes. One thread at a time may call it.
class ScriptFeed {
public:
    /// `send` gets the actions that are not for the engine. Throws Error as `Assembly::performer_of` does.
    ScriptFeed(Assembly& assembly, Performance performance, ActionSink send);

    /// Call it every few milliseconds.
    void update();
    /// Returns true while the tracks that the performance opens with are still loading.
    bool is_opening() const { return performer_.next_time_s() == 0; }

private:
    void hold(const Command& command);

    Engine* engine_;
    ActionSink send_;
    std::deque<Command> for_engine_;
    std::deque<Action> for_others_;
    Performer performer_;
};

}  // namespace groovelight
