#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace groovelight {

/// The name that each control has in the code. The order means nothing: a control's row says all about it.
// clang-format off
enum class Control : std::uint16_t {
    // A deck has these.
    load, power, play, pitch, pitch_range, rpm, seek, restart, wind, loop, motor, friction, slipmat, touch, hand,
    hand_step, glide, speed, acceleration, spin, stick, scratch, scratch_play, gesture, feel_spring, feel_bumps,
    feel_drag, feel_texture, jog_touch, jog, nudge, reverse, slip, instant_double, cue, cue_point, cue_press, cue_set,
    cue_jump, cue_clear, cue_1, cue_2, cue_3, cue_4, cue_5, cue_6, cue_7, cue_8, loop_start, loop_end, loop_in,
    loop_out, loop_active, loop_halve, loop_double, loop_beats, onset_previous, onset_next, sync, sync_tempo_only,
    keylock, key, grid_halve, grid_double, grid_tap, grid_here, grid_shift, grid_reset, grid_bpm, grid_scale,
    grid_anchor, input, timecode, vinyl_inputs, vinyl_phono, vinyl_rpm, vinyl_lead_in, vinyl_skip_guard,
    load_undo, cue_hold, beat_jump, loop_roll, censor, play_tempo, grid_tempo, grid_switch, grid_imported,
    import_shift,
    // A deck has these for its track's slices.
    slice_cut, slice_clear, slice_hold, slice_1, slice_2, slice_3, slice_4, slice_5, slice_6, slice_7, slice_8,
    slice_end,
    // These keep slices, find the seams of loops, and take typed tempos.
    slice_keep, slice_to_bank, loop_snap, bank_snap, tempo_type, grid_type, echo_type,
    // A deck has these for its track's saved loops.
    saved_loop_press, saved_loop_set, saved_loop_jump, saved_loop_clear, loop_1_start, loop_1_end, loop_2_start,
    loop_2_end, loop_3_start, loop_3_end, loop_4_start, loop_4_end, loop_5_start, loop_5_end, loop_6_start, loop_6_end,
    loop_7_start, loop_7_end, loop_8_start, loop_8_end,
    // These name and colour a track's marks, and undo changes to them.
    marks_undo, marks_redo, marks_pad, marks_colour, marks_type, marks_erase, import_nudge,
    // The decks share these.
    scratch_repeats, scratch_rate, scratch_span, scratch_technique, scratch_sync, hand_smoothing, cartridge, wow,
    quantise, onsets_sensitivity, auto_gain, auto_gain_target, zoom_bar, tempo_slowest, tempo_fastest,
    // The mixer has these.
    trim, eq_high, eq_mid, eq_low, filter, volume, cut, headphones, crossfader, crossfader_curve, crossfader_cut_in,
    crossfader_reverse, headphones_mix, mixer_external, master_volume, headphones_volume, headphones_split,
    echo_send, echo_hold, echo_beats, echo_tempo, echo_feedback, echo_out,
    // The sampler has these.
    bank_load, bank_source, bank_capture, bank_start, bank_end, bank_speed, bank_level, bank_play, bank_seek,
    bank_to_deck, bank_mode, bank_pad, bank_clear, sampler_pedal,
    // The scratch bank has these.
    sample_load, sample_cue, sample_press, sample_set, sample_back, sample_clear,
    // The synthesizer and its editor have these.
    keys_instrument, keys_volume, keys_velocity, keys_on, keys_off, keys_sustain, keys_bend, vynth_wave, vynth_octave,
    vynth_partial_1, vynth_partial_2, vynth_partial_3, vynth_phase, vynth_gain, vynth_attack, vynth_decay,
    vynth_sustain, vynth_release, vynth_attack_curve, vynth_release_curve, wavetable_load, wavetable_position, press,
    to_wavetable, wavetable_save, song_recut, harmonic_level, part_instrument, part_volume,
    // The window and the projector have these.
    zoom, view, label_synth, pads, pad, practice, keys_octave, synth_page, deck, mouse_mode, mouse_axis, mouse_sensitivity,
    zoom_follow, panel, projector_size, projector_needle, projector_direction, projector_rotation, projector_mirror,
    corner_1_x, corner_1_y, corner_2_x, corner_2_y, corner_3_x, corner_3_y, corner_4_x, corner_4_y, spindle_x,
    spindle_y, projector_open, projector_display, projector_decks, projector_vinyl, projector_brightness,
    projector_delay, projector_pattern, projector_point, projector_pick,
    window_full, window_maximised, window_width, window_height, pitch_direction, key_notation,
    // The computer's keyboard has these.
    keyboard_layout, keyboard_group, keyboard_entry, keyboard_unbind, keyboard_reset,
    // The crate has these.
    crate_load, crate_sort, crate_reverse, library_analyse, crate_move, crate_select, crate_type, crate_erase,
    crate_clear, crate_rescan, crate_search, crate_load_free, crate_add,
    crate_node_move, crate_node, crate_fold, crate_add_folder, crate_folder_pick, crate_folder_add, crate_folder_cancel,
    crate_add_music, crate_new, crate_rename, crate_name, crate_delete, crate_collect, crate_put, crate_remove,
    crate_shift, crate_clear_played, crate_import,
    // The rest of the program has these.
    record, record_format, record_source, osc_on, learn_step, learn_forget, learn_save, sound_device, sound_block,
    sound_reopen, sound_default, sound_rate, sound_master, sound_headphones, sound_input, sound_test, sound_meters,
    record_folder, osc_port, osc_send_port, platter_model,
    save, midi, quit, end,
    // This is no control. It counts the others, so it stays last.
    count,
};
// clang-format on

