#include "view/window/blind_drop.hpp"

#include <fmt/format.h>

namespace groovelight {
namespace {

/// This leaves time to read the notice and to drag the file over again.
constexpr double drop_again_within_s = 20;

/// Returns the deck that the keys play if it suits, or else the other if that does.
template <typename Suits> std::optional<std::size_t> first_deck(const ControlValues& controls, const Suits& suits) {
    const std::size_t chosen = controls.chosen(Control::deck);
    for (const std::size_t deck : {chosen, other_deck(chosen)})
        if (suits(deck)) return deck;
    return std::nullopt;
}

std::optional<ControlId> empty_target(const Snapshot& snapshot) {
    if (snapshot.controls.chosen<Panel>(Control::panel) == Panel::sampler) {
        for (std::size_t bank = 0; bank < bank_count; ++bank)
            if (snapshot.banks[bank].track_id == 0) return ControlId{Control::bank_load, bank};
    }
    const auto deck =
        first_deck(snapshot.controls, [&](std::size_t each) { return snapshot.decks[each].track_id == 0; });
    if (!deck) return std::nullopt;
    return ControlId{Control::load, *deck};
}

}  // namespace

BlindDrop::Outcome BlindDrop::take(const Path& path, const Snapshot& snapshot,
                                   const std::array<bool, deck_count>& playing, double time_s) {
    const std::optional<Offer> earlier = offer_;
    offer_.reset();
    if (const auto target = empty_target(snapshot)) return {.target = target};

    const std::string cause = "It is not known which deck the file was dropped on";
    const auto deck = first_deck(snapshot.controls, [&](std::size_t each) { return !playing.at(each); });
    if (!deck) return {.notice = cause + ", and both are playing. Stop one, and drop it again."};
    if (earlier && earlier->path == path && earlier->deck == *deck && time_s < earlier->until_s)
        return {.target = ControlId{Control::load, *deck}};
    offer_ = Offer{.path = path, .deck = *deck, .until_s = time_s + drop_again_within_s};
    return {.notice = fmt::format("{}. Drop it again to load it on deck {}.", cause, deck_letter(*deck))};
}

}  // namespace groovelight
