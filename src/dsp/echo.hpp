#pragma once

#include "dsp/ramp.hpp"

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace groovelight {

/// An echo whose every repeat is a little darker and thinner than the last. While nothing has been sent to it, it
/// changes no sample. Audio thread only; only the constructor allocates. The sound does not depend on the sizes of the
/// blocks.
///
/// It also remembers what was not sent, so that an echo-out can repeat the sound from before its press.
class Echo {
public:
    /// A longer delay is halved until it fits, which keeps it in time.
    static constexpr double longest_delay_s = 5;

    explicit Echo(double sample_rate_hz);

    /// `send` runs from 0 to 1, and `feedback` stays below 1. With `at_once` they are not ramped.
    void set(double send, double feedback, bool at_once) noexcept;
    /// Switching it on silences the input, and repeats all of the last delay's worth, however little was sent.
    void switch_out(bool on) noexcept;
    /// A small change glides, as on tape, and a large one is crossfaded. Call it regularly, since a change may have to
    /// wait for a crossfade.
    void set_delay(double delay_s) noexcept;
    /// Adds the repeats to `sound`.
    void process(std::span<StereoFrame> sound) noexcept;

    /// Returns true while a repeat is still to come.
    bool is_ringing() const noexcept;
    /// Returns what an echo-out leaves of the input.
    float dry_gain() const noexcept { return dry_.value(); }

private:
    struct Remembered {
        StereoFrame sent;
        StereoFrame unsent;
    };
    /// Reads between the remembered frames, by Lagrange's polynomial. That has a gain of 1 or less at every frequency,
    /// so the feedback cannot run away.
    struct Tap {
        static constexpr std::size_t points = 6;

        double delay_frames = 0;
        std::size_t oldest_point_frames = 0;
        std::array<float, points> weights{};

        void place(double frames) noexcept;
    };

    bool is_empty() const noexcept;
    void glide() noexcept;
    StereoFrame read(const Tap& tap, float unsent_share) const noexcept;
    StereoFrame next_repeat() noexcept;
    StereoFrame worn(StereoFrame repeat) noexcept;

    double rate_hz_;
    std::vector<Remembered> memory_;
    std::size_t next_slot_ = 0;
    std::size_t quiet_frames_;  // Nothing has been sent or fed back for this long.

    Ramp send_;
    Ramp feedback_;
    Ramp dry_;
    Ramp unsent_share_;
    std::size_t catching_frames_ = 0;  // An echo-out reads what was not sent for this much longer.

    Tap tap_;
    Tap leaving_tap_;
    Ramp leaving_share_;
    double goal_frames_ = 0;
    double glide_per_frame_ = 0;

    float treble_share_;
    float bass_share_;
    StereoFrame without_treble_;
    StereoFrame bass_;
};

}  // namespace groovelight
