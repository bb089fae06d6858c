#include "live/live.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

bool was_sent(Patch& controller, const MidiBytes& message) {
    return eventually([&] {
        const std::vector<MidiBytes> messages = controller.received();
        return std::count(messages.begin(), messages.end(), message) > 0;
    });
}

TEST_F(Live, ControllersPluggedInLateWorkTogetherAndLetGoWhenUnplugged) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --view a"));
    std::optional<Patch> pioneer("DDJ-400");
    Patch numark("MixTrack Pro FX");
    ASSERT_TRUE(was_sent(numark, {0xF0, 0x7E, 0x00, 0x06, 0x01, 0xF7}));
    ASSERT_TRUE(was_sent(*pioneer, {0x90, 0x0B, 0x00}));
    numark.send({0x90, 0x00, 0x7F});
    EXPECT_TRUE(hears(1000));
    EXPECT_TRUE(was_sent(*pioneer, {0x90, 0x0B, 0x7F}));

    pioneer->send({0x90, 0x36, 0x7F});
    EXPECT_TRUE(hears_silence());
    pioneer.reset();
    EXPECT_TRUE(hears(1000));

    pioneer.emplace("2- DDJ-400");
    ASSERT_TRUE(was_sent(*pioneer, {0x90, 0x0B, 0x7F}));
    pioneer->send({0xB6, 0x1F, 0x7F});
    EXPECT_TRUE(hears_silence());
}

TEST_F(Live, AControllersButtonTakesASecondPressToReplaceAPlayingDeck) {
    write_wav("low.wav", tone(400, 10));
    write_file("pads.toml", "version = 1\nname = 'Pads'\n[controls]\n'90 01' = 'a.play'\n'90 02' = 'a.double'\n");
    ASSERT_NO_FATAL_FAILURE(start("low.wav --size 640x400 --view a --set midi.mapping=pads.toml"));
    ASSERT_TRUE(patch->connect_midi());
    const auto tap = [&](std::uint8_t note) {
        patch->send({0x90, note, 0x7F});
        patch->send({0x90, note, 0x00});
    };
    tap(1);
    ASSERT_TRUE(hears(1000));
    // The pad bounces.
    tap(2);
    tap(2);
    ASSERT_TRUE(says("Press again"));
    EXPECT_NEAR(pitch_hz(patch->listen(0.3)), 1000, 1);
    tap(2);
    EXPECT_TRUE(hears_silence());
}

TEST_F(Live, AnUnknownKeyboardPlaysInTheCuttingRoomAndWhatItPlayedIsPressed) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --set keys2.instrument=wavetable"));
    screen.move_to({2, 2});
    screen.type("F11");
    ASSERT_TRUE(says("is connected as a keyboard"));
    const auto sounds_a = [&] {
        const Sound sound = patch->listen(0.1);
        return level_db(sound) > -20 && std::abs(pitch_hz(sound) - 440) < 1;
    };
    patch->listen(0.1);  // A new connection takes effect with the next cycle.
    patch->send({0x90, 69, 127});
    ASSERT_TRUE(eventually(sounds_a));
    patch->listen(1);
    patch->send({0x80, 69, 0});
    ASSERT_TRUE(hears_silence());
    screen.type("Return");
    ASSERT_TRUE(eventually([&] { return screen.colour_at({320, 12}) != screen.colour_at({2, 2}); }));
    screen.type("space");
    EXPECT_TRUE(eventually(sounds_a));
}

TEST_F(Live, AFloodOnTheOpenInputLeavesTheRecordFree) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --view a --set midi.mapping=ddj-400"));
    ASSERT_TRUE(patch->connect_midi());
    patch->send({0x90, 0x36, 0x7F});
    for (int n = 0; n < 20'000; ++n) patch->send({0xB0, 0x22, static_cast<std::uint8_t>(n % 2 == 0 ? 0x41 : 0x3F)});
    patch->send({0x80, 0x36, 0x00});
    patch->send({0x90, 0x0B, 0x7F});
    EXPECT_TRUE(hears(1000));
}

TEST_F(Live, AnUnknownControllerIsLearntInTheWindowAndThenPlays) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400"));
    Patch stranger("Odd Deck");
    // A key's own colour shows to the left of its label.
    const auto edge_of = [](const char* label) { return widget_px(Panel::learn, label).take(4, 0).centre(); };
    const Point first_step = edge_of("Crossfader");
    const Point play_step = edge_of("A play");
    const auto lit = [&](Point place) { return (screen.colour_at(place) & 0xFFU) > 200; };
    screen.move_to({320, 5});
    screen.type("F3");
    ASSERT_TRUE(eventually([&] { return lit(first_step); }));
    screen.click(play_step);
    ASSERT_TRUE(eventually([&] { return lit(play_step); }));
    const auto press = [&] {
        stranger.send({0x95, 0x11, 0x7F});
        stranger.send({0x95, 0x11, 0x00});
        patch->listen(0.3);
    };
    ASSERT_TRUE(eventually([&] {
        press();
        return !lit(play_step);
    }));
    screen.click(widget_px(Panel::learn, "learn.save").centre());
    EXPECT_TRUE(says("odd-deck.toml"));
    EXPECT_TRUE(eventually([&] {
        press();
        return level_db(patch->listen(0.1)) > -10;
    }));
}

}  // namespace
}  // namespace groovelight::testing
