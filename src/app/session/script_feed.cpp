#include "app/session/script_feed.hpp"

#include <utility>

namespace groovelight {
namespace {

/// The engine is given commands this far ahead, so that a slow round of chores does not make one late.
constexpr double script_lead_s = 0.5;
/// A track starts to load this long before it is wanted.
constexpr double load_lead_s = 3;

}  // namespace

ScriptFeed::ScriptFeed(Assembly& assembly, Performance performance, ActionSink send)
    : engine_(&assembly.engine()),
      send_(std::move(send)),
      performer_(assembly.performer_of(std::move(performance), [this](const Command& command) { hold(command); })) {
    performer_.look_ahead(load_lead_s);
}

void ScriptFeed::hold(const Command& command) {
    if (is_for_engine(command)) for_engine_.push_back(command);
    else for_others_.push_back(std::get<Action>(command));
}

void ScriptFeed::update() {
    const double now_s = engine_->played_s();
    performer_.read_on(false);
    performer_.look_ahead(now_s + load_lead_s);
    while (performer_.next_time_s() <= now_s + script_lead_s && performer_.ready()) performer_.play_next();
    while (!for_engine_.empty() && engine_->try_schedule(for_engine_.front())) for_engine_.pop_front();
    while (!for_others_.empty() && for_others_.front().time_s < now_s) {
        send_(for_others_.front());
        for_others_.pop_front();
    }
}

}  // namespace groovelight
