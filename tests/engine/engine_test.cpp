#include "engine/live_input.hpp"
#include "support/take.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>
#include <random>

namespace groovelight::testing {
namespace {

std::string random_script(unsigned seed) {
    std::mt19937 random(seed);
    std::string script = running + "0 b.load hits; 0 b.play 1;";
    for (int n = 0; n < 300; ++n) {
        const ControlSpec& spec = control_table()[random() % control_count];
        if (!is_for_engine(spec.control)) continue;
        double value = std::uniform_real_distribution(std::max(spec.low, -30.0), std::min(spec.high, 30.0))(random);
        if (spec.kind != ValueKind::number)
            value = spec.kind == ValueKind::optional && n % 2 == 0 ? off : std::max(std::round(value), spec.low);
        script += fmt::format("{:.4f} {} {};", n * 0.0067, name_of({spec.control, random() % 2}),
                              spec.kind == ValueKind::path ? "hits" : format_value(spec, value));
    }
    return script + "2.1 end";
}

TEST(Engine, AnyControlsGiveBoundedSoundThatIsTheSameAtAnyBlockSize) {
    Studio studio{{{"hits", track_of(hits({0, 0.3, 0.9, 1.4}, 2))}}};
    studio.input = Spin{handled(baby(3, 2), 0.5), 2.2}.sound();
    for (unsigned seed = 0; seed < 25; ++seed) {
        studio.block_frames = 37;
        const Take small = play(random_script(seed), studio);
        studio.block_frames = 1024;
        const Take large = play(random_script(seed), studio);
        EXPECT_LE(std::max(peak(small.main), peak(small.second)), 1) << seed;
        EXPECT_TRUE(small.main == large.main && small.second == large.second)
            << "from frame "
            << std::mismatch(small.main.begin(), small.main.end(), large.main.begin()).first - small.main.begin()
            << " of\n"
            << random_script(seed);
    }
}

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
    input.send({{Control::speed}, 1, Change::set, 100.002});
    input.send({{Control::speed}, 0, Change::set, 100.007});
    render(1024);
    EXPECT_NEAR(engine.snapshot().decks[0].position_s, 0.005, 1e-6);
}

TEST_F(LiveEngine, InputThatIsStampedAheadHoldsUpNothingThatComesAfterIt) {
    input.send({{Control::speed, 1}, 1, Change::set, 100.015});
    input.send({{Control::speed}, 1, Change::set, 100.002});
    input.send({{Control::speed}, 0, Change::set, 100.007});
    input.send({{Control::speed, 1}, 2});  // with no stamp, it keeps its place
    render(960);
    EXPECT_NEAR(engine.snapshot().decks[0].position_s, 0.005, 1e-6);
    EXPECT_NEAR(engine.snapshot().decks[1].position_s, 0.01, 1e-6);
}

TEST_F(LiveEngine, AFloodLosesNoTickAndLeavesNoRecordHeld) {
    input.send({{Control::jog_touch}, 1});
    for (int n = 0; n < 50'000; ++n) {
        input.send({{Control::jog}, n % 2 == 0 ? 0.5 : -0.499});
        input.send({{Control::crossfader}, n % 2 == 0 ? -1.0 : 0.25});
    }
    for (int block = 0; block < 400; ++block) render(128);
    EXPECT_NEAR(engine.snapshot().decks[0].position_s, degrees_to_travel_s(25), 1e-5);
    EXPECT_EQ(engine.snapshot().controls.get(Control::crossfader), 0.25);
    for (int n = 0; n < 20'000; ++n) input.send({{Control::jog_touch}, n % 2 == 0 ? 1.0 : 0.0});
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
    EXPECT_TRUE(is_off(after({{Control::cue_1}, 5, Change::fill, 0, TrackPin(track.get())})));
    after({{Control::load}, 0, Change::set, 0, TrackPin(track.get())});
    EXPECT_EQ(after({{Control::cue_1}, 5, Change::fill, 0, TrackPin(track.get())}), 5);
    EXPECT_EQ(after({{Control::cue_1}, 6, Change::fill, 0, TrackPin(track.get())}), 5);
}

TEST_F(LiveEngine, LetsGoOfAReplacedTrack) {
    after({{Control::load}, 0, Change::set, 0, TrackPin(track.get())});
    render(512);
    EXPECT_TRUE(track->pinned());
    after({{Control::load}});
    render(512);
    EXPECT_FALSE(track->pinned());
}

}  // namespace
}  // namespace groovelight::testing
