#include "support/mix.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>

namespace groovelight::testing {
namespace {

constexpr double synced_speed = 124.0 / 120;

/// Deck b, at 120 BPM, follows deck a at 124, and is exactly in step from the first frame.
Mix synced_mix() {
    return Mix()
        .playing('a', "124")
        .playing('b')
        .at(0, fmt::format("b.pitch {}; b.spin {}; b.sync 1", 100 * (synced_speed - 1), synced_speed));
}

bool follows(const Take& take) { return take.last.controls.on(Control::sync, 1); }

std::string readying_move(Dice& dice) {
    return dice.one_of({"a.load 100", "a.load 170", "a.load 124", "a.double", "a.cue 1; a.cue 0", "a.cue.press 1",
                        fmt::format("a.seek {:.3f}", dice.between(0, 70)),
                        fmt::format("a.pitch {:.2f}", dice.between(-100, 100)), "a.pitch 1", "a.rpm 45", "a.grid.halve",
                        "a.grid.bpm 97", "a.grid.shift 90", "a.grid.here", "a.loop.beats 1", "a.nudge 60",
                        "a.onset.next", "a.scratch baby"});
}

TEST(HeardDeck, IsNotDisturbedByAnythingDoneToALeaderThatIsStoppedOrSilent) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Dice dice(seed);
        const std::string exit = dice.one_of({"a.play 0", "a.power 0", "a.volume 0", "crossfader 1", "a.cut 1",
                                              "a.eq.low -1; a.eq.mid -1; a.eq.high -1", "a.input thru"});
        const bool is_silent = exit != "a.play 0" && exit != "a.power 0";
        Mix mix = synced_mix().at(1, exit);
        for (int n = 0; n < 6; ++n) {
            const std::string move = readying_move(dice);
            // A double would start a stopped deck.
            if (is_silent || move != "a.double") mix.at(dice.between(1.01, 3.5), move);
            if (is_silent) mix.at(dice.between(1.01, 3.5), dice.one_of({"a.play 0", "a.play 1", "a.cue 1"}));
        }
        const Take take = mix.played(4);
        EXPECT_LT(speed_error(take, 1, synced_speed, 0.9, 4), 1e-4) << mix.script(4);
        EXPECT_LT(disturbance_ms(take, 1, 0.9, 4), 0.1) << mix.script(4);
    }
}

TEST(HeardDeck, KeepsItsTempoWhenTheLeaderComesBackWithAnotherTrackOrTempo) {
    for (const char* change : {"a.load 100", "a.load 124", "a.pitch -8", "a.pitch 100", "a.grid.bpm 110"})
        for (const auto& [out, in] : {std::pair{"a.play 0", "a.play 1"}, std::pair{"a.volume 0", "a.volume 1"}}) {
            const Take take = synced_mix().at(1, out).at(1.5, change).at(2.5, in).played(4.5);
            EXPECT_LT(disturbance_ms(take, 1, 0.9, 4.5), 0.1) << change << ", " << out;
            EXPECT_FALSE(follows(take)) << change << ", " << out;
        }
}

TEST(HeardDeck, KeepsItsTempoThroughALoadOnALeaderThatIsHeardOrOnAnExternalMixer) {
    for (const char* mixer : {"mixer.external 0", "mixer.external 1; crossfader 1; a.volume 0"}) {
        const Take take = synced_mix().at(0, mixer).at(1, "a.pitch 2").at(3, "a.load 100").played(4);
        EXPECT_LT(speed_error(take, 1, 1.02 * synced_speed, 2.9, 4), 2e-4) << mixer;
    }
}

TEST(HeardDeck, HoldsItsTempoWhateverAHandOrTheMotorDoesToTheLeader) {
    for (const char* move :
         {"a.play 0", "a.power 0", "a.wind 1", "a.wind -1", "a.reverse 1", "a.spin -8", "a.glide 0.5", "a.speed 0.5",
          "a.speed -2", "scratch.repeats 8; a.scratch chirp", "a.pitch -100", "a.seek 59.99; a.pitch 0", "a.touch 1",
          "a.cue 1; a.cue 0; a.seek 3.1; a.cue 1"}) {
        const Take take = synced_mix().at(1, move).played(2.4);
        EXPECT_LT(speed_error(take, 1, synced_speed, 1.1, 2.4), 2e-4) << move;
        EXPECT_TRUE(follows(take)) << move;
    }
    Mix routine = synced_mix();
    for (const double time_s : {1.0, 1.7, 2.4}) routine.rub('a', time_s, time_s + 0.3);
    EXPECT_LT(disturbance_ms(routine.played(3), 1, 0.9, 3), 0.1);
}

