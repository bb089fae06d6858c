#include "deck/deck.hpp"

#include <algorithm>

namespace groovelight {

Deck::Deck(DeckValues values, const PlatterSpec& platter, const Techniques& techniques, double sample_rate_hz)
    : values_(values),
      rate_hz_(sample_rate_hz),
      transport_(values, platter, sample_rate_hz),
      auto_hand_(values, transport_, techniques),
      presence_(values, transport_),
      tempo_(values, transport_, presence_),
      key_(values, transport_),
      navigator_(values, transport_, tempo_),
      looper_(values, transport_, navigator_),
      cues_(values, transport_, navigator_),
      saved_loops_(values, transport_, navigator_),
      slicer_(values, transport_, navigator_, cues_),
      gain_(values, sample_rate_hz) {}

void Deck::respond(const Action& action, const Deck& other) noexcept {
    if (move_hand(action.id.control)) return;
    // A deck must answer the DJ though no turntable is connected. An `input` from a performance or from OSC means just
    // what it says.
    if (action.is_pressed() || action.id.control == Control::input)
        transport_.vinyl().stand_aside_until_heard(action.origin != Origin::script && !action.is_remote);
    navigator_.prepare();
    pass_to_part(action, other);
    settle();
}

bool Deck::move_hand(Control control) noexcept {
    Turntable& turntable = transport_.turntable();
    switch (control) {
    case Control::hand: turntable.move_hand_to(degrees_to_travel_s(values_[control])); return true;
    case Control::nudge:
        // The DJ is placing the beat by hand, which sync must not undo with a jump.
        tempo_.forbid_jump();
        [[fallthrough]];
    case Control::jog: turntable.turn_wheel(degrees_to_travel_s(values_[control])); return true;
    case Control::stick: auto_hand_.move_stick(); return true;
    default: return false;
    }
}

void Deck::pass_to_part(const Action& action, const Deck& other) noexcept {
    const Control control = action.id.control;
    const double value = values_[control];
    Turntable& turntable = transport_.turntable();
    switch (control) {
    case Control::play: return answer_play(action.change);
    case Control::input: return answer_input();
    case Control::instant_double: return become_double_of(other);
    case Control::load_undo: return undo_load(other);

    case Control::touch: return turntable.touch(value != 0);
    case Control::jog_touch: return turntable.touch_wheel(value != 0);
    case Control::spin: return turntable.spin(value);

    case Control::scratch: return auto_hand_.play_scratch(value, other.transport_);
    case Control::scratch_play: return auto_hand_.play_scratch(values_[Control::scratch_technique], other.transport_);
    case Control::gesture: return auto_hand_.switch_gesture(other.transport_);

    case Control::cue: return value != 0 ? cues_.press_cue() : cues_.release_cue();
    case Control::cue_press: return cues_.press_hot_cue(static_cast<std::size_t>(value));
    case Control::cue_hold: return cues_.hold_hot_cue(static_cast<std::size_t>(value));
    case Control::cue_set: return cues_.set_hot_cue(static_cast<std::size_t>(value));
    case Control::cue_jump: return cues_.jump_to_hot_cue(static_cast<std::size_t>(value));
    case Control::cue_clear: return cues_.clear_hot_cue(static_cast<std::size_t>(value));

    case Control::saved_loop_press: return saved_loops_.press(static_cast<std::size_t>(value));
    case Control::saved_loop_set: return saved_loops_.set(static_cast<std::size_t>(value));
    case Control::saved_loop_jump: return saved_loops_.jump(static_cast<std::size_t>(value));
    case Control::saved_loop_clear: return saved_loops_.clear(static_cast<std::size_t>(value));

    case Control::slice_cut: return slicer_.cut(values_.chosen<SliceCut>(control));
    case Control::slice_clear: return slicer_.clear();
    case Control::slice_hold: return slicer_.hold(static_cast<std::size_t>(value));

    case Control::seek: return answer_seek(action);
    case Control::restart: return navigator_.jump(0);
    case Control::onset_next: return navigator_.jump_to_next_onset();
    case Control::onset_previous: return navigator_.jump_to_previous_onset();
    case Control::loop_start:
    case Control::loop_end: return looper_.set_loop_ends();
    case Control::loop_in: return looper_.loop_in();
    case Control::loop_out: return looper_.loop_out();
    case Control::loop_active: return navigator_.switch_loop();
    case Control::loop_halve: return looper_.halve_loop();
    case Control::loop_double: return looper_.double_loop();
    case Control::loop_beats: return looper_.loop_beats(value);
    case Control::loop_roll: return looper_.roll(value);
    case Control::beat_jump: return looper_.jump(value);

    case Control::sync: return tempo_.switch_sync();
    case Control::play_tempo: return tempo_.set_tempo(value);
    case Control::pitch:
    case Control::rpm: values_[Control::sync] = 0; return;

    // The grid's editor ignores all but its own buttons. Any other control is a value that a part reads.
    default: return grid_editor_.edit(action.id, values_.all(), transport_.track(), position_s(), travel_s());
    }
}

void Deck::settle() noexcept {
    transport_.configure();
    tempo_.keep_bend();
    update_navigator();
    key_.update();
}

void Deck::update_navigator() noexcept {
    navigator_.update();
    values_[Control::loop_start] = navigator_.loop().start_s;
    values_[Control::loop_end] = navigator_.loop().end_s;
}

void Deck::answer_play(Change change) noexcept {
    // The play button, pressed while the cue button or a pad previews, keeps the deck going and does not stop it.
    if (cues_.previewing() && change == Change::cycle) values_[Control::play] = 1;
    cues_.end_preview();
}

void Deck::answer_seek(const Action& action) noexcept {
    const ControlSpec& range = spec_of(Control::seek);
    const double place_s = action.change == Change::add ? position_s() + action.value : values_[Control::seek];
    navigator_.jump(std::clamp(place_s, range.low, range.high));
}

void Deck::answer_input() noexcept {
    VinylControl& vinyl = transport_.vinyl();
    if (vinyl.leads() && values_.chosen<DeckInput>(Control::input) == DeckInput::internal)
        transport_.play_on_at(vinyl.cruising_speed());
    vinyl.cancel_hand_back();
}

void Deck::forget_hand() noexcept {
    presence_.forget();
    transport_.turntable().forget_hand();
    transport_.turntable().configure(values_.all(), values_.deck());
}

bool Deck::is_at_rest() const noexcept {
    return transport_.is_at_rest() && values_.chosen<DeckInput>(Control::input) != DeckInput::thru;
}

double Deck::bar_gearing() const noexcept {
    if (!values_.on(Control::zoom_bar)) return 1;
    const BeatGrid grid = transport_.grid();
    return grid.exists() ? beats_per_bar * 60 / grid.bpm() / turn_s : 1;
}

bool Deck::tick(double crossfader, double gain) noexcept {
    Turntable& turntable = transport_.turntable();
    const bool fader_changed = auto_hand_.tick(crossfader);
    if (turntable.feel().is_on()) {
        turntable.feel().sense(transport_.grid(), position_s(), travel_s(), peak_since_tick_);
        peak_since_tick_ = 0;
    }
    transport_.watch_pace();
    transport_.playhead().tick(transport_.tick_s());
    navigator_.prepare();
    transport_.follow_vinyl();
    cues_.tick();
    update_navigator();
    presence_.tick(gain, cues_.previewing());
    key_.update();
    turntable.set_gearing(bar_gearing());
    gain_.aim_for(transport_.analysis());
    trail_.add(travel_s(), gain);
    return fader_changed;
}

void Deck::render(std::span<const StereoFrame> in, std::span<StereoFrame> out) noexcept {
    Turntable& turntable = transport_.turntable();
    const auto motion = std::span(leading_motion_).first(out.size());
    transport_.vinyl().listen(in, motion);
    if (transport_.gesture_looping()) auto_hand_.play_gesture(motion, 1 / rate_hz_);
    const bool is_led = on_vinyl() || transport_.gesture_looping();

    std::array<double, deck_tick_frames> buffer;  // NOLINT(*-member-init): the turntable fills what is used.
    const auto frame_travel_s = std::span(buffer).first(out.size());
    const double before_s = travel_s();
    turntable.advance(frame_travel_s, is_led ? motion : std::span<Motion>());
    values_[Control::speed] = turntable.exact_speed();
    navigator_.advance_slip(out.size(), 1 / rate_hz_);
    replaced_.advance(out.size());
    behind_sample_.advance(out.size());

    transport_.playhead().play(frame_travel_s, out);
    if (turntable.feel().is_on())
        for (const StereoFrame frame : out) peak_since_tick_ = std::max(peak_since_tick_, peak_of(frame));
    gain_.apply(frame_travel_s, before_s, out);
    transport_.vinyl().pass_through(out);
}

void Deck::describe(DeckSnapshot& snapshot) const noexcept {
    const Turntable& turntable = transport_.turntable();
    snapshot.track_id = track() != nullptr ? track()->id() : 0;
    snapshot.replaced_ago_s = can_undo_load() ? replaced_.elapsed_s() : off;
    snapshot.sample = sample_;
    snapshot.position_s = position_s();
    snapshot.travel_s = travel_s();
    snapshot.speed = speed();
    snapshot.pitch_percent = values_[Control::pitch];
    snapshot.platter_travel_s = turntable.platter_travel_s();
    snapshot.platter_speed = turntable.platter_speed();
    snapshot.slip_position_s = navigator_.slip_position_s();
    snapshot.loop = navigator_.loop();
    snapshot.repeating = transport_.playhead().repeating();
    snapshot.held = turntable.held();
    snapshot.trail = trail_;
    snapshot.future = auto_hand_.known_future();
    snapshot.aimed_speed = turntable.aimed_speed();
    transport_.vinyl().describe(snapshot);
    snapshot.set_speed = transport_.set_speed();
    if (bar_gearing() != 1) snapshot.turn_s = turn_s * bar_gearing();
}

}  // namespace groovelight
