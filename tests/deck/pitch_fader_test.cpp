#include "engine/control_surface.hpp"
#include "support/mix.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace groovelight::testing {
namespace {

class HardwarePitch {
public:
    /// The fader rests at `travel`, and something else then sets the pitch.
    HardwarePitch(double range, double travel, double percent) : travel_(travel) {
        surface_.apply({.id = {Control::pitch_range}, .value = range});
        move_to(travel);
        surface_.apply({.id = {Control::pitch}, .value = percent});
    }

    double percent() const { return surface_.values().get(Control::pitch); }
    double range_percent() const { return surface_.values().pitch_range_percent(0); }
    /// Returns the largest change of pitch on the way, as a multiple of what such a step of the fader is worth.
    double slide_to(double travel) {
        constexpr int steps = 500;
        const double from = travel_;
        double largest = 0;
        for (int step = 1; step <= steps; ++step) {
            const double before = percent();
            move_to(std::lerp(from, travel, static_cast<double>(step) / steps));
            largest = std::max(largest, std::abs(percent() - before));
        }
        return largest / (2 * range_percent() * std::abs(travel - from) / steps);
    }

private:
    void move_to(double travel) {
        travel_ = travel;
        surface_.apply({.id = {Control::pitch}, .value = travel, .change = Change::pick_up});
    }

    ControlSurface surface_{Techniques()};
    double travel_;
};

TEST(PitchFader, TakesOverWithoutAJoltFromAnywhereAndIsSoonTrueAgain) {
    for (unsigned seed = 0; seed < 200; ++seed) {
        Dice dice(seed);
        const double travel = dice.between(0.05, 0.95);
        const double percent = dice.between(-30, 30);
        HardwarePitch fader(seed % 3, travel, percent);
        const double near_end = percent > (2 * travel - 1) * fader.range_percent() ? 1 : 0;
        EXPECT_LT(fader.slide_to(near_end), 2.51) << "seed " << seed;
        EXPECT_LT(fader.slide_to(1 - near_end), 2.51) << "seed " << seed;
        fader.slide_to(0.5);
        EXPECT_NEAR(fader.percent(), 0, 1e-9) << "seed " << seed;
    }
}

TEST(PitchFader, FromBeyondItsRangeWaitsForItsEndAndIsTrueByTheCentre) {
    for (const double side : {1.0, -1.0}) {
        HardwarePitch fader(0, 0.5, side * 16);
        fader.slide_to(0.5 + side * 0.4);
        EXPECT_EQ(fader.percent(), side * 16);
        fader.slide_to(0.5 + side * 0.5);
        EXPECT_NEAR(fader.percent(), side * 16, 0.05);
        fader.slide_to(0.5);
        EXPECT_NEAR(fader.percent(), 0, 1e-9);
    }
}

std::string pitch_message(int value) { return fmt::format("midi B1 00 {:02X} B1 20 {:02X}", value / 128, value % 128); }

TEST(PitchFader, ItsTremorDoesNotEndSyncButARealMoveDoes) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        Dice dice(seed);
        Mix mix = Mix().playing('a').playing('b').at(0.2, "b.sync 1");
        if (seed % 2 == 0) mix.at(0.1, pitch_message(8192));
        // The leader's pitch takes the follower's to and fro across the trembling fader.
        for (int n = 0; n < 100; ++n)
            mix.at(0.3 + n / 100.0, pitch_message(static_cast<int>(dice.between(8192 - 128, 8192 + 128))))
                .at(0.3 + n / 100.0, fmt::format("a.pitch {:.3f}", std::sin(pi * (n + 1) / 50)));
        EXPECT_TRUE(mix.played(1.4).last.controls.on(Control::sync, 1)) << "seed " << seed;

        for (int n = 1; n <= 64; ++n) mix.at(1.4 + n / 200.0, pitch_message(8192 - 32 * n));
        const ControlValues after = mix.played(1.8).last.controls;
        EXPECT_FALSE(after.on(Control::sync, 1)) << "seed " << seed;
        EXPECT_NEAR(after.get(Control::pitch, 1), -2, 1e-9) << "seed " << seed;
    }
}

}  // namespace
}  // namespace groovelight::testing
