#include "core/base/text.hpp"
#include "view/panel/crate_page.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

/// The mouse must move this far with a row for that to be a drag.
constexpr double least_drag = 8;
constexpr double drop_light_strength = 0.25;

/// What letting go of the row would do.
struct DropTarget {
    Rect place;
    Colour colour;
    std::string hint;
    ControlId id;
    double value = 1;
};

std::optional<DropTarget> target_at(const Widgets& widgets, const Scroll& tree, const Scroll& list) {
    const CrateView& crate = widgets.scene().crate;
    const Point pointer = widgets.pointer();
    if (const std::optional<std::size_t> deck = widgets.layout().deck_at(pointer))
        return DropTarget{widgets.layout().deck(*deck).column,
                          colours::decks.at(*deck),
                          fmt::format("Let go to load deck {}", deck_letter(*deck)),
                          {Control::crate_load, *deck}};
    if (const auto line = tree.line_at(pointer); line && crate.tree->at(*line).node->kind == NodeKind::own_crate)
        return DropTarget{tree.place_of(*line),
                          colours::loop,
                          "Let go to add it to " + in_quotes(crate.tree->at(*line).node->name),
                          {Control::crate_put},
                          static_cast<double>(*line + 1)};
    const bool may_reorder = crate.node.kind == NodeKind::own_crate && crate.sort.order == CrateOrder::number;
    if (const auto row = list.line_at(pointer); row && may_reorder && *row != crate.chosen)
        return DropTarget{list.place_of(*row),
                          colours::loop,
                          "Let go to move it here",
                          {Control::crate_shift},
                          static_cast<double>(*row) - static_cast<double>(crate.chosen)};
    return std::nullopt;
}

void show_dragged_row(const Widgets& widgets, const CrateTrack& track) {
    constexpr double width = 260;
    const Point pointer = widgets.pointer();
    const double left = std::min(pointer.x + crate_gap, widgets.layout().sheet().right() - width);
    const Rect place{left, pointer.y + crate_gap, width, crate_line_height};
    widgets.fill(place, colours::key_hovered, 0);
    widgets.outline(place, colours::text);
    widgets.any_text(place.inset(crate_gap, 0), track.artist.empty() ? track.title : track.artist + " – " + track.title,
                     colours::text, remark_size);
}

}  // namespace

/// A row that is held at the top or bottom of a list scrolls it, so that every line can be reached.
void CratePage::scroll_at_edges(const Widgets& widgets) {
    constexpr double lines_per_s = 12;
    constexpr double edge = crate_line_height / 3;
    const double lines = lines_per_s * (widgets.scene().time_s - time_s_);
    const Point pointer = widgets.pointer();
    for (Scroll* scroll : {&tree_, &list_}) {
        if (scroll == &list_ && widgets.scene().crate.node.kind != NodeKind::own_crate) continue;
        if (!scroll->room().inset(0, -edge).contains(pointer)) continue;
        if (pointer.y < scroll->room().y + edge) scroll->move(-lines);
        if (pointer.y > scroll->room().bottom() - edge) scroll->move(lines);
    }
}

void CratePage::show_drag(Widgets& widgets) {
    if (!list_touch_.down && !list_touch_.released) drag_.reset();
    if (!drag_) return;
    drag_->is_moving = drag_->is_moving || (widgets.pointer() - drag_->start).length() > least_drag;
    if (!drag_->is_moving) return;
    if (const std::optional<DropTarget> target = target_at(widgets, tree_, list_)) {
        widgets.fill(target->place, target->colour.faded(drop_light_strength));
        widgets.outline(target->place, target->colour);
        widgets.hint_if(true, target->hint);
        if (list_touch_.released) widgets.send(target->id, target->value);
    }
    show_dragged_row(widgets, *drag_->track);
    scroll_at_edges(widgets);
}

}  // namespace groovelight
