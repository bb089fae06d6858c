#pragma once

#include <atomic>

namespace groovelight {

/// Wakes the thread that reads the ports. Ringing never blocks.
class Wakeup {
public:
    void ring() {
        const bool already_rung = rung_.exchange(1) != 0;
        if (!already_rung) rung_.notify_one();
    }
    /// It has no time limit, because GCC's timed waits can fall back on polling, with sleeps of many milliseconds.
    void wait() {
        rung_.wait(0);
        rung_ = 0;
    }

private:
    std::atomic<int> rung_ = 0;  // The system can wait on an int itself, so the library needs no lock for it.
};

}  // namespace groovelight
