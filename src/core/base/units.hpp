#pragma once

#include <chrono>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace groovelight {

inline constexpr double pi = std::numbers::pi;
inline constexpr int semitones_per_octave = 12;
inline constexpr std::size_t deck_count = 2;
inline constexpr std::size_t bank_count = 4;
/// The scratch bank holds this many samples.
inline constexpr std::size_t sample_count = 8;
inline constexpr std::size_t keyboard_count = 4;
inline constexpr std::size_t oscillator_count = 3;
inline constexpr std::size_t input_pair_count = 4;

/// Tracks are cut at 33⅓ rpm. A record's movement is measured in seconds of audio, its "travel".
inline constexpr double turn_s = 1.8;
inline constexpr double normal_rad_per_s = 2 * pi / turn_s;

struct StereoFrame {
    float left = 0;
    float right = 0;

    friend constexpr StereoFrame operator+(StereoFrame a, StereoFrame b) {
        return {a.left + b.left, a.right + b.right};
    }
    friend constexpr StereoFrame operator-(StereoFrame a, StereoFrame b) {
        return {a.left - b.left, a.right - b.right};
    }
    friend constexpr StereoFrame operator*(StereoFrame a, float gain) { return {a.left * gain, a.right * gain}; }
    friend constexpr bool operator==(StereoFrame a, StereoFrame b) = default;
};

inline float peak_of(StereoFrame frame) {
    const float left = std::abs(frame.left);
    const float right = std::abs(frame.right);
    return left > right ? left : right;
}

/// Returns false for a damaged frame: one that is not a number, or is some 40 dB beyond full scale.
inline bool is_sane(StereoFrame frame) {
    constexpr float loudest_sum = 100;
    return std::abs(frame.left) + std::abs(frame.right) < loudest_sum;
}

constexpr StereoFrame blend(StereoFrame from, StereoFrame to, float share) { return from + (to - from) * share; }
constexpr double degrees_to_travel_s(double degrees) { return degrees * (turn_s / 360); }
constexpr double travel_to_degrees(double travel_s) { return travel_s * (360 / turn_s); }
constexpr std::size_t other_deck(std::size_t deck) { return 1 - deck; }
constexpr char deck_letter(std::size_t deck) { return deck == 0 ? 'A' : 'B'; }
/// Returns the deck as the names of controls, settings and OSC addresses write it.
constexpr char deck_key(std::size_t deck) { return deck == 0 ? 'a' : 'b'; }
inline double db_to_gain(double db) { return std::pow(10.0, db / 20); }
/// Converts a gain to decibels. Silence gives -300 dB, so that the result is always finite.
inline double gain_to_db(double gain) {
    constexpr double least_gain = 1e-15;
    return 20 * std::log10(gain + least_gain);
}

/// Rises from 0 to 1 with no step in slope or curvature: a fade that does not click, and a minimum-jerk stroke.
template <typename Real> constexpr Real smooth_rise(Real share) {
    return share * share * share * (10 + share * (6 * share - 15));
}

/// Moves `value` toward `goal` by at most `step`, and lands on it exactly.
template <typename Real> constexpr Real approach(Real value, Real goal, Real step) {
    if (value + step < goal) return value + step;
    return value - step > goal ? value - step : goal;
}

/// Reads the one clock that stamps inputs, audio callbacks and drawn frames.
inline double wall_clock_s() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace groovelight
