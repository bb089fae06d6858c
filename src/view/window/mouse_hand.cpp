#include "view/window/mouse_hand.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// Nearer the spindle than this a pixel would be a huge angle, so the hand's grip fades away.
constexpr double slack_radius = 0.2;
/// In glide mode, a push of this many degrees along the line changes the speed by 1x.
constexpr double degrees_per_glide = 40;

/// Returns how far a move of the pointer turns the record, which is less if it passes close to the spindle.
double turn_rad(Point from, Point to) {
    constexpr double tiny = 1e-12;  // It keeps a move of no length from dividing by zero.
    const Point move = to - from;
    const double nearest_share = std::clamp(-dot(from, move) / (dot(move, move) + tiny), 0.0, 1.0);
    const double nearest = (from + move * nearest_share).length();
    const double grip = std::min(nearest / slack_radius, 1.0);
    return std::atan2(cross(from, to), dot(from, to)) * grip * grip;
}

}  // namespace

void MouseHand::send(Control control, double value, double time_s) const {
    const std::size_t index = is_per_deck(control) ? deck_.value_or(0) : 0;
    send_({.id = {control, index}, .value = value, .time_s = time_s});
}

void MouseHand::grab(std::size_t deck, Point place, double pixel, const Snapshot& snapshot, double time_s) {
    release(time_s);
    const ControlValues& controls = snapshot.controls;
    const double sensitivity = controls.get(Control::mouse_sensitivity);
    deck_ = deck;
    mode_ = controls.chosen<MouseMode>(Control::mouse_mode);
    degrees_per_count_ = controls.on(Control::mouse_axis) ? Point{0, -sensitivity} : Point{sensitivity, 0};
    place_ = place;
    turned_degrees_ = 0;
    start_speed_ = snapshot.decks[deck].speed;

    send(Control::deck, static_cast<double>(deck), time_s);
    if (mode_ == MouseMode::glide) {
        send(Control::glide, start_speed_, time_s);
        return;
    }
    const double pixel_degrees = pixel / std::max(place.length(), 2 * slack_radius) * 180 / pi;
    send(Control::hand_step, mode_ == MouseMode::turn ? pixel_degrees : sensitivity, time_s);
    send(Control::touch, 1, time_s);
}

void MouseHand::move(Point place, Point counts, double time_s) {
    if (!deck_) return;
    turned_degrees_ += mode_ == MouseMode::turn ? turn_rad(place_, place) * 180 / pi : dot(counts, degrees_per_count_);
    place_ = place;
    if (mode_ == MouseMode::glide) send(Control::glide, start_speed_ + turned_degrees_ / degrees_per_glide, time_s);
    else send(Control::hand, turned_degrees_, time_s);
}

void MouseHand::release(double time_s) {
    if (!deck_) return;
    if (mode_ == MouseMode::glide) send(Control::glide, off, time_s);
    else send(Control::touch, 0, time_s);
    deck_.reset();
}

}  // namespace groovelight
