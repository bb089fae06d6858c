#include "engine/engine.hpp"

// This is how the marks on the decks are reported, shared and restored.
namespace groovelight {

bool Engine::decks_hold_one_sound() const noexcept {
    const Track* first = decks_[0].track();
    const Track* second = decks_[1].track();
    return first != nullptr && second != nullptr && first->has_sound_of(*second);
}

void Engine::put_mark(ControlId mark, double value) noexcept {
    if (!is_same_mark(surface_.values()[mark], value))
        move_control({.id = mark, .value = value, .origin = Origin::restore});
}

void Engine::report_edits(const Action& action, const Marks& before) noexcept {
    const auto [control, deck] = action.id;
    if (action.origin == Origin::restore) return;
    if (action.origin == Origin::script && spec_of(control).has(Flag::with_track)) {
        sharing_.note_stated(control);
        sharing_.note_edit(action.id);
    }
    if (decks_[deck].track() == nullptr) return;
    ++action_count_;
    for (const Control mark : mark_controls) {
        const double value = surface_.values().get(mark, deck);
        if (before.is(mark, value)) continue;
        const bool shared = decks_hold_one_sound() && sharing_.is_shared(mark, action.origin);
        events_.post(MarkEdited{.track = TrackPin(decks_[deck].track()),
                                .control = mark,
                                .value = value,
                                .origin = action.origin,
                                .by = action.id,
                                .action_number = action_count_,
                                .shared = shared});
        sharing_.note_edit({mark, deck});
        if (!shared) continue;
        sharing_.note_edit({mark, other_deck(deck)});
        put_mark({mark, other_deck(deck)}, value);
    }
}

void Engine::take_edits_of_other_deck(std::size_t deck) noexcept {
    if (!decks_hold_one_sound()) return;
    for (const Control mark : mark_controls) {
        if (!sharing_.is_edited({mark, other_deck(deck)}) || !sharing_.is_shared(mark, Origin::script)) continue;
        sharing_.note_edit({mark, deck});
        put_mark({mark, deck}, surface_.values().get(mark, other_deck(deck)));
    }
}

void Engine::carry_out(const RestoreMark& restore) noexcept {
    if (track_id(restore.id.index) != restore.track_id) return;
    if (restore.overrides) sharing_.note_edit(restore.id);
    else if (sharing_.is_edited(restore.id)) return;
    put_mark(restore.id, restore.value);
}

}  // namespace groovelight
