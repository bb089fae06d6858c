#include "support/offscreen_scene.hpp"
#include "view/projector/calibrator.hpp"

#include <gmock/gmock.h>

#include <numeric>

namespace groovelight::testing {
namespace {

constexpr Quadrilateral slanted{{{0.12, 0.12}, {0.6, 0.2}, {0.67, 0.8}, {0.03, 0.92}}};

class Projector : public ::testing::Test, protected OffscreenScene {
protected:
    Projector() : OffscreenScene(View::projector, {960, 540}) {
        put_on(0, hits({5}, 12), {5});
        scene.decks[0].pose.position_s = 4.5;
        set("projector.decks", 1);
        for (std::size_t n = 0; n < 4; ++n) {
            controls[{corner_controls.at(n).x}] = slanted[n].x;
            controls[{corner_controls.at(n).y}] = slanted[n].y;
        }
    }

    /// In the square around the record.
    std::vector<Point> on_record(const std::function<bool(Pixel)>& condition) {
        draw();
        std::vector<Point> places = where(condition);
        std::transform(places.begin(), places.end(), places.begin(), Homography::onto(slanted).inverse());
        return places;
    }
    double widest_radius() {
        double widest = 0;
        for (const Point place : on_record(&Pixel::is_lit)) widest = std::max(widest, mean_radius({place}));
        return widest;
    }

    ControlValues& controls = scene.snapshot.controls;
    Calibrator calibrator{[this](const Action& action) { controls[action.id] = action.value; }};
};

TEST(Homography, MapsTheCornersAndPutsTheCentreWhereTheDiagonalsCross) {
    const Homography map = Homography::onto(slanted);
    EXPECT_LT((map({1, 1}) - slanted[2]).length() + (map({0, 1}) - slanted[3]).length(), 1e-12);
    EXPECT_NEAR(cross(map({0.5, 0.5}) - slanted[0], slanted[2] - slanted[0]), 0, 1e-12);
    EXPECT_NEAR(cross(map({0.5, 0.5}) - slanted[1], slanted[3] - slanted[1]), 0, 1e-12);
    EXPECT_LT((map.inverse()(map({0.2, 0.7})) - Point{0.2, 0.7}).length(), 1e-12);
}

TEST_F(Projector, LandsOnTheRecordFromAnAngleAndIsBlackOffIt) {
    EXPECT_NEAR(mean_degrees(on_record(&Pixel::is_red)), -55, 0.3);
    EXPECT_NEAR(widest_radius(), 1, 0.015);
    set("a.projector.size", 2);
    EXPECT_NEAR(widest_radius(), 0.58, 0.015);
}

TEST_F(Projector, FollowsTheNeedlesAngleDirectionRotationAndMirror) {
    set("a.projector.needle", -45);
    EXPECT_NEAR(mean_degrees(on_record(&Pixel::is_red)), -145, 0.3);
    set("a.projector.direction", 1);
    EXPECT_NEAR(mean_degrees(on_record(&Pixel::is_red)), 55, 0.3);
    set("a.projector.rotation", 20);
    EXPECT_NEAR(mean_degrees(on_record(&Pixel::is_red)), 75, 0.3);
    set("a.projector.mirror", 1);
    EXPECT_NEAR(mean_degrees(on_record(&Pixel::is_red)), 105, 0.3);
}

TEST_F(Projector, IsBrighterForBlackVinylAndCanBeDimmed) {
    put_on(0, tone(100, 12));
    const auto light = [&] {
        draw();
        return std::accumulate(image().rgb.begin(), image().rgb.end(), 0.0);
    };
    const double on_white = light();
    set("projector.vinyl", 1);
    const double on_black = light();
    EXPECT_GT(on_black, 1.3 * on_white);
    set("projector.brightness", 0.5);
    EXPECT_NEAR(light() / on_black, 0.5, 0.02);
}

TEST_F(Projector, DraggingFourPointsToTheRimFindsThePerspectiveAndTheSpindleChecksIt) {
    const Homography truth = Homography::onto(slanted);
    const auto projection = [&] { return Projection(controls, 0, 16.0 / 9); };
    controls = {};
    EXPECT_FALSE(calibrator.grab(projection().point(0), controls, 16.0 / 9));  // the pattern is off
    set("projector.pattern", 1);
    const std::array<Point, 5> targets{{{0.5, 0}, {1, 0.5}, {0.5, 1}, {0, 0.5}, {0.51, 0.5}}};
    for (std::size_t point = 0; point < targets.size(); ++point) {
        ASSERT_TRUE(calibrator.grab(projection().point(point) - Point{0.002, 0}, controls, 16.0 / 9));
        calibrator.drag(truth(targets[point]) - Point{0.002, 0});
    }
    EXPECT_NEAR(controls.get(Control::corner_3_x), slanted[2].x, 1e-9);
    EXPECT_NEAR(controls.get(Control::corner_4_y), slanted[3].y, 1e-9);
    EXPECT_NEAR(projection().spindle_error_mm().value(), 3.02, 1e-6);
    draw();
    EXPECT_GT(at(truth({0.5 + 0.496 * std::cos(0.3), 0.5 + 0.496 * std::sin(0.3)})).red, 150);
}

TEST_F(Projector, ANudgeMovesOnePointAndAFoldIsRefused) {
    const Projection before(controls, 0, 2);
    set("projector.point", 2);
    calibrator.nudge({0, -10}, controls, 2);
    calibrator.nudge({0, -1000}, controls, 2);
    const Projection after(controls, 0, 2);
    EXPECT_NEAR(after.point(2).y, before.point(2).y - 10.0 / 1080, 1e-9);
    EXPECT_LT((after.point(1) - before.point(1)).length(), 1e-9);
}

}  // namespace
}  // namespace groovelight::testing
