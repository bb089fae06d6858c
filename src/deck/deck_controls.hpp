#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Transport` and its `Turntable` answer these.
inline constexpr auto turntable_rows = std::to_array<ControlRow>({
    {Control::load, "load", path(), recorded | needs_trust, "Put an audio file on the deck"},
    {Control::load_undo, "load.undo", trigger(), recorded,
     "Bring back the track that was replaced, where it would be by now; again swaps back"},
    {Control::power, "power", toggle().starting_at(1), lasting | recorded | in_motion | doubled,
     "Power: switched off, the platter coasts to a stop"},
    {Control::play, "play", toggle(), lasting | recorded | in_motion | doubled, "Play: start the motor, or brake"},
    {Control::pitch, "pitch", number(-100, 100, "%"), lasting | recorded | in_motion | doubled,
     "Pitch: how many percent faster or slower the record plays"},
    {Control::pitch_range, "pitch.range", choice("8 16 50"), lasting | recorded | in_motion | saved | doubled,
     "How many percent the pitch fader spans each way"},
    {Control::rpm, "rpm", choice("33 45 78"), lasting | recorded | in_motion | doubled,
     "The platter's speed in turns a minute; a track has its own pitch at 33"},
    {Control::seek, "seek", number(-day_s, day_s, "s"), recorded | in_motion, "Move the needle"},
    {Control::restart, "restart", trigger(), recorded | in_motion, "Put the needle back at the start of the track"},
    {Control::wind, "wind", whole(-1, 1), lasting | recorded | in_motion | springs_back,
     "Rewind (-1) or fast forward (1) at 2x"},
    {Control::loop, "loop", toggle(), lasting | recorded | saved | doubled, "Repeat the whole track, or play it once"},
    {Control::motor, "motor", number(0.25, 4, "x").starting_at(1), lasting | recorded | in_motion | saved,
     "The strength of the motor and the brake, as a multiple of the model's"},
    {Control::friction, "friction", number(0.25, 8, "x").starting_at(1), lasting | recorded | in_motion | saved,
     "The friction of the platter's bearing; more ends a coast sooner"},
    {Control::slipmat, "slipmat", number(0.25, 4, "x").starting_at(1), lasting | recorded | in_motion | saved,
     "The grip of the slipmat; more ends a backspin sooner"},
});
inline constexpr ControlPart turntable_part{Owner::deck, each_deck, turntable_rows};

/// These move or hold the record. `Turntable` answers a real hand, and `AutoHand` the joystick and what is played.
inline constexpr auto hand_rows = std::to_array<ControlRow>({
    {Control::touch, "touch", hold(), lasting | recorded | in_motion | springs_back, "A hand on the record"},
    {Control::hand, "hand", number(-1e9, 1e9, "degrees"), recorded | in_motion,
     "How far the hand has turned since it touched, clockwise"},
    {Control::hand_step, "hand.step", number(0, 45, "degrees"), lasting | recorded | in_motion,
     "The smallest move the device reports; 0 works it out"},
    {Control::glide, "glide", number_or_off(-32, 32, "x"), lasting | recorded | in_motion | springs_back,
     "Ease the record to this speed and keep it there"},
    {Control::speed, "speed", number_or_off(-64, 64, "x"), lasting | recorded | in_motion | springs_back,
     "Turn the record at exactly this speed, at once"},
    {Control::acceleration, "acceleration", number(-1e6, 1e6, "x/s"), lasting | recorded | in_motion,
     "Change that exact speed steadily"},
    {Control::spin, "spin", number(-64, 64, "x"), recorded | in_motion,
     "Set platter and record turning at this speed, and let go"},
    {Control::stick, "stick", number(-1, 1), recorded | in_motion | no_takeover,
     "A joystick as a hand: it holds the record until it rests in the middle"},
    {Control::scratch, "scratch", technique_choice(), recorded,
     "Play a scratch from where the record is, and return there"},
    {Control::scratch_play, "scratch.play", trigger(), recorded,
     "Have the deck scratch the chosen technique by itself, and return to where it began"},
    {Control::gesture, "gesture", choice("off capture loop"), recorded,
     "Capture the record's movement and its cuts, and then loop them"},
    {Control::feel_spring, "feel.spring", number(0, 1), lasting | recorded | in_motion | saved,
     "A spring that pulls the record back to where it was turned on"},
    {Control::feel_bumps, "feel.bumps", number(0, 1), lasting | recorded | in_motion | saved,
     "A bump that the record feels at each beat"},
    {Control::feel_drag, "feel.drag", number(0, 1), lasting | recorded | in_motion | saved,
     "A drag on the record that grows with the track's loudness"},
    {Control::feel_texture, "feel.texture", number(0, 1), lasting | recorded | in_motion | saved,
     "A roughness that the record feels as it moves"},
    {Control::jog_touch, "jog.touch", hold(), lasting | recorded | in_motion | springs_back,
     "A hand on a jog wheel; a spinning wheel keeps the record"},
    {Control::jog, "jog", amount(-1e6, 1e6, "degrees"), recorded | in_motion,
     "The top of a jog wheel moved: a scratch if touched, else a nudge"},
    {Control::nudge, "nudge", amount(-1e6, 1e6, "degrees"), recorded | in_motion,
     "The side of a jog wheel moved: hurry or hold back the record"},
    {Control::reverse, "reverse", toggle(), lasting | recorded | in_motion | doubled, "Play backwards"},
    {Control::slip, "slip", toggle(), lasting | recorded | in_motion,
     "Slip: after a scratch, loop, reverse or wind, go on as if it had not happened"},
    {Control::instant_double, "double", trigger(), recorded | in_motion,
     "Copy the other deck's track, place and speed"},
});
inline constexpr ControlPart hand_part{Owner::deck, each_deck, hand_rows};

