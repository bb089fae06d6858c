#include "deck/deck.hpp"

// This is how a deck's track changes: by a load, an undo, a double, or a sample from the scratch bank.
namespace groovelight {

ReplacedTrack Deck::take_track_off() noexcept {
    if (sample_ == 0) return {values_, transport_, navigator_, cues_.previewing()};
    ReplacedTrack track = behind_sample_;
    behind_sample_ = {};
    sample_ = 0;
    return track;
}

void Deck::start_without_marks(double home_s) noexcept {
    values_[Control::loop_active] = 0;
    for (const Control mark : mark_controls) values_[mark] = off;
    cues_.start_afresh(home_s);
    navigator_.reset();
    gain_.jump_for(transport_.analysis());
}

void Deck::load(const TrackPin& track) noexcept {
    if (sample_ != 0) values_[Control::loop] = behind_sample_.value(Control::loop);
    replaced_ = take_track_off();
    transport_.load(track, 0);
    transport_.vinyl().forget_place();
    start_without_marks(0);
    tempo_.start_afresh();
    settle();
}

void Deck::swap_track(const TrackPin& track) noexcept {
    if (sample_ != 0) transport_.exchange(track, position_s(), true);
    else transport_.load(track, position_s());
    navigator_.prepare();
    settle();
}

void Deck::resume(const ReplacedTrack& back, const Deck& other) noexcept {
    back.restore_values(values_);
    // The marks may have been edited meanwhile on the other deck.
    if (track() != nullptr && other.track() != nullptr && other.track()->has_sound_of(*track()))
        for (const Control mark : mark_controls) values_[mark] = other.values_[mark];
    cues_.end_preview();
    cues_.start_afresh(0);
    transport_.configure();
    if (back.vinyl_speed() > 0 && !on_vinyl()) transport_.play_on_at(back.vinyl_speed());
    gain_.jump_for(transport_.analysis());
    navigator_.reset(back.loop());
    tempo_.start_afresh();
}

void Deck::undo_load(const Deck& other) noexcept {
    if (!can_undo_load()) return;
    const ReplacedTrack back = replaced_;
    replaced_ = take_track_off();
    transport_.load(back.track(), back.position_s());
    transport_.vinyl().forget_place();
    resume(back, other);
    // A recording logs an undo as a load and a spin, so a replay does just the same.
    if (is_left_to_motor()) transport_.turntable().spin(transport_.steady_speed());
}

void Deck::throw_sample(std::size_t number, const TrackPin& sample, double cue_s) noexcept {
    behind_sample_ = take_track_off();
    sample_ = number;
    transport_.leave_absolute_mode();
    transport_.exchange(sample, cue_s, true);
    values_[Control::loop] = 0;
    start_without_marks(cue_s);
    settle();
}

void Deck::bring_track_back(const Deck& other) noexcept {
    if (sample_ == 0) return;
    const ReplacedTrack back = take_track_off();
    transport_.leave_absolute_mode();
    transport_.exchange(back.track(), back.position_s(), false);
    resume(back, other);
    if (is_left_to_motor()) {
        transport_.turntable().skip_to_motor_speed();
        if (transport_.steady_speed() == 0) transport_.hush_stop();
        else transport_.playhead().expect_motion();
    }
    settle();
}

void Deck::become_double_of(const Deck& other) noexcept {
    if (other.track() == nullptr) return;
    replaced_ = take_track_off();
    for (const ControlSpec& spec : control_table())
        if (spec.has(Flag::doubled | Flag::with_track)) values_[spec.control] = other.values_[spec.control];
    transport_.leave_absolute_mode();
    if (other.on_vinyl() && !on_vinyl()) transport_.play_on_at(other.transport_.vinyl().cruising_speed());
    cues_.end_preview();
    cues_.start_afresh(0);
    transport_.load(other.transport_.playhead().track(), other.position_s());
    transport_.configure();
    transport_.turntable().match_speed(other.transport_.turntable());
    gain_.jump_for(transport_.analysis());
    navigator_.copy(other.navigator_);
    tempo_.start_afresh();
}

}  // namespace groovelight
