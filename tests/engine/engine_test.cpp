#include "engine/live_input.hpp"
#include "support/take.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST(Engine, NoEventIsHeardBeforeItsTime) {
    const Sound plain = play(running + "0.2 end", {.block_frames = 4096}).main;
    for (const char* event : {"a.touch 1", "a.seek 3.0004", "crossfader 1", "a.eq.mid -1"}) {
        const Sound changed = play(running + "0.1 " + event + "; 0.2 end", {.block_frames = 4096}).main;
        const auto first_change = std::mismatch(plain.begin(), plain.end(), changed.begin()).first - plain.begin();
        EXPECT_GE(first_change, 4800) << event;
        EXPECT_LT(first_change, 4900) << event;
    }
}

class LiveEngine : public ::testing::Test {
protected:
    void render(std::size_t frames) {
        Sound sound(frames);
        input.flush();
        engine.render({.main = sound, .wall_s = 100 + engine.snapshot().time_s});
    }
    double after(const Action& action) {
        engine.apply(action);
        engine.publish(0);
        return engine.snapshot().controls.get(action.id.control);
    }

    const std::shared_ptr<Track> track = track_of(tone(440, 1));
    Engine engine{{}};
    LiveInput input{engine};
};

TEST_F(LiveEngine, InputKeepsItsSpacingWithinABlock) {
    input.send(Action{{Control::speed}, 1, Change::set, 100.002});
    input.send(Action{{Control::speed}, 0, Change::set, 100.007});
    render(1024);
    EXPECT_NEAR(engine.snapshot().decks[0].position_s, 0.005, 1e-6);
}

TEST_F(LiveEngine, InputThatIsStampedAheadHoldsUpNothingThatComesAfterIt) {
    input.send(Action{{Control::speed, 1}, 1, Change::set, 100.015});
    input.send(Action{{Control::speed}, 1, Change::set, 100.002});
    input.send(Action{{Control::speed}, 0, Change::set, 100.007});
    input.send(Action{{Control::speed, 1}, 2});  // with no stamp, it keeps its place
    render(960);
    EXPECT_NEAR(engine.snapshot().decks[0].position_s, 0.005, 1e-6);
    EXPECT_NEAR(engine.snapshot().decks[1].position_s, 0.01, 1e-6);
}

TEST_F(LiveEngine, AFloodLosesNoTickAndLeavesNoRecordHeld) {
    input.send(Action{{Control::jog_touch}, 1});
    for (int n = 0; n < 50'000; ++n) {
        input.send(Action{{Control::jog}, n % 2 == 0 ? 0.5 : -0.499});
        input.send(Action{{Control::crossfader}, n % 2 == 0 ? -1.0 : 0.25});
    }
    for (int block = 0; block < 400; ++block) render(128);
    EXPECT_NEAR(engine.snapshot().decks[0].position_s, degrees_to_travel_s(25), 1e-5);
    EXPECT_EQ(engine.snapshot().controls.get(Control::crossfader), 0.25);
    for (int n = 0; n < 20'000; ++n) input.send(Action{{Control::jog_touch}, n % 2 == 0 ? 1.0 : 0.0});
    for (int block = 0; block < 400; ++block) render(128);
    EXPECT_FALSE(engine.snapshot().decks[0].held);
}

TEST_F(LiveEngine, AHardwareFaderWaitsUntilItMeetsAControlThatWasMovedElsewhere) {
    EXPECT_EQ(after({{Control::volume}, 0.9, Change::pick_up}), 0.9);
    after({{Control::volume}, 0.3});
    EXPECT_EQ(after({{Control::volume}, 0.8, Change::pick_up}), 0.3);
    EXPECT_EQ(after({{Control::volume}, 0.2, Change::pick_up}), 0.2);
    EXPECT_EQ(after({{Control::volume}, 0.7, Change::pick_up}), 0.7);
}

TEST_F(LiveEngine, StoredCuesReachOnlyTheirOwnTrackAndNeverReplaceNewerOnes) {
    const auto cue_after_restoring = [&](double place_s) {
        engine.apply(RestoreMark{.id = {Control::cue_1}, .value = place_s, .track_id = track->id()});
        engine.publish(0);
        return engine.snapshot().controls.get(Control::cue_1);
    };
    EXPECT_TRUE(is_off(cue_after_restoring(5)));
    engine.apply(LoadDeck{.track = TrackPin(track.get())});
    EXPECT_EQ(cue_after_restoring(5), 5);
    engine.apply(Action{.id = {Control::cue_1}, .value = 7});
    EXPECT_EQ(cue_after_restoring(5), 7);
    engine.apply(Action{.id = {Control::cue_clear}, .value = 1});
    EXPECT_TRUE(is_off(cue_after_restoring(5)));
}

}  // namespace
}  // namespace groovelight::testing
