#include "dsp/pickup.hpp"

#include "dsp/kaiser.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr std::size_t top_gear = Decimators::finenesses.size() - 1;

// Past this many track frames per output frame only bass is left in the audible band, and the sound fades out.
constexpr double fading_step_frames = 36;
constexpr double silent_step_frames = 48;

/// The track's band (0.53 of its rate), sped up, must not fold back below the decimator's stop band (0.6).
constexpr double fastest_step_frames(std::size_t gear) {
    return (static_cast<double>(Decimators::finenesses[gear]) - 0.6) * (1 / 0.53);
}

}  // namespace

Decimators::Decimators(double output_rate_hz) : span_frames_(output_rate_hz >= 48'000 ? 32 : max_span_frames) {
    // Whatever lies between half the rate and the stop band folds back above 20 kHz.
    const double stop = std::clamp(1 - 20'000 / output_rate_hz, 0.5, 0.5833);
    const auto span = static_cast<double>(span_frames_);
    const KaiserLowPass filter(span, stop, 108);
    for (std::size_t gear = 0; gear <= top_gear; ++gear) {
        const std::size_t count = span_frames_ * finenesses[gear];
        std::vector<double> taps(count);
        double sum = 0;
        for (std::size_t k = 0; k < count; ++k)
            sum += taps[k] = filter(static_cast<double>(k + 1) / static_cast<double>(finenesses[gear]) - span / 2);
        taps_[gear].resize(count / 4);
        for (std::size_t k = 0; k < count; ++k)
            taps_[gear][k / 4].frames[k % 4] = StereoFrame{1, 1} * static_cast<float>(taps[k] / sum);
    }
}

Pickup::Pickup(const Decimators& decimators, const Kernels& kernels)
    : decimators_(&decimators),
      kernels_(&kernels),
      groove_(kernels),
      places_(max_block_frames * Decimators::finenesses.back()),
      points_((max_block_frames + Decimators::max_span_frames) * Decimators::finenesses.back()) {}

void Pickup::set(const GrooveSource& source, double offset_s) noexcept {
    groove_.cut(source);
    rate_hz_ = source.track ? source.track->info().sample_rate_hz : 0;
    offset_s_ = offset_s;
    wanted_gear_ = 0;
    primed_ = false;
}

inline std::size_t Pickup::shift_gear(double step_frames) noexcept {
    // A gear is kept until the fast stretch has left the filter, and longer so that it does not hunt.
    constexpr std::size_t hold_frames = 128;
    if (frames_to_hold_gear_ > 0) --frames_to_hold_gear_;
    else if (wanted_gear_ > 0) {
        --wanted_gear_;
        frames_to_hold_gear_ = hold_frames;
    }
    while (wanted_gear_ < top_gear && step_frames > fastest_step_frames(wanted_gear_)) ++wanted_gear_;
    if (wanted_gear_ > 0 && step_frames > fastest_step_frames(wanted_gear_ - 1)) frames_to_hold_gear_ = hold_frames;
    return wanted_gear_;
}

void Pickup::read(const double* travel_s, std::span<StereoFrame> out) noexcept {
    if (!groove_.source().track) return std::fill(out.begin(), out.end(), StereoFrame{});
    std::size_t start = 0;
    std::size_t gear = shift_gear(step_frames(travel_s));
    for (std::size_t n = 1; n < out.size(); ++n) {
        const std::size_t next_gear = shift_gear(step_frames(travel_s + n));
        if (next_gear == gear) continue;
        read_in_gear(travel_s + start, gear, out.subspan(start, n - start));
        start = n;
        gear = next_gear;
    }
    read_in_gear(travel_s + start, gear, out.subspan(start));
}

void Pickup::read_in_gear(const double* travel_s, std::size_t gear, std::span<StereoFrame> out) noexcept {
    const std::size_t fineness = Decimators::finenesses[gear];
    const std::size_t kept_frames = decimators_->span_frames() - 1;
    if (!primed_ || gear != gear_) {
        gear_ = gear;
        primed_ = true;
        read_points(travel_s - kept_frames, kept_frames, points_.data());
    }
    read_points(travel_s, out.size(), points_.data() + kept_frames * fineness);
    const std::span<const Quad> taps = decimators_->taps(gear);
    kernels_->decimate(points_.data(), fineness, taps.data(), taps.size(), out.data(), out.size());
    const StereoFrame* kept = points_.data() + out.size() * fineness;
    std::copy(kept, kept + kept_frames * fineness, points_.data());
}

void Pickup::read_points(const double* travel_s, std::size_t frame_count, StereoFrame* out) noexcept {
    const std::size_t fineness = Decimators::finenesses[gear_];
    const double point_share = 1 / static_cast<double>(fineness);
    const auto frame_at = [&](const double* travel) { return (*travel + offset_s_) * rate_hz_; };
    // As many frames at a time as the groove can hold at the highest audible speed.
    constexpr auto batch_frames = static_cast<std::size_t>(Groove::reach_frames / silent_step_frames) - 5;

    for (std::size_t done = 0; done < frame_count; done += batch_frames) {
        const std::size_t count = std::min(batch_frames, frame_count - done);
        const double* travel = travel_s + done;
        double before = frame_at(travel - 1);
        double step_before = before - frame_at(travel - 2);
        double lowest = before;
        double highest = before;
        double fastest = 0;
        std::uint32_t* place = places_.data();
        for (std::size_t n = 0; n < count; ++n) {
            // Between frames the path is the parabola through the last three.
            const double now = frame_at(travel + n);
            const double step = now - before;
            const double bend = (step - step_before) / 2;
            double share = point_share;
            for (std::size_t point = 0; point < fineness; ++point, share += point_share)
                *place++ = Groove::place_of(before + share * (step + bend * (share - 1)));
            lowest = std::min(lowest, now - std::abs(bend));
            highest = std::max(highest, now + std::abs(bend));
            fastest = std::max(fastest, std::abs(step));
            before = now;
            step_before = step;
        }

        StereoFrame* points = out + done * fineness;
        if (fastest <= fading_step_frames) {
            groove_.prepare(lowest, highest);
            groove_.read({places_.data(), count * fineness}, points);
            continue;
        }
        for (std::size_t n = 0; n < count; ++n, points += fineness) {
            const double excess =
                (step_frames(travel + n) - fading_step_frames) / (silent_step_frames - fading_step_frames);
            const auto gain = static_cast<float>(smooth_rise(1 - std::clamp(excess, 0.0, 1.0)));
            if (gain > 0)
                groove_.prepare(frame_at(travel + n) - 2 * silent_step_frames,
                                frame_at(travel + n) + 2 * silent_step_frames);
            groove_.read({places_.data() + n * fineness, fineness}, points);
            for (std::size_t point = 0; point < fineness; ++point) points[point] = points[point] * gain;
        }
    }
}

}  // namespace groovelight