/// `CueButtons` answers these.
inline constexpr auto cue_rows = std::to_array<ControlRow>({
    {Control::cue, "cue", hold(), recorded | in_motion | springs_back,
     "Cue: while playing, stop at the cue point; while stopped, set that point, and play while held"},
    {Control::cue_point, "cue.point", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where the cue button returns; off is the start"},
    {Control::cue_press, "cue.press", whole(1, 8).starting_at(1), recorded | in_motion,
     "Jump to a hot cue, or set it if it is empty"},
    {Control::cue_set, "cue.set", whole(1, 8).starting_at(1), recorded | in_motion, "Set a hot cue at the needle"},
    {Control::cue_jump, "cue.jump", whole(1, 8).starting_at(1), recorded | in_motion, "Jump to a hot cue"},
    {Control::cue_clear, "cue.clear", whole(1, 8).starting_at(1), recorded | in_motion, "Empty a hot cue"},
    {Control::cue_1, "cue.1", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 1 is"},
    {Control::cue_2, "cue.2", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 2 is"},
    {Control::cue_3, "cue.3", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 3 is"},
    {Control::cue_4, "cue.4", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 4 is"},
    {Control::cue_5, "cue.5", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 5 is"},
    {Control::cue_6, "cue.6", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 6 is"},
    {Control::cue_7, "cue.7", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 7 is"},
    {Control::cue_8, "cue.8", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion | with_track,
     "Where hot cue 8 is"},
});
inline constexpr ControlPart cue_part{Owner::deck, each_deck, cue_rows};

/// `Looper` and `Navigator` answer these.
inline constexpr auto loop_rows = std::to_array<ControlRow>({
    {Control::loop_start, "loop.start", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion,
     "Where the loop starts"},
    {Control::loop_end, "loop.end", number_or_off(-day_s, day_s, "s"), lasting | recorded | in_motion,
     "Where the loop ends"},
    {Control::loop_in, "loop.in", trigger(), recorded | in_motion, "Start a loop at the needle"},
    {Control::loop_out, "loop.out", trigger(), recorded | in_motion, "End the loop at the needle, and repeat it"},
    {Control::loop_active, "loop.active", toggle(), lasting | recorded | in_motion | doubled,
     "Leave the loop, or go back into it"},
    {Control::loop_halve, "loop.halve", trigger(), recorded | in_motion, "Halve the loop's length"},
    {Control::loop_double, "loop.double", trigger(), recorded | in_motion, "Double the loop's length"},
    {Control::loop_beats, "loop.beats", number(0.03125, 64, "beats").starting_at(4), recorded | in_motion,
     "Loop so many beats from here; the same again leaves the loop"},
    {Control::onset_previous, "onset.previous", trigger(), recorded | in_motion,
     "Jump to just before the previous onset"},
    {Control::onset_next, "onset.next", trigger(), recorded | in_motion, "Jump to just before the next onset"},
});
inline constexpr ControlPart loop_part{Owner::deck, each_deck, loop_rows};

/// `TempoFollower`, `KeyFollower` and `GridEditor` answer these.
inline constexpr auto tempo_rows = std::to_array<ControlRow>({
    {Control::sync, "sync", toggle(), lasting | recorded | in_motion,
     "Keep the tempo and beat of the other deck while it plays, until the pitch is moved"},
    {Control::sync_tempo_only, "sync.tempo_only", toggle(), lasting | recorded | in_motion,
     "Sync leaves the beat alone until the decks are in step; cueing a silent leader sets it"},
    {Control::keylock, "keylock", toggle(), lasting | recorded | saved | doubled,
     "Key lock: keep the musical key as the speed changes, unless the record is handled"},
    {Control::key, "key", whole(-12, 12, "semitones"), lasting | recorded | doubled,
     "Shift the musical key by semitones, without changing the tempo"},
    {Control::grid_halve, "grid.halve", trigger(), recorded, "Halve the tempo of the track's beat grid"},
    {Control::grid_double, "grid.double", trigger(), recorded, "Double the tempo of the track's beat grid"},
    {Control::grid_tap, "grid.tap", trigger(), recorded,
     "Tap the tempo of a playing track, four times or more, from the start of a bar"},
    {Control::grid_here, "grid.here", trigger(), recorded, "Start a bar at the needle"},
    {Control::grid_shift, "grid.shift", amount(-1e4, 1e4, "ms"), recorded, "Move the beat grid later, or earlier"},
    {Control::grid_reset, "grid.reset", trigger(), recorded,
     "Drop your corrections, and go back to the analysed beat grid"},
    {Control::grid_bpm, "grid.bpm", number_or_off(20, 400), lasting | recorded | with_track,
     "A constant tempo in place of the analysed beats"},
    {Control::grid_scale, "grid.scale", number_or_off(0.25, 4, "x"), lasting | recorded | with_track,
     "What the grid's tempo is multiplied by"},
    {Control::grid_anchor, "grid.anchor", number_or_off(-day_s, day_s, "s"), lasting | recorded | with_track,
     "Where a bar starts"},
});
inline constexpr ControlPart tempo_part{Owner::deck, each_deck, tempo_rows};

/// `VinylControl` answers these. Its set-up is not recorded, because a replay has no turntable to listen to.
inline constexpr auto vinyl_rows = std::to_array<ControlRow>({
    {Control::input, "input", choice("internal absolute relative thru"), lasting | recorded | in_motion | saved,
     "What moves the record: the deck's own motor, or timecode vinyl. Thru plays the input itself"},
    {Control::timecode, "timecode",
     choice("auto serato_2a serato_2b serato_cd traktor_a traktor_b mixvibes_v2 mixvibes_7inch pioneer_a pioneer_b"),
     lasting | saved, "Which timecode record is on the turntable; auto recognises it"},
    {Control::vinyl_inputs, "vinyl.inputs", choice("auto 1-2 3-4 5-6 7-8"), lasting | saved,
     "The sound card's inputs that the turntable is on; auto is 1-2 for deck a and 3-4 for b"},
    {Control::vinyl_phono, "vinyl.phono", toggle(), lasting | saved,
     "The cartridge is plugged straight into a line input: add gain and the RIAA curve"},
    {Control::vinyl_rpm, "vinyl.rpm", choice("33 45"), lasting | saved,
     "The turntable speed at which a track plays at its own pitch"},
    {Control::vinyl_lead_in, "vinyl.lead_in", number(0, 120, "s"), lasting | saved,
     "How far into the control record a track starts"},
    {Control::vinyl_skip_guard, "vinyl.skip_guard", toggle(), lasting | saved,
     "In absolute mode, play on when the needle skips by up to three turns"},
});
inline constexpr ControlPart vinyl_part{Owner::deck, each_deck, vinyl_rows};

/// Both decks answer these.
inline constexpr auto both_decks_rows = std::to_array<ControlRow>({
    {Control::scratch_repeats, "scratch.repeats", whole(1, 32).starting_at(2), lasting | recorded | saved,
     "How many pushes and pulls an auto scratch plays"},
    {Control::scratch_rate, "scratch.rate", number(0.5, 12, "Hz").starting_at(3), lasting | recorded | saved,
     "The speed of an auto scratch, in baby scratches a second; other techniques are in proportion"},
    {Control::scratch_span, "scratch.span", number(5, 180, "degrees").starting_at(45), lasting | recorded | saved,
     "How far an auto scratch turns the record in one stroke"},
    {Control::scratch_technique, "scratch.technique", technique_choice(), lasting | recorded | saved,
     "The technique that an auto scratch plays, and that practice shows"},
    {Control::scratch_sync, "scratch.sync", toggle().starting_at(1), lasting | recorded | saved,
     "Round the speed of an auto scratch to the other deck's tempo, if it has one"},
    {Control::hand_smoothing, "hand.smoothing", number(-2, 8, "ms"), lasting | recorded | saved,
     "Less smoothing follows a mouse or jog wheel sooner, and more sounds smoother"},
    {Control::cartridge, "cartridge", toggle(), lasting | recorded | saved,
     "Sound like a magnetic cartridge, which is louder when the record is faster"},
    {Control::wow, "wow", number(0, 2, "%"), lasting | recorded | saved,
     "Wow: a waver in speed, once a turn, as from an off-centre hole"},
    {Control::quantise, "quantise", toggle(), lasting | recorded | saved,
     "Put new cues and loops on the beat, and keep the beat through jumps and loops"},
    {Control::onsets_sensitivity, "onsets.sensitivity", number(0, 1).starting_at(0.5), lasting | recorded | saved,
     "How faint an onset may be and still get a red mark; higher marks more"},
    {Control::auto_gain, "auto_gain.on", toggle(), lasting | recorded | saved, "Bring each track to the same loudness"},
    {Control::auto_gain_target, "auto_gain.target", number(-24, -6, "LUFS").starting_at(-14),
     lasting | recorded | saved, "The loudness that auto-gain brings each track to"},
    {Control::zoom_bar, "zoom.bar", toggle(), lasting | recorded | saved,
     "One turn of the record is one bar, to the eye and to the hand"},
});
inline constexpr ControlPart both_decks_part{Owner::deck, one_only, both_decks_rows};

}  // namespace groovelight::rows