TEST(HeardDeck, DoesNotJumpWhenAStoppedLeaderStartsButBendsBackOntoItsBeat) {
    const Take take = synced_mix().at(1, "a.play 0").at(2.2, "a.play 1").at(5, "a.pitch 2").played(19);
    EXPECT_LT(speed_error(take, 1, synced_speed, 1, 5), 0.021);
    EXPECT_LT(disturbance_ms(take, 1, 0.9, 3), 0.1);
    EXPECT_NEAR(take.at(19, 1).speed, 1.02 * synced_speed, 1e-3);
    EXPECT_LT(off_beat_ms(take, 19, "124"), 1);
}

TEST(HeardDeck, IsNotBentTowardALeaderThatWasCuedOutOfTheMixButKeepsItsTempo) {
    for (const char* move : {"a.seek 10.3", "a.cue.1 7.1; a.cue.jump 1", "a.restart", "a.scratch baby"})
        for (const auto& [out, in] : {std::pair{"a.play 0", "a.play 1"}, std::pair{"a.volume 0", "a.volume 1"}}) {
            const Take take = synced_mix().at(1, out).at(2.2, move).at(3.3, in).at(6, "a.pitch 2").played(8);
            EXPECT_LT(disturbance_ms(take, 1, 0.9, 6), 0.1) << move << ", " << out;
            EXPECT_NEAR(take.at(8, 1).speed, 1.02 * synced_speed, 1e-3) << move << ", " << out;
            EXPECT_TRUE(take.last.controls.on(Control::sync_tempo_only, 1)) << move << ", " << out;
        }
}

TEST(HeardDeck, KeepsTheBeatAgainOnceTheDecksAreInStepOrItIsToldTo) {
    const Mix cued = synced_mix().at(1, "a.volume 0").at(2.2, "a.seek 2.23").at(2.5, "a.volume 1");
    for (const char* move : {"a.seek 4", "b.sync.tempo_only 0"}) {
        const Take take = Mix(cued).at(4, move).played(7);
        EXPECT_LT(off_beat_ms(take, 7, "124"), 1) << move;
        EXPECT_FALSE(take.last.controls.on(Control::sync_tempo_only, 1)) << move;
    }
}

TEST(Sync, ADeckInTheHeadphonesFollowsAnyLeaderThatPlays) {
    for (const char* faders : {"b.volume 0", "a.volume 0; b.volume 0", "crossfader -1"}) {
        const Take take =
            synced_mix().at(0, faders).at(1, "a.play 0").at(2, "a.load 100; a.play 1").at(3, "a.pitch 4").played(6);
        EXPECT_LT(speed_error(take, 1, synced_speed, 0.9, 2), 1e-4) << faders;
        EXPECT_NEAR(take.at(6, 1).speed, 1.04 * 100 / 120, 2e-4) << faders;
        EXPECT_LT(off_beat_ms(take, 6, "100"), 1) << faders;
    }
}

TEST(Sync, LastsThroughCutsWhileTheLeadersPitchSlides) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        Dice dice(seed);
        Mix mix = synced_mix();
        for (int n = 0; n < 8; ++n)
            mix.at(1 + 0.4 * n, dice.heads() ? "crossfader 1" : "crossfader -1")
                .at(1 + 0.4 * n + dice.between(0.03, 0.35), "crossfader 0");
        for (int n = 1; n <= 40; ++n) mix.at(1 + 0.07 * n, fmt::format("a.pitch {}", n / 10.0));
        const Take take = mix.played(6);
        EXPECT_NEAR(take.at(6, 1).speed, 1.04 * synced_speed, 5e-4) << "seed " << seed;
        for (const double time_s : {2.0, 3.0, 4.0, 6.0})
            EXPECT_LT(off_beat_ms(take, time_s, "124"), 5) << "seed " << seed;
    }
}

TEST(Sync, APressTakesASilentLeaderAtOnceAndWaitsForAStoppedOne) {
    const Take silent =
        Mix().playing('a', "124").playing('b').at(0, "a.volume 0; a.seek 0.2").at(0.2, "b.sync 1").played(1.5);
    EXPECT_NEAR(silent.at(1.5, 1).speed, synced_speed, 1e-3);
    EXPECT_LT(off_beat_ms(silent, 1.5, "124"), 5);

    const Take heard = Mix().at(0, "a.load 124").playing('b').at(0.2, "b.sync 1").at(2, "a.play 1").played(3);
    EXPECT_LT(disturbance_ms(heard, 1, 0.01, 2), 0.01);
    EXPECT_NEAR(heard.last.controls.get(Control::pitch, 1), 100 * (synced_speed - 1), 1e-6);

    const Take stopped = Mix().at(0, "a.load 124; b.load 120; b.sync 1").played(0.1);
    EXPECT_NEAR(stopped.last.controls.get(Control::pitch, 1), 100 * (synced_speed - 1), 1e-6);
}

