#pragma once

#include "view/scene/scene.hpp"

namespace groovelight {

/// Which moment of the track lies how many turns ahead of the needle. strip.frag does the same sum.
struct DiscMap {
    static constexpr double past_turns = 0.25;

    double span_s = turn_s;  // in one turn at the needle
    int lanes = 1;
    /// A fisheye adds this many seconds times the fifth power of the turns, which leaves the needle's patch true.
    double past_squeeze_s = 0;
    double future_squeeze_s = 0;
    bool shows_repeats = true;

    static DiscMap of(DiscView view, double span_s, double position_s, double duration_s);

    double future_turns() const { return lanes - past_turns; }
    double ahead_s(double turns) const;
    /// Nothing if that moment is not on show.
    std::optional<double> turns_to(double offset_s) const;
};

/// Eases one deck's span toward its zoom step and, if asked to, its speed.
class Zoom {
public:
    double span_s(const Scene& scene, std::size_t deck);

private:
    double time_s_ = off;
    double span_s_ = turn_s;
    double speed_ = 1;
};

}  // namespace groovelight
