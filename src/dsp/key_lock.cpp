#include "dsp/key_lock.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

/// The sound fades between key lock and the plain needle over this time.
constexpr double step_aside_s = 0.004;
/// After a jump, the sound from the old place fades out over this time.
constexpr double jump_fade_s = 0.0027;
/// A change of key by more than this ratio, about half a semitone, does not wait until what has been read is used up.
constexpr double key_leap = 1.03;

/// A record that is within this share of the key's speed, a sixth of a cent, is in key by itself.
constexpr double least_key_change = 1e-4;
/// The grains ease back once it has been in key for this long, so that a slide which only passes through is left alone.
constexpr double resting_s = 0.03;
/// The plain needle takes over after this long. It allows for the grains that are already made, and for those that must
/// first catch up with the record.
constexpr double handing_back_s = resting_s + PhaseVocoder::easing_back_s + 0.12;

// The pace is the speed of the record against that of the key: the frames that are read for each one that is played.
constexpr double slowest_pace = 0.2;
constexpr double fastest_pace = 5;
/// The second needle reads at most so many frames for each one played, which bounds the work after a jump.
constexpr std::size_t catch_up_pace = 8;
/// The second needle keeps this many grains' length of sound, which is enough for the fastest pace.
constexpr std::size_t kept_grains = 16;

/// The first grain is begun a hop after the start, when enough has been read, and is heard from a hop after that.
constexpr std::size_t first_grain_hops = 2;
// Its middle is half a grain later still, and it reaches a whole grain past that.
static_assert(catch_up_pace >= first_grain_hops + PhaseVocoder::overlap / 2 + PhaseVocoder::overlap);

// Overlapping grains agree on the moment of an attack only if they are taken at a pace of 1. So that pace is held for
// half a grain on either side of each attack, and the time that this gains or loses is made up further from it.
/// Where attacks crowd, the holds take at most this share of the time between them, heard or read.
constexpr double most_held_share = 0.75;
/// The time is made up over so many times the length of the hold, where there is room.
constexpr double make_up_holds = 4;

/// Returns for how many frames the pace of 1 has been held and not yet made up, at `distance` frames to one side of an
/// attack. `gap` is the distance between that attack and the next one on the same side. Either may be infinite.
double frames_held(double distance, double gap, double longest_hold, double pace) {
    const double slower = std::min(pace, 1.0);
    const double hold = std::min(longest_hold, most_held_share * slower * gap / 2);
    if (distance <= hold) return distance;
    const double make_up = std::min(gap - 2 * hold, make_up_holds * hold / slower);
    return distance < hold + make_up ? hold * (1 - (distance - hold) / make_up) : 0;
}

}  // namespace

bool KeyLock::is_in_key(double speed, double key_speed) noexcept {
    return std::abs(speed - key_speed) < least_key_change * std::abs(key_speed);
}

KeyLock::KeyLock(double sample_rate_hz)
    : rate_hz_(sample_rate_hz),
      vocoder_(sample_rate_hz),
      ahead_(sample_rate_hz, vocoder_.make_ring(kept_grains)),
      made_(vocoder_.make_ring(2)),
      share_(0, step_aside_s, sample_rate_hz),
      // The tail is no longer than what is read at the very start.
      tail_(std::min(static_cast<std::size_t>(jump_fade_s * sample_rate_hz), catch_up_pace * ReadAhead::chunk_frames)) {
}

void KeyLock::set_key(double speed) noexcept {
    has_key_ = !is_off(speed);
    if (!has_key_) return;
    const double change = speed / key_speed_;
    if (running_ && (change > key_leap || change < 1 / key_leap)) break_off();
    key_speed_ = speed;
}

void KeyLock::drop(const GrooveSource& source, double offset_s, bool same_place) noexcept {
    source_ = source;
    offset_s_ = offset_s;
    if (!same_place) rest_level_ = {};
    if (!running_) return;
    const bool carried_on = same_place && ahead_.carry_on(source, offset_s);
    if (!carried_on) break_off();
}

/// Keeps the next few frames to fade out, and leaves `play` to start afresh.
void KeyLock::break_off() noexcept {
    // What is left of an earlier tail lies no earlier in it than the frame being replaced.
    for (std::size_t n = 0; n < tail_.size(); ++n) tail_[n] = frame_at(n);
    tail_left_ = tail_.size();
    running_ = false;
    ahead_.stop();
}

void KeyLock::choose_sound(double speed) noexcept {
    if (!has_key_) {
        rest_level_ = {};
        share_.aim(0);
    } else if (!is_in_key(speed, key_speed_)) {
        in_key_frames_ = 0;
        share_.aim(1);
    } else if (share_.goal() == 1) {
        ++in_key_frames_;
        if (static_cast<double>(in_key_frames_) > handing_back_s * rate_hz_) share_.aim(0);
    }
}

void KeyLock::stop() noexcept {
    if (running_) ahead_.stop();
    running_ = false;
    tail_left_ = 0;
}

void KeyLock::play(double before_s, std::span<const double> travel_s, std::span<StereoFrame> sound) noexcept {
    const auto blocker_share = static_cast<float>(2 * pi * Needle::blocker_hz / rate_hz_);
    for (std::size_t n = 0; n < sound.size(); ++n) {
        const double from_s = n > 0 ? travel_s[n - 1] : before_s;
        const double speed = (travel_s[n] - from_s) * rate_hz_;
        choose_sound(speed);
        if (share_.rests_at(0)) {
            stop();
            if (!has_key_) return;
            rest_level_ = blend(rest_level_, sound[n], blocker_share);
            continue;
        }
        if (!running_) start(from_s);
        if (played_frames_ % ReadAhead::chunk_frames == 0) work(from_s, speed);
        sound[n] = blend(sound[n], frame_at(0), share_.next());
        made_.set(played_frames_, {});
        ++played_frames_;
        if (tail_left_ > 0) --tail_left_;
    }
}

