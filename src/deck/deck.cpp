#include "deck/deck.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double shortest_loop_s = 0.01;
constexpr double longest_loop_s = 3600;

}  // namespace

Deck::Deck(std::size_t index, ControlValues& values, const PlatterSpec& platter, double sample_rate_hz)
    : index_(index),
      values_(&values),
      rate_hz_(sample_rate_hz),
      turntable_(platter, sample_rate_hz),
      playhead_(sample_rate_hz) {
    turntable_.configure(values, index);
}

void Deck::respond(const Action& action) noexcept {
    const Control control = action.id.control;
    const double amount = values_->get(control, index_);
    switch (control) {
    case Control::hand: return turntable_.move_hand_to(degrees_to_travel_s(amount));
    case Control::jog:
    case Control::nudge: return turntable_.turn_wheel(degrees_to_travel_s(amount));
    case Control::touch: turntable_.touch(amount != 0); break;
    case Control::jog_touch: turntable_.touch_wheel(amount != 0); break;
    case Control::scratch:
        turntable_.scratch({values_->get(Control::scratch_repeats), 1 / values_->get(Control::scratch_rate),
                            degrees_to_travel_s(values_->get(Control::scratch_span))});
        break;
    case Control::load: load(action.track); break;
    case Control::seek: jump(action.change == Change::add ? position_s() + action.value : amount); break;
    case Control::restart: jump(0); break;
    case Control::play:
        // Play, pressed while the cue button previews, keeps the deck going.
        if (previewing_ && action.change == Change::cycle) value(Control::play) = 1;
        previewing_ = false;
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
    default: break;
    }
    turntable_.configure(*values_, index_);
    update_slip();
    update_repeat(false);
}

void Deck::load(const TrackPin& track) noexcept {
    playhead_.load(track, 0);
    loop_ = {};
    slip_position_s_ = value(Control::cue_point) = off;
    value(Control::loop_active) = 0;
    for (std::size_t cue = 0; cue < hot_cue_count; ++cue) value(hot_cue(cue)) = off;
}

void Deck::double_of(const Deck& other) noexcept {
    if (!other.playhead_.track()) return;
    const auto copy = [&](Control control) { value(control) = values_->get(control, other.index_); };
    for (const Control control : {Control::power, Control::play, Control::pitch, Control::pitch_range, Control::rpm,
                                  Control::reverse, Control::loop, Control::loop_active, Control::cue_point})
        copy(control);
    for (std::size_t cue = 0; cue < hot_cue_count; ++cue) copy(hot_cue(cue));
    loop_ = other.loop_;
    slip_position_s_ = off;
    previewing_ = false;
    playhead_.load(other.playhead_.track(), other.position_s());
    turntable_.configure(*values_, index_);
    turntable_.match_speed(other.turntable_);
    update_repeat(false);
}

void Deck::jump(double position_s) noexcept {
    if (!loop_.contains(position_s)) value(Control::loop_active) = 0;
    slip_position_s_ = off;
    playhead_.jump(position_s);
}

void Deck::set_motor_at_once(bool playing) noexcept {
    value(Control::play) = playing ? 1 : 0;
    turntable_.configure(*values_, index_);
    turntable_.skip_to_motor_speed();
}

void Deck::press_cue_button(bool down) noexcept {
    double& point_s = value(Control::cue_point);
    if (down && !previewing_ && turntable_.held()) {
        point_s = position_s();  // the hand has found the spot
    } else if (down && !on(Control::play)) {
        point_s = position_s();
        previewing_ = true;
        set_motor_at_once(true);
    } else if (down != previewing_) {
        previewing_ = false;
        set_motor_at_once(false);
        jump(is_off(point_s) ? 0 : point_s);
    }
}

void Deck::press_hot_cue(Control button, std::size_t cue) noexcept {
    if (!playhead_.track()) return;
    double& place_s = value(hot_cue(cue));
    if (button == Control::cue_clear) place_s = off;
    else if (button == Control::cue_set || (button == Control::cue_press && is_off(place_s))) place_s = position_s();
    else if (!is_off(place_s)) jump(place_s);
}

void Deck::edit_loop(Control button) noexcept {
    double& active = value(Control::loop_active);
    const double here_s = position_s();
    if (button == Control::loop_in) {
        const bool shortens = active != 0 && loop_.end_s - here_s >= shortest_loop_s;
        loop_ = {here_s, shortens ? loop_.end_s : off};
    } else if (button == Control::loop_out && std::abs(here_s - loop_.start_s) >= shortest_loop_s) {
        loop_ = {std::min(loop_.start_s, here_s), std::max(loop_.start_s, here_s)};  // the record may have run back
        active = 1;
    } else if (button == Control::loop_halve && loop_.length_s() >= 2 * shortest_loop_s) {
        loop_.end_s -= loop_.length_s() / 2;
    } else if (button == Control::loop_double && loop_.length_s() <= longest_loop_s / 2) {
        loop_.end_s += loop_.length_s();
    } else if (button == Control::loop_active && active != 0 && loop_.exists() && !loop_.contains(here_s)) {
        playhead_.jump(loop_.start_s);
    }
    if (!loop_.exists()) active = 0;
    update_repeat(true);
}

void Deck::update_repeat(bool enter) noexcept {
    const TrackPin& track = playhead_.track();
    if (on(Control::loop_active)) playhead_.repeat(loop_, enter);
    else if (on(Control::loop) && track && track->complete()) playhead_.repeat({0, track->ready_s()}, true);
    else playhead_.repeat({}, false);
}

void Deck::update_slip() noexcept {
    const bool away = turntable_.held() || on(Control::loop_active) || on(Control::reverse);
    if (!on(Control::slip) || turntable_.motor_speed() == 0) {
        slip_position_s_ = off;
    } else if (away && is_off(slip_position_s_)) {
        slip_position_s_ = position_s();
    } else if (!away && !is_off(slip_position_s_)) {
        turntable_.skip_to_motor_speed();
        jump(slip_position_s_);
    }
}

void Deck::tick() noexcept {
    update_slip();
    update_repeat(false);
    trail_.add(turntable_.travel_s());
}

void Deck::render(std::span<StereoFrame> out) noexcept {
    std::array<double, max_block_frames> buffer;  // NOLINT(*-member-init): filled on the next lines
    const auto travel_s = std::span(buffer).first(out.size());
    const double before_s = turntable_.travel_s();
    turntable_.advance(travel_s);
    playhead_.play(travel_s, out);
    slip_position_s_ += turntable_.motor_speed() * static_cast<double>(out.size()) / rate_hz_;
    if (on(Control::cartridge) || cartridge_gain_ != 1) colour(travel_s, before_s, out);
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
}

}  // namespace groovelight
