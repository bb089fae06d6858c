#include "deck/vinyl_control.hpp"

#include "core/base/changed.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace groovelight {
namespace {

// Lost cycles are made up by running this much faster or slower: five cents in steady play, more under a hand.
constexpr double steady_repayment = 0.003;
constexpr double scratch_repayment = 0.08;
// A change of place up to this size is lost cycles, and not a needle that has moved. Absolute mode allows less.
constexpr double longest_slip_s = 0.05;
constexpr double longest_absolute_slip_s = 0.01;
/// A needle that skips lands within this many whole turns.
constexpr double most_skipped_turns = 3;

/// A turntable at 45 rpm has this speed.
constexpr double speed_at_45_rpm = 1.35;
/// The input fades in and out of the deck's sound over this time.
constexpr double thru_fade_s = 0.01;

// The mean speed is taken over as long as the record has been steady, within these times. So it is quick to find a new
// speed, and slow once there, which averages out wow.
constexpr double quickest_mean_s = 0.02;
constexpr double slowest_mean_s = 0.5;
// The record is steady while it stays this near its mean speed, and that is above the second.
constexpr double steady_speed_margin = 0.03;
constexpr double slowest_steady_speed = 0.3;
/// It is cruising once it has been steady for this long.
constexpr double cruising_after_s = 0.2;
// The deck is handed back to a needle that has this much groove left, and has been steady for this long.
constexpr double hand_back_groove_s = 1;
constexpr double hand_back_steady_s = 1;
/// A control record that turns more slowly than this does not take the deck from its motor.
constexpr double slowest_first_signal_speed = 0.1;
/// The DJ is told when the first signal takes longer than this, which leaves time to open the inputs.
constexpr double usual_wait_for_signal_s = 1;

bool is_a_skip(double jump_s) {
    const double turns = std::round(jump_s / turn_s);
    return turns != 0 && std::abs(turns) <= most_skipped_turns && std::abs(jump_s - turns * turn_s) < longest_slip_s;
}

}  // namespace

VinylControl::VinylControl(double sample_rate_hz)
    : frame_s_(1 / sample_rate_hz),
      decoder_(sample_rate_hz),
      phono_(sample_rate_hz),
      thru_(0, thru_fade_s, sample_rate_hz) {}

void VinylControl::configure(const ControlValues& values, std::size_t deck) noexcept {
    const auto input = values.chosen<DeckInput>(Control::input, deck);
    const double lead_in_s = values.get(Control::vinyl_lead_in, deck);
    const double track_per_record = values.on(Control::vinyl_rpm, deck) ? 1 / speed_at_45_rpm : 1;
    const bool moves_track = input != input_ || lead_in_s != lead_in_s_ || track_per_record != track_per_record_;
    if (input == DeckInput::absolute && moves_track) forget_place();
    took_over_ = took_over_ && input == DeckInput::internal;
    input_ = input;
    if (!is_chosen()) {
        heard_signal_ = false;
        stands_aside_ = false;
        awaited_s_ = 0;
    }
    lead_in_s_ = lead_in_s;
    track_per_record_ = track_per_record;
    is_phono_ = values.on(Control::vinyl_phono, deck);
    guards_skips_ = values.on(Control::vinyl_skip_guard, deck);
    thru_.aim(input == DeckInput::thru ? 1 : 0);

    const bool decoding = is_chosen() || took_over_ || values.chosen<Panel>(Control::panel) == Panel::vinyl;
    if (update_if_changed(decoding_, decoding)) restart_decoder();
    const std::size_t format = values.chosen(Control::timecode, deck);
    decoder_.expect(format > 0 ? std::optional(format - 1) : std::nullopt);
}

void VinylControl::restart_decoder() noexcept {
    decoder_ = TimecodeDecoder(1 / frame_s_);
    last_travel_s_ = 0;
    owed_s_ = 0;
    steady_s_ = 0;
    since_steady_s_ = long_unsteady_s;
    forget_place();
}

void VinylControl::listen(std::span<const StereoFrame> in, std::span<Motion> motion) noexcept {
    if (!decoding_ && thru_.rests_at(0)) return;
    for (std::size_t n = 0; n < motion.size(); ++n) {
        const StereoFrame frame = in.empty() || !is_sane(in[n]) ? StereoFrame{} : in[n];
        heard_[n] = is_phono_ ? phono_(frame) : frame;
        if (!decoding_) continue;
        decoder_.push(heard_[n]);
        follow_record();
        motion[n] = motion_;
    }
}

