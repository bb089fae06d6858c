#pragma once

#include "core/controls/controls.hpp"
#include "deck/feel.hpp"
#include "deck/grip.hpp"
#include "deck/hand_follower.hpp"
#include "deck/hand_grip.hpp"
#include "deck/jog_wheel.hpp"
#include "deck/lead_override.hpp"
#include "deck/platter.hpp"
#include "deck/played_scratch.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace groovelight {

/// Everything that moves one record. A hand comes first, then a played scratch, winding, gliding, an exact speed,
/// a control record, and last the slipmat. It knows nothing of what is on the record. Audio thread only.
class Turntable {
public:
    Turntable(const PlatterSpec& spec, double sample_rate_hz) noexcept;

    /// Takes the lasting controls of `deck`: power, play, pitch and the like.
    void configure(const ControlValues& values, std::size_t deck) noexcept;
    /// Sets how many times the usual 1.8 s one turn under the hand covers.
    void set_gearing(double gearing) noexcept { gearing_ = gearing; }
    /// Runs the motor this share faster than it is set, until the next `configure`.
    void bend(double share) noexcept;

    /// These two take a pointer, which tells how far it has moved since it touched.
    void touch(bool down) noexcept;
    void move_hand_to(double travel_s) noexcept;
    /// These two take a jog wheel, which tells each move. It may keep the record after a release: see `JogWheel`.
    void touch_wheel(bool down) noexcept;
    void turn_wheel(double travel_s) noexcept;
    /// Plays a scratch. Its `start_s` is how long to hold the record first.
    void scratch(PlayedScratch scratch) noexcept;
    bool scratch_is_open() const noexcept { return !scratching_ || scratch_.is_open_at(time_s()); }
    /// Returns true while a played scratch is moving the record, or holding it for its start.
    bool scratching() const noexcept { return scratching_; }
    /// Returns how far that scratch will have moved the record from here, this much later.
    double scratch_travel_s(double ahead_s) const noexcept;
    /// Sets platter and record turning at this speed, and lets them go.
    void spin(double speed) noexcept;
    /// Forgets what it has learnt of the hand's device, unless it is in use, so that a replay starts out the same.
    void forget_hand() noexcept;
    /// Takes in that the next motion given to `advance` comes from another source.
    void change_leader() noexcept { led_ = false; }
    /// Adds this speed to that of a control record which leads it.
    void push_lead(double speed) noexcept { override_.push(speed); }
    Feel& feel() noexcept { return feel_; }
    double exact_speed() const noexcept { return exact_speed_; }

    /// Brings platter and record to the motor's speed at once, as cue buttons and slip mode need.
    void skip_to_motor_speed() noexcept;
    /// Takes on another turntable's speed and direction at once.
    void match_speed(const Turntable& other) noexcept;

    /// Advances a frame for each element, and writes the record's travel there.
    /// `vinyl` is a control record's motion at those frames, or empty.
    void advance(std::span<double> travel_s, std::span<const Motion> vinyl = {}) noexcept;

    double travel_s() const noexcept { return travel_s_; }
    double speed() const noexcept { return speed_; }
    /// Returns how far the record has yet to go to be level with a control record that leads it.
    double behind_s(const Motion& vinyl) const noexcept {
        return led_ ? vinyl_grip_.stretch_s(vinyl + override_.added(), travel_s_) : 0;
    }
    /// Returns the record's speed, without what a censor or a pad makes of a control record's.
    double turned_speed() const noexcept { return led_ && override_.is_at_work() ? override_.lead_speed() : speed_; }
    /// Returns how far a led record overruns, when a censor or a pad has just been let go.
    double overrun_s() const noexcept { return led_ ? override_.overrun_s() : 0; }
    /// Returns the motor's speed, whichever way the deck plays. It is 0 when stopped.
    double motor_speed() const noexcept { return motor_speed_; }
    /// Returns the speed that the motor is set to, running or not.
    double set_speed() const noexcept { return set_speed_; }
    /// Returns the speed at which the record is meant to be playing on, or 0 if it is stopped, handled or wound.
    double steady_speed() const noexcept;
    /// Returns the speed that motor and slipmat pull the record to, or `off` while anything else moves it.
    double aimed_speed() const noexcept;
    /// Returns true if the motion that was last given to `advance` moved the record.
    bool led() const noexcept { return led_; }
    double platter_travel_s() const noexcept { return platter_travel_s_; }
    double platter_speed() const noexcept { return direction_ * platter_.platter_rad_per_s() / normal_rad_per_s; }
    /// Returns true from a `spin` backwards, or far ahead of the motor, until the slipmat has tamed it.
    bool is_thrown() const noexcept { return thrown_ && is_wild(speed_); }
    bool held() const noexcept { return handled() || scratching_ || !is_off(glide_speed_); }

private:
    bool handled() const noexcept { return pointer_down_ || wheel_.has_record(); }
    double time_s() const noexcept { return static_cast<double>(frame_) * frame_s_; }
    /// Returns the time since the first touch, so that a replay rounds its times as the take did.
    double hand_time_s() const noexcept {
        return static_cast<double>(frame_ - first_touch_frame_.value_or(0)) * frame_s_;
    }
    bool is_wild(double speed) const noexcept;
    void take_hold() noexcept;
    void grip_hand() noexcept;
    void follow_hand() noexcept;
    void cancel_nudge() noexcept;
    void soften_step() noexcept;
    double forced_speed() noexcept;
    double scratch_speed() noexcept;
    double led_speed(const Motion& vinyl) noexcept;
    double free_speed() noexcept;

    double frame_s_;
    Platter platter_;
    Grip scratch_grip_;
    Grip vinyl_grip_;
    LeadOverride override_;
    bool led_ = false;
    bool thrown_ = false;
    std::int64_t frame_ = 0;
    double travel_s_ = 0;
    double speed_ = 0;
    double platter_travel_s_ = 0;

    double motor_speed_ = 0;
    double set_speed_ = 1;
    double gearing_ = 1;
    double wanted_direction_ = 1;
    double direction_ = 1;  // It passes from 1 to -1 during a reversal.
    double wind_speed_ = 0;
    double glide_speed_ = off;
    double exact_speed_ = off;
    double acceleration_per_s_ = 0;
    double wow_depth_ = 0;
    double step_speed_ = 0;  // After a skip, this is the old speed less the new.
    double step_done_ = 1;   // This share of the smoothing of that change is over.

    HandFollower follower_;  // It follows pointer and wheel together.
    HandFollower::Hand hand_;
    HandGrip hand_grip_;
    std::optional<std::int64_t> first_touch_frame_;
    bool pointer_down_ = false;
    double pointer_s_ = 0;
    JogWheel wheel_;
    double nudge_left_s_ = 0;  // This is the travel that a nudge has yet to give.
    double nudge_speed_ = 0;
    PlayedScratch scratch_;
    PlayedScratch next_scratch_;
    bool scratching_ = false;
    Feel feel_;
};

}  // namespace groovelight
