#pragma once

#include "core/base/units.hpp"

#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

namespace groovelight {

/// Notes each place where a track's energy leaps, so that an onset can be moved there once the sound itself has gone.
class Attacks {
public:
    /// Every piece must be a multiple of this many frames long.
    static constexpr std::size_t largest_cell_frames = 8;

    explicit Attacks(double sample_rate_hz);

    void add(std::span<const StereoFrame> frames);
    /// Call it once, after the last piece.
    void finish();
    /// Returns the time of the sharpest attack within 22 ms, or `rough_s` itself if the sound starts softly there.
    double time_near(double rough_s) const;

private:
    struct Leap {
        double time_s;
        double rise;  // This is the energy just after, over the energy just before.
    };

    std::size_t cells_in(double seconds) const;
    void add_cells(std::span<const StereoFrame> frames);
    void find_leaps();
    void note(Leap leap);

    std::size_t cell_frames_;  // Energy is summed in cells of this many frames, which last under 0.2 ms.
    double cell_s_;
    StereoFrame last_frame_;
    std::vector<float> fresh_;
    std::vector<float> cells_;
    std::int64_t first_cell_;  // This is the place in the track of the first of `cells_`.
    std::vector<double> energy_until_;
    std::vector<float> rises_;
    std::deque<Leap> leaps_;
};

}  // namespace groovelight
