#include "dsp/echo.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double shortest_delay_s = 0.002;
/// The first repeat is 3 dB down, so that it sits behind the deck.
constexpr float repeat_gain = 0.7079F;
// On each way round, the sound loses what is above the first of these and below the second, by 6 dB an octave.
constexpr double treble_corner_hz = 4000;
constexpr double bass_corner_hz = 80;
/// A repeat that has fallen to -120 dB is dropped, so that the tail ends in exact silence.
constexpr float faintest_repeat = 1e-6F;

constexpr double send_ramp_s = 0.01;
/// An echo-out is nearly as quick as a cut.
constexpr double out_ramp_s = 0.004;

/// A change of delay by more than this ratio is another length of note, and not another tempo.
constexpr double widest_glide_ratio = 1.3;
constexpr double tap_crossfade_s = 0.02;
// A glide has this time constant, and bends the pitch of the repeats by at most this share.
constexpr double glide_s = 0.08;
constexpr double most_glide_bend = 0.1;
/// The bend follows with this time constant, which is a quarter of the other, so the glide does not overshoot.
constexpr double bend_s = glide_s / 4;
constexpr double arrived_frames = 1e-3;

float one_pole_share(double corner_hz, double rate_hz) {
    return static_cast<float>(1 - std::exp(-2 * pi * corner_hz / rate_hz));
}

}  // namespace

void Echo::Tap::place(double frames) noexcept {
    // These are the products of each point's distances from the others.
    constexpr std::array<double, points> divisors{-120, 24, -12, 12, -24, 120};
    delay_frames = frames;
    oldest_point_frames = static_cast<std::size_t>(frames) + points / 2;
    const double from_oldest = static_cast<double>(oldest_point_frames) - frames;
    for (std::size_t point = 0; point < points; ++point) {
        double product = 1;
        for (std::size_t other = 0; other < points; ++other)
            if (other != point) product *= from_oldest - static_cast<double>(other);
        weights[point] = static_cast<float>(product / divisors[point]);
    }
}

Echo::Echo(double sample_rate_hz)
    : rate_hz_(sample_rate_hz),
      memory_(static_cast<std::size_t>(longest_delay_s * sample_rate_hz) + Tap::points),
      quiet_frames_(memory_.size()),
      send_(0, send_ramp_s, sample_rate_hz),
      feedback_(0, send_ramp_s, sample_rate_hz),
      dry_(1, out_ramp_s, sample_rate_hz),
      unsent_share_(0, out_ramp_s, sample_rate_hz),
      leaving_share_(0, tap_crossfade_s, sample_rate_hz),
      treble_share_(one_pole_share(treble_corner_hz, sample_rate_hz)),
      bass_share_(one_pole_share(bass_corner_hz, sample_rate_hz)) {
    set_delay(shortest_delay_s);
}

void Echo::set(double send, double feedback, bool at_once) noexcept {
    send_.set(static_cast<float>(send), at_once);
    feedback_.set(static_cast<float>(feedback), at_once);
}

void Echo::switch_out(bool on) noexcept {
    if (on && dry_.goal() == 1) {
        catching_frames_ = static_cast<std::size_t>(tap_.delay_frames + out_ramp_s * rate_hz_);
        unsent_share_.aim(1);
    }
    dry_.aim(on ? 0 : 1);
}

bool Echo::is_empty() const noexcept { return quiet_frames_ >= memory_.size() && unsent_share_.rests_at(0); }

bool Echo::is_ringing() const noexcept {
    return quiet_frames_ < tap_.oldest_point_frames || !unsent_share_.rests_at(0);
}

void Echo::set_delay(double delay_s) noexcept {
    if (!std::isfinite(delay_s)) return;
    if (delay_s > longest_delay_s) delay_s /= std::exp2(std::ceil(std::log2(delay_s / longest_delay_s)));
    const double frames = std::clamp(delay_s, shortest_delay_s, longest_delay_s) * rate_hz_;
    if (frames == goal_frames_) return;
    const bool is_far = frames > goal_frames_ * widest_glide_ratio || frames < goal_frames_ / widest_glide_ratio;
    if (is_far && !is_empty()) {
        if (!leaving_share_.rests_at(0)) return;
        leaving_tap_ = tap_;
        leaving_share_.jump(1);
        leaving_share_.aim(0);
    }
    goal_frames_ = frames;
    if (is_far || is_empty()) {
        tap_.place(frames);
        glide_per_frame_ = 0;
    }
}

void Echo::glide() noexcept {
    const double to_go_frames = goal_frames_ - tap_.delay_frames;
    const double wanted = std::clamp(to_go_frames / (glide_s * rate_hz_), -most_glide_bend, most_glide_bend);
    glide_per_frame_ += (wanted - glide_per_frame_) / (bend_s * rate_hz_);
    const bool has_arrived =
        std::abs(to_go_frames) < arrived_frames && std::abs(glide_per_frame_) * bend_s * rate_hz_ < arrived_frames;
    if (has_arrived) glide_per_frame_ = 0;
    const double frames = has_arrived ? goal_frames_ : tap_.delay_frames + glide_per_frame_;
    tap_.place(std::clamp(frames, shortest_delay_s * rate_hz_, longest_delay_s * rate_hz_));
}

StereoFrame Echo::read(const Tap& tap, float unsent_share) const noexcept {
    std::size_t slot = next_slot_ + memory_.size() - tap.oldest_point_frames;
    StereoFrame sum;
    for (const float weight : tap.weights) {
        if (slot >= memory_.size()) slot -= memory_.size();
        sum = sum + (memory_[slot].sent + memory_[slot].unsent * unsent_share) * weight;
        ++slot;
    }
    return sum;
}

StereoFrame Echo::next_repeat() noexcept {
    if (tap_.delay_frames != goal_frames_) glide();
    if (catching_frames_ > 0) --catching_frames_;
    else unsent_share_.aim(0);
    const float unsent_share = unsent_share_.next();
    const StereoFrame repeat = read(tap_, unsent_share);
    if (leaving_share_.rests_at(0)) return repeat;
    return blend(repeat, read(leaving_tap_, unsent_share), leaving_share_.next());
}

StereoFrame Echo::worn(StereoFrame repeat) noexcept {
    without_treble_ = blend(without_treble_, repeat, treble_share_);
    bass_ = blend(bass_, without_treble_, bass_share_);
    return without_treble_ - bass_;
}

void Echo::process(std::span<StereoFrame> sound) noexcept {
    for (StereoFrame& frame : sound) {
        const StereoFrame in = frame * dry_.next();
        const float send = send_.next();
        const float feedback = feedback_.next();
        StereoFrame sent = in * send;
        frame = in;
        if (!is_empty()) {
            const StereoFrame repeat = next_repeat();
            sent = sent + worn(repeat) * feedback;
            frame = in + repeat * repeat_gain;
        }
        const bool is_quiet = peak_of(sent) < faintest_repeat;
        quiet_frames_ = is_quiet ? std::min(quiet_frames_ + 1, memory_.size()) : 0;
        memory_[next_slot_] = {.sent = is_quiet ? StereoFrame{} : sent, .unsent = in * (1 - send)};
        ++next_slot_;
        if (next_slot_ == memory_.size()) next_slot_ = 0;
    }
}

}  // namespace groovelight
