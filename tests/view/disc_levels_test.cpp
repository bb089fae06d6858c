#include "support/loud_mix.hpp"
#include "support/offscreen_scene.hpp"
#include "view/disc/band_layers.hpp"
#include "view/disc/eased_levels.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace groovelight::testing {
namespace {

Sound turned_down(Sound sound, double db) {
    for (StereoFrame& frame : sound) frame = frame * static_cast<float>(db_to_gain(-db));
    return sound;
}

float tallest_layer(const Sound& sound) {
    float tallest = 0;
    for (const BandValues& column : band_layers(*track_of(sound), 0, 2, 200))
        tallest = std::max({tallest, column[0], column[1], column[2]});
    return tallest;
}

TEST(BandLayers, KickAndSnareRiseOutOfALoudMix) {
    const std::vector<BandValues> columns = band_layers(*track_of(LoudMix::sound()), 4, 5, 100);
    const auto [kick, between, snare] = std::array{columns[3], columns[38], columns[52]};
    EXPECT_LT(*std::max_element(between.begin(), between.end()), 0.55);
    EXPECT_GT(kick[0], 0.8);
    EXPECT_LT(kick[2], 0.4);
    EXPECT_GT(snare[2], 0.8);
}

TEST(BandLayers, AQuietTrackIsRaisedButHissAndSilenceAreNot) {
    EXPECT_NEAR(tallest_layer(turned_down(tone(900, 2), 20)), tallest_layer(tone(900, 2)), 0.02);
    EXPECT_LT(tallest_layer(turned_down(hits({0.5, 1}, 2), 66)), 0.05);
    EXPECT_EQ(tallest_layer(Sound(88'200)), 0);
    const std::vector<BandValues> beyond = band_layers(*track_of(tone(900, 1)), -1, 2, 3);
    EXPECT_EQ(beyond[0], BandValues{});
    EXPECT_GT(beyond[1][1], 0.5);
    EXPECT_EQ(beyond[2], BandValues{});
}

TEST(Spectrogram, AQuietTrackIsRaisedButHissIsNot) {
    const auto brightest = [](double down_db) {
        const Spectrogram spectrogram = make_spectrogram(*track_of(turned_down(hits({0.2, 0.6}, 1), down_db)));
        return *std::max_element(spectrogram.levels.begin(), spectrogram.levels.end());
    };
    EXPECT_GT(brightest(15), 200);
    EXPECT_LT(brightest(66), 30);
}

TEST(TrackLevels, OnlyAFullMixIsDense) {
    const auto density = [](const Sound& sound) { return track_of(sound)->peaks().track_levels().density; };
    EXPECT_EQ(density(LoudMix::sound()), 1);
    EXPECT_EQ(density(turned_down(LoudMix::sound(), 30)), 1);
    EXPECT_EQ(density(tone(900, 2)), 0);
    EXPECT_EQ(density(Sound(88'200)), 0);
}

TEST(TrackLevels, AQuietStartIsNotRaisedWhileItLoadsAndTheLevelsThenEase) {
    Track track({.sample_rate_hz = 44'100});
    EasedLevels levels;
    track.append(turned_down(tone(900, 1), 20));
    levels.update(&track, 10);
    EXPECT_EQ(levels.now().gain, 1);
    track.finish();
    for (int frame = 0; frame < 120; ++frame) {
        const float before = levels.now().gain;
        levels.update(&track, 1.0 / 60);
        ASSERT_GE(levels.now().gain, before);
        ASSERT_LT(levels.now().gain - before, 1);
    }
    EXPECT_TRUE(levels.is_settled());
    EXPECT_NEAR(levels.now().gain, 10, 0.5);
}

/// Draws a moving picture of a stopped deck, frame by frame.
class DiscRest : public ::testing::Test {
protected:
    static constexpr PixelSize size{160, 160};

    std::vector<std::uint8_t> frame(double elapsed_s = 1.0 / 30) {
        scene.time_s += elapsed_s;
        painter_.begin_frame(size, colours::black);
        disc_.update(scene, false);
        painter_.set_plane(Homography::placing(size.rect().centre(), size.width / 2.0));
        disc_.draw(scene, {});
        return surface_.read().rgb;
    }
    /// Returns how many frames it takes to settle, and checks that the picture then stays as it is.
    int frames_to_settle() {
        std::vector<std::uint8_t> last = frame(10);
        int frames = 1;
        for (; !disc_.is_settled() && frames < 100; ++frames) last = frame();
        EXPECT_TRUE(disc_.is_settled());
        for (int later = 0; later < 3; ++later) EXPECT_TRUE(frame(0.3) == last);
        return frames;
    }
    bool keeps_moving() {
        const std::vector<std::uint8_t> first = frame(10);
        return !disc_.is_settled() && frame(0.3) != first;
    }

    Scene scene;

private:
    Offscreen surface_{size};
    Painter painter_;
    DiscPrograms programs_;
    Disc disc_{0, painter_, programs_};
};

TEST_F(DiscRest, AStoppedDeckSettlesOnceItsUploadsAndEasingAreDone) {
    EXPECT_EQ(frames_to_settle(), 1);
    scene.decks[0].track = track_of(LoudMix::sound());
    EXPECT_GT(frames_to_settle(), 1);
    scene.snapshot.controls[{Control::zoom}] = 2;
    EXPECT_GT(frames_to_settle(), 5);  // It eases although the picture had rested.
    scene.snapshot.decks[0].speed = 1;
    frames_to_settle();
    scene.snapshot.decks[0].speed = 0;
    scene.snapshot.controls[{Control::zoom_follow}] = 1;
    EXPECT_GT(frames_to_settle(), 15);
}

TEST_F(DiscRest, TheEndWarningAndTheWaitForASpectrumKeepMoving) {
    scene.decks[0].track = track_of(tone(900, 4));
    scene.snapshot.controls[{Control::view}] = static_cast<double>(DiscView::spectrum);
    EXPECT_TRUE(keeps_moving());
    scene.decks[0].spectrogram = std::make_shared<Spectrogram>(make_spectrogram(*scene.decks[0].track));
    frames_to_settle();
    scene.decks[0].pose.position_s = 3.5;
    scene.snapshot.decks[0].platter_speed = 1;
    EXPECT_TRUE(keeps_moving());
    scene.snapshot.decks[0].platter_speed = 0;
    EXPECT_EQ(frames_to_settle(), 1);
}

}  // namespace
}  // namespace groovelight::testing
