#pragma once

#include "dsp/motion.hpp"
#include "dsp/ramp.hpp"

namespace groovelight {

/// Stands between a control record and the deck's record, for what a real turntable cannot be told to do: to turn
/// round at once for a censor, and to play from a standstill for a pad. Audio thread only.
class LeadOverride {
public:
    explicit LeadOverride(double sample_rate_hz) noexcept
        : rate_hz_(sample_rate_hz), direction_(1, turning_s, sample_rate_hz), push_(0, pushing_s, sample_rate_hz) {}

    void reverse(bool on) noexcept { direction_.aim(on ? -1 : 1); }
    /// Adds this speed to the control record's.
    void push(double speed) noexcept { push_.aim(static_cast<float>(speed)); }
    bool is_at_work() const noexcept { return !direction_.rests_at(1) || !push_.rests_at(0); }

    /// Takes the control record's motion at the next frame, and returns what the deck's record is to follow.
    Motion next(const Motion& lead) noexcept {
        lead_speed_ = lead.speed;
        const double before = added_.speed;
        added_.speed = (direction_.next() - 1) * lead.speed + push_.next();
        added_.position_s += added_.speed / rate_hz_;
        added_.acceleration_per_s = (added_.speed - before) * rate_hz_;
        return lead + added_;
    }
    /// Returns what was added at the last frame.
    const Motion& added() const noexcept { return added_; }
    double lead_speed() const noexcept { return lead_speed_; }
    /// Returns how much further the record will go than it would if the last change took no time.
    double overrun_s() const noexcept {
        return ((direction_.value() - direction_.goal()) * lead_speed_ * turning_s +
                (push_.value() - push_.goal()) * pushing_s) /
               2;
    }

private:
    static constexpr double turning_s = 0.006;
    static constexpr double pushing_s = 0.002;

    double rate_hz_;
    Ramp direction_;
    Ramp push_;
    Motion added_;
    double lead_speed_ = 0;
};

}  // namespace groovelight
