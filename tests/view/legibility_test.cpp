#include "support/loud_mix.hpp"
#include "support/offscreen_scene.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace groovelight::testing {
namespace {

/// Draws a loud mix with no onset marks, and looks at it as from afar, where a patch is seen as its mean colour.
class Legibility : public ::testing::Test {
protected:
    static constexpr int side_px = 400;
    static constexpr Rect bar_px{0, 0, side_px, 30};
    /// The middles of the mix's passages are at these times.
    static constexpr double groove_s = 56;
    static constexpr double voice_s = 24;
    static constexpr double break_s = 40;

    Legibility() { shown().track = track_of(LoudMix::sound()); }

    DeckScene& shown() { return scene.decks[0]; }
    void begin(double position_s) {
        shown().pose.position_s = position_s;
        scene.time_s += 10;
        disc.update(scene, true);
        painter.begin_frame({side_px, side_px}, colours::black);
    }
    void draw_disc(double position_s, const Palette& palette = screen_palette, double radius_px = side_px / 2.0) {
        begin(position_s);
        radius_px_ = radius_px;
        painter.set_plane(Homography::placing({side_px / 2.0, side_px / 2.0}, radius_px));
        disc.draw(scene, {.palette = palette});
        image_ = surface_.read();
    }
    void draw_bar(double position_s) {
        begin(position_s);
        painter.set_plane({});
        disc.draw_bar(scene, bar_px);
        image_ = surface_.read();
    }

    /// Returns the pixels of a patch. `place` maps the unit square onto it.
    std::vector<Pixel> patch(const std::function<Point(double, double)>& place) const {
        constexpr int steps = 40;
        std::vector<Pixel> pixels;
        for (int along = 0; along < steps; ++along)
            for (int across = 0; across < steps; ++across) {
                const Point at = place((along + 0.5) / steps, (across + 0.5) / steps);
                const auto first = 3 * static_cast<std::size_t>(std::floor(at.y) * side_px + at.x);
                pixels.push_back({image_.rgb.at(first), image_.rgb.at(first + 1), image_.rgb.at(first + 2)});
            }
        return pixels;
    }
    std::vector<Pixel> sector(double from_rad, double to_rad, double inner, double outer) const {
        return patch([&](double along, double across) {
            return Point{side_px / 2.0, side_px / 2.0} +
                   Point::polar(radius_px_ * std::lerp(inner, outer, across), std::lerp(from_rad, to_rad, along));
        });
    }
    /// These three return the stretch that is centred on a time.
    std::vector<Pixel> on_groove(double time_s, double length_s = 0.05) {
        const auto angle_rad = [&](double at_s) {
            return DiscStyle{}.angle_rad((at_s - shown().pose.position_s) / turn_s);
        };
        return sector(angle_rad(time_s - length_s / 2), angle_rad(time_s + length_s / 2), DiscStyle{}.band_inner(),
                      DiscStyle::band_outer);
    }
    std::vector<Pixel> on_rim(double time_s, double length_s = 8, double inner = DiscStyle::rim_inner) const {
        const auto angle_rad = [](double at_s) { return 2 * pi * at_s / LoudMix::length_s - pi / 2; };
        return sector(angle_rad(time_s - length_s / 2), angle_rad(time_s + length_s / 2), inner, DiscStyle::rim_outer);
    }
    std::vector<Pixel> on_bar(double time_s, double length_s = 8) const {
        return patch([&](double along, double down) {
            return Point{bar_px.width * (time_s + (along - 0.5) * length_s) / LoudMix::length_s, bar_px.height * down};
        });
    }

