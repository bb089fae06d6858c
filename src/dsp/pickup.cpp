#include "dsp/pickup.hpp"

#include "dsp/kaiser.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr std::size_t last_factor_index = Decimators::oversampling_factors.size() - 1;

// Past this many track frames per output frame only bass is left in the audible band, and the sound fades out.
constexpr double fading_step_frames = 36;
constexpr double silent_step_frames = 48;

/// A factor is kept for this long after it was last needed: until the fast stretch has left the filter, and longer so
/// that it does not hunt.
constexpr std::size_t factor_hold_frames = 128;

// The track's sound reaches this share of its rate, and the decimator has stopped by this share of the output's.
constexpr double track_band = 0.53;
constexpr double decimator_stop_band = 0.6;

/// Returns the longest step that a factor can read. The track's band, sped up, must not fold back below the decimator's
/// stop band.
constexpr double fastest_step_frames(std::size_t factor_index) {
    return (static_cast<double>(Decimators::oversampling_factors[factor_index]) - decimator_stop_band) *
           (1 / track_band);
}

// From this output rate up there is room above the audible band for a shorter filter.
constexpr double short_filter_rate_hz = 48'000;
constexpr std::size_t short_span_frames = 32;
// Whatever lies between half the output rate and the stop band folds back above the audible band. The stop band begins
// no higher than at 48 kHz, as a share of the rate.
constexpr double highest_audible_hz = 20'000;
constexpr double highest_stop = 0.5833;
constexpr double stop_attenuation_db = 108;

}  // namespace

Decimators::Decimators(double output_rate_hz)
    : span_frames_(output_rate_hz >= short_filter_rate_hz ? short_span_frames : max_span_frames) {
    const double stop = std::clamp(1 - highest_audible_hz / output_rate_hz, 0.5, highest_stop);
    const auto span = static_cast<double>(span_frames_);
    const KaiserLowPass filter(span, stop, stop_attenuation_db);
    for (std::size_t factor_index = 0; factor_index <= last_factor_index; ++factor_index) {
        const std::size_t count = span_frames_ * oversampling_factors[factor_index];
        std::vector<double> taps(count);
        double sum = 0;
        for (std::size_t k = 0; k < count; ++k) {
            taps[k] =
                filter(static_cast<double>(k + 1) / static_cast<double>(oversampling_factors[factor_index]) - span / 2);
            sum += taps[k];
        }
        taps_[factor_index].resize(count / 4);
        for (std::size_t k = 0; k < count; ++k)
            taps_[factor_index][k / 4].frames[k % 4] = StereoFrame{1, 1} * static_cast<float>(taps[k] / sum);
    }
}

Pickup::Pickup(const Decimators& decimators, const Kernels& kernels)
    : decimators_(&decimators),
      kernels_(&kernels),
      groove_(kernels),
      points_((Decimators::max_span_frames + max_block_frames + Kernels::spare_frames) *
              Decimators::oversampling_factors.back()) {}

void Pickup::set(const GrooveSource& source, double offset_s) noexcept {
    groove_.set_source(source);
    rate_hz_ = source.track ? source.track->info().sample_rate_hz : 0;
    offset_s_ = offset_s;
    wanted_factor_index_ = 0;
    primed_ = false;
}

/// Returns the index of the oversampling factor for the next frame. It rises at once, and falls one step at a time.
inline std::size_t Pickup::choose_factor(double step_frames) noexcept {
    if (frames_to_hold_factor_ > 0) {
        --frames_to_hold_factor_;
    } else if (wanted_factor_index_ > 0) {
        --wanted_factor_index_;
        frames_to_hold_factor_ = factor_hold_frames;
    }
    while (wanted_factor_index_ < last_factor_index && step_frames > fastest_step_frames(wanted_factor_index_))
        ++wanted_factor_index_;
    if (wanted_factor_index_ > 0 && step_frames > fastest_step_frames(wanted_factor_index_ - 1))
        frames_to_hold_factor_ = factor_hold_frames;
    return wanted_factor_index_;
}

