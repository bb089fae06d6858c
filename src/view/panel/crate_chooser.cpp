#include "core/base/changed.hpp"
#include "view/panel/crate_page.hpp"
#include "view/panel/text_field.hpp"

namespace groovelight {
namespace {

/// `crate.folder_pick` counts the first of these folders as `first_number`.
void show_folders(Widgets& widgets, const Rect& room, Scroll& scroll, const std::vector<NamedFolder>& folders,
                  std::size_t first_number) {
    const ControlId id{Control::crate_folder_pick};
    scroll.arrange(widgets, {.id = id, .room = room, .count = folders.size(), .line_height = crate_line_height});
    for (std::size_t line = scroll.first(); line < scroll.end(); ++line) {
        const Widgets::Touch touch =
            widgets.named_key(scroll.place_of(line).inset(0, 1), folders[line].name, id, false);
        widgets.hint((folders[line].is_file ? "Choose " : "Go to ") + shown(folders[line].path));
        // The second click of a double click would fall on a folder of the next list.
        if (touch.pressed && !touch.double_click) widgets.send(id, static_cast<double>(first_number + line));
    }
}

}  // namespace

void CratePage::show_chooser(Widgets& widgets, Rect left, Rect room) {
    const FolderChoice& choice = *widgets.scene().crate.folder_choice;
    const ControlId add{Control::crate_folder_add};
    if (!was_choosing_) widgets.typing().begin(add);
    was_choosing_ = true;
    if (update_if_changed(typed_folder_, choice.typed)) folders_ = {};

    widgets.text(left.take_top(crate_bar_height, close_gap), "Add a folder or library", colours::text);
    Rect bar = room.take_top(crate_bar_height, close_gap);
    widgets.button(bar.take_right(crate_key_width, close_gap), "CANCEL", {Control::crate_folder_cancel});
    widgets.button(bar.take_right(crate_key_width, close_gap), "ADD", add);
    show_text_field(widgets, bar,
                    {.id = add,
                     .text = choice.typed,
                     .prompt = "A folder's path",
                     .entered = Action{add, 1},
                     .escaped = Action{{Control::crate_folder_cancel}, 1}});
    widgets.hint(
        "Type or paste the path of a folder, a playlist or another program's library, and press Return to add it");
    widgets.message_text(room.take_bottom(crate_line_height, 0), choice.remark, colours::quiet_text, remark_size, 1);
    show_folders(widgets, left, places_, choice.places, 1);
    show_folders(widgets, room, folders_, choice.folders, choice.places.size() + 1);
}

}  // namespace groovelight
