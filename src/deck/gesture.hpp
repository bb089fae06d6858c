#pragma once

#include "core/state/snapshot.hpp"
#include "dsp/motion.hpp"

#include <cstddef>
#include <vector>

namespace groovelight {

/// A record's movement and its crossfader, captured a point a tick and played round. Only the constructor allocates.
class Gesture {
public:
    explicit Gesture(double tick_s) : tick_s_(tick_s) { points_.reserve(static_cast<std::size_t>(longest_s / tick_s)); }

    void clear() noexcept { points_.clear(); }
    /// Captures a point, unless the gesture is full.
    void add(double travel_s, double speed, double fader) noexcept;
    /// Starts the loop, with each lap made a whole number of `beat_s` unless that is `off`. Returns false if too little
    /// was captured.
    bool start(double beat_s) noexcept;
    /// Advances a frame, and returns the motion. Its position is 0 at the start, and counts on from lap to lap.
    Motion next(double frame_s) noexcept;
    /// Returns where the loop will be this much later. The needle jumps back by each lap's creep.
    Future::Move after(double ahead_s) const noexcept;
    double fader() const noexcept { return points_[static_cast<std::size_t>(place_)].fader; }
    /// Returns how far the laps finished since the last call have taken the record from where it began.
    double take_creep_s() noexcept;

private:
    // A gesture lasts between these times.
    static constexpr double shortest_s = 0.05;
    static constexpr double longest_s = 32;
    struct Point {
        double travel_s;
        float speed;
        float fader;
    };

    double last_place() const noexcept { return static_cast<double>(points_.size() - 1); }
    double lap_travel_s() const noexcept { return points_.back().travel_s - points_.front().travel_s; }
    /// Returns the motion within one lap, at the pace at which it was captured.
    Motion motion_at(double place) const noexcept;

    double tick_s_;
    std::vector<Point> points_;
    double pace_ = 1;     // This is the speed of the loop against that of the capture.
    double place_ = 0;    // This is a fractional index among the points.
    double laps_s_ = 0;   // This is the travel of all finished laps.
    double creep_s_ = 0;  // This is the part of that which `take_creep_s` has not yet returned.
};

}  // namespace groovelight