inline constexpr std::size_t control_count = static_cast<std::size_t>(Control::count);

/// These hold the places of the hot cues.
inline constexpr std::array hot_cues{Control::cue_1, Control::cue_2, Control::cue_3, Control::cue_4,
                                     Control::cue_5, Control::cue_6, Control::cue_7, Control::cue_8};

/// These hold the places at which the slices start.
inline constexpr std::array slice_starts{Control::slice_1, Control::slice_2, Control::slice_3, Control::slice_4,
                                         Control::slice_5, Control::slice_6, Control::slice_7, Control::slice_8};

/// The two controls that hold the ends of a saved loop.
struct LoopControls {
    Control start;
    Control end;
};
inline constexpr std::array<LoopControls, 8> saved_loops{{{Control::loop_1_start, Control::loop_1_end},
                                                          {Control::loop_2_start, Control::loop_2_end},
                                                          {Control::loop_3_start, Control::loop_3_end},
                                                          {Control::loop_4_start, Control::loop_4_end},
                                                          {Control::loop_5_start, Control::loop_5_end},
                                                          {Control::loop_6_start, Control::loop_6_end},
                                                          {Control::loop_7_start, Control::loop_7_end},
                                                          {Control::loop_8_start, Control::loop_8_end}}};

/// The two controls that hold one point of the projector's calibration.
struct PointControls {
    Control x;
    Control y;
};
/// The corners go clockwise from the top left.
inline constexpr std::array<PointControls, 4> corner_controls{{{Control::corner_1_x, Control::corner_1_y},
                                                               {Control::corner_2_x, Control::corner_2_y},
                                                               {Control::corner_3_x, Control::corner_3_y},
                                                               {Control::corner_4_x, Control::corner_4_y}}};
inline constexpr PointControls spindle_controls{Control::spindle_x, Control::spindle_y};

// The code knows the words of these choices by name. Each enum is in the order of its row's words.
enum class MouseMode : std::uint8_t { turn, line, glide };
enum class Panel : std::uint8_t {
    decks,
    keys,
    setup,
    learn,
    projector,
    vinyl,
    crate,
    scratch,
    sampler,
    feel,
    sound,
    synth,
    marks,
    messages,
    waves,
    battle
};
/// Returns true for the panels that open below the discs, with one half for each side of the mixer.
constexpr bool is_drawer(Panel panel) {
    return panel == Panel::scratch || panel == Panel::sampler || panel == Panel::marks || panel == Panel::battle;
}
constexpr bool shows_decks(Panel panel) {
    return panel == Panel::decks || panel == Panel::crate || panel == Panel::waves || is_drawer(panel);
}
enum class PitchDirection : std::uint8_t { up, down };
enum class Pads : std::uint8_t { cues, loops, grid, tools, saved, roll, jump, echo, slices, samples };
enum class SliceCut : std::uint8_t { onsets, beats };
enum class BankMode : std::uint8_t { loop, once };
enum class GestureMode : std::uint8_t { idle, capture, loop };
enum class DeckInput : std::uint8_t { internal, absolute, relative, thru };
enum class DiscView : std::uint8_t { ring, spiral, fisheye, spectrum };

}  // namespace groovelight
