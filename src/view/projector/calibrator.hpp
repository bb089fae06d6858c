#pragma once

#include "view/projector/projection.hpp"

namespace groovelight {

/// Moves the points of the test pattern. Places are in the projector's picture, from 0 to 1.
class Calibrator {
public:
    explicit Calibrator(ActionSink send) : send_(std::move(send)) {}

    /// Takes the nearest point, if the pattern is on and one is near. `aspect` is the picture's.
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
        Point offset;
    };

    ActionSink send_;
    std::optional<Held> held_;
};

}  // namespace groovelight
