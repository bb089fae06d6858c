#pragma once

#include "core/state/action.hpp"
#include "view/scene/displays.hpp"

#include <mutex>
#include <string>

namespace groovelight {

/// Keeps the name of the projector's display, which no control can hold, and the list that it is picked from.
/// Any thread but the audio thread may call it.
class DisplayChoice {
public:
    explicit DisplayChoice(std::string name);

    void set_connected(const Displays& displays);
    /// Answers `projector.pick`, and returns true if that has made a choice. Throws Error if there is no such display.
    bool pick(const Action& action);
    /// Returns true if there was a name to forget.
    bool forget_name();
    std::string name() const;
    DisplayList list() const;

private:
    mutable std::mutex mutex_;
    DisplayList list_;
};

}  // namespace groovelight
