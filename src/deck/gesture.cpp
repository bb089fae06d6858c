#include "deck/gesture.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace groovelight {

void Gesture::add(double travel_s, double speed, double fader) noexcept {
    if (points_.size() == points_.capacity()) return;
    points_.push_back({travel_s, static_cast<float>(speed), static_cast<float>(fader)});
}

bool Gesture::start(double beat_s) noexcept {
    const double length_s = (static_cast<double>(points_.size()) - 1) * tick_s_;
    pace_ = std::isnan(beat_s) ? 1 : length_s / (beat_s * std::max(std::round(length_s / beat_s), 1.0));
    place_ = 0;
    laps_s_ = 0;
    creep_s_ = 0;
    return length_s >= shortest_s;
}

Motion Gesture::motion_at(double place) const noexcept {
    const auto index = static_cast<std::size_t>(place);
    const Point& from = points_[index];
    const Motion start{.position_s = from.travel_s - points_.front().travel_s,
                       .speed = from.speed,
                       .acceleration_per_s = (points_[index + 1].speed - from.speed) / tick_s_};
    return start.after((place - static_cast<double>(index)) * tick_s_);
}

Motion Gesture::next(double frame_s) noexcept {
    place_ += pace_ * frame_s / tick_s_;
    if (place_ >= last_place()) {
        place_ -= last_place();
        laps_s_ += lap_travel_s();
        creep_s_ += lap_travel_s();
    }
    const Motion motion = motion_at(place_);
    return {.position_s = laps_s_ + motion.position_s,
            .speed = motion.speed * pace_,
            .acceleration_per_s = motion.acceleration_per_s * pace_ * pace_};
}

Future::Move Gesture::after(double ahead_s) const noexcept {
    const double place = place_ + pace_ * ahead_s / tick_s_;
    const double in_lap = std::fmod(place, last_place());
    const double laps_s = std::round((place - in_lap) / last_place()) * lap_travel_s();
    return {.travel_s = laps_s + motion_at(in_lap).position_s - motion_at(place_).position_s,
            .jump_s = -laps_s - creep_s_};
}

double Gesture::take_creep_s() noexcept { return std::exchange(creep_s_, 0); }

}  // namespace groovelight
