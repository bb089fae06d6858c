#pragma once

#include "core/state/action.hpp"
#include "deck/auto_hand.hpp"
#include "deck/cue_buttons.hpp"
#include "deck/deck_gain.hpp"
#include "deck/grid_editor.hpp"
#include "deck/key_follower.hpp"
#include "deck/looper.hpp"
#include "deck/presence.hpp"
#include "deck/replaced_track.hpp"
#include "deck/saved_loops.hpp"
#include "deck/slicer.hpp"

namespace groovelight {

/// One deck. It hands each control to the part that answers it, and runs the parts in order. Audio thread only.
class Deck {
public:
    Deck(DeckValues values, const PlatterSpec& platter, const Techniques& techniques, double sample_rate_hz);
    // The parts point to one another, so a deck stays where it was made.
    Deck(const Deck&) = delete;
    Deck& operator=(const Deck&) = delete;

    /// Answers a control. Call it after the action's value has been stored.
    void respond(const Action& action, const Deck& other) noexcept;
    /// Puts a track on at its start, with no marks or loop. An empty pin empties the deck.
    void load(const TrackPin& track) noexcept;
    /// Puts on another version of the same track, so the place, the marks and the loop stay.
    void swap_track(const TrackPin& track) noexcept;
    /// Puts that sample of the scratch bank on at its cue, and lets the track play on unheard.
    void throw_sample(std::size_t number, const TrackPin& sample, double cue_s) noexcept;
    /// Takes in that the cue of the sample which is on has been moved to the needle.
    void move_sample_cue() noexcept { cues_.start_afresh(position_s()); }
    /// Takes any sample off, and brings the track back where it would have been.
    void bring_track_back(const Deck& other) noexcept;
    /// Prepares for a recording that starts now: see `Turntable::forget_hand`.
    void forget_hand() noexcept;

    /// Call it every `deck_tick_frames`, whatever the block size, with the gain of the deck's crossfader and that of
    /// all its faders. Returns true if `fader` will now answer differently.
    bool tick(double crossfader, double gain) noexcept;
    /// Takes the tempo and beat of `leader`, if sync is on. Call it after both decks have ticked.
    void keep_time_with(const Deck& leader) noexcept { tempo_.follow(leader.presence_); }
    /// Plays at most `deck_tick_frames`. `in` is the sound of the deck's real turntable, or is empty.
    void render(std::span<const StereoFrame> in, std::span<StereoFrame> out) noexcept;

    /// Returns what a played scratch or a looped gesture makes of the crossfader's gain.
    double fader(double crossfader) const noexcept { return auto_hand_.fader(crossfader); }
    const Track* track() const noexcept { return transport_.track(); }
    bool can_undo_load() const noexcept { return static_cast<bool>(replaced_.track()); }
    /// Returns the number of the sample that is on, or 0.
    std::size_t sample() const noexcept { return sample_; }
    /// Returns the length of the track's beat as it is heard, even while a sample stands in for it, or `off`.
    double beat_s() const noexcept { return sample_ != 0 ? behind_sample_.beat_s() : transport_.beat_s(); }
    /// Returns true if the room has heard the deck since its track was loaded.
    bool has_sounded() const noexcept { return presence_.has_sounded(); }
    /// Returns true if it can make no sound until it is started or handled.
    bool is_at_rest() const noexcept;
    /// Returns the stretch that a held pad repeats, which is empty if there is none.
    Region roll() const noexcept { return transport_.playhead().on_frames(navigator_.roll().stretch); }
    /// Returns true while a pad or the cue button is held whose release will move the needle.
    bool is_on_detour() const noexcept { return navigator_.is_on_detour() || cues_.previewing(); }
    double position_s() const noexcept { return transport_.position_s(); }
    double travel_s() const noexcept { return transport_.turntable().travel_s(); }
    double speed() const noexcept { return transport_.speed(); }
    /// Returns true while a control record leads the deck.
    bool on_vinyl() const noexcept { return transport_.vinyl().leads(); }
    /// Returns a number that grows whenever the needle is moved or its loop changes.
    std::uint64_t drop_count() const noexcept { return transport_.playhead().drop_count(); }
    /// Returns true while sync is past its jump into phase, and only bends. A `nudge` of 0 tells a replay so.
    bool sync_only_bends() const noexcept { return values_.on(Control::sync) && !tempo_.may_jump(); }
    void describe(DeckSnapshot& snapshot) const noexcept;

private:
    /// Returns true if the control only moves a hand, which leaves the rest of the deck as it was.
    bool move_hand(Control control) noexcept;
    void pass_to_part(const Action& action, const Deck& other) noexcept;
    /// Brings every part up to date after a control or a load.
    void settle() noexcept;
    void update_navigator() noexcept;
    void answer_play(Change change) noexcept;
    void answer_seek(const Action& action) noexcept;
    void answer_input() noexcept;
    /// Becomes a copy of `other`: its track, place, speed, marks and loop.
    void become_double_of(const Deck& other) noexcept;
    /// Returns the track with all that the deck is doing with it, and drops any sample that stood in for it. Call it
    /// just before another is put on.
    ReplacedTrack take_track_off() noexcept;
    // Call one of these two just after a track has been put on.
    /// `home_s` is where the cue button returns to.
    void start_without_marks(double home_s) noexcept;
    /// Goes on with what the deck was doing with that track.
    void resume(const ReplacedTrack& back, const Deck& other) noexcept;
    bool is_left_to_motor() const noexcept { return !on_vinyl() && !transport_.turntable().held(); }
    /// Swaps the track for the one that it replaced.
    void undo_load(const Deck& other) noexcept;
    /// Returns how many times further than a record the track goes in one turn, which is 1 without `zoom.bar`.
    double bar_gearing() const noexcept;

    DeckValues values_;
    double rate_hz_;
    Transport transport_;
    AutoHand auto_hand_;
    Presence presence_;
    TempoFollower tempo_;
    KeyFollower key_;
    Navigator navigator_;
    Looper looper_;
    CueButtons cues_;
    SavedLoops saved_loops_;
    Slicer slicer_;
    GridEditor grid_editor_;
    DeckGain gain_;
    ReplacedTrack replaced_;  // `load.undo` brings this back.
    ReplacedTrack behind_sample_;
    std::size_t sample_ = 0;
    /// This is the motion of a control record or a looped gesture over the frames being played.
    std::array<Motion, deck_tick_frames> leading_motion_;
    Trail trail_;
    float peak_since_tick_ = 0;
};

}  // namespace groovelight
