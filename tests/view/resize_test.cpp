#include "support/offscreen_scene.hpp"

#include <gtest/gtest.h>

namespace groovelight::testing {
namespace {

/// The window's page at 1000x640, after it has been drawn at each of `earlier_sizes`.
std::vector<std::uint8_t> pixels_after(Panel page, const std::vector<PixelSize>& earlier_sizes) {
    OffscreenScene offscreen(View::window, {1000, 640});
    offscreen.put_on(0, tone(1000, 5));
    offscreen.set("panel", static_cast<double>(page));
    for (const PixelSize size : earlier_sizes)
        offscreen.picture().draw(offscreen.scene, size, {}, [](const Action&) {});
    offscreen.draw();
    offscreen.draw();
    return offscreen.image().rgb;
}

TEST(Resizing, LeavesEveryPageAsAFreshWindowOfThatSizeDrawsIt) {
    for (const Panel page : {Panel::decks, Panel::crate, Panel::synth}) {
        const std::vector<std::uint8_t> fresh = pixels_after(page, {});
        EXPECT_TRUE(pixels_after(page, {{990, 630}}) == fresh) << static_cast<int>(page);
        EXPECT_TRUE(pixels_after(page, {{1000, 640}, {1920, 1080}, {40, 30}}) == fresh) << static_cast<int>(page);
    }
}

}  // namespace
}  // namespace groovelight::testing
