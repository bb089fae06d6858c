#pragma once

#include "core/state/snapshot.hpp"
#include "dsp/phono_stage.hpp"
#include "dsp/ramp.hpp"
#include "timecode/timecode_decoder.hpp"

#include <array>
#include <cstddef>
#include <span>

namespace groovelight {

/// A real turntable, as one deck's source of motion or of sound. Audio thread only.
///
/// The record always follows the tone's phase, which has no drift to correct in steady play. What the code says of
/// cycles lost in a scratch is made up gradually; a needle that has moved is a jump, for the deck to take or leave.
class VinylControl {
public:
    explicit VinylControl(double sample_rate_hz);

    void configure(const ControlValues& values, std::size_t deck) noexcept;
    /// Returns true if its motion drives the deck.
    bool leads() const noexcept { return is_chosen() && !stands_aside_; }
    /// Says whether to leave the deck to its own motor for as long as no signal has come since timecode was chosen.
    void stand_aside_until_heard(bool stands_aside) noexcept { stands_aside_ = stands_aside && !heard_signal_; }
    /// Decodes `in`, which is empty if there is no input, and writes the track's motion at each frame.
    void listen(std::span<const StereoFrame> in, std::span<Motion> motion) noexcept;
    /// Fades what was last listened to into the deck's sound, if it is to pass through.
    void pass_through(std::span<StereoFrame> sound) noexcept;
    /// Makes the next reading of the code count as a needle drop.
    void forget_place() noexcept { reference_s_ = off; }
    /// Takes in that the DJ has chosen a mode, which stands whatever the needle does.
    void cancel_hand_back() noexcept { took_over_ = false; }

    struct Advice {
        double jump_to_s = off;
        bool take_over = false;  // The groove is running out, or the signal has failed in mid-play.
        bool hand_back = false;  // The needle is back on the record, and steady.
        bool hand_over = false;  // The first signal has come, and leads from now on.
    };
    /// Returns what the deck should do about the needle. Call it at regular frames, this far apart.
    Advice tick(double elapsed_s) noexcept;
    /// Returns the track's motion at the last frame listened to.
    const Motion& motion() const noexcept { return motion_; }
    /// Returns the speed at which the record has just been playing steadily, or 0.
    double cruising_speed() const noexcept { return since_steady_s_ < cruising_memory_s ? cruising_speed_ : 0; }
    void describe(DeckSnapshot& snapshot) const noexcept;

private:
    /// A steady speed is remembered for this long, so that the deck can take it over when the signal fails.
    static constexpr double cruising_memory_s = 0.3;
    /// A record that has never been steady counts as unsteady for this long, which is beyond that memory.
    static constexpr double long_unsteady_s = 1;

    bool is_chosen() const noexcept { return input_ == DeckInput::absolute || input_ == DeckInput::relative; }
    void restart_decoder() noexcept;
    /// Waits for the first signal, and returns true if it has just taken the deck from its motor.
    bool await_signal(double elapsed_s) noexcept;
    void follow_record() noexcept;
    void watch_speed(double elapsed_s) noexcept;
    bool is_a_jump(double position_s) noexcept;

    double frame_s_;
    TimecodeDecoder decoder_;
    PhonoStage phono_;
    Ramp thru_;
    std::array<StereoFrame, 64> heard_{};

    DeckInput input_ = DeckInput::internal;
    bool decoding_ = false;
    bool took_over_ = false;
    bool heard_signal_ = false;  // A turning control record has been read since timecode was chosen.
    bool stands_aside_ = false;
    double awaited_s_ = 0;
    bool is_phono_ = false;
    bool guards_skips_ = false;
    double lead_in_s_ = 0;
    double track_per_record_ = 1;

    // The times here are in seconds of the control record.
    double last_travel_s_ = 0;
    double reference_s_ = off;  // This is the position less the travel, as they were last read.
    double owed_s_ = 0;         // Lost cycles are still to be made up by this much.
    int lifts_ = 0;

    Motion motion_;
    double mean_speed_ = 0;
    double steady_s_ = 0;
    double since_steady_s_ = long_unsteady_s;
    double cruising_speed_ = 0;
};

}  // namespace groovelight
