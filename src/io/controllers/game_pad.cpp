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
        return MidiMessage{static_cast<std::uint8_t>(MidiMessage::pitch_bend + (found - axes.begin()))};
    if (name == "left_trigger" || name == "right_trigger")
        return button(trigger_notes + first_trigger + (name[0] == 'r' ? 1 : 0), true);
    return std::nullopt;
}

int GamePad::bend_of(int axis, int value) {
    constexpr double dead_zone = 0.1;  // a stick never comes to rest exactly in the middle
    if (axis >= first_trigger) return std::max(value, 0) / 2;
    const double lean = std::clamp((std::abs(value / 32'767.0) - dead_zone) / (1 - dead_zone), 0.0, 1.0);
    return 8192 + static_cast<int>(std::copysign(8191 * lean, value));
}

}  // namespace groovelight