    /// Returns the distance between the mean colours of two patches, in steps of 255.
    static double contrast(const std::vector<Pixel>& a, const std::vector<Pixel>& b) {
        const auto apart = [&](int Pixel::*part) {
            double sum = 0;
            for (std::size_t n = 0; n < a.size(); ++n) sum += a[n].*part - b[n].*part;
            return sum / static_cast<double>(a.size());
        };
        return std::hypot(apart(&Pixel::red), apart(&Pixel::green), apart(&Pixel::blue));
    }
    /// Returns the share of a patch's pixels that differ plainly between two pictures.
    static double changed_share(const std::vector<Pixel>& a, const std::vector<Pixel>& b) {
        double changed = 0;
        for (std::size_t n = 0; n < a.size(); ++n) changed += contrast({a[n]}, {b[n]}) > 80 ? 1 : 0;
        return changed / static_cast<double>(a.size());
    }
    static double share_of(const std::vector<Pixel>& pixels, const std::function<bool(Pixel)>& condition) {
        return static_cast<double>(std::count_if(pixels.begin(), pixels.end(), condition)) /
               static_cast<double>(pixels.size());
    }

private:
    Offscreen surface_{PixelSize{side_px, side_px}};
    DiscPrograms programs_;
    Image image_;
    double radius_px_ = 0;

protected:
    Painter painter;
    Disc disc{0, painter, programs_};
    Scene scene;
};

TEST_F(Legibility, KickSnareAndVoiceStandOutOnTheGrooveInEveryPalette) {
    for (const Palette& palette : {screen_palette, white_vinyl_palette, black_vinyl_palette}) {
        draw_disc(21.7, palette);
        const auto voice = on_groove(21.85);
        const auto kick = on_groove(22.04);
        const auto between = on_groove(22.38);
        const auto snare = on_groove(22.53);
        EXPECT_GT(contrast(kick, between), 110);
        EXPECT_GT(contrast(snare, between), 200);
        EXPECT_GT(contrast(kick, snare), 100);
        EXPECT_GT(contrast(voice, between), 55);
    }
}

TEST_F(Legibility, TheBreakAndTheVoiceShowOnTheRimAndTheOverview) {
    draw_disc(0);
    EXPECT_GT(contrast(on_rim(break_s), on_rim(groove_s)), 75);
    EXPECT_GT(contrast(on_rim(voice_s + 1.5, 0.5), on_rim(groove_s + 1.5, 0.5)), 25);
    draw_bar(0);
    EXPECT_GT(contrast(on_bar(break_s), on_bar(groove_s)), 95);
    EXPECT_GT(contrast(on_bar(voice_s + 1.5, 0.5), on_bar(groove_s + 1.5, 0.5)), 25);
}

TEST_F(Legibility, TheSpectrumIsDarkBetweenTheHits) {
    scene.snapshot.controls[{Control::view}] = static_cast<double>(DiscView::spectrum);
    shown().spectrogram = std::make_shared<Spectrogram>(make_spectrogram(*shown().track));
    draw_disc(3.7);
    const auto is_bright = [](Pixel pixel) { return pixel.green > 180; };
    EXPECT_LT(share_of(on_groove(4.35, 0.2), is_bright), 0.3);
    EXPECT_GT(share_of(on_groove(4.52, 0.03), is_bright), 0.5);
    EXPECT_GT(contrast(on_groove(4.53), on_groove(4.38)), 90);
}

TEST_F(Legibility, ACueOfTheWaveformsOwnColourStandsOutWithItsNumberEverywhere) {
    constexpr double cue_s = 21.3;
    // Each look is at the groove, the rim, the rim of a small disc and the overview.
    const auto look = [&] {
        draw_disc(20.8);
        std::vector<std::vector<Pixel>> patches{on_groove(cue_s), on_rim(cue_s, 1)};
        draw_disc(16, screen_palette, 80);
        patches.push_back(on_rim(cue_s, 2, 0.8));
        draw_bar(10);
        patches.push_back(on_bar(cue_s + 1, 2));
        return patches;
    };
    const auto bare = look();
    // Two cues of one colour differ only in their numbers.
    for (MarkLabel& label : shown().labels) label.colour = mark_colours[7];
    scene.snapshot.controls[{Control::cue_8}] = cue_s;
    const auto eight = look();
    scene.snapshot.controls[{Control::cue_8}] = off;
    scene.snapshot.controls[{Control::cue_1}] = cue_s;
    const auto one = look();
    for (std::size_t place = 0; place < bare.size(); ++place) {
        EXPECT_GT(changed_share(bare[place], eight[place]), 0.3) << place;
        EXPECT_GT(changed_share(one[place], eight[place]), 0.015) << place;
    }
}

TEST_F(Legibility, CuesThatAreCloseTogetherAndASavedLoopEachKeepTheirFlag) {
    for (std::size_t cue = 0; cue < 3; ++cue)
        scene.snapshot.controls[{hot_cues.at(cue)}] = 63.5 + 0.1 * static_cast<double>(cue);
    scene.snapshot.controls[{saved_loops[3].start}] = 20;
    scene.snapshot.controls[{saved_loops[3].end}] = 30;
    const auto share_in = [](const std::vector<Pixel>& pixels, std::size_t pad) {
        return share_of(pixels, [&](Pixel pixel) {
            return static_cast<std::uint32_t>(pixel.red << 16 | pixel.green << 8 | pixel.blue) == mark_colours.at(pad);
        });
    };
    draw_bar(0);
    for (std::size_t cue = 0; cue < 3; ++cue) EXPECT_GT(share_in(on_bar(60), cue), 0.04) << cue;
    EXPECT_GT(share_in(on_bar(28, 2), 3), 0.05);
    EXPECT_EQ(share_in(on_bar(32, 2), 3), 0);
    draw_disc(0);
    for (std::size_t cue = 0; cue < 3; ++cue) EXPECT_GT(share_in(on_rim(62, 4), cue), 0.08) << cue;
}

}  // namespace
}  // namespace groovelight::testing
