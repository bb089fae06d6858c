#include "view/disc/overview_marks.hpp"

#include "view/disc/stickers.hpp"

#include <algorithm>
#include <vector>

namespace groovelight {
namespace {

/// Neighbouring stickers are at least this many of their radii apart.
constexpr double sticker_pitch_radii = 2.2;

/// Says where along an overview the moments of a deck's track lie, from 0 to 1.
struct Overview {
    const Scene& scene;
    std::size_t deck = 0;
    double duration_s = scene.decks[deck].track->duration_s();

    double share_of(double time_s) const { return duration_s > 0 ? std::clamp(time_s / duration_s, 0.0, 1.0) : 0; }
    double playhead() const { return share_of(scene.decks[deck].pose.position_s); }

    /// Returns a place for each named sticker, in order of time. One that would cover another is moved along, so that
    /// all can be read. `pitch` is the room that each needs, and `last` is the furthest that one may go.
    std::vector<std::pair<Sticker, double>> spread(std::vector<Sticker> stickers, double pitch, double last) const {
        std::erase_if(stickers, [](const Sticker& sticker) { return sticker.name.empty(); });
        std::stable_sort(stickers.begin(), stickers.end(),
                         [](const Sticker& a, const Sticker& b) { return a.time_s < b.time_s; });
        std::vector<std::pair<Sticker, double>> placed;
        double first_free = 0;
        for (const Sticker& sticker : stickers) {
            const auto still_to_come = static_cast<double>(stickers.size() - placed.size() - 1);
            const double share = std::min(std::max(share_of(sticker.time_s), first_free), last - still_to_come * pitch);
            placed.emplace_back(sticker, share);
            first_free = share + pitch;
        }
        return placed;
    }
};

}  // namespace

void draw_rim_marks(Painter& painter, const Scene& scene, std::size_t deck, const DiscStyle& style) {
    // These are shares of the record's radius. Lines reach further in than the stickers, to show the exact place.
    constexpr double rim_sticker_radius = 0.044;
    constexpr double line_inner = 0.878;
    constexpr double playhead_width = 0.02;
    constexpr double edge = 0.998;
    const Overview overview{scene, deck};
    const auto angle_rad = [&](double share) { return style.direction * 2 * pi * share - pi / 2; };
    const auto line = [&](double share, double width, Colour colour) {
        draw_cased_line(painter, Point::polar(line_inner, angle_rad(share)), Point::polar(edge, angle_rad(share)),
                        width, colour);
    };

    const std::vector<Sticker> stickers = stickers_of(scene, deck);
    for (const Sticker& sticker : stickers) {
        const double share = overview.share_of(sticker.time_s);
        if (sticker.is_saved_loop())
            painter.arc(DiscStyle::rim_outer, edge, angle_rad(share), angle_rad(overview.share_of(sticker.loop_end_s)),
                        sticker.colour);
        line(share, sticker_line_width, sticker.colour);
    }
    line(overview.playhead(), playhead_width, colours::white);

    const double radius = legible_sticker_radius(painter, rim_sticker_radius);
    // The corner of a square sticker must stay on the record too.
    const double from_spindle = edge - 1.2 * radius;
    const double pitch = sticker_pitch_radii * radius / (2 * pi * from_spindle);
    for (const auto& [sticker, share] : overview.spread(stickers, pitch, 1 - pitch))
        draw_sticker(painter, sticker, Point::polar(from_spindle, angle_rad(share)), radius);
}

void draw_bar_marks(Painter& painter, const Scene& scene, std::size_t deck, const Rect& bar_px) {
    // These are shares of the bar's height.
    constexpr double flag_radius = 0.23;
    constexpr double line_width = 0.06;
    constexpr double playhead_width = 0.085;
    constexpr double loop_thickness = 0.1;
    const Overview overview{scene, deck};
    const auto x_of = [&](double share) { return bar_px.x + share * bar_px.width; };
    const auto line = [&](double share, double width, Colour colour) {
        draw_cased_line(painter, {x_of(share), bar_px.y}, {x_of(share), bar_px.bottom()}, width * bar_px.height,
                        colour);
    };

    std::vector<Sticker> cues;
    std::vector<Sticker> loops;
    for (const Sticker& sticker : stickers_of(scene, deck)) {
        const double share = overview.share_of(sticker.time_s);
        if (sticker.is_saved_loop()) {
            const double y = bar_px.bottom() - loop_thickness * bar_px.height / 2;
            draw_cased_line(painter, {x_of(share), y}, {x_of(overview.share_of(sticker.loop_end_s)), y},
                            loop_thickness * bar_px.height, sticker.colour);
        }
        line(share, line_width, sticker.colour);
        (sticker.is_saved_loop() ? loops : cues).push_back(sticker);
    }

    // A flag hangs to the right of its line: a cue's at the top, and a saved loop's at the bottom.
    const double radius = legible_sticker_radius(painter, flag_radius * bar_px.height);
    const auto flags = [&](const std::vector<Sticker>& stickers, double y) {
        const double pitch = sticker_pitch_radii * radius / bar_px.width;
        for (const auto& [sticker, share] : overview.spread(stickers, pitch, 1 - pitch))
            draw_sticker(painter, sticker, {x_of(share) + radius, y}, radius);
    };
    flags(loops, bar_px.bottom() - radius);
    line(overview.playhead(), playhead_width, colours::white);
    flags(cues, bar_px.y + radius);
}

}  // namespace groovelight
