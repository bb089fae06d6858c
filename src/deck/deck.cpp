#include "deck/deck.hpp"

#include <algorithm>

namespace groovelight {

Deck::Deck(std::size_t index, ControlValues& values, const PlatterSpec& platter, Techniques techniques,
           double sample_rate_hz)
    : index_(index),
      values_(&values),
      techniques_(std::move(techniques)),
      rate_hz_(sample_rate_hz),
      turntable_(platter, sample_rate_hz),
      vinyl_(sample_rate_hz),
      playhead_(sample_rate_hz),
      gesture_(max_block_frames / sample_rate_hz) {
    configure();
}

void Deck::configure() noexcept {
    if (turntable_.held() || gesture_mode_ == GestureMode::loop || on(Control::wind) || on(Control::loop_active) ||
        !is_off(value(Control::speed)))
        unpin();
    vinyl_.configure(*values_, index_);
    if (vinyl_.leads()) value(Control::play) = value(Control::reverse) = 0;
    turntable_.configure(*values_, index_);
}

/// The track has moved against the groove, so it can no longer be pinned to it.
void Deck::unpin() noexcept {
    if (values_->chosen<DeckInput>(Control::input, index_) == DeckInput::absolute)
        value(Control::input) = static_cast<double>(DeckInput::relative);
}

/// Carries on from a control record on the deck's own motor.
void Deck::play_on_at(double speed) noexcept {
    if (speed > 0) {
        value(Control::power) = 1;
        value(Control::rpm) = 0;
        value(Control::pitch) = std::min(100 * (speed - 1), spec_of(Control::pitch).high);
    }
    set_motor_at_once(speed > 0);
}

void Deck::heed_vinyl() noexcept {
    const VinylControl::Advice advice = vinyl_.tick(max_block_frames / rate_hz_);
    if (!is_off(advice.jump_to_s)) playhead_.jump(advice.jump_to_s - turntable_.behind_s(vinyl_.motion()));
    if (!advice.take_over && !advice.hand_back) return;
    value(Control::input) = static_cast<double>(advice.take_over ? DeckInput::internal : DeckInput::relative);
    if (advice.take_over) play_on_at(vinyl_.cruising_speed());
    else configure();
}

void Deck::respond(const Action& action, const Deck& other) noexcept {
    const Control control = action.id.control;
    const double amount = values_->get(control, index_);
    switch (control) {
    case Control::hand: return turntable_.move_hand_to(degrees_to_travel_s(amount));
    case Control::jog:
    case Control::nudge: return turntable_.turn_wheel(degrees_to_travel_s(amount));
    case Control::touch: turntable_.touch(amount != 0); break;
    case Control::jog_touch: turntable_.touch_wheel(amount != 0); break;
    case Control::stick: return move_stick();
    case Control::scratch: play_scratch(amount, other); break;
    case Control::scratch_play: play_scratch(value(Control::scratch_technique), other); break;
    case Control::gesture: switch_gesture(other); break;
    case Control::spin: turntable_.spin(amount); break;
    case Control::instant_double: double_of(other); break;
    case Control::loop_start:
    case Control::loop_end:
        loop_ = {value(Control::loop_start), value(Control::loop_end)};
        if (loop_.length_s() < 0.001) loop_.end_s = off;
        edit_loop(control);
        break;
    case Control::load:
        if (action.change == Change::add) playhead_.load(action.track, position_s());
        else load(action.track);
        break;
    case Control::seek: jump(action.change == Change::add ? position_s() + action.value : amount); break;
    case Control::restart: jump(0); break;
    case Control::play:
        // Play, pressed while the cue button previews, keeps the deck going.
        if (previewing_ && action.change == Change::cycle) value(Control::play) = 1;
        previewing_ = false;
        break;
    case Control::input:
        if (vinyl_.leads() && amount == static_cast<double>(DeckInput::internal)) play_on_at(vinyl_.cruising_speed());
        vinyl_.cancel_hand_back();
        break;
    case Control::cue: press_cue_button(amount != 0); break;
    case Control::cue_press:
    case Control::cue_set:
    case Control::cue_jump:
    case Control::cue_clear: press_hot_cue(control, static_cast<std::size_t>(amount) - 1); break;
    case Control::loop_in:
    case Control::loop_out:
    case Control::loop_active:
    case Control::loop_halve:
    case Control::loop_double: edit_loop(control); break;
    case Control::loop_beats: loop_beats(amount); break;
    case Control::onset_previous:
    case Control::onset_next: jump_to_onset(control == Control::onset_next); break;
    case Control::pitch:
    case Control::rpm: value(Control::sync) = 0; break;
    case Control::sync:
        out_of_step_ = true;
        if (amount != 0) (*values_)[{Control::sync, other_deck(index_)}] = 0;
        break;
    default: grid_editor_.edit(action.id, *values_, analysis(), position_s(), turntable_.travel_s()); break;
    }
    configure();
    update_slip(position_s());
    update_repeat(false);
    update_key();
    value(Control::loop_start) = loop_.start_s;
    value(Control::loop_end) = loop_.end_s;
}

void Deck::load(const TrackPin& track) noexcept {
    playhead_.load(track, 0);
    vinyl_.forget_place();
    loop_ = {};
    slip_position_s_ = off;
    value(Control::loop_active) = 0;
    for (const Control control : mark_controls) value(control) = off;
    out_of_step_ = true;
    gain_ = wanted_gain_ = levelling_gain();
}

void Deck::double_of(const Deck& other) noexcept {
    if (!other.playhead_.track()) return;
    for (const ControlSpec& spec : control_table())
        if (spec.has(Flag::doubled | Flag::with_track)) value(spec.control) = values_->get(spec.control, other.index_);
    unpin();
    if (other.vinyl_.leads() && !vinyl_.leads()) play_on_at(other.vinyl_.cruising_speed());
    loop_ = other.loop_;
    slip_position_s_ = off;
    previewing_ = false;
    playhead_.load(other.playhead_.track(), other.position_s());
    configure();
    turntable_.match_speed(other.turntable_);
    gain_ = wanted_gain_ = levelling_gain();
    update_repeat(false);
}

void Deck::jump(double position_s) noexcept {
    if (!loop_.contains(position_s)) value(Control::loop_active) = 0;
    slip_position_s_ = off;
    out_of_step_ = true;
    unpin();
    playhead_.jump(position_s);
}

void Deck::set_motor_at_once(bool playing) noexcept {
    value(Control::play) = playing ? 1 : 0;
    configure();
    turntable_.skip_to_motor_speed();
}

void Deck::tick(double crossfader, double gain) noexcept {
    tick_hands(crossfader);
    if (turntable_.feel().is_on()) turntable_.feel().sense(grid(), position_s(), travel_s(), std::exchange(level_, 0));
    heed_vinyl();
    update_slip(position_s());
    update_repeat(false);
    update_key();
    turntable_.set_gearing(bar_gearing());
    wanted_gain_ = levelling_gain();
    trail_.add(turntable_.travel_s(), gain);
}

void Deck::render(std::span<const StereoFrame> in, std::span<StereoFrame> out) noexcept {
    std::array<double, max_block_frames> buffer;  // NOLINT(*-member-init): filled on the next lines
    const auto travel_s = std::span(buffer).first(out.size());
    const double before_s = turntable_.travel_s();
    vinyl_.listen(in, std::span(vinyl_motion_).first(out.size()));
    const bool looping = gesture_mode_ == GestureMode::loop;
    for (std::size_t n = 0; n < out.size() && looping; ++n) vinyl_motion_[n] = gesture_.next(1 / rate_hz_);
    turntable_.advance(travel_s, std::span(vinyl_motion_).first(vinyl_.leads() || looping ? out.size() : 0));
    value(Control::speed) = turntable_.exact_speed();
    playhead_.play(travel_s, out);
    for (std::size_t n = 0; n < out.size() && turntable_.feel().is_on(); ++n)
        level_ = std::max(level_, peak_of(out[n]));
    // Frame by frame, so that even its rounding is the same at any block size.
    const double slip_step_s = turntable_.motor_speed() / rate_hz_;
    for (std::size_t n = 0; n < out.size() && !is_off(slip_position_s_); ++n) slip_position_s_ += slip_step_s;
    if (on(Control::cartridge) || cartridge_gain_ != 1) colour(travel_s, before_s, out);
    // An analysis that arrives in mid-play turns the track up or down by 9 dB a second.
    const auto gain_step = static_cast<float>(1 / rate_hz_);
    for (std::size_t n = 0; n < out.size() && (gain_ != 1 || wanted_gain_ != 1); ++n)
        out[n] = out[n] * (gain_ = approach(gain_, wanted_gain_, gain_ * gain_step));
    vinyl_.pass_through(out);
}

/// A magnetic cartridge's output grows with the groove's speed. Here it levels off at 6 dB, to spare the limiter.
void Deck::colour(std::span<const double> travel_s, double before_s, std::span<StereoFrame> out) noexcept {
    const auto step = static_cast<float>(1 / (0.002 * rate_hz_));
    const bool magnetic = on(Control::cartridge);
    for (std::size_t n = 0; n < out.size(); before_s = travel_s[n++]) {
        const double speed = std::abs(travel_s[n] - before_s) * rate_hz_;
        const double goal = magnetic ? 2 * speed / std::sqrt(3 + speed * speed) : 1;
        cartridge_gain_ = approach(cartridge_gain_, static_cast<float>(goal), step);
        out[n] = out[n] * cartridge_gain_;
    }
}

void Deck::describe(DeckSnapshot& snapshot) const noexcept {
    snapshot.track_id = playhead_.track() ? playhead_.track()->id() : 0;
    snapshot.position_s = position_s();
    snapshot.travel_s = turntable_.travel_s();
    snapshot.speed = turntable_.speed();
    snapshot.pitch_percent = values_->get(Control::pitch, index_);
    snapshot.platter_travel_s = turntable_.platter_travel_s();
    snapshot.platter_speed = turntable_.platter_speed();
    snapshot.slip_position_s = slip_position_s_;
    snapshot.loop = loop_;
    snapshot.repeating = playhead_.repeating();
    snapshot.held = turntable_.held();
    snapshot.trail = trail_;
    snapshot.future = known_future();
    snapshot.aimed_speed = turntable_.aimed_speed();
    vinyl_.describe(snapshot);
    snapshot.set_speed = set_speed();
    if (bar_gearing() != 1) snapshot.turn_s = turn_s * bar_gearing();
}

}  // namespace groovelight
