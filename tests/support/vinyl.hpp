#pragma once

#include "support/gestures.hpp"
#include "support/sounds.hpp"
#include "timecode/generator.hpp"
#include "timecode/timecode_decoder.hpp"

namespace groovelight::testing {

inline constexpr SignalPath good_vinyl{.noise_db = -55, .rumble_db = -30};
inline constexpr SignalPath worn_vinyl{
    .noise_db = -26, .hum_db = -30, .rumble_db = -15, .imbalance_db = -3, .crosstalk_db = -18, .clicks_per_s = 20};
/// After a real recording: the left channel has little bass, and the code slides against the tone as the speed changes.
inline constexpr SignalPath lopsided_vinyl{.level = 0.2,
                                           .noise_db = -50,
                                           .rumble_db = -30,
                                           .imbalance_db = 2,
                                           .crosstalk_db = -14,
                                           .left_bass_cut_hz = 300,
                                           .phase_shifters = 7};

/// A control record being played: where the needle is at each moment (`off` when lifted), and the sound's way.
struct Spin {
    HandPath position_s;
    double seconds;
    SignalPath path = good_vinyl;
    std::size_t format = 0;
    double rate_hz = 48'000;

    Sound sound() const;
};

/// From 100 s into the record at that speed.
HandPath playing(double speed);
/// A second of play, a grab, `gesture` from 1.05 s for that long, and play again.
HandPath handled(const HandPath& gesture, double seconds);
/// A tenth of a second at rest, and then a speed that grows by this much each second.
HandPath leaving_a_stop(double acceleration_per_s);
/// Strokes to and fro for at least that long, of uneven length and shape, and now and then a stop. They last about
/// `stroke_s` and peak at about `peak_speed`.
HandPath strokes_and_stops(double seconds, double stroke_s, double peak_speed, unsigned seed);

/// How a decoder did, read every 64 frames from `from_s` on.
struct Reading {
    double right_percent = 0;  // of readings with a position within 5 ms
    double wrong_percent = 0;
    double speed_error = 0;           // RMS
    double first_right_s = INFINITY;  // from the very start
    double wander_ms = 0;             // of its travel against the record's
    double misread_percent = 0;       // of readings above normal speed, with the speed out by a quarter
    TimecodeStatus last;
};
Reading decode(const Spin& spin, double from_s, const std::function<StereoFrame(StereoFrame)>& wiring = {},
               bool automatic = false);

}  // namespace groovelight::testing
