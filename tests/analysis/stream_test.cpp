#include <ebur128.h>
#include <gmock/gmock.h>
#include <random>

#include "analysis/analyse.hpp"
#include "analysis/loudness_meter.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

Sound with_hiss(Sound sound, float level) {
    std::minstd_rand random(7);
    std::uniform_real_distribution<float> hiss(-level, level);
    for (StereoFrame& frame : sound) frame = frame + StereoFrame{hiss(random), hiss(random)};
    return sound;
}

double lufs_by_libebur128(const Sound& sound, double rate_hz) {
    ebur128_state* meter = ebur128_init(2, static_cast<unsigned long>(rate_hz), EBUR128_MODE_I);
    ebur128_add_frames_float(meter, &sound[0].left, sound.size());
    double lufs = 0;
    ebur128_loudness_global(meter, &lufs);
    ebur128_destroy(&meter);
    return lufs;
}

TEST(Analyser, GivesTheSameResultWhateverTheLengthsOfItsPieces) {
    const Sound sound = with_hiss(hits({0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5}, 4), 0.01F);
    for (const OnsetMethod method : {OnsetMethod::logflux, OnsetMethod::aubio, OnsetMethod::flux}) {
        const Analysis whole = analyse(*track_of(sound), method);
        ASSERT_GE(whole.onsets.size(), 7);
        for (const unsigned longest : {9U, 20'000U}) {
            Analyser analyser(44'100, method);
            std::minstd_rand random(1);
            for (Excerpt rest = sound; !rest.empty();) {
                const std::size_t count = std::min<std::size_t>(random() % longest, rest.size());
                analyser.add(rest.first(count));
                rest = rest.subspan(count);
            }
            const Analysis pieced = analyser.finish();
            EXPECT_EQ(pieced.onsets, whole.onsets);
            EXPECT_EQ(pieced.beats_s, whole.beats_s);
            EXPECT_EQ(pieced.loudness_lufs, whole.loudness_lufs);
            EXPECT_EQ(pieced.peak, whole.peak);
        }
    }
}

TEST(Analyser, FindsNothingInNoSound) {
    for (const OnsetMethod method : {OnsetMethod::logflux, OnsetMethod::aubio, OnsetMethod::rcd}) {
        const Analysis analysis = Analyser(48'000, method).finish();
        EXPECT_TRUE(analysis.onsets.empty());
        EXPECT_TRUE(is_off(analysis.loudness_lufs));
    }
}

TEST(Analyser, PutsMarksOnAttacksAtEverySampleRate) {
    for (const double rate_hz : {8000.0, 22'050.0, 48'000.0, 96'000.0}) {
        // The same frames play slower or faster at another rate.
        const double stretch = 44'100 / rate_hz;
        const std::vector<double> times_s{0, 0.4113, 0.9, 1.5551};
        std::vector<double> stretched_s = times_s;
        for (double& time_s : stretched_s) time_s *= stretch;
        EXPECT_THAT(analyse(*track_of(hits(times_s, 2), rate_hz)).onsets_s(),
                    ::testing::Pointwise(::testing::DoubleNear(0.002), stretched_s))
            << rate_hz;
    }
}

TEST(Analyser, HearsChannelsThatWouldCancel) {
    const std::vector<double> times_s{0.3, 0.91, 1.4};
    Sound sound = hits(times_s, 2);
    for (StereoFrame& frame : sound) frame.right = -frame.left;
    EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), ::testing::Pointwise(::testing::DoubleNear(0.002), times_s));
}

TEST(Analyser, LeavesFaintCrackleBeforeASongUnmarked) {
    Sound sound = hits({0.5, 1.2, 5}, 6);
    for (std::size_t n = 0; n < 88'200; ++n) sound[n] = sound[n] * 5e-6F;
    ASSERT_EQ(analyse(*track_of({sound.begin(), sound.begin() + 88'200})).onsets_s().size(), 2);
    EXPECT_THAT(analyse(*track_of(sound)).onsets_s(), ::testing::ElementsAre(::testing::DoubleNear(5, 0.002)));
}

TEST(Analyser, StopsWhenTheProgressGivesUp) {
    int reports = 0;
    const auto track = track_of(hits({0.2, 2.5}, 3));
    EXPECT_TRUE(analyse(*track, OnsetMethod::logflux, [&](double) { return ++reports < 2; }).onsets.empty());
    EXPECT_EQ(reports, 2);
}

TEST(LoudnessMeter, AgreesWithLibebur128) {
    for (const double rate_hz : {8000.0, 44'100.0, 96'000.0}) {
        // The quiet part is under the relative gate, and the silence is under the absolute one.
        Sound gated = with_hiss(tone(300, 1, rate_hz), 0.3F);
        gated.resize(2 * gated.size());
        gated = with_hiss(gated, 0.02F);
        gated.resize(gated.size() + gated.size() / 2);
        for (const Sound& sound : {tone(25, 1, rate_hz), tone(1500, 1, rate_hz), tone(3500, 1, rate_hz), gated}) {
            LoudnessMeter meter(rate_hz);
            meter.add(sound);
            EXPECT_NEAR(meter.loudness_lufs(), lufs_by_libebur128(sound, rate_hz), 0.01) << rate_hz;
        }
    }
}

TEST(LoudnessMeter, FindsThePeakWhereverItIs) {
    for (std::size_t place = 0; place < 5; ++place) {
        Sound sound(5, {0.1F, 0.2F});
        sound[place].right = -0.7F;
        LoudnessMeter meter(48'000);
        meter.add(sound);
        EXPECT_EQ(meter.peak(), 0.7F);
    }
}

}  // namespace
}  // namespace groovelight::testing
