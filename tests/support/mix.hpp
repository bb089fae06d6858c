#pragma once

#include "core/track/beat_grid.hpp"
#include "support/gestures.hpp"
#include "support/take.hpp"

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace groovelight::testing {

/// Has tracks of a minute with exact grids from 0 s, named by their tempo: "90", "100", "120", "124", "128", "134" and
/// "170". The tempo of "drummer" wanders about 120 BPM.
const Studio& mix_studio();
BeatGrid grid_of(const std::string& track);

/// A performance whose lines may be written in any order. Lines with the same time keep theirs.
class Mix {
public:
    /// `lines` may be several, with semicolons between. Each `@` in them stands for `deck`.
    Mix& at(double time_s, const std::string& lines, char deck = 'a');
    /// Puts the track on, at speed from the first frame.
    Mix& playing(char deck, const std::string& track = "120");
    /// Scratches to and fro with a hand.
    Mix& rub(char deck, double from_s, double to_s);

    std::string script(double end_s) const;
    Take played(double end_s, const Studio& studio = mix_studio()) const { return play(script(end_s), studio); }

private:
    std::vector<std::pair<double, std::string>> lines_;
};

/// Draws the same choices from a seed with any standard library.
class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    double between(double low, double high);
    bool heads() { return between(0, 1) < 0.5; }
    std::string one_of(std::initializer_list<std::string> choices);

private:
    std::mt19937 random_;
};

/// Returns the needle's path, from 100 s into a control record that turns at `speed_at` each moment.
HandPath turning(const std::function<double(double)>& speed_at, double seconds);

/// Returns how far deck b's beat is from deck a's, in deck a's time.
double off_beat_ms(const Take& take, double time_s, const std::string& a_track = "120",
                   const std::string& b_track = "120");
/// Returns the most that the deck's speed differs from `speed`, between those times.
double speed_error(const Take& take, std::size_t deck, double speed, double from_s, double to_s);
/// Returns the furthest that the deck's needle strays from running on at the speed that it has at `from_s`.
double disturbance_ms(const Take& take, std::size_t deck, double from_s, double to_s);

}  // namespace groovelight::testing
