#pragma once

#include "core/base/geometry.hpp"
#include "core/state/action.hpp"

#include <cstddef>
#include <optional>

namespace groovelight {

/// Says where one deck's disc lands in the projector's picture, which runs from 0 to 1 each way.
/// The corners are those of a 12-inch record, so one calibration serves every size. Any thread may make and use one.
class Projection {
public:
    static constexpr std::size_t spindle_point = 4;  // It comes after the four points on the rim.
    /// The spindle's error is shown in green up to this size, and as a warning beyond it.
    static constexpr double good_spindle_error_mm = 2;
    static constexpr std::size_t point_count = 5;

    /// `aspect` is the picture's width over its height, and places a disc that has not been calibrated.
    Projection(const ControlValues& controls, std::size_t deck, double aspect);

    static bool is_shown(const ControlValues& controls, std::size_t deck);
    /// Returns the mapping from the disc, whose rim is at radius 1, mirrored and turned as asked.
    Homography disc_to_picture() const { return record_to_picture_ * disc_to_record_; }
    /// Returns the mapping from the record as it lies, which is where the points of the test pattern are.
    const Homography& record_to_picture() const { return record_to_picture_; }
    /// Returns the label's radius as a share of the record's.
    double label_radius() const;
    /// Returns where that point of the test pattern lies in the picture.
    Point point(std::size_t index) const;
    /// Returns how far the spindle is from where the rim puts it, or nothing until its point has been moved.
    std::optional<double> spindle_error_mm() const;
    /// Sends the actions that move that point there, unless the picture would fold over.
    void move_point(std::size_t index, Point to, const ActionSink& send) const;

private:
    bool spindle_is_placed() const { return !is_off(spindle_.x + spindle_.y); }

    std::size_t deck_;
    std::size_t size_;  // It is the choice of `projector.size`.
    Point spindle_;
    Homography record_to_picture_;
    Homography disc_to_record_;
};

}  // namespace groovelight
