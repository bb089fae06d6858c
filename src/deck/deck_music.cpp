#include <algorithm>

#include "deck/deck.hpp"

namespace groovelight {

// What the deck does with the music's tempo, key and loudness.
namespace {

constexpr double most_bend = 0.02;
constexpr double into_step_s = 0.5;

}  // namespace

double Deck::steady_speed() const noexcept {
    if (gesture_mode_ == GestureMode::loop) return 0;
    if (!vinyl_.leads() || turntable_.held()) return turntable_.steady_speed();
    return std::abs(speed() - vinyl_.cruising_speed()) < 0.1 ? vinyl_.cruising_speed() : 0;
}

double Deck::bar_gearing() const noexcept {
    return on(Control::zoom_bar) && grid().exists() ? beats_per_bar * 60 / grid().bpm() / turn_s : 1;
}

/// A quiet track is turned up only as far as its peaks have room.
float Deck::levelling_gain() const noexcept {
    if (!on(Control::auto_gain) || analysis() == nullptr || is_off(analysis()->loudness_lufs)) return 1;
    const double gain = db_to_gain(values_->get(Control::auto_gain_target) - analysis()->loudness_lufs);
    return static_cast<float>(std::min(gain, std::clamp(0.89 / analysis()->peak, 1.0, 8.0)));
}

void Deck::update_key() noexcept {
    if (!keyed_ && !on(Control::keylock) && !on(Control::key)) return;
    const double steady = steady_speed();
    const double key_speed =
        std::max((on(Control::keylock) ? 1 : steady) * std::exp2(value(Control::key) / 12), steady / KeyLock::fastest);
    // A start is heard as vinyl's. Once up to speed, the lock holds through nudges and moves of the pitch fader.
    const bool up_to_speed = std::abs(speed() - steady) < (keyed_ ? 0.6 : 0.02);
    keyed_ = up_to_speed && steady >= KeyLock::slowest && steady <= KeyLock::fastest &&
             std::abs(key_speed / steady - 1) > 1e-4;
    playhead_.set_key(keyed_ ? key_speed : off);
}

void Deck::keep_time_with(const Deck& leader) noexcept {
    if (!on(Control::sync) || vinyl_.leads()) return;
    const BeatGrid ours = grid();
    const BeatGrid theirs = leader.grid();
    if (!ours.exists() || !theirs.exists()) return turntable_.bend(0);

    // 170 goes with 85, not at twice the pitch.
    const double beats_to_theirs = std::exp2(std::round(std::log2(ours.bpm() / (theirs.bpm() * leader.set_speed()))));
    const double beat_s = ours.beat_s_near(position_s());
    const double wanted_speed = leader.set_speed() * beats_to_theirs * beat_s / theirs.beat_s_near(leader.position_s());
    value(Control::rpm) = 0;
    value(Control::pitch) = std::clamp(100 * (wanted_speed - 1), -60.0, 100.0);
    turntable_.configure(*values_, index_);

    const auto cruising = [](const Deck& deck) {
        return deck.steady_speed() > 0 && std::abs(deck.speed() - deck.steady_speed()) < 0.03;
    };
    out_of_step_ = out_of_step_ || !on(Control::play);
    if (!cruising(*this) || !cruising(leader)) return;
    const double behind_s =
        beat_s * std::remainder(theirs.beat_at(leader.position_s()) * beats_to_theirs - ours.beat_at(position_s()),
                                std::min(beats_to_theirs, 1.0));
    // A loop shorter than a beat has no phase to keep.
    if (playhead_.repeating().length_s() < 0.9 * beat_s ||
        leader.playhead_.repeating().length_s() < 0.9 * theirs.beat_s_near(leader.position_s()))
        return;
    if (std::exchange(out_of_step_, false) && std::abs(behind_s) > 0.005)
        return playhead_.jump(playhead_.repeating().wrap(position_s() + behind_s));
    turntable_.bend(std::clamp(behind_s / into_step_s, -most_bend, most_bend));
}

}  // namespace groovelight
