#include "view/projector/projection.hpp"

#include <algorithm>
#include <array>

namespace groovelight {
namespace {

struct RecordSize {
    double diameter_mm;
    double label_mm;
};
/// These are 12-, 10- and 7-inch records, in the order of the choices of `projector.size`.
constexpr std::array<RecordSize, 3> record_sizes{{{.diameter_mm = 302, .label_mm = 100},
                                                  {.diameter_mm = 251, .label_mm = 100},
                                                  {.diameter_mm = 175, .label_mm = 90}}};
/// The first choice of `projector.decks` shows both decks, and each of the others shows one.
constexpr std::size_t both_decks = 0;
/// A disc that has not been calibrated fills this share of its part of the picture.
constexpr double uncalibrated_fill = 0.96;
constexpr Quadrilateral rim_points{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
constexpr Quadrilateral square_corners{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};

double share_of_largest(std::size_t size) { return record_sizes[size].diameter_mm / record_sizes[0].diameter_mm; }

Point point_from(const ControlValues& controls, PointControls point, std::size_t deck) {
    return {controls.get(point.x, deck), controls.get(point.y, deck)};
}

/// Returns the calibrated corners or, if they are unset or folded, a square in the middle of the deck's part.
Quadrilateral corners_of(const ControlValues& controls, std::size_t deck, double aspect) {
    Quadrilateral corners;
    for (std::size_t n = 0; n < 4; ++n) corners[n] = point_from(controls, corner_controls.at(n), deck);
    if (is_convex(corners)) return corners;

    const bool alone = controls.chosen(Control::projector_decks) != both_decks;
    const double centre_x = alone ? 0.5 : 0.25 + 0.5 * static_cast<double>(deck);
    const double half_height = uncalibrated_fill / 2 * std::min(1.0, alone ? aspect : aspect / 2);
    for (std::size_t n = 0; n < 4; ++n)
        corners[n] = {centre_x + square_corners[n].x * half_height / aspect, 0.5 + square_corners[n].y * half_height};
    return corners;
}

/// Returns the mirroring and turning that the DJ has asked for.
Homography orientation_of(const ControlValues& controls, std::size_t deck) {
    const double x_scale = controls.on(Control::projector_mirror, deck) ? -1.0 : 1.0;
    const double rotation_rad = controls.get(Control::projector_rotation, deck) * pi / 180;
    return Homography::onto(Rect{0, 0, x_scale, 1}) * Homography::placing({}, 1, rotation_rad);
}

}  // namespace

Projection::Projection(const ControlValues& controls, std::size_t deck, double aspect)
    : deck_(deck),
      size_(controls.chosen(Control::projector_size, deck)),
      spindle_(point_from(controls, spindle_controls, deck)),
      record_to_picture_(Homography::onto(corners_of(controls, deck, aspect)) *
                         Homography::placing({0.5, 0.5}, share_of_largest(size_) / 2)),
      disc_to_record_(orientation_of(controls, deck)) {}

bool Projection::is_shown(const ControlValues& controls, std::size_t deck) {
    const std::size_t choice = controls.chosen(Control::projector_decks);
    return choice == both_decks || choice == deck + 1;
}

double Projection::label_radius() const { return record_sizes[size_].label_mm / record_sizes[size_].diameter_mm; }

Point Projection::point(std::size_t index) const {
    if (index < spindle_point) return record_to_picture_(rim_points[index]);
    return spindle_is_placed() ? spindle_ : record_to_picture_({});
}

std::optional<double> Projection::spindle_error_mm() const {
    if (!spindle_is_placed()) return std::nullopt;
    return record_to_picture_.inverse()(spindle_).length() * record_sizes[size_].diameter_mm / 2;
}

void Projection::move_point(std::size_t index, Point to, const ActionSink& send) const {
    const double now_s = wall_clock_s();
    const auto send_point = [&](PointControls controls, Point where) {
        send({.id = {controls.x, deck_}, .value = where.x, .time_s = now_s});
        send({.id = {controls.y, deck_}, .value = where.y, .time_s = now_s});
    };
    if (index == spindle_point) {
        send_point(spindle_controls, to);
        return;
    }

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
