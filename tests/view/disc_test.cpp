#include "support/offscreen_scene.hpp"

#include <gmock/gmock.h>

namespace groovelight::testing {
namespace {

class DiscPicture : public ::testing::Test, protected OffscreenScene {
protected:
    DiscPicture() : OffscreenScene(View::a, {500, 500}) {}

    std::vector<Point> red_at(double position_s) {
        scene.decks[0].pose.position_s = position_s;
        draw();
        return where(&Pixel::is_red);
    }
    Pixel on_disc(double radius, double degrees) const {
        return at(Point{0.5, 0.5} + Point::polar(radius / 2, degrees * pi / 180));
    }
    std::vector<Point> coloured(Colour colour, double inner, double outer) const {
        const auto near = [](int byte, float share) { return std::abs(static_cast<float>(byte) - 255 * share) < 12; };
        std::vector<Point> places = where([&](Pixel pixel) {
            return near(pixel.red, colour.red) && near(pixel.green, colour.green) && near(pixel.blue, colour.blue);
        });
        std::erase_if(places,
                      [&](Point place) { return mean_radius({place}) < inner || mean_radius({place}) > outer; });
        return places;
    }
};

TEST_F(DiscPicture, AnOnsetRidesTheRecordIntoTheNeedleAndFadesBehindIt) {
    put_on(0, hits({5}, 12), {5});
    for (const double ahead_s : {1.1, 0.5, 0.03})
        EXPECT_NEAR(mean_degrees(red_at(5 - ahead_s)), 45 - 200 * ahead_s, 0.2);
    EXPECT_THAT(red_at(3.5), ::testing::IsEmpty());
    EXPECT_THAT(red_at(5.1), ::testing::IsEmpty());
    EXPECT_GT(on_disc(0.85, 65).red, 60);
    set("a.zoom", 2);
    EXPECT_NEAR(mean_degrees(red_at(3)), 45 - 100, 0.2);
}

TEST_F(DiscPicture, NothingButOnsetsIsRedInAnyView) {
    put_on(0, hits({8.5, 9, 9.5}, 10));
    scene.decks[0].spectrogram = std::make_shared<Spectrogram>(make_spectrogram(*scene.decks[0].track));
    scene.snapshot.decks[0].platter_speed = 1;
    scene.snapshot.decks[0].loop = {8.6, 9.1};
    for (std::size_t cue = 0; cue < hot_cues.size(); ++cue)
        scene.snapshot.controls[{hot_cues.at(cue)}] = 8.3 + 0.15 * static_cast<double>(cue);
    for (const double view : {0, 1, 2, 3}) {
        set("a.view", view);
        EXPECT_THAT(red_at(8.4), ::testing::IsEmpty());
    }
}

TEST_F(DiscPicture, TheWaveformIsAsTallAsTheSoundAndColouredByItsBand) {
    put_on(0, tone(4000, 3));
    red_at(1);
    EXPECT_GT(on_disc(0.76, -90).red, 130);
    EXPECT_LT(on_disc(0.82, -90).red, 30);
    EXPECT_LT(on_disc(0.63, 70).green, on_disc(0.63, 20).green * 0.6);  // the past
    for (const auto& [hz, colour] :
         {std::pair{60, screen_palette.bass}, {900, screen_palette.middle}, {9000, screen_palette.treble}}) {
        put_on(0, tone(hz, 3));
        draw();
        EXPECT_GT(coloured(colour, 0.4, 0.88).size(), 500) << hz;
    }
}

TEST_F(DiscPicture, TheSpiralShowsTurnsToComeFurtherIn) {
    put_on(0, hits({9}, 12), {9});
    set("a.view", 1);
    double radius = 1;
    for (const double turns : {0, 1, 2, 3}) {
        const std::vector<Point> mark = red_at(8.5 - turns * turn_s);
        EXPECT_NEAR(mean_degrees(mark), -55, 0.3);
        EXPECT_LT(mean_radius(mark), std::exchange(radius, mean_radius(mark) - 0.08));
    }
}

TEST_F(DiscPicture, TheFisheyeIsTrueAtTheNeedleAndHoldsTheWholeTrack) {
    put_on(0, hits({10, 55}, 60), {10, 55});
    set("a.view", 2);
    std::vector<Point> marks = red_at(9.95);
    const auto far = std::partition(marks.begin(), marks.end(), [](Point place) { return place.x > 0.5; });
    EXPECT_NEAR(mean_degrees({marks.begin(), far}), 35, 0.2);
    EXPECT_NEAR(mean_degrees({far, marks.end()}),
                405 - 360 * DiscMap::of(DiscView::fisheye, turn_s, 9.95, 60).turns_to(45.05).value(), 0.3);
}

TEST_F(DiscPicture, TheSpectrumPutsHigherSoundsFurtherOutAndAtTheirTime) {
    set("a.view", 3);
    std::vector<double> radii;
    for (const double hz : {300, 6000}) {
        Sound sound(std::size_t{30} * 44'100);  // into the spectrogram's second page
        const Sound burst = tone(hz, 0.1);
        std::copy(burst.begin(), burst.end(), sound.end() - 44'100);
        put_on(0, sound);
        scene.decks[0].spectrogram = std::make_shared<Spectrogram>(make_spectrogram(*scene.decks[0].track));
        red_at(28.5);
        const std::vector<Point> bright = coloured(screen_palette.treble, 0.38, 0.88);
        EXPECT_NEAR(mean_degrees(bright), -65, 1);
        radii.push_back(mean_radius(bright));
    }
    EXPECT_NEAR(radii[0], 0.53, 0.02);
    EXPECT_NEAR(radii[1], 0.8, 0.02);
}

TEST_F(DiscPicture, CuesTurnWithTheRecordAndALoopShowsItsNextLap) {
    put_on(0, hits({2.1}, 12), {2.1});
    set("a.cue.1", 3);
    red_at(2.5);
    EXPECT_NEAR(mean_degrees(coloured(colours::cues[0], 0.4, 0.75)), -55, 0.3);
    EXPECT_NEAR(mean_degrees(coloured(colours::cues[0], 0.9, 1)), 0, 0.3);  // a quarter of the way round the rim
    scene.snapshot.decks[0].loop = scene.snapshot.decks[0].repeating = {2, 3.2};
    set("a.loop.active", 1);
    EXPECT_NEAR(mean_degrees(red_at(2.9)), 45 - 200 * 0.4, 0.2);
    EXPECT_GT(coloured(colours::loop, 0.4, 0.9).size(), 200);
}

TEST_F(DiscPicture, TheRimWarnsOfTheEnd) {
    put_on(0, tone(200, 40));
    scene.snapshot.decks[0].platter_speed = 1;
    red_at(20);
    EXPECT_THAT(coloured(colours::warning, 0.9, 1), ::testing::IsEmpty());
    red_at(32);
    EXPECT_NEAR(mean_degrees(coloured(colours::warning, 0.9, 1)), -126, 2);
}

TEST_F(DiscPicture, TitlesInAnyScriptAreDrawnWithTheirOwnLetters) {
    std::set<std::vector<std::uint8_t>> pictures;
    for (const char* title : {"", "Jóga", "Кино", "日本語", "<b>&"}) {
        put_on(0, tone(200, 1), {}, title);
        draw();
        pictures.insert(image().rgb);
        // A missing glyph would be a box of small digits, which has no solid strokes.
        std::vector<Point> ink = coloured(colours::text, 0, 0.3);
        std::erase_if(ink, [](Point place) { return place.y > 0.48; });
        EXPECT_EQ(ink.size() > 20, *title != 0) << title << ink.size();
    }
    EXPECT_EQ(pictures.size(), 5);
}

TEST_F(DiscPicture, ATrackIsUploadedOnceAsItArrives) {
    const auto track = std::make_shared<Track>(TrackInfo{.sample_rate_hz = 44'100, .expected_s = 2});
    scene.decks[0].track = track;
    track->append(tone(4000, 0.5));
    draw();
    EXPECT_LT(on_disc(0.7, -155).red, 30);
    track->append(tone(4000, 1.5));
    draw();
    EXPECT_GT(on_disc(0.7, -155).red, 130);
    EXPECT_LE(picture().uploaded_bytes(), 2 * sizeof(Peak) * 88'200 / Peaks::finest_bin_frames);
    const std::size_t bytes = picture().uploaded_bytes();
    for (const double choice : {0, 1, 2}) {
        set("a.view", choice);
        set("a.zoom", choice);
        red_at(choice);
    }
    EXPECT_EQ(picture().uploaded_bytes(), bytes);
}

TEST(Zoom, EasesToItsStepAndCanFollowTheSpeed) {
    Scene scene;
    Zoom zoom;
    double span_s = zoom.span_s(scene, 0, 10);
    scene.snapshot.controls[{Control::zoom}] = 2;
    const auto run = [&] {
        for (int frame = 0; frame < 240; ++frame) {
            const double before_s = std::exchange(span_s, zoom.span_s(scene, 0, 1.0 / 60));
            ASSERT_LT(std::abs(std::log2(span_s / before_s)), 0.5);
        }
    };
    run();
    EXPECT_NEAR(span_s, 7.2, 1e-6);
    scene.snapshot.controls[{Control::zoom_follow}] = 1;
    scene.snapshot.decks[0].speed = -0.5;
    run();
    EXPECT_NEAR(span_s, 3.6, 0.01);
}

}  // namespace
}  // namespace groovelight::testing
