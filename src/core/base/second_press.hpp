#pragma once

#include <map>
#include <string>

namespace groovelight {

/// Makes something take two presses, so that one slip cannot do it. One thread at a time may call it.
class SecondPress {
public:
    /// A question stays open for this long after a press, and for longer after a drop, which takes a drag to repeat.
    static constexpr double after_press_s = 4;
    static constexpr double after_drop_s = 20;
    /// A hand's presses count as one until it pauses for this long. A switch or a pad bounces sooner, and a finger
    /// that taps twice on purpose takes longer.
    static constexpr double shortest_pause_s = 0.08;

    struct Press {
        /// Only a press for the same thing confirms, such as one that loads the same file.
        std::string subject{};
        double time_s = 0;
        double open_for_s = after_press_s;
        /// A hand's press must follow a pause, so that a bouncing button counts as one.
        bool by_hand = true;
    };

    /// Returns true if this is the second press. Otherwise the question is open from now on.
    bool confirms(const Press& press);
    /// Returns true while any question is open.
    bool is_awaited(double now_s) const;
    bool is_awaited(const std::string& subject, double now_s) const {
        return asked_.contains(subject) && now_s < asked_.at(subject).until_s;
    }

private:
    struct Asked {
        double last_press_s = 0;
        double until_s = 0;
    };
    /// Each subject has a question of its own, since several files can be dropped at once.
    std::map<std::string, Asked> asked_;
};

}  // namespace groovelight
