#include "view/panel/crate_page.hpp"

#include "core/base/text.hpp"
#include "view/panel/text_field.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

constexpr double narrowest_crate_tree = 210;
constexpr double widest_crate_tree = 300;
constexpr double crate_tree_share = 0.19;
/// In a room that is less wide for its height than this, the tree stands above the list and takes this share.
constexpr double upright_crate_aspect = 1.2;
constexpr double upright_tree_share = 0.32;
/// Above a narrower list, the search and the keys each get a row.
constexpr double narrowest_single_bar = 860;
constexpr double crate_count_width = 165;

/// Shows the keys that act on the list, from the right of `row`, and leaves the rest of it.
void show_list_keys(Widgets& widgets, Rect& row) {
    const CrateView& crate = widgets.scene().crate;
    const auto button = [&](const std::string& label, ControlId id) {
        widgets.button(row.take_right(crate_key_width, close_gap), label, id);
    };
    button("RESCAN", {Control::crate_rescan});
    button("ANALYSE", {Control::library_analyse});
    for (std::size_t deck = deck_count; deck-- > 0;)
        button(fmt::format("LOAD {}", deck_letter(deck)), {Control::crate_load, deck});
    if (crate.node.kind == NodeKind::own_crate || crate.node.kind == NodeKind::added_files) {
        button("TAKE OUT", {Control::crate_remove});
    } else if (!crate.collecting.empty()) {
        button("TO CRATE", {Control::crate_collect});
        widgets.hint("Add the chosen track to your crate " + in_quotes(crate.collecting));
    }
    if (crate.node.kind == NodeKind::history) button("NEW SET", {Control::crate_clear_played});
}

void show_crate_search(Widgets& widgets, Rect row) {
    const CrateView& crate = widgets.scene().crate;
    std::string count = fmt::format("{} {}", crate.track_count, crate.track_count == 1 ? "track" : "tracks");
    if (!crate.search.empty()) count = fmt::format("{} of {}", crate.rows->size(), crate.track_count);
    const Rect words = row.take_right(crate_count_width, crate_gap);
    const std::size_t lines = crate.status.empty() ? 1 : 2;
    widgets.text(words.row(0, lines, 0), count, colours::quiet_text, Align::left, TextSize::small);
    widgets.text(words.row(1, lines, 0), crate.status, colours::quiet_text, Align::left, TextSize::small);

    if (!crate.search.empty()) widgets.button(row.take_right(row.height, close_gap), "×", {Control::crate_clear});
    const char* way_out = widgets.typing().has_keys({Control::crate_type}) ? "  ·  Escape gives the keys back" : "";
    const Widgets::Touch touch = show_text_field(widgets, row,
                                                 {.id = {Control::crate_type},
                                                  .text = crate.search,
                                                  .prompt = "Search " + crate.node.name + way_out,
                                                  .entered = Action{{Control::crate_load_free}, 1}});
    widgets.hint("Search by artist, title, album, genre, key, tempo, file, folder or playlist");
    if (touch.right_click) widgets.send({Control::crate_clear}, 1);
}

}  // namespace

void CratePage::show(Widgets& widgets) {
    Rect room = widgets.layout().crate();
    const double tree_width = std::clamp(crate_tree_share * room.width, narrowest_crate_tree, widest_crate_tree);
    if (widgets.scene().crate.folder_choice) {
        const Rect places = room.take(tree_width, crate_gap);
        show_chooser(widgets, places, room);
        return;
    }
    was_choosing_ = false;
    const bool is_upright = room.width < upright_crate_aspect * room.height;
    show_tree(widgets, is_upright ? room.take_top(upright_tree_share * room.height, crate_gap)
                                  : room.take(tree_width, crate_gap));
    Rect bar = room.take_top(crate_bar_height, close_gap);
    if (room.width < narrowest_single_bar) {
        Rect keys = room.take_top(crate_bar_height, close_gap);
        show_list_keys(widgets, keys);
    } else {
        show_list_keys(widgets, bar);
    }
    show_crate_search(widgets, bar);
    show_list(widgets, room);
    show_drag(widgets);
    time_s_ = widgets.scene().time_s;
}

}  // namespace groovelight
