#pragma once

#include "core/track/beat_grid.hpp"
#include "deck/deck_values.hpp"
#include "deck/pace_watch.hpp"
#include "deck/playhead.hpp"
#include "deck/turntable.hpp"
#include "deck/vinyl_control.hpp"

#include <cstddef>
#include <cstdint>

namespace groovelight {

/// A deck's parts make their slower decisions once in so many frames, and are never asked for more sound at a time.
inline constexpr std::size_t deck_tick_frames = Needle::max_block_frames;
/// Places in a track that are nearer than this count as one.
inline constexpr double same_place_s = 0.001;
/// A record that is set to turn more slowly than this has no tempo.
inline constexpr double slowest_playing_speed = 0.1;
/// A control record that turns more slowly than this is being held at a spot, or is at rest.
inline constexpr double held_vinyl_speed = 0.1;
/// A track that has no tempo is counted at this one, where a tool cannot do without.
inline constexpr double stand_in_bpm = 120;

/// The moving parts of a deck: the turntable, the control record that may lead it, and the needle on the track. The
/// deck's other parts all act through it. Audio thread only.
class Transport {
public:
    Transport(DeckValues values, const PlatterSpec& platter, double sample_rate_hz);

    Turntable& turntable() noexcept { return turntable_; }
    const Turntable& turntable() const noexcept { return turntable_; }
    VinylControl& vinyl() noexcept { return vinyl_; }
    const VinylControl& vinyl() const noexcept { return vinyl_; }
    Playhead& playhead() noexcept { return playhead_; }
    const Playhead& playhead() const noexcept { return playhead_; }
    const PaceWatch& pace_watch() const noexcept { return pace_watch_; }

    /// Puts a track on, or empties the deck.
    void load(const TrackPin& track, double position_s) noexcept;
    /// Puts a sample on for a while, or the track back after that. Neither counts as a load.
    void exchange(const TrackPin& track, double position_s, bool is_sample) noexcept;
    /// Brings the turntable and the vinyl control up to date with their controls.
    void configure() noexcept;
    /// Turns absolute mode into relative. Call it when the track moves against the control record's groove.
    void leave_absolute_mode() noexcept;
    /// Carries on from a control record on the deck's own motor, or stops if `speed` is 0.
    void play_on_at(double speed) noexcept;
    /// Starts or stops the record with no run-up or braking.
    void set_motor_at_once(bool playing) noexcept;
    /// Plays a record that is at rest for as long as a pad is held, even if a control record leads it. Call it after
    /// the needle has been moved.
    void start_for_pad() noexcept;
    /// Leaves the record to its motor, which may go on running, or to its control record.
    void end_pad() noexcept;
    /// Takes in that the needle has just been moved on a record that has been stopped at once, so that neither is
    /// heard.
    void hush_stop() noexcept;
    /// Follows a needle drop on the control record, and takes over when that runs out. Call it at each tick.
    void follow_vinyl() noexcept;
    /// Keeps up with the pace of a record that is driven from outside. Call it at each tick.
    void watch_pace() noexcept;
    void set_gesture_looping(bool looping) noexcept { gesture_looping_ = looping; }

    /// Returns true while a looped gesture moves the record.
    bool gesture_looping() const noexcept { return gesture_looping_; }
    bool plays_for_pad() const noexcept { return plays_for_pad_; }
    bool has_sample() const noexcept { return has_sample_; }
    /// Returns true if nothing turns the record or holds it. A hand on a control record cannot be felt, so that has to
    /// have been still for a while.
    bool is_at_rest() const noexcept;
    bool is_looping() const noexcept { return values_.on(Control::loop_active); }
    /// Returns true while it is meant to, even if a control record turns forward.
    bool plays_backwards() const noexcept { return steady_speed() < 0 || values_.on(Control::censor); }
    /// Returns true while the pad of a roll or a slice is held.
    bool is_rolling() const noexcept { return values_.on(Control::loop_roll) || values_.on(Control::slice_hold); }
    /// Returns true while a control record or the `speed` control turns the record in place of the motor.
    bool is_driven_from_outside() const noexcept { return vinyl_.leads() || !is_off(turntable_.exact_speed()); }
    /// Returns true while the record is scratched, thrown, wound or reversed, by whatever means.
    bool is_handled() const noexcept;
    /// Returns a number that grows whenever a track is put on.
    std::uint64_t load_count() const noexcept { return load_count_; }
    double tick_s() const noexcept { return tick_s_; }
    const Track* track() const noexcept { return playhead_.track().get(); }
    /// Returns null until there is a track and it has been analysed.
    const Analysis* analysis() const noexcept { return track() != nullptr ? track()->analysis() : nullptr; }
    BeatGrid grid() const noexcept { return {track(), values_.all(), values_.deck()}; }
    /// Returns the grid, or for a track that has none, one at `stand_in_bpm`.
    BeatGrid grid_or_stand_in() const noexcept;
    double beats_in(Region region) const noexcept;
    double position_s() const noexcept { return playhead_.position_s(); }
    /// Returns where a new cue or loop point goes: at the needle, or with quantise on the nearest beat.
    double marking_position_s() const noexcept;
    double speed() const noexcept { return turntable_.speed(); }
    /// Returns the speed at which the record is meant to be playing on, by motor or by vinyl, or 0 if it is not.
    double steady_speed() const noexcept;
    /// Returns the speed at which the tune plays when it is left alone. A record that is driven from outside has none
    /// until it has played steadily, and that is `off`.
    double pace() const noexcept { return is_driven_from_outside() ? pace_watch_.pace() : turntable_.set_speed(); }
    /// Returns true if the record turns at its pace, give or take sync's bend.
    bool is_near_pace() const noexcept;
    /// Returns the steady speed, or for a record that is stopped or held the speed that it would play at.
    double set_speed() const noexcept;
    /// Returns the speed at which the record plays on once any hand or censor has let go of it.
    double unhandled_speed() const noexcept;
    /// Returns the length of a beat as it is heard, or `off` if the track has no grid or the record no tempo.
    double beat_s() const noexcept;

private:
    DeckValues values_;
    double tick_s_;
    Turntable turntable_;
    VinylControl vinyl_;
    Playhead playhead_;
    PaceWatch pace_watch_;
    std::uint64_t load_count_ = 0;
    bool gesture_looping_ = false;
    bool plays_for_pad_ = false;
    bool has_sample_ = false;
    double may_be_held_s_ = 0;  // If the record stays still for this much longer, it is at rest.
};

}  // namespace groovelight
