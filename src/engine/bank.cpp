#include "engine/bank.hpp"

#include "core/base/changed.hpp"
#include "engine/faders.hpp"

namespace groovelight {
namespace {

/// The speed glides, but the level is quick enough to cut with.
constexpr double bank_speed_ramp_s = 0.02;
constexpr double bank_level_ramp_s = 0.002;
constexpr double shortest_bank_loop_frames = 256;

}  // namespace

Bank::Bank(std::size_t index, ControlValues& values, EventQueue& events, double sample_rate_hz)
    : index_(index),
      values_(&values),
      events_(&events),
      rate_hz_(sample_rate_hz),
      level_kept_per_frame_(meter_kept_per_frame(sample_rate_hz)),
      capture_(index, events),
      needle_(sample_rate_hz),
      speed_(1, bank_speed_ramp_s, sample_rate_hz),
      gain_(0, bank_level_ramp_s, sample_rate_hz) {}

void Bank::put_in(const TrackPin& track) noexcept {
    track_ = track;
    has_changed_ = true;
    stretch_ = {};
    value(Control::bank_play) = 0;
    value(Control::bank_start) = 0;
    value(Control::bank_end) = 1;
}

void Bank::report_sound() const noexcept {
    events_->post(SoundKept{.slot = {Control::bank_load, index_}, .track_id = track_ ? track_->id() : 0});
}

void Bank::switch_capture(bool on) noexcept {
    if (on && capture_.can_begin()) {
        put_in(capture_.begin());
    } else if (!on && capturing()) {
        capture_.end();
        report_sound();
        value(Control::bank_play) = values_->chosen<BankMode>(Control::bank_mode, index_) == BankMode::loop ? 1 : 0;
        update_stretch(true);
    }
    value(Control::bank_capture) = capturing() ? 1 : 0;
}

void Bank::load(const TrackPin& track) noexcept {
    switch_capture(false);
    put_in(track);
    report_sound();
    update_stretch(false);
}

void Bank::restore(const TrackPin& track) noexcept {
    if (has_changed_) return;
    track_ = track;
    update_stretch(false);
}

void Bank::respond(Control control) noexcept {
    if (control == Control::bank_clear) return load({});
    if (control == Control::bank_pad) {
        value(Control::bank_play) = plays_once_ || value(Control::bank_play) == 0 ? 1 : 0;
        control = Control::bank_play;
    }
    if (control == Control::bank_capture) switch_capture(value(control) != 0);
    if (control == Control::bank_play) switch_capture(false);
    if (!track_) value(Control::bank_play) = 0;
    update_stretch(control == Control::bank_play && value(control) != 0);
    if (control == Control::bank_seek && stretch_.exists()) drop(value(control));
}

void Bank::update_stretch(bool from_start) noexcept {
    const auto speed = static_cast<float>(value(Control::bank_speed));
    if (gain_.rests_at(0)) speed_.jump(speed);
    speed_.aim(speed);
    const double here_s = position_s();
    const bool has_new_mode =
        update_if_changed(plays_once_, values_->chosen<BankMode>(Control::bank_mode, index_) == BankMode::once);
    if (has_new_mode) stretch_ = {};
    const bool ready = sound() && track_->frames_ready() > 0;
    gain_.aim(ready ? static_cast<float>(value(Control::bank_play) * volume_gain(value(Control::bank_level))) : 0);
    if (!ready) return;
    const auto frames = static_cast<double>(track_->frames_ready());
    const double first = std::round(std::min(value(Control::bank_start), value(Control::bank_end)) * frames);
    const double last = std::max(std::round(std::max(value(Control::bank_start), value(Control::bank_end)) * frames),
                                 first + shortest_bank_loop_frames);
    const Region wanted{first / track_->info().sample_rate_hz, last / track_->info().sample_rate_hz};
    if (!from_start && wanted.start_s == stretch_.start_s && wanted.end_s == stretch_.end_s) return;
    stretch_ = wanted;
    if (!plays_once_) drop(from_start || !wanted.contains(here_s) ? wanted.start_s : here_s);
    else if (from_start && value(Control::bank_play) != 0) start_one_shot();
    else if (has_new_mode) drop(here_s);
}

void Bank::start_one_shot() noexcept {
    // It starts early by as long as it takes to fade in, so that its attack is whole.
    const double speed = speed_.value();
    const double from_s = (speed < 0 ? stretch_.end_s : stretch_.start_s) - speed * bank_level_ramp_s;
    if (gain_.value() != 0) return drop(from_s);
    offset_s_ = from_s - travel_s_;
    needle_.restart({track_}, offset_s_, travel_s_, speed, {});
}

bool Bank::is_ending() const noexcept {
    const double silent_at_s = position_s() + speed_.value() * bank_level_ramp_s;
    return speed_.value() < 0 ? silent_at_s <= stretch_.start_s : silent_at_s >= stretch_.end_s;
}

double Bank::position_s() const noexcept {
    return plays_once_ ? travel_s_ + offset_s_ : stretch_.wrap(travel_s_ + offset_s_);
}

void Bank::drop(double position_s) noexcept {
    const double track_hz = track_->info().sample_rate_hz;
    offset_s_ = position_s - travel_s_;
    if (plays_once_) return needle_.drop({track_}, offset_s_);
    needle_.drop({track_, std::llround(stretch_.start_s * track_hz), std::llround(stretch_.length_s() * track_hz)},
                 offset_s_);
}

void Bank::play(std::span<StereoFrame> out) noexcept {
    // With its fader down it plays on, so that it stays in time.
    double& playing = value(Control::bank_play);
    std::size_t count = 0;
    std::array<double, Needle::max_block_frames> travel_s;  // NOLINT(*-member-init): it is filled as far as it is used.
    std::array<float, Needle::max_block_frames> gains;      // NOLINT(*-member-init)
    for (; count < out.size() && (playing != 0 || !gain_.rests_at(0)); ++count) {
        if (plays_once_ && playing != 0 && is_ending()) {
            playing = 0;
            gain_.aim(0);
        }
        travel_s_ += speed_.next() / rate_hz_;
        travel_s[count] = travel_s_;
        gains[count] = gain_.next();
    }
    if (count == 0) {
        if (!capturing()) level_ = 0;
        return;
    }
    std::array<StereoFrame, Needle::max_block_frames> sound;
    needle_.play(std::span(travel_s).first(count), std::span(sound).first(count));
    for (std::size_t n = 0; n < count; ++n) {
        out[n] = out[n] + sound[n] * gains[n];
        meter(sound[n] * gains[n]);
    }
}

void Bank::capture(std::span<const StereoFrame> sound) noexcept {
    for (const StereoFrame frame : sound) meter(frame);
    if (!capture_.write(sound)) switch_capture(false);
}

BankSnapshot Bank::snapshot() const noexcept {
    if (!track_) return {};
    return {.track_id = track_->id(), .position_s = capturing() ? track_->ready_s() : position_s(), .level = level_};
}

}  // namespace groovelight
