#include "app/session/music_guard.hpp"

#include "app/session/changed_value.hpp"

#include <fmt/format.h>

#include <utility>

namespace groovelight {
namespace {

/// For this long after a track has been replaced, one press brings it back. Later that is as likely to be a slip.
constexpr double quick_undo_s = 20;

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
    if (snapshot.controls.chosen<Panel>(Control::panel) == Panel::battle) {
        for (std::size_t slot = 0; slot < sample_count; ++slot)
            if (snapshot.is_sample_free(slot)) return ControlId{Control::sample_load, slot};
    }
    const auto deck =
        first_deck(snapshot.controls, [&](std::size_t each) { return snapshot.decks[each].track_id == 0; });
    if (!deck) return std::nullopt;
    return ControlId{Control::load, *deck};
}

/// Returns the deck that `bank_to_deck` would put a sound on.
std::optional<std::size_t> deck_for_bank(const Action& action, const Snapshot& now) {
    if (now.banks.at(action.id.index).track_id == 0) return std::nullopt;
    const double present = now.controls.get(action.id.control, action.id.index);
    const auto deck = value_after(action, {.present = present, .high = spec_of(action.id.control).high});
    return static_cast<std::size_t>(deck.value_or(present));
}

bool is_bounce(const SecondPress::Press& press, const SecondPress::Press& earlier) {
    return press.by_hand && press.subject == earlier.subject &&
           press.time_s < earlier.time_s + SecondPress::shortest_pause_s;
}

}  // namespace

MusicGuard::MusicGuard(Program program, Notify notify) : program_(std::move(program)), notify_(std::move(notify)) {}

bool MusicGuard::confirms(SecondPress& question, const SecondPress::Press& press) {
    const std::lock_guard lock(mutex_);
    return question.confirms(press);
}

std::optional<std::size_t> MusicGuard::deck_replaced_by(const Action& action) const {
    const std::size_t deck = action.id.index;
    switch (action.id.control) {
    case Control::press: return deck;
    case Control::bank_to_deck: return deck_for_bank(action, program_.snapshot());
    case Control::instant_double:
        return program_.snapshot().decks.at(other_deck(deck)).track_id != 0 ? std::optional(deck) : std::nullopt;
    default: return std::nullopt;
    }
}

bool MusicGuard::allows(const Action& action, double now_s) {
    if (action.id.control == Control::quit) return allows_quit({.time_s = now_s, .by_hand = action.is_pressed()});
    if (!action.is_pressed()) return true;
    if (action.id.control == Control::load_undo) return allows_undo(action.id, now_s);
    const auto deck = deck_replaced_by(action);
    return !deck || allows_replacing(*deck, {.subject = name_of(action.id), .time_s = now_s}, "Press");
}

bool MusicGuard::allows_undo(ControlId id, double now_s) {
    const double replaced_ago_s = program_.snapshot().decks.at(id.index).replaced_ago_s;
    if (is_off(replaced_ago_s)) {
        notify_(Severity::news, fmt::format("Deck {} has no earlier track to bring back.", deck_letter(id.index)));
        return false;
    }
    return allows_replacing(id.index, {.subject = name_of(id), .time_s = now_s},
                            replaced_ago_s > quick_undo_s ? "Press" : nullptr);
}

bool MusicGuard::allows_load(std::size_t deck, const SecondPress::Press& press) {
    return allows_replacing(deck, press, press.open_for_s == SecondPress::after_drop_s ? "Drop it" : "Load");
}

bool MusicGuard::allows_replacing(std::size_t deck, const SecondPress::Press& press, const char* verb) {
    const bool asks = verb != nullptr && program_.decks_playing().at(deck);
    {
        const std::lock_guard lock(mutex_);
        Replacing& replacing = replacing_.at(deck);
        // A bounce would replace the track again, and the one that an undo should bring back would be lost.
        if (replacing.last_allowed && is_bounce(press, *replacing.last_allowed)) return false;
        if (!asks || replacing.second_press.confirms(press)) {
            replacing.last_allowed = press;
            replacing.verb = nullptr;
            return true;
        }
        replacing.verb = verb;
    }
    notify_(Severity::news, fmt::format("Deck {} is playing. {} again to replace its track.", deck_letter(deck), verb));
    return false;
}

bool MusicGuard::allows_quit(const SecondPress::Press& press) {
    const bool is_recording = program_.snapshot().controls.on(Control::record);
    if ((!is_recording && !program_.music_plays()) || confirms(quitting_, press)) return true;
    notify_(Severity::news, is_recording ? "A recording is running. Quit again to end it and leave."
                                         : "Music is playing. Quit again to leave.");
    return false;
}

std::optional<ControlId> MusicGuard::place_for_drop(const Path& path, double now_s) {
    const Snapshot now = program_.snapshot();
    if (const auto target = empty_target(now)) return target;

    const std::string cause = "It is not known which deck the file was dropped on";
    const std::array<bool, deck_count> playing = program_.decks_playing();
    const auto deck = first_deck(now.controls, [&](std::size_t each) { return !playing.at(each); });
    if (!deck) {
        notify_(Severity::problem, cause + ", and both are playing. Stop one, and drop it again.");
        return std::nullopt;
    }
    const std::string subject = deck_letter(*deck) + utf8_of(path);
    if (confirms(placing_, {.subject = subject, .time_s = now_s, .open_for_s = SecondPress::after_drop_s}))
        return ControlId{Control::load, *deck};
    notify_(Severity::problem, fmt::format("{}. Drop it again to load it on deck {}.", cause, deck_letter(*deck)));
    return std::nullopt;
}

std::string MusicGuard::question(std::size_t deck, double now_s) const {
    std::unique_lock lock(mutex_);
    if (replacing_.at(deck).verb == nullptr || !replacing_[deck].second_press.is_awaited(now_s)) return "";
    const std::string words = fmt::format("Playing. {} again to replace it.", replacing_[deck].verb);
    lock.unlock();
    return program_.decks_playing()[deck] ? words : "";
}

}  // namespace groovelight
