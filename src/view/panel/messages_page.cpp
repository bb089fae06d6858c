#include "view/panel/pages.hpp"
#include "view/panel/scroll.hpp"

namespace groovelight {

void show_messages_page(Widgets& widgets) {
    constexpr int lines = 3;
    constexpr double row_height = 56;
    constexpr double margin = 10;
    constexpr double time_width = 50;
    const Rect room = start_page(widgets, "Messages");
    const std::vector<Notice>& messages = widgets.scene().messages;
    if (messages.empty()) widgets.text(room, "There has been nothing to say.", colours::quiet_text, Align::centre);
    const auto show_message = [&](std::size_t index, const Rect& row) {
        const Notice& message = messages[messages.size() - 1 - index];
        widgets.fill(row, colours::surface);
        Rect rest = row.inset(margin, 0);
        widgets.text(rest.take(time_width, margin), message.posted_at, colours::quiet_text);
        widgets.message_text(rest, message.text,
                             message.severity == Severity::problem ? colours::warning : colours::text, remark_size,
                             lines);
    };
    show_scrolled_list(widgets,
                       {.id = {Control::panel}, .room = room, .count = messages.size(), .line_height = row_height},
                       show_message);
}

}  // namespace groovelight
