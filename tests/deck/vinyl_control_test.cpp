#include "support/take.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>

namespace groovelight::testing {
namespace {

/// The control record is at 100 s when a 20 s tone starts.
Take spin_deck(const Spin& spin, const std::string& script, std::size_t block_frames = 48) {
    return play(fmt::format("0 a.load tone; 0 a.vinyl.lead_in 98; {}; {} end", script, spin.seconds),
                {.block_frames = block_frames, .input = spin.sound()});
}
DeckInput mode_of(const Take& take) { return take.last.controls.chosen<DeckInput>(Control::input); }
double skipping(double time_s) { return 100 + time_s + (time_s > 1 ? 1.8003 : 0); }

TEST(Vinyl, AbsoluteIsPinnedToTheGrooveAndANeedleDropDoesNotClick) {
    const Take take =
        spin_deck({[](double t) { return t < 1     ? 100 + t
                                         : t < 1.3 ? off
                                                   : 107 + t; }, 2.5}, "0 a.input absolute");
    EXPECT_NEAR(take.at(0.9).position_s, 2.9, 0.0002);
    EXPECT_NEAR(take.at(1.25).speed, 0, 1e-3);
    EXPECT_NEAR(take.at(2.5).position_s, 11.5, 0.0002);
    EXPECT_LT(click_db(take.heard(0.5, 2.5)), -55);
}

TEST(Vinyl, ASkipIsFollowedOnlyInAbsoluteWithNoGuard) {
    EXPECT_NEAR(spin_deck({skipping, 2}, "0 a.input absolute").at(2).position_s, 5.8, 0.001);
    EXPECT_NEAR(spin_deck({skipping, 2}, "0 a.vinyl.skip_guard 1; 0 a.input absolute").at(2).position_s, 4, 0.002);
    const Take relative = spin_deck({skipping, 2}, "0 a.input relative");
    EXPECT_NEAR(relative.at(2).position_s - relative.at(0.5).position_s, 1.5, 0.002);
}

TEST(Vinyl, RelativeKeepsItsPlaceAtALiftButReturnsFromTheLeadIn) {
    const auto dropped_at = [](double where_s) {
        return spin_deck({[=](double t) { return t < 1     ? 100 + t
                                                 : t < 1.3 ? off
                                                           : where_s + t - 1.3; }, 2},
                         "0 a.seek 5; 0 a.input relative")
            .at(2)
            .position_s;
    };
    EXPECT_NEAR(dropped_at(300), 6.7, 0.1);
    EXPECT_NEAR(dropped_at(97), -0.3, 0.001);
}

TEST(Vinyl, TheCodeCancelsStickerDriftWithoutWaveringThePitch) {
    double seconds = 0;
    const HandPath gesture = strokes(50, 1, seconds);
    const Spin spin{handled(gesture, seconds), std::ceil(seconds + 4), worn_vinyl};
    const Take take = spin_deck(spin, "0 a.seek 5; 0 a.input relative");
    const auto lead_s = [&](double time_s) { return take.at(time_s).position_s - spin.position_s(time_s); };
    EXPECT_NEAR(lead_s(spin.seconds), lead_s(0.95), 0.001);
    for (double from_s = spin.seconds - 2; from_s < spin.seconds - 0.1; from_s += 0.1)
        EXPECT_NEAR(pitch_hz(take.heard(from_s, from_s + 0.05)), 1000, 3.5);
}

TEST(Vinyl, ALopsidedTurntableScratchedWithStopsDoesNotDriftAndIsTheSameAtAnyBlockSize) {
    const Spin spin{handled(strokes_and_stops(3, 0.4, 1.5, 1), 3), 9, lopsided_vinyl};
    const Take take = spin_deck(spin, "0 a.seek 5; 0 a.input relative");
    const auto lead_s = [&](double time_s) { return take.at(time_s).position_s - spin.position_s(time_s); };
    EXPECT_NEAR(lead_s(spin.seconds), lead_s(0.95), 0.001);
    EXPECT_TRUE(take.main == spin_deck(spin, "0 a.seek 5; 0 a.input relative", 1000).main);
}

TEST(Vinyl, SteadyPlayHasNoAudibleFlutterAndIsTheSameAtAnyBlockSize) {
    const Spin spin{playing(1.35), 2};
    const Take take = spin_deck(spin, "0 a.vinyl.rpm 45; 0 a.input absolute");
    EXPECT_LT(unwanted_db(take.heard(1, 2), 1000), -60);
    EXPECT_NEAR(take.last.decks[0].turn_s, 60.0 / 45, 1e-9);
    EXPECT_TRUE(take.main == spin_deck(spin, "0 a.vinyl.rpm 45; 0 a.input absolute", 1000).main);
}

TEST(Vinyl, CuesLoopsAndHandsMoveAnAbsoluteDeckToRelative) {
    for (const char* event :
         {"0.5 a.cue.set 1; 0.7 a.cue.jump 1", "0.5 a.loop.in; 0.7 a.loop.out", "0.7 a.cue 1", "0.7 a.touch 1"})
        EXPECT_EQ(mode_of(spin_deck({playing(1), 1}, std::string("0 a.input absolute;") + event)), DeckInput::relative)
            << event;
    const Take take = spin_deck({playing(1), 1}, "0 a.input absolute; 0.5 a.cue.set 1; 0.7 a.load tone");
    EXPECT_EQ(mode_of(take), DeckInput::absolute);
    EXPECT_NEAR(take.at(1).position_s, 3, 0.001);
}

TEST(Vinyl, TheDeckPlaysOnWhenTheGrooveRunsOutAndHandsBackOnceTheNeedleHasReturned) {
    const HandPath path = [](double t) { return t < 1.5 ? 706 + 1.04 * t : t < 2.5 ? off : 200 + 0.98 * t; };
    const Take lifted = spin_deck({path, 2.4}, "0 a.input relative");
    EXPECT_EQ(mode_of(lifted), DeckInput::internal);
    EXPECT_NEAR(pitch_hz(lifted.heard(0.8, 2.4)), 1040, 0.5);
    EXPECT_LT(click_db(lifted.heard(0.5, 2.4)), -70);
    const Take back = spin_deck({path, 4.5}, "0 a.input relative");
    EXPECT_EQ(mode_of(back), DeckInput::relative);
    EXPECT_NEAR(back.at(4.5).speed, 0.98, 0.001);
    EXPECT_NEAR(spin_deck({path, 4.5}, "0 a.input relative; 2 a.input internal").at(4.5).speed, 1.04, 0.001);
}

TEST(Vinyl, TheWrongRecordOrADeadChannelIsNamedAndNotPlayed) {
    const Take wrong = spin_deck({playing(1), 1, good_vinyl, 3}, "0 a.timecode serato_2a; 0 a.input relative");
    EXPECT_NE(describe_fault(wrong.last.decks[0].timecode).find("this is Traktor side A"), std::string::npos);
    EXPECT_LT(level_db(wrong.heard(0.5, 1)), -80);
    const Take dead = spin_deck({playing(1), 1, {.imbalance_db = -60}}, "0 a.timecode serato_2a; 0 a.input relative");
    EXPECT_EQ(dead.last.decks[0].timecode.fault, TimecodeFault::dead_left);
    EXPECT_LT(level_db(dead.heard(0.5, 1)), -80);
}

TEST(Vinyl, AChannelThatDiesInMidPlayLeavesTheMusicPlaying) {
    Sound sound = Spin{playing(1.02), 2}.sound();
    std::for_each(sound.begin() + 48'000, sound.end(), [](StereoFrame& frame) { frame.right = 0; });
    EXPECT_NEAR(pitch_hz(play("0 a.load tone; 0 a.input relative; 2 end", {.input = sound}).heard(1.2, 2)), 1020, 2);
}

TEST(Vinyl, FollowsACartridgeWithNoPreampThroughThePhonoStage) {
    const Spin spin{handled(baby(4, 3), 1), 2.5, {.playback = Playback::cartridge, .level = 0.005, .noise_db = -45}};
    const Take take = spin_deck(spin, "0 a.vinyl.phono 1; 0 a.input absolute");
    for (const double time_s : {0.9, 1.4, 1.77, 2.5})
        EXPECT_NEAR(take.at(time_s).position_s, spin.position_s(time_s) - 98, 0.001);
    EXPECT_EQ(take.last.decks[0].timecode.fault, TimecodeFault::none);
}

TEST(Vinyl, ADeckThatAHandSwitchesPlaysOnUntilASignalComesAndThenStopsWithTheRecord) {
    const HandPath path = [](double t) { return t < 2 || t > 3 ? off : 100 + 1.05 * t; };
    const Studio studio{.input = Spin{path, 3.5}.sound()};
    for (const std::string mode : {"relative", "absolute"}) {
        const std::string script = fmt::format("{} 0 a.vinyl.lead_in 95; 0.5 a.input {}", running, mode);
        const Take take = play(script + "; 3.5 end", studio);
        EXPECT_NEAR(pitch_hz(take.heard(0.4, 2)), 1000, 0.1);
        EXPECT_NEAR(pitch_hz(take.heard(2.3, 3)), 1050, 0.5);
        EXPECT_LT(click_db(take.heard(0.4, 2.9)), -55);
        EXPECT_NEAR(take.at(2.9).position_s, mode == "absolute" ? 5 + 1.05 * 2.9 : 2.94,
                    mode == "absolute" ? 0.0005 : 0.01);
        EXPECT_NEAR(take.at(3.5).speed, 0, 1e-3);
        EXPECT_FALSE(take.last.decks[0].lacks_signal);
        EXPECT_NEAR(play(script + "; 3.2 a.play 1; 3.5 end", studio).at(3.5).speed, 0, 1e-3);
    }
}

TEST(Vinyl, WithNoSignalAHandStartsAndStopsTheDeckButAPerformanceMeansWhatItSays) {
    const std::string script = "0 a.load tone; 0 a.input relative; 0.1 a.play 1; 1.5 a.play 0; 3 end";
    const Take by_hand = play(script);
    EXPECT_NEAR(by_hand.at(1.5).speed, 1, 1e-3);
    EXPECT_EQ(by_hand.at(3).speed, 0);
    EXPECT_TRUE(by_hand.last.decks[0].lacks_signal);
    EXPECT_EQ(peak(play(script, {.origin = Origin::script}).main), 0);
}

TEST(Vinyl, AnotherProgramThatChoosesTimecodeStopsADeckWithNoSignal) {
    for (const bool is_remote : {false, true}) {
        const auto engine = std::make_unique<Engine>(EngineConfig{});
        engine->apply(
            Action{.id = {Control::input}, .value = static_cast<double>(DeckInput::relative), .is_remote = is_remote});
        engine->publish(0);
        EXPECT_EQ(engine->snapshot().decks[0].on_vinyl, is_remote);
    }
}

TEST(Vinyl, ASignalThatFadesIntoDigitalSilenceIsTooQuietOnlyWhileItLasts) {
    Sound sound = Spin{playing(1), 2}.sound();
    float gain = 1;
    // It falls by 30 dB in its last second.
    std::for_each(sound.begin() + 48'000, sound.end(),
                  [&](StereoFrame& frame) { frame = frame * (gain *= 0.999928F); });
    const auto fault_after = [&](const std::string& end) {
        return play("0 a.input relative;" + end, {.input = sound}).last.decks[0].timecode.fault;
    };
    EXPECT_EQ(fault_after("2 end"), TimecodeFault::too_quiet);
    sound.resize(2 * sound.size());
    EXPECT_EQ(fault_after("2.5 end"), TimecodeFault::none);
}

TEST(Vinyl, ThruPlaysTheDecksOwnInputs) {
    Studio studio{.input = tone(5000, 1, 48'000)};
    for (StereoFrame& frame : studio.input) frame = frame * 0.01F;
    EXPECT_NEAR(band_db(play(running + "0.1 a.input thru; 1 end", studio).heard(0.5, 1), 0, 20'000), -40, 0.01);
    EXPECT_NEAR(level_db(play("0 a.vinyl.phono 1; 0 a.input thru; 1 end", studio).heard(0.5, 1)), -40 + 36 - 8.2, 0.2);
    EXPECT_EQ(peak(play("0 b.input thru; 1 end", studio).main), 0);
    EXPECT_NEAR(level_db(play("0 b.vinyl.inputs 1-2; 0 b.input thru; 1 end", studio).heard(0.5, 1)), -40, 0.01);
}

}  // namespace
}  // namespace groovelight::testing
