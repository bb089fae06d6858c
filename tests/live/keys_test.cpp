#include "app/settings/settings.hpp"
#include "live/live.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

TEST_F(Live, AStrayKeyCannotStopTheMusicAndALoadIsUndone) {
    write_wav("low.wav", tone(400, 10));
    ASSERT_NO_FATAL_FAILURE(start("low.wav --size 640x400"));
    screen.move_to({320, 5});
    screen.type("space");
    ASSERT_TRUE(hears(1000));
    screen.type("n");
    ASSERT_TRUE(says("no timecode signal"));
    // The key is held for long enough to repeat.
    screen.key("d", true);
    EXPECT_TRUE(says("Press again"));
    patch->listen(1);
    screen.key("d", false);
    EXPECT_TRUE(hears(1000));

    pause_before_second_press();
    screen.type("d");
    EXPECT_TRUE(hears_silence());
    screen.type_with("Control_L", "u");
    EXPECT_TRUE(hears(1000));
}

TEST_F(Live, TheKeysJuggleBothDecksAndOneIsReboundOnItsPage) {
    write_wav("low.wav", tone(400, 10));
    ASSERT_NO_FATAL_FAILURE(start("low.wav --size 640x400 --set deck.b.loop=true"));
    screen.move_to({320, 5});
    screen.type_with("Control_L", "k");
    ASSERT_TRUE(eventually([] { return read_settings({}).controls.on(Control::keyboard_layout); }));
    for (const char* key : {"f", "j", "h"}) screen.type(key);
    EXPECT_TRUE(hears(400));
    // One hand cuts deck A in while the other cuts deck B out.
    for (const char* key : {"v", "n"}) screen.key(key, true);
    EXPECT_TRUE(hears(1000));
    for (const char* key : {"v", "n"}) screen.key(key, false);
    EXPECT_TRUE(hears(400));

    // The page starts with the keys that play the chosen deck, deck A and deck B.
    const Rect first_entry = widget_px(Panel::keys, "keyboard.entry");
    const Point edge{first_entry.x + 2.9 * first_entry.width, first_entry.y + 4};
    screen.type("F1");
    ASSERT_TRUE(eventually([&] {
        if ((screen.colour_at(edge) & 0xFFU) > 200) return true;
        screen.click(edge);
        patch->listen(0.5);
        return false;
    }));
    screen.type("Insert");
    ASSERT_TRUE(says("Insert is now"));
    ASSERT_TRUE(eventually([&] { return (screen.colour_at(edge) & 0xFFU) < 200; }));
    screen.type("Insert");
    EXPECT_TRUE(hears_silence());
    EXPECT_THAT(read_text_file("config/groovelight/keys.toml"), ::testing::HasSubstr(R"("Insert" = "b.play")"));
}

TEST_F(Live, AHeldKeyPlaysItsCueAndATypedTempoMovesThePitch) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400"));
    screen.move_to({320, 5});
    screen.type("space");
    ASSERT_TRUE(hears(1000));
    screen.type("1");
    // The tone has no tempo, so the first one that is typed becomes its own.
    for (const char* tempo : {"100", "110"}) {
        screen.type_with("Control_L", "b");
        screen.write(tempo);
        screen.type("Return");
        patch->listen(0.2);
    }
    EXPECT_TRUE(hears(1100));
    screen.type("c");
    ASSERT_TRUE(hears_silence());
    screen.key("1", true);
    EXPECT_TRUE(hears(1100));
    screen.key("1", false);
    EXPECT_TRUE(hears_silence());
}

}  // namespace
}  // namespace groovelight::testing