void KeyLock::start(double travel_s) noexcept {
    ahead_.start(source_, offset_s_, travel_s, key_speed_, rest_level_);
    rest_level_ = {};
    vocoder_.restart();
    made_.clear();
    grain_ = {};
    played_frames_ = 0;
    running_ = true;

    // An attack that is heard before the grains have taken over must stay where it is in them, or it would sound twice.
    const std::size_t half_grain = vocoder_.grain_frames() / 2;
    unstretched_frames_ = first_grain_hops * vocoder_.hop_frames() + half_grain;
    const double taken_over_s = travel_s + static_cast<double>(unstretched_frames_) / rate_hz_ * key_speed_;
    const double attack_frame = ahead_.frame_at(ahead_.attacks_around(taken_over_s).last_s);
    if (attack_frame > 0)
        unstretched_frames_ = std::max(unstretched_frames_, static_cast<std::size_t>(attack_frame) + half_grain);
}

/// Does one chunk's share of the reading, and of the steps of a grain.
void KeyLock::work(double travel_s, double speed) noexcept {
    speed = key_speed_ * std::clamp(speed / key_speed_, slowest_pace, fastest_pace);
    read_ahead(travel_s, speed);
    const std::size_t hop = vocoder_.hop_frames();
    if (played_frames_ < (first_grain_hops - 1) * hop) return;
    const std::size_t into_hop = played_frames_ % hop;
    if (into_hop == 0) grain_ = next_grain(travel_s, speed);
    const auto steps_by = [&](std::size_t frames) { return frames * vocoder_.step_count() / hop; };
    for (std::size_t step = steps_by(into_hop); step < steps_by(into_hop + ReadAhead::chunk_frames); ++step)
        vocoder_.work(step, grain_, ahead_.sound(), made_);
}

/// Reads as far as a grain that was chosen now could reach.
void KeyLock::read_ahead(double travel_s, double speed) noexcept {
    const double half_grain = static_cast<double>(vocoder_.grain_frames()) / 2;
    const double middle_s = travel_s + static_cast<double>(lead_frames()) / rate_hz_ * speed;
    const double stretched = ahead_.frame_at(middle_s) + std::abs(1 - speed / key_speed_) * half_grain;
    const std::size_t going_on = grain_.from_frame + (played_frames_ + lead_frames() - grain_.to_frame);
    const double end =
        std::max(stretched, static_cast<double>(going_on)) + static_cast<double>(vocoder_.reach_frames());
    for (std::size_t chunk = 0; chunk < catch_up_pace && static_cast<double>(ahead_.frame_count()) < end; ++chunk)
        ahead_.read_chunk(key_speed_);
}

/// Chooses where in the second needle's sound the next grain is taken from.
PhaseVocoder::Grain KeyLock::next_grain(double travel_s, double speed) const noexcept {
    const std::size_t to_frame = played_frames_ + lead_frames();
    if (to_frame <= unstretched_frames_) return {.from_frame = to_frame, .to_frame = to_frame};

    const double half_grain = static_cast<double>(vocoder_.grain_frames()) / 2;
    const double pace = speed / key_speed_;
    const double step_s = speed / rate_hz_;
    const double middle_s = travel_s + static_cast<double>(lead_frames()) * step_s;
    const ReadAhead::Attacks attacks = ahead_.attacks_around(middle_s);
    const double since = (middle_s - attacks.last_s) / step_s;
    const double until = (attacks.next_s - middle_s) / step_s;
    const double held =
        frames_held(since, since + until, half_grain, pace) - frames_held(until, since + until, half_grain, pace);
    const double wanted = ahead_.frame_at(middle_s - held * step_s) + held;

    // A sound that is ahead of the record slows down for it, but never stands still, which would buzz.
    const auto hop = static_cast<double>(vocoder_.hop_frames());
    const double earliest = static_cast<double>(grain_.from_frame) + (1 - most_held_share) * std::min(pace, 1.0) * hop;
    const auto latest = static_cast<double>(ahead_.frame_count() - vocoder_.reach_frames());
    const bool has_rested = static_cast<double>(in_key_frames_) > resting_s * rate_hz_;
    return {.from_frame = vocoder_.nearest_middle(std::min(std::max(wanted, earliest), latest)),
            .to_frame = to_frame,
            .has_attack = until < half_grain || since < hop,
            .eases_back = has_rested};
}

/// Returns the sound `ahead` frames from now, as far as it has been made.
StereoFrame KeyLock::frame_at(std::size_t ahead) const noexcept {
    const std::size_t index = played_frames_ + ahead;
    StereoFrame frame = made_.at(index);
    // What the second needle reads is in key, so it stands in for the grains that there was no time to make.
    const std::size_t first_grain = first_grain_hops * vocoder_.hop_frames();
    const float missing = index < first_grain ? 1 : 1 - vocoder_.opening_gain(index - first_grain);
    if (missing > 0) frame = frame + ahead_.sound().at(index) * missing;
    if (ahead >= tail_left_) return frame;
    const std::size_t left = tail_left_ - ahead;
    return blend(frame, tail_[tail_.size() - left],
                 smooth_rise(static_cast<float>(left) / static_cast<float>(tail_.size())));
}

}  // namespace groovelight
