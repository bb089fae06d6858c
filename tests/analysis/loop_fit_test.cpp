#include <gmock/gmock.h>
#include <random>

#include "analysis/analyse.hpp"
#include "analysis/loop_fit.hpp"
#include "core/track/tempo_range.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

/// These are the places of a funk bar's hits, in beats.
const std::vector<double> break_places{0, 0.5, 1, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 3.75};

std::vector<Onset> onsets_at(const std::vector<double>& places, double bpm, double late_s = 0) {
    std::vector<Onset> onsets(places.size());
    for (std::size_t n = 0; n < places.size(); ++n) onsets[n].time_s = std::max(places[n] * 60 / bpm + late_s, 0.0);
    return onsets;
}

/// Returns the loop's tempo in the octave from 75 to 150, or 0 if the file is no loop.
double loop_bpm_of(const std::vector<Onset>& onsets, double duration_s) {
    const std::optional<LoopFit> loop = fit_loop(onsets, duration_s);
    if (!loop) return 0;
    const double bpm = 60 * loop->beat_count / loop->length_s;
    return bpm / std::exp2(std::floor(std::log2(bpm / 75)));
}

TEST(LoopFit, GivesOneBarItsExactTempoAndAGridFromItsStart) {
    for (const double bpm : {88.3, 109.71, 136.9}) {
        const double beat_s = 60 / bpm;
        const Analysis analysis =
            analyse(*track_of(hits(Analysis{onsets_at(break_places, bpm)}.onsets_s(), 4 * beat_s)));
        const double scale = TempoRange().scale_for(analysis.bpm, analysis.likely_scale);
        EXPECT_NEAR(analysis.bpm * scale, bpm, 0.005);
        std::vector<double> grid_s(static_cast<std::size_t>(4 / scale));
        for (std::size_t n = 0; n < grid_s.size(); ++n) grid_s[n] = static_cast<double>(n) * scale * beat_s;
        EXPECT_THAT(analysis.beats_s, ::testing::Pointwise(::testing::DoubleNear(1e-4), grid_s));
        EXPECT_EQ(analysis.first_downbeat, 0);
    }
}

TEST(LoopFit, AllowsForAnEarlyOrLateCutAndForADrummer) {
    std::mt19937 random(5);
    for (const double late_s : {-0.012, 0.0, 0.012}) {
        std::vector<Onset> onsets = onsets_at(break_places, 97.3, late_s);
        for (Onset& onset : std::span(onsets).subspan(1))
            onset.time_s += std::uniform_real_distribution(-0.012, 0.012)(random);
        EXPECT_NEAR(loop_bpm_of(onsets, 240 / 97.3), 97.3, 1e-6) << late_s;
    }
}

TEST(LoopFit, AllowsForSwingFewHitsAndOtherLengths) {
    const auto bpm_of = [](const std::vector<double>& places, int beats) {
        return loop_bpm_of(onsets_at(places, 92.4), beats * 60 / 92.4);
    };
    EXPECT_NEAR(bpm_of({0, 0.5, 0.81, 1, 1.5, 1.81, 2, 2.31, 2.5, 3, 3.5, 3.81}, 4), 92.4, 1e-6);
    EXPECT_NEAR(bpm_of({0, 0.667, 1, 1.667, 2, 2.667, 3, 3.667}, 4), 92.4, 1e-6);
    EXPECT_NEAR(bpm_of({0, 1, 2, 3}, 4), 92.4, 1e-6);
    EXPECT_NEAR(bpm_of({0, 0.5, 1, 1.5}, 2), 92.4, 1e-6);
    EXPECT_NEAR(bpm_of({0, 0.5, 1, 1.75, 2, 2.5, 3, 3.5, 4, 4.25, 4.5, 5, 5.5}, 6), 92.4, 1e-6);
}

TEST(LoopFit, LeavesOutAnEncodersPadding) {
    const std::vector<Onset> onsets = onsets_at(break_places, 101.2, 0.025);
    const double duration_s = 0.025 + 240 / 101.2 + 0.019;
    EXPECT_NEAR(loop_bpm_of(onsets, duration_s), 101.2, 0.1);
    EXPECT_EQ(fit_loop(onsets, duration_s).value_or(LoopFit()).start_s, 0.025);
}

TEST(LoopFit, TakesNoFalseTempoFromAClipThatWasCutAnywhere) {
    std::vector<double> places;
    for (int bar = 0; bar < 4; ++bar)
        for (const double place : break_places) places.push_back(4 * bar + place);
    std::mt19937 random(7);
    for (int clip = 0; clip < 40; ++clip) {
        const double duration_s = std::uniform_real_distribution(1.5, 5.0)(random);
        std::vector<Onset> onsets = onsets_at(places, 104, -std::uniform_real_distribution(0.0, 3.0)(random));
        std::erase_if(onsets, [&](const Onset& onset) { return onset.time_s > duration_s; });
        EXPECT_THAT(loop_bpm_of(onsets, duration_s), ::testing::AnyOf(0, ::testing::DoubleNear(104, 1))) << clip;
    }
}

TEST(LoopFit, TakesNoTempoFromAHitOrFromSyllables) {
    EXPECT_EQ(loop_bpm_of({}, 2), 0);
    EXPECT_EQ(loop_bpm_of(onsets_at({0}, 93), 240.0 / 93), 0);
    EXPECT_EQ(loop_bpm_of(onsets_at({0, 0.5, 1}, 93), 240.0 / 93), 0);
    std::vector<Onset> bell = onsets_at({0, 1, 2, 3}, 93);
    for (Onset& beating : std::span(bell).subspan(1)) beating.strength = 0.1;
    EXPECT_EQ(loop_bpm_of(bell, 240.0 / 93), 0);
    std::mt19937 random(9);
    for (int phrase = 0; phrase < 20; ++phrase) {
        std::vector<Onset> onsets{{}};
        for (int n = 0; n < 9; ++n)
            onsets.push_back({onsets.back().time_s + std::uniform_real_distribution(0.12, 0.4)(random)});
        EXPECT_EQ(loop_bpm_of(onsets, onsets.back().time_s + 0.2), 0) << phrase;
    }
}

}  // namespace

}  // namespace groovelight::testing
