#include <gmock/gmock.h>
#include <random>

#include "analysis/analyse.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;

std::vector<double> pulse_s(double bpm, double seconds, double sway_s = 0) {
    std::vector<double> times_s;
    for (int n = 0; n * 60 / bpm < seconds - 1; ++n) times_s.push_back(0.2 + n * 60 / bpm + sway_s * std::sin(n / 9.0));
    return times_s;
}

TEST(Analyse, GivesAMachineOneExactGrid) {
    for (const double bpm : {68.31, 97.127, 140.5}) {
        const Analysis analysis = analyse(*track_of(hits(pulse_s(bpm, 60), 60)));
        EXPECT_NEAR(analysis.bpm, bpm, 0.005);
        EXPECT_THAT(analysis.beats_s, Pointwise(DoubleNear(0.002), pulse_s(bpm, 60)));
    }
}

TEST(Analyse, FollowsADrummerWhoseTempoSways) {
    const std::vector<double> played_s = pulse_s(104, 60, 0.12);
    EXPECT_THAT(analyse(*track_of(hits(played_s, 60))).beats_s, Pointwise(DoubleNear(0.005), played_s));
}

TEST(Analyse, FindsNoTempoWithoutAPulse) {
    std::mt19937 random(3);
    std::vector<double> times_s{0.1};
    while (times_s.back() < 38) times_s.push_back(times_s.back() + std::uniform_real_distribution(0.08, 0.9)(random));
    for (const Sound& sound : {hits(times_s, 40), tone(440, 10), Sound(100'000), Sound(3)}) {
        const Analysis analysis = analyse(*track_of(sound));
        EXPECT_TRUE(is_off(analysis.bpm)) << analysis.bpm;
        EXPECT_TRUE(analysis.beats_s.empty());
    }
}

TEST(Analyse, EveryMethodFindsPlainHits) {
    const std::vector<double> times_s{0.3, 0.91, 1.4, 2.33};
    Sound sound = hits(times_s, 3);
    std::minstd_rand random(1);
    for (StereoFrame& frame : sound) frame.left += std::uniform_real_distribution(-1e-4F, 1e-4F)(random);
    for (int method = 0; method < 9; ++method) {
        const auto found_s = analyse(*track_of(sound), static_cast<OnsetMethod>(method)).onsets_s(1);
        // Phase alone cannot tell a burst of noise from the hiss around it.
        if (static_cast<OnsetMethod>(method) == OnsetMethod::pd ||
            static_cast<OnsetMethod>(method) == OnsetMethod::nwpd)
            continue;
        for (const double time_s : times_s)
            EXPECT_THAT(found_s, ::testing::Contains(DoubleNear(time_s, 0.002))) << method;
    }
}

TEST(Analyse, PhaseMethodsHearAChangeOfNoteAtTheSameLevel) {
    Sound sound = tone(440, 1);
    const Sound second = tone(587, 1);
    sound.insert(sound.end(), second.begin(), second.end());
    for (const OnsetMethod method : {OnsetMethod::pd, OnsetMethod::nwpd})
        EXPECT_THAT(analyse(*track_of(sound), method).onsets_s(), ::testing::Contains(DoubleNear(1, 0.05)));
}

TEST(Analyse, WeighsHitsAndMeasuresLoudness) {
    Sound sound = hits({0.2, 0.7}, 2);
    for (std::size_t n = 22'050; n < sound.size(); ++n) sound[n] = sound[n] * 0.2F;
    std::vector<Onset> onsets = analyse(*track_of(sound)).onsets;
    std::erase_if(onsets, [](const Onset& onset) { return !onset.shows_at(0.5); });
    ASSERT_EQ(onsets.size(), 2);
    EXPECT_LT(onsets[1].strength, 0.6 * onsets[0].strength);
    EXPECT_NEAR(analyse(*track_of(tone(1000, 5))).loudness_lufs, -6.02, 0.1);
}

}  // namespace

}  // namespace groovelight::testing
