#pragma once

#include "core/base/changed.hpp"
#include "core/track/track.hpp"

#include <cmath>
#include <cstdint>

namespace groovelight {

/// Follows a track's levels smoothly while it loads, so that its picture does not jump or flicker.
class EasedLevels {
public:
    /// Advances by `elapsed_s`. A new track starts at its own levels. `track` may be null.
    void update(const Track* track, double elapsed_s) {
        // The levels ease with this time constant, and land on their goal once it has stood for the second time.
        constexpr double ease_s = 0.2;
        constexpr double landing_s = 6 * ease_s;
        const bool moved = update_if_changed(goal_, track != nullptr ? track->peaks().track_levels() : TrackLevels{});
        const bool is_new = update_if_changed(track_id_, track != nullptr ? track->id() : 0);
        goal_age_s_ = (moved ? 0 : goal_age_s_) + elapsed_s;
        if (is_new || goal_age_s_ > landing_s) now_ = goal_;
        else now_ = now_.toward(goal_, static_cast<float>(1 - std::exp(-elapsed_s / ease_s)));
    }

    const TrackLevels& now() const { return now_; }
    bool is_settled() const { return now_ == goal_; }

private:
    std::uint64_t track_id_ = 0;
    TrackLevels now_;
    TrackLevels goal_;
    double goal_age_s_ = 0;
};

}  // namespace groovelight
