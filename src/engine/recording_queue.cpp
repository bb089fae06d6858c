#include "engine/recording_queue.hpp"

#include "core/base/changed.hpp"
#include "core/track/marks.hpp"

#include <algorithm>

namespace groovelight {
namespace {

/// At 48 kHz this holds 11 s of sound alone, or about 3 s with both decks on timecode.
constexpr std::size_t recording_queue_length = 8192;

bool is_a_touch(Control control) { return control == Control::touch || control == Control::jog_touch; }

bool holds_a_detour(Control control) {
    return control == Control::loop_roll || control == Control::censor || control == Control::cue_hold ||
           control == Control::slice_hold;
}

}  // namespace

RecordingQueue::RecordingQueue(const ControlValues& values, Decks& decks, Sampler& sampler,
                               const ScratchBank& scratch_bank, LiveSynth& live_synth)
    : values_(&values),
      decks_(&decks),
      sampler_(&sampler),
      scratch_bank_(&scratch_bank),
      live_synth_(&live_synth),
      entries_(recording_queue_length) {}

bool RecordingQueue::push(const Content& content) noexcept {
    if (entries_.try_push({.frame = frame_, .content = content})) return true;
    overflowed_ = true;
    return false;
}

void RecordingQueue::write(ControlId id, double value) noexcept {
    if (!spec_of(id.control).has(Flag::recorded)) return;
    // A replay has no control record to wait for, so there the logged motion moves the deck.
    if (id.control == Control::input && value != static_cast<double>(DeckInput::thru))
        value = static_cast<double>(DeckInput::internal);
    if (id.control == Control::echo_tempo) logged_echo_bpms_[id.index] = value;
    push(Move{.id = id, .value = value});
}

void RecordingQueue::write_track(std::size_t deck) noexcept {
    if (const Track* track = (*decks_)[deck].track()) push(Load{.id = {Control::load, deck}, .track = TrackPin(track)});
}

/// Empty marks are logged too, or a replay would start with the cues that are stored by then.
void RecordingQueue::write_marks(std::size_t deck) noexcept {
    for (const Control mark : mark_controls) write_value({mark, deck});
}

/// A double or an undone load sets these, and the motion of a control record does not show them.
void RecordingQueue::write_doubled_beyond_motion(std::size_t deck) noexcept {
    for (const ControlSpec& spec : control_table())
        if (spec.has(Flag::doubled) && !spec.has(Flag::in_motion)) write_value({spec.control, deck});
}

void RecordingQueue::write_deck_state(std::size_t deck) noexcept {
    const Deck& state = (*decks_)[deck];
    write({Control::loop_active, deck}, 0);
    write({Control::seek, deck}, state.position_s());
    for (const ControlSpec& spec : control_table())
        if (spec.copies == each_deck && spec.has(Flag::lasting) && !is_a_touch(spec.control))
            write_value({spec.control, deck});
    // Setting `sync` again would let it jump into phase, where this deck is only bending.
    if (state.sync_only_bends()) write({Control::nudge, deck}, 0);
    // A hand comes down last, on a record that is already turning as this one is.
    write({Control::spin, deck}, state.speed());
    for (const Control touch : {Control::touch, Control::jog_touch})
        if (values_->on(touch, deck)) write_value({touch, deck});
    hand_origins_[deck] = values_->get(Control::hand, deck);
    misses_detour_[deck] = state.is_on_detour() && !state.on_vinyl();
    misses_track_[deck] = state.sample() != 0;
    drop_counts_[deck] = state.drop_count();
}

void RecordingQueue::write_place(std::size_t deck) noexcept {
    const Deck& state = (*decks_)[deck];
    write({Control::loop_active, deck}, 0);
    write({Control::seek, deck}, state.position_s());
    // A replay's record is moved by the logged motion, so a plain loop does for a roll.
    const Region roll = state.roll();
    write({Control::loop_start, deck}, roll.exists() ? roll.start_s : values_->get(Control::loop_start, deck));
    write({Control::loop_end, deck}, roll.exists() ? roll.end_s : values_->get(Control::loop_end, deck));
    write({Control::loop_active, deck}, roll.exists() ? 1 : values_->get(Control::loop_active, deck));
}

void RecordingQueue::write_end_of_detour(std::size_t deck) noexcept {
    misses_detour_[deck] = false;
    if (!values_->on(Control::play, deck)) {
        write_value({Control::play, deck});
        write({Control::spin, deck}, 0);
    }
    write_place(deck);
}

void RecordingQueue::write_opening() noexcept {
    frame_ = 0;
    logs_motion_ = {};
    logged_samples_ = {};
    add_wavetable();
    for (std::size_t bank = 0; bank < bank_count; ++bank) add_bank_load(bank);
    for_each_control([&](ControlId id) {
        if (!is_per_deck(id.control) && spec_of(id.control).has(Flag::lasting)) write_value(id);
    });
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (values_->on(Control::bank_play, bank))
            write({Control::bank_seek, bank}, sampler_->banks()[bank].snapshot().position_s);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        (*decks_)[deck].forget_hand();
        // The settings of a replay may have chosen timecode, and leaving that after `play` would stop the deck.
        write_value({Control::input, deck});
        write_track(deck);
        write_deck_state(deck);
    }
}

void RecordingQueue::follow_vinyl(std::size_t deck) noexcept {
    const Deck& state = (*decks_)[deck];
    const bool left_vinyl = logs_motion_[deck] && !state.on_vinyl();
    logs_motion_[deck] = state.on_vinyl();
    const bool needle_moved = update_if_changed(drop_counts_[deck], state.drop_count());
    const bool ended_missed_detour = misses_detour_[deck] && !state.is_on_detour();
    if (left_vinyl) write_deck_state(deck);
    else if (ended_missed_detour) write_end_of_detour(deck);
    else if (needle_moved && state.on_vinyl()) write_place(deck);
}

