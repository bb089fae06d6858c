#include "view/scene/scene.hpp"

#include "timecode/timecode_decoder.hpp"

#include <fmt/format.h>

namespace groovelight {

std::string vinyl_trouble(const Scene& scene, std::size_t deck) {
    const DeckSnapshot& state = scene.snapshot.decks[deck];
    if (!state.decoding && !scene.controls().on(Control::input, deck)) return "";
    const auto last_input = 2 * static_cast<int>(scene.controls().input_pair(deck)) + 2;
    if (scene.audio && !scene.audio->input_trouble.empty()) return "No inputs: " + scene.audio->input_trouble + ".";
    if (scene.audio && scene.audio->input_channels == 0) return "No inputs are open.";
    if (scene.audio && scene.audio->input_channels < last_input)
        return fmt::format("The sound card has no inputs {}-{}.", last_input - 1, last_input);
    const std::string fault = state.decoding ? describe_fault(state.timecode) : "";
    return fault.empty() && state.lacks_signal ? "No timecode signal, so the deck uses its own motor." : fault;
}

double rounded(double value, int decimals) {
    const double steps = std::pow(10.0, decimals);
    const double whole_steps = std::round(value * steps);
    return whole_steps == 0 ? 0 : whole_steps / steps;
}

std::string format_clock(double time_s) {
    const auto whole_s = static_cast<std::int64_t>(std::abs(time_s));
    return fmt::format("{}{}:{:02}", time_s <= -1 ? "-" : "", whole_s / 60, whole_s % 60);
}

}  // namespace groovelight
