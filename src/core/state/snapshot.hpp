#pragma once

#include "core/state/timecode_status.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace groovelight {

/// A stretch of a track. Either end may be `off`, and it is then empty.
struct Region {
    double start_s = off;
    double end_s = off;

    bool exists() const noexcept { return end_s > start_s; }
    bool contains(double position_s) const noexcept { return position_s >= start_s && position_s < end_s; }
    double length_s() const noexcept { return end_s - start_s; }
    /// Returns where `position_s` falls if the region repeats for ever in both directions.
    double wrap(double position_s) const noexcept {
        if (!exists()) return position_s;
        return position_s - length_s() * std::floor((position_s - start_s) / length_s());
    }
};

/// The record's recent travel. A block of audio is computed ahead of its time, so the screen looks its moment up
/// here, and the record turns evenly however long a block is.
class Trail {
public:
    static constexpr std::size_t length = 192;  // With a point for each tick, that is a quarter of a second at 48 kHz.

    void add(double travel_s, double gain = 1) noexcept {
        gain_[count_ % length] = static_cast<float>(gain);
        travel_s_[count_ % length] = travel_s;
        ++count_;
    }
    /// Returns the gain that the deck's faders had at that point.
    double gain(std::size_t points_ago) const noexcept { return gain_[(count_ - 1 - points_ago) % length]; }
    /// Returns the travel at that point. `points_ago` may be fractional, and is limited to what the trail holds.
    double travel_s(double points_ago) const noexcept;

private:
    std::array<double, length> travel_s_{};
    std::array<float, length> gain_{};
    std::size_t count_ = length;
};

/// What a record is going to do while the deck itself moves it, in a played scratch or a looped gesture.
struct Future {
    static constexpr std::size_t length = 64;
    static constexpr double step_s = 0.004;

    /// How far things have moved since the snapshot.
    struct Move {
        double travel_s = 0;
        double jump_s = 0;  // The needle has jumped this far, besides that travel.
    };
    /// Returns the move at `ahead_s`, which must lie within what it holds.
    Move after(double ahead_s) const noexcept;

    std::array<Move, length> moves;
};

struct DeckSnapshot {
    std::uint64_t track_id = 0;  // It is 0 for an empty deck.
    /// The track that `load.undo` would bring back left the deck this long ago. It is `off` if there is none.
    double replaced_ago_s = off;
    /// This sample of the scratch bank, counted from 1, is on the deck in place of its track. It is 0 if none is.
    std::size_t sample = 0;
    double position_s = 0;
    double travel_s = 0;
    double speed = 0;
    double set_speed = 1;                 // This is the speed of steady play, even while it is stopped or held.
    double aimed_speed = off;             // Motor and slipmat pull it to this speed, unless something else moves it.
    double turn_s = groovelight::turn_s;  // One turn of the record holds this much of the track.
    double pitch_percent = 0;
    double platter_travel_s = 0;
    double platter_speed = 0;
    double slip_position_s = off;  // Slip mode will resume here.
    Region loop;                   // This is the DJ's loop, whether it is active or not.
    Region repeating;              // The needle is going round this, if it exists.
    double gain = 0;
    float level = 0;  // This is a falling peak, taken before the faders.
    bool held = false;
    bool on_vinyl = false;  // A control record leads it.
    /// Timecode was chosen a while ago, and no signal has come since.
    bool lacks_signal = false;
    bool decoding = false;  // `timecode` is up to date.
    TimecodeStatus timecode;
    Trail trail;
    std::optional<Future> future;
};

struct BankSnapshot {
    std::uint64_t track_id = 0;
    double position_s = 0;
    float level = 0;  // This is a falling peak of what it captures or plays.
};

/// What the engine shows the rest of the program, as of the end of its last block.
struct Snapshot {
    double time_s = 0;
    double wall_s = 0;        // The input of this moment reached the last frame.
    double trail_age_s = 0;   // The trails' newest point is this old.
    double trail_step_s = 1;  // This is the time between their points.
    ControlValues controls;
    std::array<DeckSnapshot, deck_count> decks;
    std::array<BankSnapshot, bank_count> banks;
    std::array<std::uint64_t, sample_count> sample_ids{};  // These are the scratch bank's tracks, or 0.
    StereoFrame master_level;                              // This is a falling peak of each channel, after the limiter.
    float limiter_gain = 1;

    /// A slot of the scratch bank that has a cue is taken, even while its sound is being read or cannot be found.
    bool is_sample_free(std::size_t slot) const noexcept {
        return sample_ids[slot] == 0 && is_off(controls.get(Control::sample_cue, slot));
    }
};

}  // namespace groovelight
