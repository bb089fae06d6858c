#include "dsp/needle.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// A drop crossfades from the old place to the new over this time.
constexpr double fade_s = 0.002;
/// A needle that is set down at this speed takes half of its first sample for the groove's resting level.
constexpr double still_speed = 0.002;

}  // namespace

Needle::Needle(double output_rate_hz, const Kernels& kernels)
    : kernels_(&kernels),
      rate_hz_(output_rate_hz),
      blocker_share_(2 * pi * blocker_hz / output_rate_hz),
      fade_frames_(static_cast<std::size_t>(fade_s * output_rate_hz)),
      decimators_(output_rate_hz),
      heads_{Head{Pickup(decimators_, kernels)}, Head{Pickup(decimators_, kernels)}} {}

void Needle::drop(const GrooveSource& source, double offset_s, bool same_place) noexcept {
    next_ = Drop{.source = source,
                 .offset_s = offset_s,
                 .same_place = same_place && (!next_ || next_->same_place),
                 .starts_moving = same_place && next_ && next_->starts_moving};
}

void Needle::restart(const GrooveSource& source, double offset_s, double travel_s, double speed,
                     StereoFrame rest_level) noexcept {
    heads_[current_].pickup.set(source, offset_s);
    heads_[current_].rest_level = {rest_level.left, rest_level.right};
    heads_[current_].fresh = false;
    heads_[1 - current_].pickup.set({}, 0);
    fade_frames_left_ = 0;
    next_.reset();
    for (std::size_t n = 0; n < Pickup::history_frames; ++n)
        travel_s_[n] = travel_s - static_cast<double>(Pickup::history_frames - 1 - n) * speed / rate_hz_;
}

void Needle::begin_fade(const Drop& drop) noexcept {
    const Head& leaving = heads_[current_];
    current_ = 1 - current_;
    Head& head = heads_[current_];
    head.pickup.set(drop.source, drop.offset_s);
    head.rest_level = leaving.rest_level;
    if (drop.starts_moving) head.rest_level = {};
    head.fresh = !drop.same_place && !drop.starts_moving;
    fade_frames_left_ = fade_frames_;
}

void Needle::play(std::span<const double> travel_s, std::span<StereoFrame> out) noexcept {
    if (out.empty()) return;
    double* travel = travel_s_.data() + Pickup::history_frames;
    std::copy(travel_s.begin(), travel_s.end(), travel);
    std::fill_n(travel + travel_s.size(), Kernels::spare_frames, travel_s.back());
    while (!out.empty()) {
        if (next_ && fade_frames_left_ == 0) {
            begin_fade(*next_);
            next_.reset();
        }
        const auto run = out.first(fade_frames_left_ > 0 ? std::min(out.size(), fade_frames_left_) : out.size());
        read(heads_[current_], travel, run);
        if (fade_frames_left_ > 0) fade_out_leaving_head(travel, run);
        travel += run.size();
        out = out.subspan(run.size());
    }
    std::copy(travel - Pickup::history_frames, travel, travel_s_.data());
}

/// Mixes the sound of the old place into `sound`, which must not outlast the fade.
void Needle::fade_out_leaving_head(const double* travel_s, std::span<StereoFrame> sound) noexcept {
    Head& leaving = heads_[1 - current_];
    std::array<StereoFrame, max_block_frames> old;
    read(leaving, travel_s, std::span(old).first(sound.size()));
    for (std::size_t n = 0; n < sound.size(); ++n) {
        --fade_frames_left_;
        const float left = static_cast<float>(fade_frames_left_) / static_cast<float>(fade_frames_);
        sound[n] = blend(sound[n], old[n], smooth_rise(left));
    }
    if (fade_frames_left_ == 0) leaving.pickup.set({}, 0);  // This lets its track go.
}

void Needle::read(Head& head, const double* travel_s, std::span<StereoFrame> out) const noexcept {
    head.pickup.read(travel_s, out);
    if (head.fresh) {
        // Set down on a still record, the needle rests on the wall of the groove, which must not thump.
        // On a moving one the groove averages to nothing.
        const double earlier_s = *(travel_s - decimators_.span_frames() / 2);
        const double speed = std::abs(*travel_s - earlier_s) / delay_s();
        const double stillness = 1 / (1 + std::pow(speed / still_speed, 2));
        head.rest_level = {out[0].left * stillness, out[0].right * stillness};
        head.fresh = false;
    }
    kernels_->block_dc(head.rest_level, blocker_share_, out.data(), out.size());
}

}  // namespace groovelight
