#pragma once

#include "core/controls/techniques.hpp"
#include "core/state/action.hpp"
#include "deck/gesture.hpp"
#include "deck/grid_editor.hpp"
#include "deck/playhead.hpp"
#include "deck/turntable.hpp"
#include "deck/vinyl_control.hpp"

namespace groovelight {

/// One turntable with its needle, and what the deck's buttons do: cues, loops, slip and key. Audio thread only.
class Deck {
public:
    static constexpr std::size_t max_block_frames = Needle::max_block_frames;

    /// The deck reads its controls in `values`, and moves some itself, as the cue button does `play`.
    Deck(std::size_t index, ControlValues& values, const PlatterSpec& platter, Techniques techniques,
         double sample_rate_hz);

    /// Call after the action's value has been stored.
    void respond(const Action& action, const Deck& other) noexcept;

    /// Call at regular frames, whatever the block size, with the gains of its crossfader and of all its faders.
    void tick(double crossfader, double gain) noexcept;
    /// What a played scratch or a looped gesture makes of the crossfader's gain. It changes only at a tick.
    double fader(double crossfader) const noexcept {
        return is_off(gesture_fader_) ? crossfader * scratch_fader_ : gesture_fader_;
    }
    /// For a recording that starts now: see `Turntable::forget_hand`.
    void forget_hand() noexcept {
        turntable_.forget_hand();
        turntable_.configure(*values_, index_);
    }
    bool on_vinyl() const noexcept { return vinyl_.leads(); }
    double travel_s() const noexcept { return turntable_.travel_s(); }
    /// It grows whenever the needle is moved or its loop changes.
    std::uint64_t drop_count() const noexcept { return playhead_.drop_count(); }
    /// `in` is the sound of the deck's real turntable, or empty.
    void render(std::span<const StereoFrame> in, std::span<StereoFrame> out) noexcept;

    const Track* track() const noexcept { return playhead_.track().get(); }
    double position_s() const noexcept { return playhead_.position_s(); }
    double speed() const noexcept { return turntable_.speed(); }
    BeatGrid grid() const noexcept { return {analysis(), *values_, index_}; }
    /// The speed at which it is meant to be playing on, by motor or by vinyl; 0 if it is not.
    double steady_speed() const noexcept;
    /// The same, or the speed that it would play at.
    double set_speed() const noexcept { return steady_speed() > 0 ? steady_speed() : turntable_.set_speed(); }
    /// Takes the tempo and beat of `leader`, if sync is on. Call after both have ticked.
    void keep_time_with(const Deck& leader) noexcept;
    void describe(DeckSnapshot& snapshot) const noexcept;

private:
    double& value(Control control) noexcept { return (*values_)[{control, index_}]; }
    bool on(Control control) const noexcept { return values_->on(control, index_); }
    const Analysis* analysis() const noexcept { return track() != nullptr ? track()->analysis() : nullptr; }
    void load(const TrackPin& track) noexcept;
    /// Becomes a copy of `other`: its track, place, speed, cues and loop.
    void double_of(const Deck& other) noexcept;
    /// A beat as it is heard, or `off`.
    double beat_s() const noexcept { return grid().beat_s_near(position_s()) / set_speed(); }
    void play_scratch(double choice, const Deck& other) noexcept;
    void switch_gesture(const Deck& other) noexcept;
    std::optional<Future> known_future() const noexcept;
    void move_stick() noexcept;
    void tick_hands(double crossfader) noexcept;
    void jump(double position_s) noexcept;
    void press_cue_button(bool down) noexcept;
    void press_hot_cue(Control button, std::size_t cue) noexcept;
    void edit_loop(Control button) noexcept;
    double mark_s() const noexcept;
    void jump_to_onset(bool next) noexcept;
    void loop_beats(double beats) noexcept;
    void update_key() noexcept;
    double bar_gearing() const noexcept;
    float levelling_gain() const noexcept;
    void update_repeat(bool enter) noexcept;
    void update_slip(double here_s) noexcept;
    void configure() noexcept;
    void unpin() noexcept;
    void play_on_at(double speed) noexcept;
    void heed_vinyl() noexcept;
    void set_motor_at_once(bool playing) noexcept;
    void colour(std::span<const double> travel_s, double before_s, std::span<StereoFrame> out) noexcept;

    std::size_t index_;
    ControlValues* values_;
    Techniques techniques_;
    double rate_hz_;
    Turntable turntable_;
    VinylControl vinyl_;
    std::array<Motion, max_block_frames> vinyl_motion_;
    Playhead playhead_;
    Trail trail_;
    Region loop_;
    GridEditor grid_editor_;
    Gesture gesture_;
    GestureMode gesture_mode_ = GestureMode::idle;
    double gesture_start_s_ = 0;
    double gesture_fader_ = off;
    double scratch_fader_ = 1;
    double stick_idle_s_ = off;  // how long the stick has rested in the middle, while it holds the record
    float level_ = 0;            // the peak since the last tick
    bool keyed_ = false;
    bool out_of_step_ = true;  // sync may jump into phase
    float gain_ = 1;
    float wanted_gain_ = 1;
    bool previewing_ = false;  // playing only while the cue button is down
    double slip_position_s_ = off;
    float cartridge_gain_ = 1;
};

}  // namespace groovelight
