#include "analysis/loudness_meter.hpp"

#include "core/controls/controls.hpp"
#include "dsp/widest_lanes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace groovelight {
namespace {

// These analogue filters give the two stages of ITU-R BS.1770's weighting, whose coefficients it lists only for 48 kHz.
constexpr double head_shelf_hz = 1681.9745;
constexpr double head_shelf_q = 0.7071752;
constexpr double head_shelf_db = 3.9998439;
constexpr double rumble_cut_hz = 38.135471;
constexpr double rumble_cut_q = 0.5003270;
/// The shelf stays below this share of the sample rate, or it would be unstable at the lowest rates.
constexpr double highest_shelf_share = 0.45;

// Loudness is the mean power of the overlapping blocks that pass two gates. The second is relative to the mean of those
// that pass the first.
constexpr double slices_per_s = 10;
constexpr std::size_t slices_per_block = 4;
constexpr double full_power_lufs = -0.691;
constexpr double absolute_gate_lufs = -70;
constexpr double relative_gate_share = 0.1;

// After each run of this many frames, a filter that has all but died away is cleared. Otherwise it would sink into the
// denormal numbers, which are slow.
constexpr std::size_t filter_run_frames = 512;
constexpr double faintest_filter_value = 1e-30;

/// Returns the mean of the powers above the gate, or 0 if there are none.
double gated_mean(const std::vector<double>& powers, double gate) {
    double sum = 0;
    double count = 0;
    for (const double power : powers) {
        if (power <= gate) continue;
        sum += power;
        ++count;
    }
    return count > 0 ? sum / count : 0;
}

float highest_sample(std::span<const StereoFrame> frames) {
    using lanes::Float4;
    Float4 highest{};
    Float4 lowest{};
    for (std::size_t n = 0; n + 1 < frames.size(); n += 2) {
        const auto two_frames = lanes::load<Float4>(&frames[n]);
        highest = lanes::greater(two_frames, highest);
        lowest = lanes::lesser(two_frames, lowest);
    }
    highest = lanes::greater(highest, -lowest);
    return std::max({highest[0], highest[1], highest[2], highest[3], peak_of(frames.back())});
}

}  // namespace

LoudnessMeter::Biquad LoudnessMeter::head_shelf(double sample_rate_hz) {
    const double k = std::tan(pi * std::min(head_shelf_hz / sample_rate_hz, highest_shelf_share));
    const double treble = db_to_gain(head_shelf_db);
    const double middle = std::sqrt(treble) * k / head_shelf_q;
    const double a0 = 1 + k / head_shelf_q + k * k;
    return {.b0 = (treble + middle + k * k) / a0,
            .b1 = 2 * (k * k - treble) / a0,
            .b2 = (treble - middle + k * k) / a0,
            .a1 = 2 * (k * k - 1) / a0,
            .a2 = (1 - k / head_shelf_q + k * k) / a0};
}

LoudnessMeter::Biquad LoudnessMeter::rumble_cut(double sample_rate_hz) {
    const double k = std::tan(pi * rumble_cut_hz / sample_rate_hz);
    const double a0 = 1 + k / rumble_cut_q + k * k;
    return {.b0 = 1, .b1 = -2, .b2 = 1, .a1 = 2 * (k * k - 1) / a0, .a2 = (1 - k / rumble_cut_q + k * k) / a0};
}

LoudnessMeter::LoudnessMeter(double sample_rate_hz)
    : shelf_(head_shelf(sample_rate_hz)),
      cut_(rumble_cut(sample_rate_hz)),
      slice_frames_(static_cast<std::size_t>(std::lround(sample_rate_hz / slices_per_s))) {}

double LoudnessMeter::weighted_energy(std::span<const StereoFrame> frames) {
    using lanes::Double2;
    // The last output comes last in the sum, so that the processor can work out the rest while it waits for that.
    const auto filtered = [](const Biquad& filter, Double2 now, const History& in, const History& out) {
        return filter.b0 * now + filter.b1 * in.last + filter.b2 * in.earlier - filter.a2 * out.earlier -
               filter.a1 * out.last;
    };
    Double2 energy{};
    for (const StereoFrame frame : frames) {
        const Double2 input{frame.left, frame.right};
        const Double2 shelved = filtered(shelf_, input, input_, shelved_);
        const Double2 output = filtered(cut_, shelved, shelved_, output_);
        input_ = {input, input_.last};
        shelved_ = {shelved, shelved_.last};
        output_ = {output, output_.last};
        energy += output * output;
    }
    for (Double2* value : {&shelved_.last, &shelved_.earlier, &output_.last, &output_.earlier})
        *value = lanes::greater(*value, -*value) < faintest_filter_value ? Double2{} : *value;
    return energy[0] + energy[1];
}

void LoudnessMeter::add(std::span<const StereoFrame> frames) {
    while (!frames.empty()) {
        const auto run = frames.first(std::min({frames.size(), filter_run_frames, slice_frames_ - frames_in_slice_}));
        frames = frames.subspan(run.size());
        peak_ = std::max(peak_, highest_sample(run));
        lanes::run_widest([&](auto) { slice_energy_ += weighted_energy(run); });
        frames_in_slice_ += run.size();
        if (frames_in_slice_ < slice_frames_) continue;
        slice_powers_.push_back(slice_energy_ / static_cast<double>(slice_frames_));
        slice_energy_ = 0;
        frames_in_slice_ = 0;
    }
}

double LoudnessMeter::loudness_lufs() const {
    std::vector<double> block_powers;
    for (std::size_t first = 0; first + slices_per_block <= slice_powers_.size(); ++first) {
        const auto slices = std::span(slice_powers_).subspan(first, slices_per_block);
        block_powers.push_back(std::accumulate(slices.begin(), slices.end(), 0.0) / slices_per_block);
    }
    const double absolute_gate = std::pow(10.0, (absolute_gate_lufs - full_power_lufs) / 10);
    const double relative_gate = relative_gate_share * gated_mean(block_powers, absolute_gate);
    const double power = gated_mean(block_powers, std::max(absolute_gate, relative_gate));
    return power > 0 && std::isfinite(power) ? full_power_lufs + 10 * std::log10(power) : off;
}

}  // namespace groovelight
