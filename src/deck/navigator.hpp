#pragma once

#include "deck/slip.hpp"
#include "deck/tempo_follower.hpp"
#include "deck/transport.hpp"

namespace groovelight {

/// Takes the needle about the track: jumps, loops, and the return from slip. Audio thread only.
class Navigator {
public:
    Navigator(DeckValues values, Transport& transport, TempoFollower& tempo) noexcept
        : values_(values), transport_(&transport), tempo_(&tempo) {}

    /// Moves the needle. That ends a slip, and leaves the loop unless the place is in it.
    void jump(double position_s) noexcept;
    void jump_to_next_onset() noexcept;
    void jump_to_previous_onset() noexcept;

    // Each of these answers the loop control of the same name.
    void set_loop_ends() noexcept;
    void loop_in() noexcept;
    void loop_out() noexcept;
    void switch_loop() noexcept;
    void halve_loop() noexcept;
    void double_loop() noexcept;
    void loop_beats(double beats) noexcept;
    /// Leaves `loop` if it is the one that is running, and otherwise goes into it.
    void toggle_loop(Region loop) noexcept;
    /// Jumps to the start of `loop`, and repeats it.
    void jump_to_loop(Region loop) noexcept;

    /// Starts afresh with this loop, which may be empty, for a track that has just been put on.
    void reset(Region loop) noexcept;
    /// Starts or ends a slip, and tells the playhead what to repeat. Call it at each tick and after each control.
    void update() noexcept;
    /// Tells the playhead what to repeat: the loop, the whole track, or nothing.
    void update_repeat() noexcept { repeat(false); }
    /// Keeps slip's shadow up with the frames that were played.
    void advance_slip(std::size_t frames, double step_s) noexcept { slip_.advance(frames, step_s); }

    const Region& loop() const noexcept { return loop_; }
    double slip_position_s() const noexcept { return slip_.position_s(); }

private:
    bool loop_is_active() const noexcept { return values_.on(Control::loop_active); }
    /// Puts an edit of the loop into effect. `edited_at_s` is where the needle was before the edit moved it.
    void apply_loop(double edited_at_s) noexcept;
    void repeat(bool enter_loop) noexcept;
    void update_slip(double here_s) noexcept;
    /// Returns true if it has jumped, which it does unless the onset is too faint to be shown.
    bool jump_to(const Onset& onset) noexcept;

    DeckValues values_;
    Transport* transport_;
    TempoFollower* tempo_;
    Region loop_;
    Slip slip_;
};

}  // namespace groovelight
