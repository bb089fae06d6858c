#include "view/projector/calibrator.hpp"

namespace groovelight {

bool Calibrator::grab(Point place, const ControlValues& controls, double aspect) {
    held_.reset();
    double nearest = 0.08;  // of the picture's height
    std::size_t held_deck = 0;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (!controls.on(Control::projector_pattern) || !Projection::is_shown(controls, deck)) continue;
        const Projection projection(controls, deck, aspect);
        for (std::size_t point = 0; point < Projection::point_count; ++point) {
            const Point offset = projection.point(point) - place;
            const double distance = std::hypot(offset.x * aspect, offset.y);
            if (distance >= nearest) continue;
            nearest = distance;
            held_deck = deck;
            held_ = Held{projection, point, offset};
        }
    }
    if (!held_) return false;
    send_({{Control::deck}, static_cast<double>(held_deck), Change::set, wall_clock_s()});
    send_({{Control::projector_point}, static_cast<double>(held_->point), Change::set, wall_clock_s()});
    return true;
}

void Calibrator::drag(Point place) const {
    if (held_) held_->projection.move_point(held_->point, place + held_->offset, send_);
}

void Calibrator::nudge(Point steps, const ControlValues& controls, double aspect) const {
    const Projection projection(controls, controls.chosen(Control::deck), aspect);
    const std::size_t point = controls.chosen(Control::projector_point);
    projection.move_point(point, projection.point(point) + Point{steps.x / aspect, steps.y} * (1.0 / 1080), send_);
}

}  // namespace groovelight
