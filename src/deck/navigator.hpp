#pragma once

#include "deck/beat_keeper.hpp"
#include "deck/roll.hpp"
#include "deck/slip.hpp"
#include "deck/tempo_follower.hpp"
#include "deck/transport.hpp"

#include <cstddef>

namespace groovelight {

/// Takes the needle about the track: jumps, the way into and out of loops and rolls, and the return from slip.
/// With quantise, each of those keeps the beat. The needle is inside a running loop, or else short of its start and
/// about to run into it. A roll or a censor is a detour, which slips whether slip is on or not. Audio thread only.
class Navigator {
public:
    Navigator(DeckValues values, Transport& transport, TempoFollower& tempo) noexcept
        : values_(values), transport_(&transport), tempo_(&tempo), beat_(values, transport) {}

    /// Moves the needle to exactly that place. That leaves the loop, unless the place is in it.
    void jump(double position_s) noexcept;
    /// Does the same, but with quantise lands as near to the cue as keeps the beat.
    void jump_to_cue(double cue_s) noexcept;
    void jump_to_next_onset() noexcept;
    void jump_to_previous_onset() noexcept;
    /// Moves the needle, and a running loop with it, by that many beats.
    void shift(double beats) noexcept;

    /// Gives the loop new ends, or starts or ends it where the needle is.
    void change_loop(Region loop, bool active) noexcept;
    /// Answers `loop.active`. A needle that is outside the loop jumps to its start.
    void switch_loop() noexcept;
    /// Leaves `loop` if it is the one that is running, and otherwise goes into it.
    void toggle_loop(Region loop) noexcept;
    /// Jumps to the start of `loop`, and repeats it.
    void jump_to_loop(Region loop) noexcept;

    /// Starts a roll, or changes the one that is running.
    void start_roll(const Roll& roll) noexcept;
    /// Ends the roll, if that control holds it.
    void end_roll(Control held_by) noexcept;

    /// Starts afresh with that loop, or with none, for a track that has just been put on.
    void reset(Region loop = {}) noexcept { start_afresh(loop, off); }
    /// Starts afresh with the loop and the count of a deck that has just been doubled.
    void copy(const Navigator& other) noexcept { start_afresh(other.loop_, other.beat_.beat()); }
    /// Notes the place from which a slip would start. Call it before each tick and each control.
    void prepare() noexcept;
    /// Starts or ends a slip, and tells the playhead what to repeat. Call it after each tick and each control.
    void update() noexcept;
    /// Keeps slip's shadows up with the frames that were played.
    void advance_slip(std::size_t frames, double frame_s) noexcept;

    const Region& loop() const noexcept { return loop_; }
    double slip_position_s() const noexcept { return slip_.position_s(); }
    const Roll& roll() const noexcept { return roll_; }
    bool is_on_detour() const noexcept { return roll_.exists() || values_.on(Control::censor); }
    /// Returns where the needle would be if hands and pads let go now.
    double unhandled_position_s() const noexcept {
        return slip_.is_handled() ? slip_.position_s() : transport_->position_s();
    }
    /// Returns what the needle goes round when it is not in a roll: the loop, the whole track, or nothing.
    Region lap() const noexcept;

private:
    void start_afresh(Region loop, double beat) noexcept;
    /// Returns true if it has jumped, which it does unless the onset is too faint to be shown.
    bool jump_to(const Onset& onset) noexcept;
    void leave_loop_unless_it_holds(double position_s) noexcept;
    /// Puts the needle down, and counts on from `beat`.
    void land(double position_s, double beat) noexcept;
    /// Returns true if a needle there is so little short of the loop that it should run into it.
    bool is_in_run_up(double position_s) const noexcept;
    /// Returns the place in or just short of the changed loop that is on `beat`.
    double in_step_with_loop_s(double beat) const noexcept;
    /// Tells the playhead what to repeat: a roll, the loop, the whole track, or nothing. `needle_placed` says that the
    /// needle or the loop has just been moved.
    void repeat(bool needle_placed) noexcept;
    Region repeated_track() const noexcept;
    void update_slip() noexcept;
    bool can_slip() const noexcept;

    DeckValues values_;
    Transport* transport_;
    TempoFollower* tempo_;
    BeatKeeper beat_;
    Region loop_;
    bool running_up_ = false;  // The loop is active, and the needle has not reached its start yet.
    Slip slip_;
    Roll roll_;
    bool was_on_detour_ = false;  // It was at the last update, so the return is still to be made.
};

}  // namespace groovelight
