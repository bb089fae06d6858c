#include "view/projector/calibrator.hpp"

#include <cmath>

namespace groovelight {
namespace {

/// A point can be grabbed from this far away, as a share of the picture's height.
constexpr double grab_reach = 0.08;
/// One nudge moves a point by this share of the picture's height, which is a pixel of a 1080-line projector.
constexpr double nudge_step = 1.0 / 1080;

}  // namespace

bool Calibrator::grab(Point place, const ControlValues& controls, double aspect) {
    held_.reset();
    if (!controls.on(Control::projector_pattern)) return false;
    double nearest = grab_reach;
    std::size_t held_deck = 0;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (!Projection::is_shown(controls, deck)) continue;
        const Projection projection(controls, deck, aspect);
        for (std::size_t point = 0; point < Projection::point_count; ++point) {
            const Point offset = projection.point(point) - place;
            const double distance = std::hypot(offset.x * aspect, offset.y);
            if (distance >= nearest) continue;
            nearest = distance;
            held_deck = deck;
            held_ = Held{.projection = projection, .point = point, .offset = offset};
        }
    }
    if (!held_) return false;
    send_({.id = {Control::deck}, .value = static_cast<double>(held_deck), .time_s = wall_clock_s()});
    send_({.id = {Control::projector_point}, .value = static_cast<double>(held_->point), .time_s = wall_clock_s()});
    return true;
}

void Calibrator::drag(Point place) const {
    if (held_) held_->projection.move_point(held_->point, place + held_->offset, send_);
}

void Calibrator::nudge(Point steps, const ControlValues& controls, double aspect) const {
    const Projection projection(controls, controls.chosen(Control::deck), aspect);
    const std::size_t point = controls.chosen(Control::projector_point);
    projection.move_point(point, projection.point(point) + Point{steps.x / aspect, steps.y} * nudge_step, send_);
}

}  // namespace groovelight
