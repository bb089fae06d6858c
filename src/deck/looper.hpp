#pragma once

#include "deck/navigator.hpp"

namespace groovelight {

/// The buttons for loops, rolls and beat jumps. They decide where the ends are, and `Navigator` takes the needle there.
/// Audio thread only.
class Looper {
public:
    Looper(DeckValues values, const Transport& transport, Navigator& navigator) noexcept
        : values_(values), transport_(&transport), navigator_(&navigator) {}

    // Each of these answers the loop control of the same name.
    void set_loop_ends() noexcept;
    void loop_in() noexcept;
    void loop_out() noexcept;
    void halve_loop() noexcept;
    void double_loop() noexcept;
    void loop_beats(double beats) noexcept;
    /// With 0 it ends the roll.
    void roll(double beats) noexcept;
    /// A jump back stops at the track's first beat, and one past its end is not made.
    void jump(double beats) noexcept;

private:
    /// Multiplies the loop's length, which with quantise is counted in beats.
    void scale_loop(double factor) noexcept;
    double first_beat_of_new_loop(double beats) const noexcept;

    DeckValues values_;
    const Transport* transport_;
    Navigator* navigator_;
};

}  // namespace groovelight