void Pickup::read(const double* travel_s, std::span<StereoFrame> out) noexcept {
    if (!groove_.source().track) {
        std::fill(out.begin(), out.end(), StereoFrame{});
        return;
    }
    trace(travel_s, out.size());
    // Most blocks stay at the lowest factor, and need not be looked at frame by frame.
    if (primed_ && factor_index_ == 0 && path_.longest_step <= fastest_step_frames(0)) read_and_decimate(travel_s, out);
    else read_in_runs(travel_s, out);
}

/// Plays the path that was last traced, in runs of frames that need the same factor.
void Pickup::read_in_runs(const double* travel_s, std::span<StereoFrame> out) noexcept {
    std::array<std::size_t, max_block_frames> factor_indices;  // NOLINT(*-member-init): filled on the next line
    for (std::size_t n = 0; n < out.size(); ++n) factor_indices[n] = choose_factor(std::abs(path_.step[n]));
    for (std::size_t start = 0, end = 0; start < out.size(); start = end) {
        while (end < out.size() && factor_indices[end] == factor_indices[start]) ++end;
        const bool changing = !primed_ || factor_indices[start] != factor_index_;
        if (changing) change_factor(travel_s + start, factor_indices[start]);
        if (changing || end - start < out.size()) trace(travel_s + start, end - start);
        read_and_decimate(travel_s + start, out.subspan(start, end - start));
    }
}

void Pickup::trace(const double* travel_s, std::size_t frame_count) noexcept {
    kernels_->trace(travel_s, frame_count, offset_s_, rate_hz_, path_);
}

/// Reads the frames that are still in the decimator again, at the new factor.
void Pickup::change_factor(const double* travel_s, std::size_t factor_index) noexcept {
    const std::size_t kept_frames = decimators_->span_frames() - 1;
    factor_index_ = factor_index;
    primed_ = true;
    trace(travel_s - kept_frames, kept_frames);
    read_points(travel_s - kept_frames, points_.data());
}

/// Plays the path that was last traced.
void Pickup::read_and_decimate(const double* travel_s, std::span<StereoFrame> out) noexcept {
    const std::size_t oversampling = Decimators::oversampling_factors[factor_index_];
    const std::size_t kept_points = (decimators_->span_frames() - 1) * oversampling;
    read_points(travel_s, points_.data() + kept_points);
    const std::span<const Quad> taps = decimators_->taps(factor_index_);
    kernels_->decimate(points_.data(), oversampling, taps.data(), taps.size(), out.data(), out.size());
    std::copy_n(points_.data() + out.size() * oversampling, kept_points, points_.data());
}

/// Reads along the path that was last traced, which began at `travel_s`.
void Pickup::read_points(const double* travel_s, StereoFrame* points) noexcept {
    static_assert((max_block_frames + 1) * fading_step_frames <= Groove::reach_frames);
    if (path_.longest_step <= fading_step_frames) {
        groove_.prepare(path_.lowest, path_.highest);
        groove_.read(path_, Decimators::oversampling_factors[factor_index_], points);
    } else {
        read_fading_points(travel_s, points);
    }
}

/// Reads a path that is fast enough to fade. It may be more than the groove can hold, so it is taken a frame at a time.
void Pickup::read_fading_points(const double* travel_s, StereoFrame* points) noexcept {
    const std::size_t oversampling = Decimators::oversampling_factors[factor_index_];
    const std::size_t frame_count = path_.frame_count;
    for (std::size_t n = 0; n < frame_count; ++n) {
        trace(travel_s + n, 1);
        const double excess =
            (std::abs(path_.step[0]) - fading_step_frames) / (silent_step_frames - fading_step_frames);
        const auto gain = static_cast<float>(smooth_rise(1 - std::clamp(excess, 0.0, 1.0)));
        if (gain > 0) {
            groove_.prepare(path_.start[0] - 2 * silent_step_frames, path_.start[0] + 2 * silent_step_frames);
            groove_.read(path_, oversampling, points);
        }
        for (std::size_t point = 0; point < oversampling; ++point)
            points[point] = gain > 0 ? points[point] * gain : StereoFrame{};
        points += oversampling;
    }
}

}  // namespace groovelight
