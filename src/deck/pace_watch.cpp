#include "deck/pace_watch.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// A mean is taken over as long as the record has been steady, within these times. The longer averages out wow.
constexpr double shortest_average_s = 0.02;
constexpr double longest_average_s = 0.5;
// The record is steady while it stays this near its mean speed, and that is one that a turntable can be set to.
constexpr double pace_margin = 0.03;
constexpr double slowest_pace = 0.3;
constexpr double fastest_pace = 5;

// A record that comes back to within this share of its pace has been let go, which is believed after this long.
constexpr double same_pace_share = 0.015;
constexpr double same_pace_proof_s = 0.15;
// A change of up to this share may be the pitch fader's. No coasting platter and few hands are steady for this long.
constexpr double pitch_fader_share = 0.2;
constexpr double pitch_fader_proof_s = 1;
/// A greater change is more often a slow stroke than another turntable speed.
constexpr double other_speed_proof_s = 2;

/// A record that is further than this share from its pace is being scratched, and not nudged.
constexpr double scratch_share = 0.25;
// A record that is slower than this for this long has been stopped, and is not being held.
constexpr double resting_speed = 0.02;
constexpr double longest_hold_s = 8;
/// A platter that starts to coast is noticed within this time.
constexpr double pace_note_interval_s = 0.3;

}  // namespace

void PaceWatch::expect(double pace) noexcept {
    *this = {};
    if (is_off(pace)) return;
    state_ = State::wavering;
    pace_ = pace;
    averaged_s_ = longest_average_s;
}

void PaceWatch::watch(double speed, double elapsed_s) noexcept {
    mean_speed_ += (speed - mean_speed_) * elapsed_s / std::clamp(steady_s_, shortest_average_s, longest_average_s);
    const bool steady =
        std::abs(speed - mean_speed_) < pace_margin && mean_speed_ > slowest_pace && mean_speed_ < fastest_pace;
    steady_s_ = steady ? steady_s_ + elapsed_s : 0;
    resting_s_ = std::abs(speed) < resting_speed ? resting_s_ + elapsed_s : 0;
    unnoticed_s_ = 0;

    if (is_on_pace() && !steady) {
        state_ = State::wavering;
        pace_ = earlier_pace_;
        behind_s_ = 0;
    }
    if (is_on_pace()) follow_pace(speed, elapsed_s);
    else watch_off_pace(speed, elapsed_s);
}

void PaceWatch::follow_pace(double speed, double elapsed_s) noexcept {
    averaged_s_ = std::min(averaged_s_ + elapsed_s, longest_average_s);
    pace_ += (speed - pace_) * elapsed_s / averaged_s_;
    since_note_s_ += elapsed_s;
    if (since_note_s_ < pace_note_interval_s) return;
    earlier_pace_ = noted_pace_;
    noted_pace_ = pace_;
    since_note_s_ = 0;
}

double PaceWatch::proof_s() const noexcept {
    const double change = std::abs(mean_speed_ / pace_ - 1);
    if (is_off(pace_) || change < same_pace_share) return same_pace_proof_s;
    return change < pitch_fader_share ? pitch_fader_proof_s : other_speed_proof_s;
}

void PaceWatch::watch_off_pace(double speed, double elapsed_s) noexcept {
    if (steady_s_ > proof_s()) {
        if (is_off(pace_) || std::abs(mean_speed_ / pace_ - 1) >= same_pace_share) {
            // The run-up is still in the mean, so the pace starts from the speed itself.
            pace_ = speed;
            averaged_s_ = shortest_average_s;
        }
        state_ = State::on_pace;
        noted_pace_ = pace_;
        earlier_pace_ = pace_;
        since_note_s_ = 0;
    } else if (resting_s_ > longest_hold_s) {
        state_ = State::stopped;
    } else if (state_ == State::wavering) {
        behind_s_ += (pace_ - speed) * elapsed_s;
        if (std::abs(speed / pace_ - 1) < scratch_share) return;
        state_ = State::scratched;
        unnoticed_s_ = behind_s_;
    }
}

}  // namespace groovelight
