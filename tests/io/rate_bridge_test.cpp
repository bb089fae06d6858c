#include <gmock/gmock.h>

#include "core/platform/realtime.hpp"
#include "io/audio/rate_bridge.hpp"
#include "support/sounds.hpp"

namespace groovelight::testing {
namespace {

TEST(RateBridge, CarriesSoundBothWaysWithNoGapAndNoAllocation) {
    struct Through final : AudioSource {
        void fill(const Buffers& buffers) noexcept override {
            for (std::size_t n = 0; n < 2 * buffers.frames; ++n)
                buffers.out[n] = buffers.in_channels > 0 ? buffers.in[n] : 0;
        }
    } through;
    for (const double source_hz : {44'100, 96'000}) {
        RateBridge bridge(through, source_hz, 48'000, 2, 2);
        const Sound in = tone(1000, 2, 48'000);
        Sound out(in.size());
        {
            const RealtimeScope trapped;
            for (std::size_t n = 0; n < in.size(); n += 128) bridge.fill({&in[n].left, &out[n].left, 128, 2, 2, false});
        }
        EXPECT_LT(unwanted_db(Excerpt(out).last(72'000), 1000), -90) << source_hz;
        EXPECT_NEAR(level_db(Excerpt(out).last(72'000)), 0, 0.01);
    }
}

}  // namespace

}  // namespace groovelight::testing