/// Moves the track by a frame of the record's travel, and by a little of what it is owed for lost cycles.
void VinylControl::follow_record() noexcept {
    const Motion record = decoder_.travel();
    const double most_s = std::abs(record.speed) * frame_s_ * (steady_s_ > 0 ? steady_repayment : scratch_repayment);
    const double repaid_s = std::clamp(owed_s_, -most_s, most_s);
    const double moved_s = record.position_s - last_travel_s_ + repaid_s;
    const double scale = decoder_.following() != nullptr ? track_per_record_ : 0;
    last_travel_s_ = record.position_s;
    owed_s_ -= repaid_s;
    motion_ = {.position_s = motion_.position_s + scale * moved_s,
               .speed = scale * record.speed,
               .acceleration_per_s = scale * record.acceleration_per_s};
}

void VinylControl::pass_through(std::span<StereoFrame> sound) noexcept {
    for (std::size_t n = 0; n < sound.size(); ++n) {
        if (thru_.rests_at(0)) return;
        sound[n] = blend(sound[n], heard_[n], thru_.next());
    }
}

void VinylControl::watch_speed(double elapsed_s) noexcept {
    mean_speed_ += (motion_.speed - mean_speed_) * elapsed_s / std::clamp(steady_s_, quickest_mean_s, slowest_mean_s);
    const bool steady =
        std::abs(motion_.speed - mean_speed_) < steady_speed_margin && mean_speed_ > slowest_steady_speed;
    steady_s_ = steady ? steady_s_ + elapsed_s : 0;
    since_steady_s_ = steady_s_ > cruising_after_s ? 0 : since_steady_s_ + elapsed_s;
    if (since_steady_s_ == 0) cruising_speed_ = mean_speed_;
}

/// Takes a reading of the code, and returns true if the deck should jump there. A small change is owed instead.
bool VinylControl::is_a_jump(double position_s) noexcept {
    const double reference_s = position_s - last_travel_s_;
    const double change_s = reference_s - reference_s_;
    reference_s_ = reference_s;
    const bool dropped = update_if_changed(lifts_, decoder_.lifts());
    const bool absolute = input_ == DeckInput::absolute;
    // No hand sets a needle down so close to where it was, so a relative deck takes that for a slip too.
    const bool slipped =
        absolute ? !dropped && std::abs(change_s) < longest_absolute_slip_s : std::abs(change_s) < longest_slip_s;
    if (slipped) {
        owed_s_ += change_s;
        return false;
    }
    if (guards_skips_ && cruising_speed() > 0 && is_a_skip(change_s)) return false;
    owed_s_ = 0;
    return absolute || (position_s < lead_in_s_ && !is_a_skip(change_s));
}

bool VinylControl::await_signal(double elapsed_s) noexcept {
    if (!is_chosen() || heard_signal_) return false;
    awaited_s_ += elapsed_s;
    heard_signal_ = !is_off(decoder_.position_s()) && std::abs(motion_.speed) > slowest_first_signal_speed;
    if (!heard_signal_ || !stands_aside_) return false;
    stands_aside_ = false;
    // The needle's drop counts at the next tick, when it is known how far the record skids before it follows.
    forget_place();
    return true;
}

VinylControl::Advice VinylControl::tick(double elapsed_s) noexcept {
    if (!decoding_) return {};
    watch_speed(elapsed_s);
    Advice advice;
    const TimecodeFormat* format = decoder_.following();
    const double position_s = decoder_.position_s();
    if (format == nullptr) forget_place();
    // Just after a skip the position can wander a little, and that must not be made up as if it were lost cycles.
    const bool heeded = !is_off(position_s) && (decoder_.is_sure() || is_off(reference_s_));
    if (heeded) {
        const bool jumped = is_a_jump(position_s);
        if (jumped && leads()) advice.jump_to_s = (position_s - lead_in_s_) * track_per_record_;
    }

    const double groove_left_s =
        format != nullptr ? static_cast<double>(format->safe_cycles) / format->carrier_hz - position_s : off;
    const bool channel_lost = decoder_.fault() <= TimecodeFault::mono;
    advice.take_over = leads() && cruising_speed() > 0 && (groove_left_s < 0 || channel_lost);
    advice.hand_back = took_over_ && groove_left_s > hand_back_groove_s && steady_s_ > hand_back_steady_s;
    took_over_ = took_over_ || advice.take_over;
    advice.hand_over = await_signal(elapsed_s);
    return advice;
}

void VinylControl::describe(DeckSnapshot& snapshot) const noexcept {
    snapshot.decoding = decoding_;
    snapshot.on_vinyl = leads();
    snapshot.lacks_signal = !heard_signal_ && awaited_s_ > usual_wait_for_signal_s;
    snapshot.turn_s = turn_s * (leads() ? track_per_record_ : 1);
    if (decoding_) decoder_.describe(snapshot.timecode);
    if (!leads()) return;
    snapshot.pitch_percent = cruising_speed_ > 0 ? 100 * (cruising_speed_ - 1) : 0;
    snapshot.platter_speed = snapshot.speed;
    snapshot.platter_travel_s = snapshot.travel_s / track_per_record_;
}

}  // namespace groovelight
