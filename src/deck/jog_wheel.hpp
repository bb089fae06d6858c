#pragma once

namespace groovelight {

/// Decides whether a jog wheel has the record. Its touch sensor is not the whole truth: a wheel spins on after the
/// hand has lifted, and sensors let go in mid-stroke with the hand still there. So after a release the wheel's own
/// motion decides. Speeds are positive in the direction that the deck plays.
class JogWheel {
public:
    void touch() noexcept { state_ = State::touched; }
    void release(double time_s, double wheel_speed, double motor_speed) noexcept;
    void hear_tick(double time_s) noexcept { last_tick_s_ = time_s; }
    /// Lets a wheel that has been released keep, leave or take back the record. Call it once a frame while
    /// `is_followed`.
    void watch(double time_s, double wheel_speed, double motor_speed) noexcept;

    bool has_record() const noexcept { return state_ == State::touched || state_ == State::spinning; }
    /// Returns true while its ticks belong to a scratch, even one that is over. Otherwise they are a nudge.
    bool is_followed() const noexcept { return state_ != State::free; }

private:
    enum class State {
        free,
        touched,
        spinning,      // It has been let go, and still leads the record.
        running_down,  // It no longer leads the record, but is not yet still.
    };

    State state_ = State::free;
    double released_s_ = 0;
    double last_tick_s_ = 0;
    double fastest_ = 0;  // This is its highest speed since it began to spin.
    double slowest_ = 0;  // This is its lowest since it began to run down.
};

}  // namespace groovelight
