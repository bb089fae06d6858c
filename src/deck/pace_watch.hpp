#pragma once

#include "core/controls/controls.hpp"

namespace groovelight {

/// Tells the pace of a record that the deck's motor does not turn, such as a control record, from its speed alone.
/// The pace is the speed at which the tune plays. It follows the turntable's pitch, and holds through scratches and
/// stops. Audio thread only.
class PaceWatch {
public:
    /// Starts afresh, expecting this pace, or none in particular if it is `off`.
    void expect(double pace) noexcept;
    /// Takes the record's speed. Call it at regular frames, this far apart.
    void watch(double speed, double elapsed_s) noexcept;

    /// Returns `off` until the record has played steadily.
    double pace() const noexcept { return pace_; }
    /// Returns true while the record plays steadily at its pace.
    bool is_on_pace() const noexcept { return state_ == State::on_pace; }
    /// Returns true while it has left its pace but is still near it, as in a nudge or at the start of a coast.
    bool is_wavering() const noexcept { return state_ == State::wavering; }
    /// Returns true from when the record is far from its pace until it is back, or has stopped for good.
    bool is_scratched() const noexcept { return state_ == State::scratched; }
    /// Returns true once the record has rested for longer than a hand holds it, and until it plays again.
    bool is_stopped() const noexcept { return state_ == State::stopped; }
    /// In the tick that a scratch is noticed, returns how far behind its pace the record already is. Otherwise it is 0.
    double unnoticed_s() const noexcept { return unnoticed_s_; }

private:
    enum class State { on_pace, wavering, scratched, stopped };

    void follow_pace(double speed, double elapsed_s) noexcept;
    void watch_off_pace(double speed, double elapsed_s) noexcept;
    /// Returns how long the record must be steady at its present speed for that to count as its pace.
    double proof_s() const noexcept;

    State state_ = State::stopped;
    double pace_ = off;
    double averaged_s_ = 0;  // The pace is a mean over this long.
    double mean_speed_ = 0;
    double steady_s_ = 0;
    double resting_s_ = 0;
    double behind_s_ = 0;
    double unnoticed_s_ = 0;
    // The pace is noted at intervals, so that what a brake did to it before it was noticed can be undone.
    double noted_pace_ = off;
    double earlier_pace_ = off;
    double since_note_s_ = 0;
};

}  // namespace groovelight