void RecordingQueue::add_action(ControlId id) noexcept {
    if (!running_) return;
    if (is_per_deck(id.control)) add_deck_action(id);
    else write_value(id);
}

void RecordingQueue::add_deck_action(ControlId id) noexcept {
    const auto [control, deck] = id;
    const Deck& state = (*decks_)[deck];
    const bool has_track = state.track() != nullptr;
    if (control == Control::instant_double && has_track && (logs_motion_[0] || logs_motion_[1])) {
        // A replay could not work out this double, since it has no control record to copy.
        add_deck_load(deck, true);
        return;
    }
    if (control == Control::load_undo) {
        // The track that comes back may have been replaced before the recording began.
        if (state.can_undo_load()) add_deck_load(deck, true);
        return;
    }
    // `add_exchange` logs what these have led to.
    if (control == Control::sample_press || control == Control::sample_back) return;
    // The detour may have begun before the control record took the deck, and must then end in the replay too.
    if (logs_motion_[deck] && holds_a_detour(control) && !values_->on(control, deck)) write(id, 0);
    if (control == Control::touch) hand_origins_[deck] = 0;
    if (control == Control::press && has_track) {
        // The phrase may have begun before the recording did, so it is logged as a track.
        write_track(deck);
        write({Control::seek, deck}, state.position_s());
        write_marks(deck);
    } else if (!logs_motion_[deck] || !spec_of(control).has(Flag::in_motion)) {
        double value = values_->get(control, deck);
        if (control == Control::seek) value = state.position_s();
        if (control == Control::hand) value -= hand_origins_[deck];
        write(id, value);
    }
    follow_vinyl(deck);
}

void RecordingQueue::add_deck_load(std::size_t deck, bool keeps_place) noexcept {
    if (!running_) return;
    if ((*decks_)[deck].track() != nullptr) {
        misses_track_[deck] = (*decks_)[deck].sample() != 0;
        write_track(deck);
        if (keeps_place && !logs_motion_[deck]) write_deck_state(deck);
        else if (keeps_place) write_doubled_beyond_motion(deck);
        write_marks(deck);
    }
    follow_vinyl(deck);
}

void RecordingQueue::add_bank_load(std::size_t bank) noexcept {
    const TrackPin sound = sampler_->banks()[bank].sound();
    if (!running_ || !sound) return;
    push(Load{.id = {Control::bank_load, bank}, .track = sound});
    for (const Control control : {Control::bank_mode, Control::bank_start, Control::bank_end})
        write_value({control, bank});
}

void RecordingQueue::add_exchange(std::size_t deck) noexcept {
    if (!running_) return;
    if (misses_track_[deck]) return add_deck_load(deck, true);
    if (const std::size_t number = (*decks_)[deck].sample(); number == 0) {
        write({Control::sample_back, deck}, 1);
    } else {
        const std::size_t slot = number - 1;
        if (update_if_changed(logged_samples_[slot], scratch_bank_->change_count(slot)))
            push(Load{.id = {Control::sample_load, slot}, .track = scratch_bank_->sample(slot)});
        write_value({Control::sample_cue, slot});
        write({Control::sample_press, deck}, static_cast<double>(number));
    }
    follow_vinyl(deck);
}

void RecordingQueue::add_echo_tempo(std::size_t deck, double bpm) noexcept {
    if (!running_) return;
    const ControlId id{Control::echo_tempo, deck};
    const ControlSpec& range = spec_of(id.control);
    const bool needs_stating = (logs_motion_[0] || logs_motion_[1]) && bpm >= range.low && bpm <= range.high;
    const double value = needs_stating ? bpm : values_->get(id.control, deck);
    if (!is_same_mark(value, logged_echo_bpms_[deck])) write(id, value);
}

void RecordingQueue::add_wavetable() noexcept {
    if (running_ && live_synth_->wavetable()) push(WavetableLoad{live_synth_->wavetable()});
}

void RecordingQueue::add_sound(std::span<const StereoFrame> mix, const Block& run) noexcept {
    if (!running_) return;
    const std::span<const StereoFrame> chosen = source_ > 0 ? run.inputs[source_ - 1] : mix;
    audio_.lacks_inputs = chosen.empty();
    const std::span<const StereoFrame> sound = audio_.lacks_inputs ? mix : chosen;
    std::transform(sound.begin(), sound.end(), audio_.frames.begin() + frame_ % std::ssize(audio_.frames),
                   [](StereoFrame frame) { return is_sane(frame) ? frame : StereoFrame{}; });
    frame_ += std::ssize(sound);
}

void RecordingQueue::tick() noexcept {
    if (running_) push(audio_);
    // A beginning or an end that finds no room is tried again at the next tick.
    const bool wanted = values_->on(Control::record);
    if (running_ && !wanted) {
        running_ = !push(Ended{});
    } else if (!running_ && wanted) {
        source_ = values_->chosen(Control::record_source);
        running_ =
            push(Began{.format = values_->get(Control::record_format), .source = values_->get(Control::record_source)});
        if (running_) write_opening();
    }
    if (!running_) return;
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        const Deck& state = (*decks_)[deck];
        if (logs_motion_[deck] || state.on_vinyl())
            push(DeckMotion{.deck = deck, .travel_s = state.travel_s(), .speed = state.speed()});
        follow_vinyl(deck);
    }
}

}  // namespace groovelight
