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
    place_ = laps_s_ = creep_s_ = 0;
    return length_s >= 0.05;
}

Motion Gesture::next(double frame_s) noexcept {
    place_ += pace_ * frame_s / tick_s_;
    if (const auto last = static_cast<double>(points_.size() - 1); place_ >= last) {
        place_ -= last;
        laps_s_ += points_.back().travel_s - points_.front().travel_s;
        creep_s_ += points_.back().travel_s - points_.front().travel_s;
    }
    const auto index = static_cast<std::size_t>(place_);
    const Point& from = points_[index];
    const Motion motion = Motion{laps_s_ + from.travel_s - points_.front().travel_s, from.speed,
                                 (points_[index + 1].speed - from.speed) / tick_s_}
                              .after((place_ - static_cast<double>(index)) * tick_s_);
    return {motion.position_s, motion.speed * pace_, motion.acceleration_per_s * pace_ * pace_};
}

double Gesture::take_creep_s() noexcept { return std::exchange(creep_s_, 0); }

}  // namespace groovelight
