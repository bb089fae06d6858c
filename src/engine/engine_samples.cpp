#include "engine/engine.hpp"

// This is how sounds get into the sampler and the scratch bank, and from there onto a deck.
namespace groovelight {
namespace {

/// A pad's number is the value of its control, counted from 1.
std::size_t slot_of(const Action& action, const ControlValues& values) {
    return values.chosen(action.id.control, action.id.index) - 1;
}

}  // namespace

void Engine::carry_out(const LoadBank& load) noexcept {
    releases_.watch(load.track.get());
    if (const auto bank = sampler_.load(load)) recording_.add_bank_load(*bank);
}

void Engine::carry_out(const LoadSample& load) noexcept {
    releases_.watch(load.track.get());
    scratch_bank_.load(load);
}

void Engine::pass_to_sampler(const Action& action) noexcept {
    const auto [control, index] = action.id;
    switch (control) {
    case Control::sample_press: return press_sample(action);
    case Control::sample_back: return bring_track_back(index);
    case Control::sample_set: return keep_sample(slot_of(action, surface_.values()), index);
    case Control::sample_clear: return scratch_bank_.keep(slot_of(action, surface_.values()), {}, off);
    case Control::sample_cue: return;
    case Control::bank_to_deck:
        if (const TrackPin sound = sampler_.banks()[index].sound())
            put_on(surface_.values().chosen(control, index), sound);
        return;
    default: return sampler_.respond(action.id);
    }
}

void Engine::keep_sample(std::size_t slot, std::size_t deck) noexcept {
    const Track* track = decks_[deck].track();
    if (track == nullptr) return;
    scratch_bank_.keep(slot, TrackPin(track), decks_[deck].position_s());
    if (decks_[deck].sample() == slot + 1) decks_[deck].move_sample_cue();
}

void Engine::press_sample(const Action& action) noexcept {
    const std::size_t deck = action.id.index;
    const std::size_t slot = slot_of(action, surface_.values());
    if (decks_[deck].sample() == slot + 1) return bring_track_back(deck);
    if (scratch_bank_.is_free(slot)) return keep_sample(slot, deck);
    if (!scratch_bank_.sample(slot)) return;
    const double cue_s = scratch_bank_.cue_s(slot);
    decks_[deck].throw_sample(slot + 1, scratch_bank_.sample(slot), is_off(cue_s) ? 0 : cue_s);
    note_placing(deck, true);
    recording_.add_exchange(deck);
}

void Engine::bring_track_back(std::size_t deck) noexcept {
    if (decks_[deck].sample() == 0) return;
    decks_[deck].bring_track_back(decks_[other_deck(deck)]);
    note_placing(deck, true);
    recording_.add_exchange(deck);
}

}  // namespace groovelight
