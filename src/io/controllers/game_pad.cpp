#include "io/controllers/game_pad.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"

namespace groovelight {

std::optional<MidiMessage> GamePad::named(std::string_view name) {
    const auto buttons = split_words(
        "south east west north back guide start left_stick right_stick left_shoulder right_shoulder up down left "
        "right");
    const auto axes = split_words("left_x left_y right_x right_y left_trigger_travel right_trigger_travel");
    if (const auto found = std::find(buttons.begin(), buttons.end(), name); found != buttons.end())
        return button(static_cast<int>(found - buttons.begin()), true);
    if (const auto found = std::find(axes.begin(), axes.end(), name); found != axes.end())
        return axis_message(static_cast<int>(found - axes.begin()), 0);
    if (name == "left_trigger") return trigger_button(left_trigger_axis, true);
    if (name == "right_trigger") return trigger_button(right_trigger_axis, true);
    return std::nullopt;
}

int GamePad::bend_of(int axis, int value) {
    // A stick never comes to rest exactly in the middle, so this share of its travel is ignored.
    constexpr double dead_zone = 0.1;
    constexpr double highest_axis_value = 32'767;
    // A trigger has 15 bits of travel, where a pitch bend has 14.
    if (axis >= left_trigger_axis) return std::max(value, 0) / 2;
    const double lean = std::clamp((std::abs(value / highest_axis_value) - dead_zone) / (1 - dead_zone), 0.0, 1.0);
    return stick_at_rest + static_cast<int>(std::copysign((stick_at_rest - 1) * lean, value));
}

}  // namespace groovelight
