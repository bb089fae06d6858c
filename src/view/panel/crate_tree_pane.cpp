#include "view/panel/crate_page.hpp"
#include "view/panel/crate_sign.hpp"
#include "view/panel/text_field.hpp"

#include <algorithm>

namespace groovelight {
namespace {

constexpr double tree_indent = 13;
constexpr double tree_sign_width = 20;
/// Deeper folders are indented no further, so that their names can still be read.
constexpr std::size_t deepest_indent = 6;

/// Cuts the indent and the sign off a line, and returns the sign's place.
Rect take_sign(Rect& line, const CrateNode& node) {
    line.take(tree_indent * static_cast<double>(std::min(node.depth, deepest_indent)), 0);
    return line.take(tree_sign_width, 0);
}

/// Draws an arrow for a node that can be unfolded, a box for the DJ's crate, lines for a playlist, or a plus for an
/// offer.
void show_node_sign(const Widgets& widgets, const Rect& place, const TreeLine& line, Colour ink) {
    const auto draw = [&](const std::vector<Point>& points) { show_crate_sign(widgets, place.centre(), points, ink); };
    if (line.is_unfolded) draw({{-1, -0.5}, {0, 0.5}, {1, -0.5}});
    else if (line.has_children) draw({{-0.5, -1}, {0.5, 0}, {-0.5, 1}});
    else if (line.node->kind == NodeKind::own_crate) draw({{-1.2, -1}, {-1, 1}, {1, 1}, {1.2, -1}});
    else if (line.node->kind == NodeKind::offer)
        for (const Point arm : {Point{1.2, 0}, Point{0, 1.2}}) draw({{-arm.x, -arm.y}, arm});
    else if (line.node->kind == NodeKind::playlist || line.node->kind == NodeKind::imported_list)
        for (const double height : {-1.0, 0.0, 1.0}) draw({{-1, height}, {1, height}});
}

std::string hint_of_node(const CrateNode& node) {
    if (!node.trouble.empty()) return node.trouble;
    switch (node.kind) {
    case NodeKind::all: return "Every track in your folders and crates";
    case NodeKind::own_crate: return "Your own crate: drag tracks onto it, or double-click to rename it";
    case NodeKind::folder: return "The tracks in and below " + shown(path_from_utf8(node.path));
    case NodeKind::playlist: return "The playlist " + shown(path_from_utf8(node.path));
    case NodeKind::added_files: return "Single files that you have dropped on the crate";
    case NodeKind::history: return "What was played, by day and in order";
    case NodeKind::recordings: return "Your recordings, the newest first";
    case NodeKind::collection: return node.remark + ": " + shown(path_from_utf8(node.path));
    case NodeKind::imported_list: return "A list from another program, in its own order";
    case NodeKind::offer: return "Double-click to import " + shown(path_from_utf8(node.path));
    }
    return "";
}

void show_tree_keys(Widgets& widgets, Rect row) {
    constexpr std::size_t key_count = 3;
    row.width = std::min(row.width, key_count * (crate_key_width + close_gap));
    const CrateView& crate = widgets.scene().crate;
    widgets.button(row.column(0, key_count, close_gap), "+ FOLDER", {Control::crate_add_folder});
    widgets.button(row.column(1, key_count, close_gap), "+ CRATE", {Control::crate_new});
    const bool is_own = crate.node.kind == NodeKind::own_crate;
    if (!is_own && !crate.node.is_library_path()) return;
    const std::string label = is_own ? "DELETE" : "REMOVE";
    const Widgets::Touch touch =
        widgets.key(row.column(2, key_count, close_gap), crate.is_about_to_delete ? "SURE?" : label,
                    {Control::crate_delete}, lit_if(crate.is_about_to_delete, colours::warning));
    if (touch.pressed) widgets.send({Control::crate_delete}, 1);
}

}  // namespace

void CratePage::show_name_field(Widgets& widgets, const Rect& place) const {
    const ControlId id{Control::crate_name};
    if (!was_naming_) widgets.typing().begin(id);
    show_text_field(widgets, place,
                    {.id = id,
                     .text = widgets.scene().crate.new_name.value_or(""),
                     .prompt = "The crate's name",
                     .entered = Action{id, 1}});
    // A click elsewhere ends the naming too.
    if (!widgets.typing().has_keys(id)) widgets.send(id, 1);
}

void CratePage::show_tree_line(Widgets& widgets, std::size_t line, bool is_hovered) {
    const CrateView& crate = widgets.scene().crate;
    const TreeLine& shown = crate.tree->at(line);
    const CrateNode& node = *shown.node;
    const bool is_chosen = line == crate.chosen_line;
    Rect place = tree_.place_of(line);
    if (is_chosen || is_hovered) widgets.fill(place, is_chosen ? colours::key_hovered : colours::key);
    const bool is_collecting = node.kind == NodeKind::own_crate && node.name == crate.collecting;
    show_node_sign(widgets, take_sign(place, node), shown, is_collecting ? colours::loop : colours::quiet_text);
    if (node.kind == NodeKind::own_crate) {
        constexpr double count_width = 34;
        widgets.text(place.take_right(count_width, 0).inset(close_gap, 0), std::to_string(node.list->size()),
                     colours::quiet_text, Align::right, TextSize::small);
    }
    const Colour ink = node.kind == NodeKind::offer ? colours::quiet_text : colours::text;
    widgets.any_text(place, node.name, node.trouble.empty() ? ink : colours::warning, remark_size);
}

void CratePage::show_tree(Widgets& widgets, Rect room) {
    const CrateView& crate = widgets.scene().crate;
    show_tree_keys(widgets, room.take_top(crate_bar_height, close_gap));
    tree_.arrange(widgets, {.id = {Control::crate_node_move},
                            .room = room,
                            .count = crate.tree->size(),
                            .line_height = crate_line_height});
    if (node_id_ != crate.node.id || crate.new_name) tree_.reveal(crate.chosen_line);
    node_id_ = crate.node.id;
    widgets.fill(tree_.room(), colours::surface);

    for (std::size_t line = tree_.first(); line < tree_.end(); ++line) {
        const TreeLine& shown = crate.tree->at(line);
        Rect place = tree_.place_of(line);
        if (crate.new_name && line == crate.chosen_line) {
            show_name_field(widgets, place);
            continue;
        }
        Widgets::Touch arrow;
        if (shown.has_children) arrow = widgets.touch(take_sign(place, *shown.node), {Control::crate_fold});
        const Widgets::Touch name = widgets.touch(place, {Control::crate_node});
        widgets.hint(hint_of_node(*shown.node));
        if (arrow.pressed || name.pressed) widgets.send({Control::crate_node}, static_cast<double>(line + 1));
        if (arrow.pressed || (name.double_click && shown.has_children)) widgets.send({Control::crate_fold}, 1);
        if (name.double_click && shown.node->kind == NodeKind::own_crate) widgets.send({Control::crate_rename}, 1);
        if (name.double_click && shown.node->kind == NodeKind::offer) widgets.send({Control::crate_import}, 1);
        show_tree_line(widgets, line, arrow.hovered || name.hovered);
    }
    was_naming_ = crate.new_name.has_value();
}

}  // namespace groovelight
