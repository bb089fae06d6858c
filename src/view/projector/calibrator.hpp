#pragma once

#include "view/projector/projection.hpp"

#include <cstddef>
#include <optional>
#include <utility>

namespace groovelight {

/// Moves the points of the test pattern. Places are in the projector's picture, from 0 to 1.
/// Only the main thread may call it.
class Calibrator {
public:
    explicit Calibrator(ActionSink send) : send_(std::move(send)) {}

    /// Takes hold of the nearest point, and returns true, if the pattern is on and a point is near.
    /// `aspect` is the picture's width over its height.
    bool grab(Point place, const ControlValues& controls, double aspect);
    void drag(Point place) const;
    void release() { held_.reset(); }
    bool holding() const { return held_.has_value(); }
    /// Moves the chosen point of the chosen deck by this many pixels of a picture 1080 high.
    void nudge(Point steps, const ControlValues& controls, double aspect) const;

private:
    struct Held {
        Projection projection;
        std::size_t point;
        Point offset;  // It runs from the pointer to the point, so that the point does not jump when it is grabbed.
    };

    ActionSink send_;
    std::optional<Held> held_;
};

}  // namespace groovelight
