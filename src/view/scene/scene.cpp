#include "view/scene/scene.hpp"

#include "timecode/timecode_decoder.hpp"

#include <fmt/format.h>

#include <numeric>
#include <tuple>

namespace groovelight {
namespace {

/// Other programs' colours can be too dark for the ink on a pad or for black vinyl, and as red as the onsets. This
/// brings such a colour to full brightness, and adds white until it is light enough.
std::uint32_t legible_colour(std::uint32_t rgb) {
    constexpr double least_luma = 0.64;
    constexpr std::array luma_weights{0.299, 0.587, 0.114};
    std::array<double, 3> parts{};
    for (std::size_t n = 0; n < parts.size(); ++n) parts.at(n) = (rgb >> (16 - 8 * n) & 0xFFU) / 255.0;
    const auto luma = [&] { return std::inner_product(parts.begin(), parts.end(), luma_weights.begin(), 0.0); };
    if (luma() >= least_luma) return rgb;
    const double brightest = *std::max_element(parts.begin(), parts.end());
    for (double& part : parts) part = brightest > 0 ? part / brightest : 0;
    const double white_share = luma() < least_luma ? (least_luma - luma()) / (1 - luma()) : 0;
    std::uint32_t lighter = 0;
    for (const double part : parts)
        lighter = lighter << 8U | static_cast<std::uint32_t>(std::lround(255 * std::lerp(part, 1.0, white_share)));
    return lighter;
}

}  // namespace

std::uint32_t Scene::pad_colour(std::size_t deck, std::size_t pad) const {
    const MarkColour colour = decks[deck].labels.at(pad).colour;
    return colour ? legible_colour(*colour) : mark_colours.at(pad % hot_cues.size());
}

std::optional<MusicalKey> Scene::heard_key(std::size_t deck) const {
    if (!decks[deck].key) return std::nullopt;
    const double speed = std::abs(snapshot.decks[deck].set_speed);
    const double by_speed =
        controls().on(Control::keylock, deck) || speed == 0 ? 0 : semitones_per_octave * std::log2(speed);
    return decks[deck].key->shifted(static_cast<int>(std::lround(by_speed + controls().get(Control::key, deck))));
}

std::size_t Scene::deck_to_mix_with() const {
    const auto claim = [this](std::size_t deck) {
        const DeckSnapshot& state = snapshot.decks[deck];
        constexpr double least_playing_speed = 0.1;
        const bool plays =
            state.on_vinyl ? std::abs(state.speed) > least_playing_speed : controls().on(Control::play, deck);
        return std::tuple(decks[deck].track != nullptr, plays, plays ? state.gain : 0,
                          controls().chosen(Control::deck) == deck);
    };
    return claim(1) > claim(0) ? 1 : 0;
}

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
