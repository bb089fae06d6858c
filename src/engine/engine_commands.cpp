#include "engine/engine.hpp"

#include "core/state/pad_jobs.hpp"

// This is what each command does. When they are applied, and how the sound is made, is in engine.cpp.
namespace groovelight {

void Engine::apply(const Command& command) noexcept {
    std::visit([this](const auto& each) { carry_out(each); }, command);
}

std::uint64_t Engine::track_id(std::size_t deck) const noexcept {
    return decks_[deck].track() != nullptr ? decks_[deck].track()->id() : 0;
}

void Engine::carry_out(const Action& action) noexcept {
    if (action.id.control == Control::pad) press_pad(action);
    else perform(action);
}

void Engine::press_pad(const Action& action) noexcept {
    if (!surface_.apply(action)) return;
    const std::size_t deck = action.id.index;
    const std::span<const PadJob> row = pad_jobs(surface_.values().chosen<Pads>(Control::pads, deck));
    const std::size_t number = surface_.values().chosen(Control::pad, deck);
    const PadJob* job = number > 0 && number <= row.size() ? &row[number - 1] : nullptr;
    // The row may have changed since the last press, whose control must not be left held.
    std::optional<ControlId>& held = held_by_pad_[deck];
    if (held && (job == nullptr || job->id(deck) != *held))
        perform({.id = *held, .value = initial_value(*held), .origin = action.origin});
    held.reset();
    if (job == nullptr) return;
    perform({.id = job->id(deck), .value = job->value, .change = job->change, .origin = action.origin});
    if (spec_of(job->control).has(Flag::springs_back)) held = job->id(deck);
}

void Engine::perform(const Action& action) noexcept {
    const ControlSpec& spec = spec_of(action.id.control);
    // A file arrives as a command of its own, once it has been loaded.
    if (spec.kind == ValueKind::path) return;
    // A double or an undone load brings another track's marks, and so edits none.
    const bool brings_marks = spec.control == Control::instant_double || spec.control == Control::load_undo;
    const bool may_edit_marks = spec.owner == Owner::deck && spec.copies == each_deck && !brings_marks;
    const Marks before(surface_.values(), action.id.index);
    const std::array placings_before = placing_counts_;
    if (!move_control(action)) return;
    if (may_edit_marks) report_edits(action, before);
    if (spec.owner != Owner::sampler || action.origin != Origin::script) return;
    // No stated places follow a sound that comes from a bank or the scratch bank, or a track that comes back.
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        if (placing_counts_[deck] == placings_before[deck]) continue;
        sharing_.keep_stated(deck);
        take_edits_of_other_deck(deck);
    }
}

bool Engine::move_control(const Action& action) noexcept {
    if (!surface_.apply(action)) return false;
    const ControlSpec& spec = spec_of(action.id.control);
    if (spec.has(Flag::saved | Flag::with_sound) && action.origin == Origin::hand)
        events_.post(SettingChosen{.id = action.id, .value = surface_.values()[action.id]});
    pass_to_owner(action);
    if (spec.has(Flag::read_by_decks)) pass_to_both_decks(action);
    recording_.add_action(action.id);
    return true;
}

void Engine::pass_to_owner(const Action& action) noexcept {
    const auto [control, index] = action.id;
    switch (spec_of(control).owner) {
    case Owner::deck:
        if (is_per_deck(control)) decks_[index].respond(action, decks_[other_deck(index)]);
        else pass_to_both_decks(action);
        if (control == Control::instant_double && decks_[other_deck(index)].track() != nullptr) {
            sharing_.note_double(index);
            events_.post(TrackPlaced{.deck = index, .track_id = track_id(index)});
        } else if (control == Control::load_undo && decks_[index].can_undo_load()) {
            note_placing(index);
            if (action.origin == Origin::script) sharing_.keep_stated(index);
        }
        break;
    case Owner::mixer: mixer_stale_ = true; break;
    case Owner::sampler: pass_to_sampler(action); break;
    case Owner::synth:
        if (control != Control::press) live_synth_.respond(action.id);
        else if (const TrackPin& phrase = live_synth_.take_phrase()) put_on(index, phrase);
        break;
    // These two read the value when they need it.
    case Owner::recorder:
    case Owner::view: break;
    // Any other owner is outside the engine.
    default:
        events_.post(
            ControlSet{{.id = action.id, .value = surface_.values().get(control, index), .origin = action.origin}});
        break;
    }
}

void Engine::pass_to_both_decks(const Action& action) noexcept {
    for (std::size_t deck = 0; deck < deck_count; ++deck) decks_[deck].respond(action, decks_[other_deck(deck)]);
}

void Engine::put_on(std::size_t deck, const TrackPin& track) noexcept {
    decks_[deck].load(track);
    note_placing(deck);
}

void Engine::note_placing(std::size_t deck, bool by_sample) noexcept {
    ++placing_counts_[deck];
    sharing_.start_afresh(deck);
    events_.post(TrackPlaced{.deck = deck, .track_id = track_id(deck), .by_sample = by_sample});
}

void Engine::carry_out(const LoadDeck& load) noexcept {
    releases_.watch(load.track.get());
    put_on(load.deck, load.track);
    recording_.add_deck_load(load.deck, false);
    if (load.origin == Origin::script) take_edits_of_other_deck(load.deck);
}

void Engine::carry_out(const SwapTrack& swap) noexcept {
    releases_.watch(swap.track.get());
    if (track_id(swap.deck) != swap.replaced_id) return;
    decks_[swap.deck].swap_track(swap.track);
    events_.post(TrackPlaced{.deck = swap.deck, .track_id = track_id(swap.deck)});
    recording_.add_deck_load(swap.deck, true);
}

void Engine::carry_out(const SetWavetable& set) noexcept {
    if (!set.wavetable) return;
    releases_.watch(set.wavetable.get());
    live_synth_.set_wavetable(set.wavetable);
    events_.post(WavetableChanged{set.wavetable->id()});
    recording_.add_wavetable();
}

void Engine::carry_out(const GiveCaptureBuffer& give) noexcept {
    releases_.watch(give.buffer.get());
    if (give.capturer) sampler_.banks()[*give.capturer].give_capture_buffer(give.buffer);
    else live_synth_.give_capture_buffer(give.buffer);
}

}  // namespace groovelight