TEST(Sync, ChoosesHalfOrDoubleOnceWhateverThePitchAndTheGridsDo) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        Dice dice(seed);
        Mix mix =
            Mix().playing('a', dice.one_of({"120", "128", "170"})).playing('b', dice.one_of({"90", "120", "124"}));
        const double percent = dice.between(-16, 16);
        mix.at(0.1, "b.sync 1").at(1, fmt::format("a.pitch {}", percent));
        mix.at(dice.between(0.6, 1.4), dice.one_of({"a.grid.halve", "a.grid.double", "b.grid.halve", "b.grid.double"}));
        const auto speed_at = [&](double time_s) { return mix.played(time_s).last.decks[1].set_speed; };
        EXPECT_NEAR(speed_at(1.5) / speed_at(0.5), 1 + percent / 100, 1e-6) << mix.script(1.5);
    }
}

TEST(Sync, IsNotBentByALoopOfOddLength) {
    for (const char deck : {'a', 'b'})
        EXPECT_LT(speed_error(synced_mix().at(1, "@.loop.beats 1.5", deck).played(4), 1, synced_speed, 0.9, 4), 1e-4);
}

TEST(Sync, ALongLoopOfOddLengthBendsNothingAndIsLeftOnTheBeat) {
    const Mix looping = synced_mix().at(0, "quantise 1; b.loop.start 1.125; b.loop.end 8; b.seek 7; b.loop.active 1");
    EXPECT_LT(speed_error(looping.played(3), 1, synced_speed, 0.5, 3), 1e-4);
    // In this one sync does keep the phase, and makes a jump of its own before the lap.
    const Take left = synced_mix()
                          .at(0, "quantise 1; b.loop.start 1.0625; b.loop.end 8; b.seek 6; b.loop.active 1")
                          .at(0.5, "b.seek 7.2")
                          .at(1.6, "b.loop.active 0")
                          .played(2);
    EXPECT_LT(off_beat_ms(left, 2, "124"), 5);
}

TEST(Sync, ANudgeAfterThePressMakesItBendAndKeepItsOctaveAsAReplayNeeds) {
    const Take take = Mix()
                          .at(0, "a.load 128; a.seek 0.02; a.play 1; a.pitch -4; a.spin 0.96")
                          .at(0, fmt::format("b.load 90; b.play 1; b.pitch {}", 100 * (0.96 * 64 / 90 - 1)))
                          .at(0, fmt::format("b.sync 1; b.spin {}; b.nudge 0", 0.96 * 64 / 90))
                          .played(0.3);
    EXPECT_NEAR(take.at(0.3, 1).speed, 1.02 * 0.96 * 64 / 90, 1e-3);
    EXPECT_LT(disturbance_ms(take, 1, 0.001, 0.3), 5);
}

/// Plays deck a from a control record that turns at `speed_at` each moment, with deck b synced to it from 1 s.
Take led_by_vinyl(const std::function<double(double)>& speed_at, double seconds) {
    Studio studio = mix_studio();
    studio.input = Spin{turning(speed_at, seconds), seconds}.sound();
    return Mix().at(0, "a.load 120; a.input relative").playing('b').at(1, "b.sync 1").played(seconds, studio);
}

TEST(Sync, HoldsThroughScratchesAndSlowDragsOfATimecodeLeader) {
    for (unsigned seed = 0; seed < 4; ++seed) {
        Dice dice(seed);
        const double stroke_s = dice.between(0.1, 0.7);
        const double stroke_speed = dice.heads() ? dice.between(0.4, 0.9) : dice.between(1.3, 2);
        // Each stroke soon reaches a speed that it then keeps, as a turntable does.
        const auto speed_at = [&](double time_s) {
            const double stroke = stroke_speed * std::clamp(-8 * std::sin(pi * (time_s - 2) / stroke_s), -1.0, 1.0);
            return std::lerp(1.06, stroke, std::clamp((time_s - 2) / 0.03, 0.0, 1.0));
        };
        EXPECT_LT(speed_error(led_by_vinyl(speed_at, 4.5), 1, 1.06, 1.9, 4.5), 0.002) << "seed " << seed;
    }
}

TEST(Sync, FollowsATurntablesPitchButNotItsCoasting) {
    const auto pitched = [](double time_s) { return 1 + 0.05 * std::clamp((time_s - 2) / 0.2, 0.0, 1.0); };
    EXPECT_NEAR(led_by_vinyl(pitched, 4).last.decks[1].set_speed, 1.05, 0.001);
    const auto coasting = [](double time_s) { return std::clamp(1 - 0.12 * (time_s - 2), 0.0, 1.0); };
    EXPECT_LT(speed_error(led_by_vinyl(coasting, 6), 1, 1, 2.6, 6), 0.001);
}

}  // namespace
}  // namespace groovelight::testing
