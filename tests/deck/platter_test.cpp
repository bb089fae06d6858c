#include "support/take.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

double start_time_s(const std::string& script, std::size_t model = 0) {
    return play(script + "0 a.play 1; 4 end", {.platter = platter_models.at(model)}).time_until_s(0, [](double speed) {
        return speed > 0.99;
    });
}

TEST(Platter, StartsInItsMakersTime) {
    EXPECT_NEAR(start_time_s(""), 0.7, 0.03);
    EXPECT_NEAR(start_time_s("", 1), 0.3, 0.03);
    EXPECT_GT(start_time_s("", 2), 1.1);
    EXPECT_NEAR(start_time_s("0 a.motor 2;"), 0.35, 0.03);
}

TEST(Platter, HoldsItsPitchExactly) {
    EXPECT_NEAR(pitch_hz(play(running + "0 a.pitch 8; 2 end").heard(1, 2)), 1080, 0.01);
    EXPECT_NEAR(pitch_hz(play(running + "0 a.rpm 45; 2 end").heard(1, 2)), 1350, 0.01);
    EXPECT_NEAR(pitch_hz(play(running + "0 a.rpm 78; 0 a.pitch -50; 2 end").heard(1, 2)), 1170, 0.01);
}

TEST(Platter, BrakesQuicklyAndCoastsSlowly) {
    const auto stop_time_s = [](const std::string& script) {
        return play(running + script + "; 15 end").time_until_s(0.1, [](double speed) { return speed == 0; });
    };
    EXPECT_NEAR(stop_time_s("0.1 a.play 0"), 0.5, 0.1);
    const double coast_s = stop_time_s("0.1 a.power 0");
    EXPECT_NEAR(coast_s, 12.5, 1);
    EXPECT_NEAR(stop_time_s("0.1 a.friction 4; 0.1 a.power 0"), coast_s / 4, 0.05);
}

TEST(Platter, KeepsTurningUnderAHeldRecordAndTakesItUpAgain) {
    const Take held = play(running + "0.1 a.touch 1; 1 end");
    EXPECT_LT(held.time_until_s(0.1, [](double speed) { return speed < 0.05; }), 0.015);
    EXPECT_NEAR(held.last.decks[0].platter_speed, 1, 0.01);
    EXPECT_LT(level_db(held.heard(0.8, 1)), -100);
    EXPECT_NEAR(
        play(running + "0.1 a.touch 1; 1 a.touch 0; 2 end").time_until_s(1, [](double speed) { return speed > 0.98; }),
        0.13, 0.03);
}

TEST(Platter, AThrownRecordSpinsBackAndRecovers) {
    std::string script = running + "0 a.seek 10; 0.1 a.touch 1;";
    for (int ms = 2; ms <= 100; ms += 2) script += fmt::format("{} a.hand {};", 0.1 + ms / 1000.0, -1.2 * ms);
    const Take take = play(script + "0.2 a.touch 0; 3 end");
    EXPECT_NEAR(take.at(0.2).speed, -6, 0.3);
    EXPECT_NEAR(take.time_until_s(0.2, [](double speed) { return speed > 0; }), 0.8, 0.15);
    EXPECT_NEAR(take.at(3).speed, 1, 1e-6);
}

TEST(Turntable, WindsAtTwiceTheSpeedAndGlidesAtAnyOther) {
    const Take take = play("0 a.load tone; 0 a.wind 1; 1 a.wind -1; 1.5 a.wind 0; 1.5 a.glide 0.5; 2 end");
    EXPECT_NEAR(take.at(0.9).speed, 2, 1e-6);
    EXPECT_NEAR(take.at(1.4).speed, -2, 1e-6);
    EXPECT_NEAR(take.at(2).speed, 0.5, 1e-6);
}

TEST(Turntable, TheScratchButtonPlaysItsStrokesAndReturns) {
    const Take take = play(
        "0 a.load tone; 0 a.seek 5; 0 scratch.repeats 3; 0 scratch.rate 2; 0 scratch.span 60; 0.1 a.scratch baby; 2.5 "
        "end");
    for (const double top_s : {0.325, 0.825, 1.325}) EXPECT_NEAR(take.at(top_s).position_s, 5.3, 0.001);
    EXPECT_NEAR(take.at(1.825).position_s, 5, 1e-5);
    EXPECT_NEAR(take.at(2.5).position_s, 5, 1e-5);
}

TEST(Turntable, ColourIsOffUnlessAskedFor) {
    const auto level_at = [](const std::string& script) {
        return level_db(play("0 a.load tone;" + script + "; 1 end").heard(0.5, 1));
    };
    EXPECT_NEAR(level_at("0 a.speed 0.25"), 0, 0.05);
    EXPECT_NEAR(level_at("0 cartridge 1; 0 a.speed 1"), 0, 0.05);
    EXPECT_NEAR(level_at("0 cartridge 1; 0 a.speed 0.25"), -11, 1);
    const Take wavering = play(running + "0 wow 1; 2 end");
    EXPECT_NEAR(wavering.at(0.45).speed, 1.01, 0.001);
    EXPECT_NEAR(wavering.at(1.35).speed, 0.99, 0.001);
}

}  // namespace
}  // namespace groovelight::testing
