#include "live/live.hpp"
#include "support/vinyl.hpp"

#include <gmock/gmock.h>

#include <csignal>

namespace groovelight::testing {
namespace {

TEST_F(Live, TimecodeOverJackDrivesTheDeckAndResumesAfterAnXrun) {
    ASSERT_NO_FATAL_FAILURE(start("--size 640x400 --view a --set deck.a.input=relative"));
    ASSERT_TRUE(patch->connect_turntable());
    patch->play(Spin{playing(1.08), 10, good_vinyl, 4}.sound());
    EXPECT_TRUE(hears(1080));

    program->signal(SIGSTOP);
    std::this_thread::sleep_for(std::chrono::milliseconds(40));
    program->signal(SIGCONT);
    patch->play(Spin{playing(-0.5), 10, good_vinyl, 4}.sound());
    EXPECT_TRUE(hears(500));

    patch->play(Spin{playing(1), 10, {.imbalance_db = -60}}.sound());
    EXPECT_TRUE(says("left channel is dead"));
    EXPECT_TRUE(hears_silence());
}

}  // namespace
}  // namespace groovelight::testing
