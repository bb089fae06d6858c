#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace groovelight::testing {
namespace {

/// Besides the usual tracks it has "hit", with one hit at 1 s and no tempo.
const Studio& echo_studio() {
    static const Studio studio = [] {
        Studio made = mix_studio();
        made.tracks["hit"] = track_of(hits({1}, 10));
        return made;
    }();
    return studio;
}

Mix echoed_hit() { return Mix().playing('a', "hit").at(0, "a.trim -6; a.grid.bpm 100; a.echo 1"); }

/// Returns how soon the sound first rises above a twentieth of its peak.
double attack_after_ms(Excerpt sound) {
    const float threshold = peak(sound) / 20;
    const auto attack =
        std::find_if(sound.begin(), sound.end(), [&](StereoFrame frame) { return std::abs(frame.left) > threshold; });
    return static_cast<double>(attack - sound.begin()) / 48;
}

double first_repeat_ms(const Take& take, double within_s) {
    return 200 + attack_after_ms(take.heard(1.2, 1 + within_s)) - attack_after_ms(take.heard(1, 1.1));
}

TEST(Echo, RingsOnInTimeAfterTheFaderShutsAndEachRepeatIsQuieterAndDarker) {
    const Take take = echoed_hit().at(1.2, "crossfader 1").played(3, echo_studio());
    EXPECT_NEAR(first_repeat_ms(take, 0.5), 300, 0.05);
    const auto repeat = [&](int n) { return take.heard(0.9 + 0.3 * n, 1.2 + 0.3 * n); };
    const auto brightness_db = [&](int n) { return band_db(repeat(n), 6000, 10'000) - band_db(repeat(n), 400, 800); };
    EXPECT_NEAR(level_db(repeat(1)) - level_db(repeat(0)), -3, 0.1);
    for (int n = 2; n < 5; ++n) {
        EXPECT_NEAR(band_db(repeat(n), 400, 800) - band_db(repeat(n - 1), 400, 800), gain_to_db(0.55), 0.5);
        EXPECT_LT(brightness_db(n), brightness_db(n - 1) - 4);
    }
}

TEST(Echo, TakesTheTempoAsItIsHeardOrElseTheOtherDecksAtAnyRate) {
    const auto delay_ms = [](const std::string& lines, double within_s) {
        return first_repeat_ms(
            Mix().playing('a', "hit").at(0, "a.echo 1; a.echo.feedback 0;" + lines).played(within_s + 1, echo_studio()),
            within_s);
    };
    EXPECT_NEAR(delay_ms("a.echo.beats 1", 1), 500, 0.05);
    EXPECT_NEAR(delay_ms("b.load 90; b.volume 0; b.pitch 10; a.echo.beats 0.75", 1), 750 * 60 / 99.0, 0.05);
    EXPECT_NEAR(delay_ms("a.grid.bpm 80; a.echo.tempo 100", 1), 300, 0.05);
    // Eight beats would be too long, and half of that is still in time.
    EXPECT_NEAR(delay_ms("a.grid.bpm 80; a.echo.beats 8", 4), 3000, 0.05);

    Studio fast = echo_studio();
    fast.sample_rate_hz = 96'000;
    const Take take = echoed_hit().played(1.5, fast);
    EXPECT_NEAR(attack_after_ms(take.heard(1.3, 1.4)), attack_after_ms(take.heard(1, 1.1)), 0.1);
}

TEST(Echo, ChangesNoSampleWhileItIsOffAndEndsInExactSilence) {
    const Take plain = play(running + "9 end");
    const Take fiddled = play(running +
                              "0.1 a.echo.beats 2; 0.2 a.echo.feedback 0.9; 1 a.echo.beats 0.125; 1 a.echo.feedback "
                              "0.3; 1.5 a.echo 1; 1.6 a.echo 0; 9 end");
    EXPECT_TRUE(std::ranges::equal(plain.heard(0, 1.5), fiddled.heard(0, 1.5)));
    EXPECT_FALSE(std::ranges::equal(plain.heard(1.5, 2), fiddled.heard(1.5, 2)));
    EXPECT_TRUE(std::ranges::equal(plain.heard(3, 9), fiddled.heard(3, 9)));
}

TEST(Echo, GlidesToANewTempoAndCrossfadesToANewLengthWithoutAClick) {
    const Take take = play(running +
                           "0 a.trim -12; 0 a.grid.bpm 100; 0.2 a.echo 1; 0.2 a.echo.feedback 0.9; 0.7 a.volume 0; 1 "
                           "a.pitch 8; 2 a.echo.beats 0.25; 2.01 a.echo.beats 1; 2.5 a.echo.feedback 0.5; 3 end");
    EXPECT_LT(click_db(take.heard(0.1, 3)), -80);
    EXPECT_THAT(pitch_hz(take.heard(1.05, 1.12)), ::testing::AllOf(::testing::Gt(1050), ::testing::Lt(1101)));

    const Take after = echoed_hit()
                           .at(0.2, "a.seek 0.95")
                           .at(0.4, "a.pitch 8; a.spin 1.08; a.seek 5; a.echo.feedback 0")
                           .at(1, "a.seek 1")
                           .played(2, echo_studio());
    EXPECT_NEAR(first_repeat_ms(after, 0.5), 300 / 1.08, 0.5);
}

TEST(Echo, KeepsItsTimeThroughAScratchASampleAndTheLoadOfTheNextTrack) {
    for (const char* lines : {"a.touch 1; a.hand -20", "sample1.load 170; a.sample.press 1", "a.load 170"}) {
        const Take take = echoed_hit().at(1.15, "a.volume 0").at(1.18, lines).played(2, echo_studio());
        EXPECT_NEAR(first_repeat_ms(take, 0.5), 300, 0.05) << lines;
    }
}

TEST(Echo, FollowsTheTempoOfAControlRecord) {
    Studio studio = echo_studio();
    studio.input = Spin{playing(1.06), 2}.sound();
    const Take take =
        Mix().at(0, "a.load hit; a.grid.bpm 100; a.echo 1; a.input relative").at(0.9, "a.seek 0.85").played(2, studio);
    EXPECT_NEAR(first_repeat_ms(take, 0.5), 300 / 1.06, 0.3);
}

TEST(EchoOut, SilencesTheDeckAndRepeatsWhatCameBeforeThePressEvenWithAnExternalMixer) {
    for (const char* mode : {"mixer.external 0", "mixer.external 1"}) {
        const Take take = Mix()
                              .playing('b', "hit")
                              .at(0, mode)
                              .at(0, "b.trim -6; b.grid.bpm 100")
                              .at(1.2, "b.echo.out 1; b.seek 0.95")
                              .played(2, echo_studio());
        const auto out = [&](double from_s, double to_s) {
            return mode == std::string("mixer.external 1") ? take.cued(from_s, to_s) : take.heard(from_s, to_s);
        };
        EXPECT_LT(level_db(out(1.21, 1.29)), -60) << mode;
        EXPECT_NEAR(level_db(out(1.29, 1.5)) - level_db(out(0.99, 1.2)), -3, 0.1) << mode;
        EXPECT_GT(level_db(out(1.59, 1.8)) - level_db(out(0.99, 1.2)), -20) << mode;
        EXPECT_EQ(take.at(1.9, 1).gain, 0);
    }
    EXPECT_LT(
        click_db(play(running + "0.7003 a.echo.out 1; 1.5 a.echo.out 0; 1.503 a.echo.out 1; 2 a.echo.out 0; 2.5 end")
                     .heard(0.1, 2.5)),
        -75);
}

TEST(EchoOut, EndsByItselfOnceTheDeckIsShutOrAtRestAndLeavesTheHeadphonesAlone) {
    const auto is_on_after = [](const std::string& lines) {
        return play(running + "0.5 a.echo.out 1;" + lines + "3 end").last.controls.on(Control::echo_out);
    };
    EXPECT_TRUE(is_on_after("1 a.load tone; 1 a.volume 0.5;"));
    EXPECT_FALSE(is_on_after("1 a.volume 0;"));
    EXPECT_FALSE(is_on_after("1 a.play 0;"));
    const Take take =
        play(running + "0 a.headphones 1; 0 a.echo.feedback 0; 0.5 a.echo.out 1; 0.55 crossfader 1; 1 end");
    EXPECT_NEAR(level_db(take.heard(0.6, 0.74)), -3, 0.1);
    EXPECT_NEAR(level_db(take.cued(0.6, 1)), 0, 0.1);
}

TEST(Echo, TheMostFeedbackAtTheShortestDelayDiesAway) {
    const Take take = play(running + "0 a.echo 1; 0 a.echo.feedback 0.9; 0 a.echo.beats 0.032; 1 a.volume 0; 4 end");
    EXPECT_LE(peak(take.main), Limiter::ceiling + 1e-4);
    EXPECT_EQ(peak(take.heard(3.9, 4)), 0);
}

}  // namespace
}  // namespace groovelight::testing
