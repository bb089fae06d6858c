#include "deck/feel.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// These are the forces at full strength. A slipmat holds 0.04 N·m, and the weakest direct drive gives 0.15.
constexpr double spring_nm_per_rad = 0.8;
constexpr double bump_nm = 0.12;
constexpr double bump_width_s = 0.025;
constexpr double loud_drag_nm = 0.2;  // It holds at normal speed, in a sound at full scale.
constexpr double texture_nm = 0.09;
/// The spring stretches by no more than a turn, and is then dragged along. A longer one would hurl the record.
constexpr double longest_stretch_s = turn_s;
/// A bump is not felt from further than this many widths away.
constexpr double bump_reach_widths = 5;
/// The level that causes drag goes this share of the way to the sound's at each call of `sense`.
constexpr double level_following_share = 0.1;

// The texture has ridges about four degrees and one degree apart, which never line up. Their rates are in radians for
// each second of travel.
constexpr double even_roughness = 0.3;
constexpr double coarse_roughness = 0.4;
constexpr double coarse_ridge_rad_per_s = 331;
constexpr double fine_roughness = 0.3;
constexpr double fine_ridge_rad_per_s = 1213;
/// The ridges only hold back what moves, and have half their force at this speed.
constexpr double half_texture_speed = 0.05;

// The finger is a critically damped spring.
constexpr double finger_s_per_nm = 0.06;
constexpr double furthest_give_s = 0.1;
constexpr double finger_rad_per_s = 400;

}  // namespace

void Feel::configure(const ControlValues& values, std::size_t deck, double travel_s) noexcept {
    if (spring_ == 0) rest_s_ = travel_s;
    spring_ = values.get(Control::feel_spring, deck);
    bumps_ = values.get(Control::feel_bumps, deck);
    drag_ = values.get(Control::feel_drag, deck);
    texture_ = values.get(Control::feel_texture, deck);
}

void Feel::sense(const BeatGrid& grid, double position_s, double travel_s, double level) noexcept {
    beat_s_ = grid.nearest_s(position_s) - position_s + travel_s;
    rest_s_ = std::clamp(rest_s_, travel_s - longest_stretch_s, travel_s + longest_stretch_s);
    level_ += level_following_share * (std::min(level, 1.0) - level_);
}

double Feel::torque_nm(double travel_s, double speed) const noexcept {
    double sum_nm =
        -spring_ * spring_nm_per_rad * (travel_s - rest_s_) * normal_rad_per_s - drag_ * loud_drag_nm * level_ * speed;
    // A bump pushes like the slope of a hill whose top is on the beat.
    const double past = (travel_s - beat_s_) / bump_width_s;
    if (bumps_ > 0 && std::abs(past) < bump_reach_widths)
        sum_nm += bumps_ * bump_nm * past * std::exp((1 - past * past) / 2);
    if (texture_ == 0) return sum_nm;
    const double roughness = even_roughness + coarse_roughness * std::sin(coarse_ridge_rad_per_s * travel_s) +
                             fine_roughness * std::sin(fine_ridge_rad_per_s * travel_s);
    return sum_nm - texture_ * texture_nm * roughness * speed / (std::abs(speed) + half_texture_speed);
}

Motion Feel::give(double travel_s, double speed, double frame_s) noexcept {
    const double pushed_s = is_on() ? torque_nm(travel_s, speed) * finger_s_per_nm : 0;
    const double stretch_s = std::clamp(pushed_s, -furthest_give_s, furthest_give_s) - give_.position_s;
    give_.acceleration_per_s = finger_rad_per_s * (finger_rad_per_s * stretch_s - 2 * give_.speed);
    give_ = give_.after(frame_s);
    return give_;
}

}  // namespace groovelight
