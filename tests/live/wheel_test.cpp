#include "stage/live_hand.hpp"
#include "support/fidelity.hpp"
#include "support/routine.hpp"

#include <gtest/gtest.h>

namespace groovelight::testing {
namespace {

// Ticks that lost their frames would come in bunches of 21 ms, and the pitch would be semitones off.
TEST(LiveWheel, IsHeardAsItWouldBeRenderedEvenInLongBlocks) {
    constexpr double seconds = 3;
    const Sandbox sandbox;
    LiveHand live(GROOVELIGHT_PROGRAM, 1024);
    const HandPath hand = routine(seconds, 1);
    const double rendered_cents = fidelity(devices()[2], seconds, 1).median_cents;
    // A busy machine can stall the server in one take, but cannot make a wrong one sound right.
    EXPECT_TRUE(eventually(
        [&] { return fidelity(hand, live.turn_wheel(hand, seconds)).median_cents < 1.3 * rendered_cents; }, 60));
}

}  // namespace
}  // namespace groovelight::testing
