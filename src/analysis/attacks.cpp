#include "analysis/attacks.hpp"

#include "dsp/widest_lanes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace groovelight {
namespace {

// An attack is looked for within this reach of its rough time, by comparing the energy of these spans before and after.
constexpr double attack_reach_s = 0.022;
constexpr double before_attack_s = 0.008;
constexpr double after_attack_s = 0.004;
constexpr double longest_cell_s = 0.0002;
/// This share of each frame is taken from the next. That tilts the sound toward the treble, where an attack is, and
/// away from a bass note that is still ringing.
constexpr float pre_emphasis = 0.95F;
// This share of the mean energy, from the span before until this much later, is added to that before. That keeps a
// codec's faint pre-echo from counting as the attack.
constexpr double pre_echo_share = 0.02;
constexpr double pre_echo_s = 0.04;
/// The energy must rise by this ratio, which is three times the power. A softer start has no edge to move onto.
constexpr float least_attack_rise = 1.5F;
/// Of two leaps that are closer than this, only the greater is noted.
constexpr double closest_leaps_s = 0.005;
/// Adding this keeps the division safe in silence.
constexpr double least_cell_energy = 1e-12;

float edge_energy(StereoFrame frame, StereoFrame before) {
    const StereoFrame edge = frame - before * pre_emphasis;
    return edge.left * edge.left + edge.right * edge.right;
}

}  // namespace

Attacks::Attacks(double sample_rate_hz)
    : cell_frames_(std::clamp<std::size_t>(std::bit_floor(static_cast<std::size_t>(longest_cell_s * sample_rate_hz)), 1,
                                           largest_cell_frames)),
      cell_s_(static_cast<double>(cell_frames_) / sample_rate_hz),
      cells_(cells_in(before_attack_s)),
      first_cell_(-std::ssize(cells_)) {}

std::size_t Attacks::cells_in(double seconds) const { return static_cast<std::size_t>(std::lround(seconds / cell_s_)); }

void Attacks::add(std::span<const StereoFrame> frames) {
    if (frames.empty()) return;
    lanes::run_widest([&](auto) { add_cells(frames); });
    find_leaps();
}

void Attacks::add_cells(std::span<const StereoFrame> frames) {
    fresh_.resize(frames.size());
    fresh_[0] = edge_energy(frames[0], last_frame_);
    for (std::size_t n = 1; n < frames.size(); ++n) fresh_[n] = edge_energy(frames[n], frames[n - 1]);
    last_frame_ = frames.back();

    // Neighbours are added in pairs until each sum is a cell.
    const std::size_t cell_count = frames.size() / cell_frames_;
    for (std::size_t count = frames.size() / 2; count >= cell_count; count /= 2)
        for (std::size_t n = 0; n < count; ++n) fresh_[n] = fresh_[2 * n] + fresh_[2 * n + 1];
    cells_.insert(cells_.end(), fresh_.begin(), fresh_.begin() + static_cast<std::ptrdiff_t>(cell_count));
}

void Attacks::finish() {
    cells_.resize(cells_.size() + cells_in(pre_echo_s));
    find_leaps();
}

/// Tries every cell whose surroundings have arrived, and keeps only the cells that are still needed.
void Attacks::find_leaps() {
    const std::size_t before = cells_in(before_attack_s);
    const std::size_t after = cells_in(after_attack_s);
    const std::size_t around = before + cells_in(pre_echo_s);
    if (cells_.size() <= around) return;
    energy_until_.resize(cells_.size() + 1);
    double energy = 0;
    for (std::size_t n = 0; n < cells_.size(); ++n) {
        energy += cells_[n];
        energy_until_[n + 1] = energy;
    }

    const double floor_share = pre_echo_share * static_cast<double>(before) / static_cast<double>(around);
    rises_.resize(cells_.size() - around);
    for (std::size_t n = 0; n < rises_.size(); ++n) {
        const auto sum = [&](std::size_t from, std::size_t to) {
            return energy_until_[n + to] - energy_until_[n + from];
        };
        rises_[n] = static_cast<float>(sum(before, before + after) /
                                       (sum(0, before) + floor_share * sum(0, around) + least_cell_energy));
    }
    for (std::size_t n = 0; n < rises_.size(); ++n)
        if (rises_[n] > least_attack_rise)
            note({.time_s = static_cast<double>(first_cell_ + static_cast<std::int64_t>(n + before)) * cell_s_,
                  .rise = rises_[n]});
    cells_.erase(cells_.begin(), cells_.begin() + std::ssize(rises_));
    first_cell_ += std::ssize(rises_);
}

void Attacks::note(Leap leap) {
    if (leaps_.empty() || leap.time_s - leaps_.back().time_s >= closest_leaps_s) leaps_.push_back(leap);
    else if (leap.rise > leaps_.back().rise) leaps_.back() = leap;
}

double Attacks::time_near(double rough_s) const {
    Leap best{.time_s = rough_s, .rise = 0};
    auto leap = std::partition_point(leaps_.begin(), leaps_.end(),
                                     [&](const Leap& each) { return each.time_s < rough_s - attack_reach_s; });
    for (; leap != leaps_.end() && leap->time_s <= rough_s + attack_reach_s; ++leap)
        if (leap->rise > best.rise) best = *leap;
    return best.time_s;
}

}  // namespace groovelight
