#include <gmock/gmock.h>

#include "support/offscreen_scene.hpp"

namespace groovelight::testing {
namespace {

TEST(MusicPicture, AHarderHitHasALongerMarkAndBarsLookAlikeAtAnyTempo) {
    OffscreenScene offscreen(View::a, {500, 500});
    const auto show = [&](const Analysis& analysis, double bar_s) {
        const auto track = track_of(Sound(441'000));
        track->set_analysis(analysis);
        offscreen.scene.decks[0].track = track;
        offscreen.scene.snapshot.decks[0].turn_s = bar_s;
        offscreen.draw();
    };
    const auto red_pixels = [&](double strength) {
        show({{{0.5, strength}}}, turn_s);
        return offscreen.where([](Pixel pixel) { return pixel.is_red(); }).size();
    };
    EXPECT_GT(red_pixels(0.1), 20);
    EXPECT_GT(red_pixels(1), 2 * red_pixels(0.1));

    for (const double beat_s : {0.4, 0.7}) {
        show({{}, {0, beat_s}, 60 / beat_s}, 4 * beat_s);
        const auto grey_at = [&](double degrees) {
            return offscreen.at(Point{0.5, 0.5} + Point::polar(0.435, degrees * pi / 180)).red > 120;
        };
        EXPECT_TRUE(grey_at(-45) && grey_at(-135)) << beat_s;
        EXPECT_FALSE(grey_at(-90));
    }
}

TEST(MusicPicture, AnOscillatorsCircleSwellsOnTheLabelAndTheCentroidFollowsThePitch) {
    OffscreenScene offscreen(View::a, {600, 600});
    offscreen.set("a.label.synth", 1);
    offscreen.scene.synth.sounding = true;
    const auto play = [&](float envelope, double hz) {
        offscreen.scene.synth.envelopes[0] = envelope;
        for (std::size_t n = 0; n < 2048; ++n)
            offscreen.scene.synth.samples[n] =
                static_cast<float>(0.2 * std::sin(2 * pi * hz * static_cast<double>(n) / 48'000));
        offscreen.draw();
        std::vector<Point> bar = offscreen.where([](Pixel pixel) { return pixel.red > 240 && pixel.blue > 240; });
        std::erase_if(bar, [](Point place) { return (place - Point{0.5, 0.5}).length() > 0.15; });
        return std::pair(offscreen.where([](Pixel pixel) { return pixel.red > 200 && pixel.blue < 110; }).size(),
                         bar.at(0).x);
    };
    const auto [small, low] = play(0.05F, 200);
    const auto [large, high] = play(1, 4000);
    EXPECT_GT(large, small * 3 / 2);
    EXPECT_NEAR(high - low, 0.5 * 1.24 * 0.33 / 2, 0.01);
}

}  // namespace

}  // namespace groovelight::testing
