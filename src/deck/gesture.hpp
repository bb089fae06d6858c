#pragma once

#include <vector>

#include "core/state/snapshot.hpp"
#include "dsp/motion.hpp"

namespace groovelight {

/// A record's movement and its crossfader, captured a point a tick and played round. Only the constructor allocates.
class Gesture {
public:
    explicit Gesture(double tick_s) : tick_s_(tick_s) { points_.reserve(static_cast<std::size_t>(longest_s / tick_s)); }

    void clear() noexcept { points_.clear(); }
    /// Ignored once it is full.
    void add(double travel_s, double speed, double fader) noexcept;
    /// Each lap is made a whole number of `beat_s`, unless that is `off`. False if too little was captured.
    bool start(double beat_s) noexcept;
    /// From 0 at the start, and counting on from lap to lap.
    Motion next(double frame_s) noexcept;
    /// Where the loop will be this much later. The needle jumps back by each lap's creep.
    Future::Move after(double ahead_s) const noexcept;
    double fader() const noexcept { return points_[static_cast<std::size_t>(place_)].fader; }
    /// How far the laps finished since the last call have taken the record from where it began.
    double take_creep_s() noexcept;

private:
    static constexpr double longest_s = 32;
    struct Point {
        double travel_s;
        float speed;
        float fader;
    };

    double last_place() const noexcept { return static_cast<double>(points_.size() - 1); }
    double lap_travel_s() const noexcept { return points_.back().travel_s - points_.front().travel_s; }
    /// Within one lap, and at the pace at which it was captured.
    Motion motion_at(double place) const noexcept;

    double tick_s_;
    std::vector<Point> points_;
    double pace_ = 1;
    double place_ = 0;  // among the points
    double laps_s_ = 0;
    double creep_s_ = 0;
};

}  // namespace groovelight
