#include "engine/recording_queue.hpp"

namespace groovelight {

bool RecordingQueue::push(const Entry& entry) noexcept {
    if (entries_.try_push(entry)) return true;
    overflowed_ = true;
    return false;
}

void RecordingQueue::write(ControlId id, double value, const Track* track) noexcept {
    if (id.control == Control::input && value != static_cast<double>(DeckInput::thru)) value = 0;
    if (spec_of(id.control).has(Flag::recorded))
        push({Kind::action, frame_, {id, value, Change::set, 0, TrackPin(track)}});
}

void RecordingQueue::write_deck(std::size_t deck) noexcept {
    const Deck& state = (*decks_)[deck];
    write({Control::loop_active, deck}, 0);
    write({Control::seek, deck}, state.position_s());
    for (const ControlSpec& spec : control_table())
        if (is_per_deck(spec.control) && spec.has(Flag::lasting) && spec.control != Control::touch &&
            spec.control != Control::jog_touch)
            write({spec.control, deck});
    write({Control::spin, deck}, state.speed());
    for (const Control hold : {Control::touch, Control::jog_touch})
        if (values_->on(hold, deck)) write({hold, deck});
    hand_origins_[deck] = values_->get(Control::hand, deck);
    drop_counts_[deck] = state.drop_count();
}

void RecordingQueue::begin() noexcept {
    frame_ = 0;
    traced_ = {};
    if (live_synth_->wavetable()) write({Control::wavetable_load}, 0, live_synth_->wavetable().get());
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (const TrackPin sound = sampler_->banks()[bank].sound()) write({Control::bank_load, bank}, 0, sound.get());
    for_each_control([&](ControlId id) {
        if (!is_per_deck(id.control) && spec_of(id.control).has(Flag::lasting)) write(id);
    });
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (values_->on(Control::bank_play, bank))
            write({Control::bank_seek, bank}, sampler_->banks()[bank].snapshot().position_s);
    for (std::size_t deck = 0; deck < deck_count; ++deck) {
        (*decks_)[deck].forget_hand();
        if (const Track* track = (*decks_)[deck].track()) write({Control::load, deck}, 0, track);
        write_deck(deck);
    }
}

void RecordingQueue::trace(std::size_t deck) noexcept {
    const Deck& state = (*decks_)[deck];
    if (std::exchange(traced_[deck], state.on_vinyl()) && !state.on_vinyl()) return write_deck(deck);
    if (std::exchange(drop_counts_[deck], state.drop_count()) == state.drop_count() || !state.on_vinyl()) return;
    write({Control::loop_active, deck}, 0);
    write({Control::seek, deck}, state.position_s());
    for (const Control control : {Control::loop_start, Control::loop_end, Control::loop_active}) write({control, deck});
}

void RecordingQueue::add(const Action& action) noexcept {
    if (!running_) return;
    const auto [control, deck] = action.id;
    if (!is_per_deck(control)) return write(action.id, values_->get(control, deck), action.track.get());
    if (control == Control::touch) hand_origins_[deck] = 0;
    // These bring a track and a place that a replay could not work out.
    const bool doubles_vinyl = control == Control::instant_double && (traced_[0] || traced_[1]);
    const bool keeps_place = doubles_vinyl || (control == Control::load && action.change == Change::add);
    if ((control == Control::load || control == Control::press || doubles_vinyl) &&
        (*decks_)[deck].track() != nullptr) {
        write({Control::load, deck}, 0, (*decks_)[deck].track());
        if (control == Control::press) write({Control::seek, deck}, (*decks_)[deck].position_s());
        if (keeps_place && !traced_[deck]) write_deck(deck);
        // A replay would otherwise start with the cues that are stored by then.
        for (const Control stored : mark_controls) write({stored, deck});
    } else if (!traced_[deck] || !spec_of(control).has(Flag::in_motion)) {
        const double value = control == Control::seek ? (*decks_)[deck].position_s() : values_->get(control, deck);
        write(action.id, value - (control == Control::hand ? hand_origins_[deck] : 0));
    }
    trace(deck);
}

void RecordingQueue::add(std::span<const StereoFrame> master) noexcept {
    if (!running_) return;
    std::copy(master.begin(), master.end(), sound_.sound.begin() + frame_ % std::ssize(sound_.sound));
    frame_ += std::ssize(master);
}

void RecordingQueue::tick() noexcept {
    if (running_) {
        sound_.frame = frame_;
        push(sound_);
    }
    // These two are tried again until there is room.
    if (running_ != values_->on(Control::record) &&
        push({running_ ? Kind::end : Kind::begin, frame_, {{}, values_->get(Control::record_format)}})) {
        running_ = !running_;
        if (running_) begin();
    }
    for (std::size_t deck = 0; deck < deck_count && running_; ++deck) {
        const Deck& state = (*decks_)[deck];
        if (traced_[deck] || state.on_vinyl())
            push({Kind::motion, frame_, {{Control::speed, deck}, state.speed()}, state.travel_s()});
        trace(deck);
    }
}

}  // namespace groovelight
