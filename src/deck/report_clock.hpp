#pragma once

#include "deck/poll_grid.hpp"

#include <array>

namespace groovelight {

/// Learns a device's timing from the arrival of its reports, and says when each was really taken. A device is polled
/// evenly, but its reports come unevenly, and at 125 Hz one millisecond of that would be two semitones.
class ReportClock {
public:
    struct Arrival {
        double time_s;
        double steps;        // The device moved this far.
        double steps_per_s;  // It was moving this fast.
        bool was_held_up;    // Something other than the device's pace delayed it, such as a reversal.
    };
    struct Timing {
        double time_s;
        double doubt_s;  // It is a standard deviation.
    };

    /// Learns from a report, and returns when it was taken.
    Timing hear(const Arrival& arrival) noexcept;
    /// Returns the time between the reports of a fast hand.
    double poll_s() const noexcept { return poll_s_; }
    /// Returns how long to wait for a report. A step that has not been reported by then has not been made.
    double patience_s() const noexcept;

private:
    void learn_pace(const Arrival& arrival, double interval_s) noexcept;
    bool is_reported_every_poll(const Arrival& arrival) const noexcept;
    const PollGrid* trusted_grid() const noexcept;

    // USB polls at 1, 2, 4 or 8 ms, PS/2 at 10, and Bluetooth at 7.5 or 11.25. Some systems report once a picture.
    std::array<PollGrid, 8> grids_{PollGrid(0.001), PollGrid(0.002), PollGrid(0.004),   PollGrid(0.0075),
                                   PollGrid(0.008), PollGrid(0.01),  PollGrid(0.01125), PollGrid(1.0 / 60)};
    // Until it knows better, it expects an ordinary mouse.
    double poll_s_ = 0.008;
    double unevenness_s_ = 0.0005;  // A fast hand's intervals differ from the poll by this much, on average.
    double lateness_s_ = 0.008;     // This is the longest that the device has lately kept a move to itself.
    // Times count from 0, so at first these are well before any report.
    double last_arrival_s_ = -1;
    double last_taken_s_ = -1;
};

}  // namespace groovelight
