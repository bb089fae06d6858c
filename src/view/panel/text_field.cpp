#include "view/panel/text_field.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

constexpr double field_margin = 8;
constexpr double largest_field_text = 15;
/// The text takes at most this share of a low field's height.
constexpr double field_text_share = 0.6;
constexpr double cursor_width = 1.5;
/// The cursor and the selection are this many times as tall as the text's size.
constexpr double cursor_reach = 1.3;
constexpr double selection_strength = 0.4;

/// Draws the text of the field that has the keys, scrolled so that the cursor is in view.
void show_edited_line(Widgets& widgets, const Rect& room, double size, const Typing::Focus& focus,
                      const Widgets::Touch& touch) {
    const TextLine& line = focus.line;
    const std::string composition = printable(focus.composition);
    const std::string text = std::string(line.text()).insert(line.cursor(), composition);
    const double scale = widgets.layout().scale();
    const LineMeasure measure(text, static_cast<int>(std::round(size * scale)));
    const auto offset = [&](std::size_t byte) { return measure.offset_px(byte) / scale; };

    const std::size_t cursor = line.cursor() + composition.size();
    double& scrolled = widgets.kept_number("scrolled " + name_of(focus.id));
    const double width = room.width - cursor_width;
    scrolled = std::min(scrolled, std::max(measure.width_px() / scale - width, 0.0));
    scrolled = std::clamp(scrolled, offset(cursor) - width, offset(cursor));
    const double left = room.x - scrolled;
    const auto between = [&](std::size_t from, std::size_t to) {
        const Rect band = room.middle(room.width, cursor_reach * size);
        return Rect{left + std::min(offset(from), offset(to)), band.y, std::abs(offset(to) - offset(from)),
                    band.height};
    };

    widgets.clipped(room, [&] {
        if (composition.empty())
            widgets.fill(between(line.anchor(), cursor), colours::decks[0].faded(selection_strength), 0);
        widgets.fill(between(line.cursor(), cursor).take_bottom(cursor_width, 0), colours::text, 0);
        widgets.any_text({left, room.y, 0, room.height}, text, colours::white, size);
        widgets.fill(between(cursor, cursor).take(cursor_width, 0), colours::white, 0);
    });

    if (!touch.dragged() || !composition.empty()) return;
    widgets.typing().edit([&](TextLine& edited) {
        if (touch.double_click) edited.select_all();
        else edited.point_at(measure.byte_at((touch.place.x - left) * scale), !touch.pressed);
    });
}

}  // namespace

Widgets::Touch show_text_field(Widgets& widgets, const Rect& rect, const TextField& field) {
    const Widgets::Touch touch = widgets.touch(rect, field.id);
    const std::optional<Typing::Focus> focus = widgets.typing().show(field, widgets.layout().to_pixels(rect));
    const Rect room = rect.inset(field_margin, 0);
    const double size = std::min(largest_field_text, field_text_share * rect.height);
    const bool is_empty = focus ? focus->line.text().empty() && focus->composition.empty() : field.text.empty();
    if (focus) {
        widgets.fill(rect, colours::decks[0]);
        widgets.fill(rect.inset(cursor_width), colours::background);
    } else {
        widgets.fill(rect, touch.hovered ? colours::key_hovered : colours::key);
    }
    if (is_empty) widgets.any_text(room, field.prompt, colours::quiet_text, size);
    if (focus) show_edited_line(widgets, room, size, *focus, touch);
    else widgets.any_text(room, field.text, colours::text, size);
    return touch;
}

}  // namespace groovelight
