#pragma once

#include <cstddef>
#include <span>

namespace groovelight {

/// Guesses how a record under a hand will move on. A straight line would fly past every reversal, so the record is
/// taken to swing like a damped pendulum, the quicker the harder it has lately been accelerated. In steady play that
/// pendulum is infinitely slow, and its path a straight line.
class Swing {
public:
    static constexpr double slice_s = 0.004;
    static constexpr std::size_t most_slices = 32;

    /// `speeds` are means over slices of time, newest first, and at least three. `latest_speed` is the mean over the
    /// newest half of a slice. `stroke_s` is half of the travel that is expected of a stroke.
    Swing(std::span<const double> speeds, double latest_speed, double stroke_s) noexcept;

    /// Returns how far the record will have gone this much later.
    double travel_s(double ahead_s) const noexcept;

private:
    double speed_;
    double acceleration_per_s_;
    double rad_per_s_;
};

}  // namespace groovelight
