#pragma once

#include "analysis/spectrogram.hpp"

#include <array>
#include <cstdint>

// A spectrogram is first measured on a scale that suits any track, and then fitted to its own. `density` is that of
// TrackLevels.
namespace groovelight {

/// The 255 steps of a measured level span this range.
inline constexpr float measured_range_db = 102;
using MeasuredColumn = std::array<std::uint8_t, Spectrogram::bands>;

/// Brightens the columns in which all the bands rise together, since a limiter has flattened a dense mix's drums.
class HitLifter {
public:
    HitLifter(double density, double column_s);
    /// The columns must come in order.
    void lift(MeasuredColumn& column);

private:
    double density_;
    double kept_;  // This share of the run-up is kept from one column to the next.
    double run_up_ = 0;
};

/// Turns measured levels into the picture's.
void fit_to_track(Spectrogram& picture, double density);

}  // namespace groovelight
