#pragma once

#include "view/scene/scene.hpp"

#include <cstddef>
#include <optional>

namespace groovelight {

/// Says which moment of the track lies how many turns ahead of the needle. strip.frag does the same sum.
struct DiscMap {
    /// This much of the disc shows what has been played. It must agree with groove.frag.
    static constexpr double past_turns = 0.25;

    double span_s = turn_s;  // One turn shows this much of the track, at the needle's scale.
    int lanes = 1;
    /// A fisheye adds this many seconds times the fifth power of the turns, so the scale at the needle is unchanged.
    double past_squeeze_s = 0;
    double future_squeeze_s = 0;
    bool shows_repeats = true;

    static DiscMap of(DiscView view, double span_s, double position_s, double duration_s);

    double future_turns() const { return lanes - past_turns; }
    /// Returns how far ahead of the needle's moment lies the moment that is drawn that many turns ahead.
    double ahead_s(double turns) const;
    /// Returns the inverse of `ahead_s`, or nothing if that moment is not on show.
    std::optional<double> turns_to(double offset_s) const;
};

/// Eases one deck's span toward its zoom step and, if asked to, its speed. It belongs to the drawing thread.
class Zoom {
public:
    /// Advances by `elapsed_s`, and returns how much of the track one turn now shows.
    double span_s(const Scene& scene, std::size_t deck, double elapsed_s);
    /// Returns true if the span has arrived, and will stay while the scene does.
    bool is_settled() const { return settled_; }

private:
    double span_s_ = turn_s;
    double speed_ = 1;
    bool settled_ = true;
};

}  // namespace groovelight
