#include "io/audio/input_fifo.hpp"
#include "io/audio/latency_meter.hpp"

#include <gtest/gtest.h>

#include <numeric>

namespace groovelight::testing {
namespace {

/// Passes a mono count from 1 upward through a FIFO, in blocks of 100 frames at 10 kHz.
struct CountingInput {
    void push(std::size_t frames) {
        std::vector<float> samples(frames);
        std::iota(samples.begin(), samples.end(), next);
        next += static_cast<float>(frames);
        fifo.push(samples);
    }
    float take() { return fifo.take_block().front(); }

    InputFifo fifo{1, 100, 10'000};
    float next = 1;
};

TEST(InputFifo, BurstsComeOutWholeOnceEnoughIsInHand) {
    CountingInput input;
    EXPECT_EQ(input.take(), 0);
    for (int block = 0; block < 1000; ++block) {
        if (block % 10 == 0) input.push(1000);
        ASSERT_EQ(input.take(), static_cast<float>(100 * block + 1));
    }
}

TEST(InputFifo, NeitherABacklogNorAFastClockLeavesADelay) {
    CountingInput input;
    input.push(5000);
    EXPECT_EQ(input.take(), 4801);
    input.push(100'000);
    EXPECT_LT(input.fifo.waiting_frames(), 3000);
    for (int block = 0; block < 2000; ++block) {
        input.push(101);
        ASSERT_GT(input.take(), 0);
        if (block > 200) {
            ASSERT_LE(input.fifo.waiting_frames(), 400);
        }
    }
}

TEST(LatencyMeter, SmoothsReadingsAndPassesOverThoseOfADriverThatHasNone) {
    LatencyMeter meter;
    for (const double nonsense_s : {0.0, -3.0, 1e9}) meter.record(nonsense_s, 0.01);
    EXPECT_EQ(meter.seconds_or(0.008), 0.008);
    for (int n = 0; n < 100; ++n) meter.record(n % 2 == 0 ? 0.010 : 0.020, 0.01);
    EXPECT_NEAR(meter.seconds_or(0.008), 0.015, 0.0002);
    for (int n = 0; n < 300; ++n) meter.record(0.2, 0.01);
    EXPECT_NEAR(meter.seconds_or(0.008), 0.2, 0.001);
}

}  // namespace
}  // namespace groovelight::testing
