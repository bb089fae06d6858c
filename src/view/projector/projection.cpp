#include "view/projector/projection.hpp"

#include <algorithm>

namespace groovelight {
namespace {

struct RecordSize {
    double diameter_mm;
    double label_mm;
};
constexpr std::array<RecordSize, 3> record_sizes{{{302, 100}, {251, 100}, {175, 90}}};
constexpr Quadrilateral rim_points{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
constexpr Quadrilateral square_corners{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};

double share_of_largest(std::size_t size) { return record_sizes[size].diameter_mm / record_sizes[0].diameter_mm; }

Point point_from(const ControlValues& controls, PointControls point, std::size_t deck) {
    return {controls.get(point.x, deck), controls.get(point.y, deck)};
}

Quadrilateral corners_of(const ControlValues& controls, std::size_t deck, double aspect) {
    Quadrilateral corners;
    for (std::size_t n = 0; n < 4; ++n) corners[n] = point_from(controls, corner_controls.at(n), deck);
    if (is_convex(corners)) return corners;

    const bool alone = controls.chosen(Control::projector_decks) != 0;
    const double centre_x = alone ? 0.5 : 0.25 + 0.5 * static_cast<double>(deck);
    const double half_height = 0.48 * std::min(1.0, alone ? aspect : aspect / 2);
    for (std::size_t n = 0; n < 4; ++n)
        corners[n] = {centre_x + square_corners[n].x * half_height / aspect, 0.5 + square_corners[n].y * half_height};
    return corners;
}

}  // namespace

Projection::Projection(const ControlValues& controls, std::size_t deck, double aspect)
    : deck_(deck),
      size_(controls.chosen(Control::projector_size, deck)),
      spindle_(point_from(controls, spindle_controls, deck)),
      record_to_picture_(Homography::onto(corners_of(controls, deck, aspect)) *
                         Homography::placing({0.5, 0.5}, share_of_largest(size_) / 2)),
      disc_to_record_(Homography::onto(Rect{0, 0, controls.on(Control::projector_mirror, deck) ? -1.0 : 1.0, 1}) *
                      Homography::placing({}, 1, controls.get(Control::projector_rotation, deck) * pi / 180)) {}

bool Projection::is_shown(const ControlValues& controls, std::size_t deck) {
    const std::size_t choice = controls.chosen(Control::projector_decks);
    return choice == 0 || choice == deck + 1;
}

double Projection::label_radius() const { return record_sizes[size_].label_mm / record_sizes[size_].diameter_mm; }

Point Projection::point(std::size_t index) const {
    if (index < spindle_point) return record_to_picture_(rim_points[index]);
    return is_off(spindle_.x + spindle_.y) ? record_to_picture_({}) : spindle_;
}

std::optional<double> Projection::spindle_error_mm() const {
    if (is_off(spindle_.x + spindle_.y)) return std::nullopt;
    return record_to_picture_.inverse()(spindle_).length() * record_sizes[size_].diameter_mm / 2;
}

void Projection::move_point(std::size_t index, Point to, const ActionSink& send) const {
    const double now_s = wall_clock_s();
    const auto send_point = [&](PointControls controls, Point where) {
        send({{controls.x, deck_}, where.x, Change::set, now_s});
        send({{controls.y, deck_}, where.y, Change::set, now_s});
    };
    if (index == spindle_point) return send_point(spindle_controls, to);

    Quadrilateral points{point(0), point(1), point(2), point(3)};
    points.at(index) = to;
    if (!is_convex(points)) return;
    const Homography moved = Homography::onto(points) * Homography::onto(rim_points).inverse();
    const ControlSpec& range = spec_of(Control::corner_1_x);
    Quadrilateral corners;
    for (std::size_t n = 0; n < 4; ++n) {
        corners[n] = moved(square_corners[n] * (1 / share_of_largest(size_)));
        if (std::min(corners[n].x, corners[n].y) < range.low || std::max(corners[n].x, corners[n].y) > range.high)
            return;
    }
    if (!is_convex(corners)) return;
    for (std::size_t n = 0; n < 4; ++n) send_point(corner_controls.at(n), corners[n]);
}

}  // namespace groovelight
