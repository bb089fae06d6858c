#include <gtest/gtest.h>
#include <random>

#include "analysis/analyse.hpp"
#include "core/track/tempo_range.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

constexpr double kit_rate_hz = 22'050;
constexpr double kit_start_s = 0.3;

/// Each of these has a letter for each sixteenth of a bar, and is struck at an x.
struct KitBar {
    std::string_view kick;
    std::string_view snare;
    std::string_view hat;
};

/// Plays the bar round and round for twelve seconds, starting at this sixteenth.
Analysis analysis_of_kit(const KitBar& bar, double bpm, std::size_t first_step = 0) {
    Sound sound(static_cast<std::size_t>(12 * kit_rate_hz));
    std::minstd_rand random(1);
    std::uniform_real_distribution noise(-1.0, 1.0);
    const auto strike = [&](double time_s, double hz, double tone_gain, double noise_gain, double decay_s) {
        const auto first = static_cast<std::size_t>(time_s * kit_rate_hz);
        double last_noise = 0;
        for (std::size_t n = 0; n < static_cast<std::size_t>(6 * decay_s * kit_rate_hz); ++n) {
            const double age_s = static_cast<double>(n) / kit_rate_hz;
            const double fresh_noise = noise(random);
            const double value = tone_gain * std::sin(2 * pi * hz * age_s) + noise_gain * (fresh_noise - last_noise);
            last_noise = fresh_noise;
            sound[first + n] =
                sound[first + n] + StereoFrame{1, 1} * static_cast<float>(value * std::exp(-age_s / decay_s));
        }
    };
    for (std::size_t n = 0; static_cast<double>(n) * 15 / bpm < 11; ++n) {
        const double time_s = kit_start_s + static_cast<double>(n) * 15 / bpm;
        const std::size_t step = (first_step + n) % bar.kick.size();
        if (bar.kick[step] == 'x') strike(time_s, 60, 0.5, 0.005, 0.05);
        if (bar.snare[step] == 'x') strike(time_s, 220, 0.2, 0.2, 0.04);
        if (bar.hat[step] == 'x') strike(time_s, 0, 0, 0.04, 0.01);
    }
    return analyse(*track_of(sound, kit_rate_hz));
}

double shown_bpm_of(const Analysis& analysis) {
    return analysis.bpm * TempoRange().scale_for(analysis.bpm, analysis.likely_scale);
}

constexpr KitBar eighths_backbeat{"x.......x.x.....", "....x.......x...", "x.x.x.x.x.x.x.x."};

TEST(Octave, CountsABackbeatAsKickSnareKickSnare) {
    for (const double bpm : {74, 90, 126, 165})
        EXPECT_NEAR(shown_bpm_of(analysis_of_kit(eighths_backbeat, bpm)), bpm, 0.1);
}

TEST(Octave, DoesNotDoubleHipHopForItsSixteenths) {
    const KitBar bar{"x......x..x.....", "....x.......x...", "xxxxxxxxxxxxxxxx"};
    for (const double bpm : {82, 89}) EXPECT_NEAR(shown_bpm_of(analysis_of_kit(bar, bpm)), bpm, 0.1);
}

TEST(Octave, DoesNotHalveBeatsThatAreAllAlike) {
    const KitBar bar{"x...x...x...x...", "................", "x...x...x...x..."};
    for (const double bpm : {132, 150}) EXPECT_NEAR(shown_bpm_of(analysis_of_kit(bar, bpm)), bpm, 0.1);
}

TEST(Octave, KeepsTheTrueBeatsWhenItHalves) {
    const double bpm = 72;
    const std::size_t pickup_step = 14;
    const Analysis analysis = analysis_of_kit(eighths_backbeat, bpm, pickup_step);
    ASSERT_NEAR(analysis.bpm, 2 * bpm, 0.1);
    EXPECT_EQ(analysis.likely_scale, 0.5);
    EXPECT_NEAR(analysis.beats_s.at(analysis.first_downbeat), kit_start_s + 30 / bpm, 0.01);
}

}  // namespace

}  // namespace groovelight::testing
