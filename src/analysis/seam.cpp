#include "analysis/seam.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

namespace groovelight {
namespace {

/// An end moves no further than this, which is half a cycle of a low E on a bass.
constexpr double seam_reach_s = 0.0125;
/// The sound is compared for this long on either side of the seam. The needle's crossfade is the part before it.
constexpr double seam_side_s = 0.0033;
/// The whole reach costs as much as a mismatch of -30 dB, so the nearest of several good places is taken.
constexpr double cost_of_reach = 0.001;

/// The sound around a place in a track, which may be read by the track's own frame numbers.
class Surroundings {
public:
    Surroundings(const Track& track, std::int64_t first_frame, std::int64_t end_frame)
        : first_frame_(first_frame), frames_(static_cast<std::size_t>(end_frame - first_frame)) {
        track.read(first_frame, frames_);
    }
    std::span<const StereoFrame> part(std::int64_t first_frame, std::int64_t count) const {
        return std::span(frames_).subspan(static_cast<std::size_t>(first_frame - first_frame_),
                                          static_cast<std::size_t>(count));
    }

private:
    std::int64_t first_frame_;
    std::vector<StereoFrame> frames_;
};

double energy_of(StereoFrame frame) { return frame.left * frame.left + frame.right * frame.right; }

double energy_of(std::span<const StereoFrame> sound) {
    double energy = 0;
    for (const StereoFrame frame : sound) energy += energy_of(frame);
    return energy;
}

double energy_between(std::span<const StereoFrame> one, std::span<const StereoFrame> other) {
    double energy = 0;
    for (std::size_t n = 0; n < one.size(); ++n) energy += energy_of(one[n] - other[n]);
    return energy;
}

}  // namespace

Region seamless_loop(const Track& track, Region loop, bool keeps_length) {
    const double rate_hz = track.info().sample_rate_hz;
    const std::int64_t start = std::llround(loop.start_s * rate_hz);
    const std::int64_t end = std::llround(loop.end_s * rate_hz);
    const std::int64_t reach = std::llround(seam_reach_s * rate_hz);
    const std::int64_t side = std::llround(seam_side_s * rate_hz);
    if (end - start < 2 * (reach + side)) return loop;

    // Beyond the track's ends there is nothing to compare, so an end that is there looks further inward.
    const std::int64_t before = std::clamp<std::int64_t>(start, 0, side);
    const std::int64_t count = before + side;
    const std::int64_t latest = keeps_length ? 0 : std::clamp(track.frames_ready() - side - end, -side, reach);
    const std::int64_t earliest = keeps_length ? -reach : latest - 2 * reach;
    const Surroundings near_start(track, start - reach - before, start + side);
    const Surroundings near_end(track, end + earliest - before, end + latest + side);

    constexpr double faintest_energy = 1e-12;
    const double start_energy = energy_of(near_start.part(start - before, count)) + faintest_energy;
    std::int64_t best_shift = 0;
    double least_cost = std::numeric_limits<double>::infinity();
    for (std::int64_t shift = earliest; shift <= latest; ++shift) {
        const auto at_end = near_end.part(end + shift - before, count);
        const double mismatch =
            energy_between(near_start.part(start + (keeps_length ? shift : 0) - before, count), at_end);
        // Where both ends move, a quiet place is a good one. An end that moves alone must be alike, and not just quiet.
        const double energy = start_energy + (keeps_length ? start_energy : energy_of(at_end));
        const double cost =
            mismatch / energy + cost_of_reach * static_cast<double>(std::abs(shift)) / static_cast<double>(reach);
        if (cost >= least_cost) continue;
        least_cost = cost;
        best_shift = shift;
    }
    return {.start_s = static_cast<double>(start + (keeps_length ? best_shift : 0)) / rate_hz,
            .end_s = static_cast<double>(end + best_shift) / rate_hz};
}

}  // namespace groovelight
