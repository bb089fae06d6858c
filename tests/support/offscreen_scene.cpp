#include "support/offscreen_scene.hpp"

#include "core/base/error.hpp"

namespace groovelight::testing {

void OffscreenScene::put_on(std::size_t deck, const Sound& sound, const std::vector<double>& onsets_s,
                            const std::string& title) {
    const auto track = track_of(sound, 44'100, title);
    Analysis analysis;
    for (const double onset_s : onsets_s) analysis.onsets.push_back({onset_s});
    track->set_analysis(analysis);
    scene.decks[deck].track = track;
}

void OffscreenScene::draw(const PointerState& pointer) {
    scene.time_s += 10;  // anything that eases has arrived
    picture_.draw(scene, surface_.size(), pointer, [&](const Action& action) { sent.push_back(action); });
    image_ = surface_.read();
}

Rect OffscreenScene::find(const std::string& label_or_control) {
    draw();
    for (const PlacedWidget& widget : picture_.placed())
        if (widget.label == label_or_control || name_of(widget.id) == label_or_control)
            return Layout(View::window, surface_.size()).to_pixels(widget.rect);
    throw Error("the window has no widget " + label_or_control);
}

void OffscreenScene::drag(const std::vector<Point>& path_px) {
    for (const bool down : {false, false, true}) draw({path_px.front(), {down, false}});
    for (const Point place : path_px) draw({place, {true, false}});
    draw({path_px.back(), {}});
}

Pixel OffscreenScene::at(Point place) const {
    const auto first =
        3 * static_cast<std::size_t>(std::floor(place.y * image_.height) * image_.width + place.x * image_.width);
    return {image_.rgb.at(first), image_.rgb.at(first + 1), image_.rgb.at(first + 2)};
}

std::vector<Point> OffscreenScene::where(const std::function<bool(Pixel)>& condition) const {
    std::vector<Point> places;
    for (int y = 0; y < image_.height; ++y)
        for (int x = 0; x < image_.width; ++x)
            if (const Point place{(x + 0.5) / image_.width, (y + 0.5) / image_.height}; condition(at(place)))
                places.push_back(place);
    return places;
}

double mean_degrees(const std::vector<Point>& points) {
    Point sum;
    for (const Point point : points) sum = sum + point - Point{0.5, 0.5};
    return points.empty() ? off : std::atan2(sum.y, sum.x) * 180 / pi;
}

double mean_radius(const std::vector<Point>& points) {
    double sum = 0;
    for (const Point point : points) sum += 2 * (point - Point{0.5, 0.5}).length();
    return sum / static_cast<double>(points.size());
}

}  // namespace groovelight::testing
