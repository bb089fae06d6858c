#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Controllers` and its `MidiLearn` answer these.
inline constexpr auto learn_rows = std::to_array<ControlRow>({
    {Control::learn_step, "learn.step", whole(1, 55).starting_at(1), no_flags, "Which control MIDI learn listens for"},
    {Control::learn_forget, "learn.forget", trigger(), no_flags, "Forget what has been learnt for the chosen control"},
    {Control::learn_save, "learn.save", trigger(), needs_trust, "Save the learnt mapping, and use it"},
});
inline constexpr ControlPart learn_part{Owner::midi_learn, one_only, learn_rows};

/// `choose_sound` answers these, but for the last two, which `Session` passes to the open card.
inline constexpr auto sound_rows = std::to_array<ControlRow>({
    {Control::sound_device, "sound.device", whole(0, 99), no_flags,
     "Play through this card of the Sound page's list; 0 is none"},
    {Control::sound_block, "sound.block", choice("32 64 128 256 512 1024").starting_at(2), no_flags,
     "Frames in a block: fewer is quicker, more is safer"},
    {Control::sound_reopen, "sound.reopen", trigger(), no_flags, "Look for cards and open the sound again"},
    {Control::sound_default, "sound.default", trigger(), no_flags, "Play through the system's default card"},
    {Control::sound_rate, "sound.rate", choice("44100 48000 88200 96000").starting_at(1), no_flags,
     "The sound card's sample rate, in frames a second"},
    {Control::sound_master, "sound.master", choice("1-2 3-4 5-6 7-8 9-10 11-12 13-14 15-16"), no_flags,
     "The master's outputs; deck a's with an external mixer"},
    {Control::sound_headphones, "sound.headphones", choice("auto none 1-2 3-4 5-6 7-8 9-10 11-12 13-14 15-16"),
     no_flags, "The headphones' outputs; deck b's with an external mixer"},
    {Control::sound_input, "sound.input", whole(0, 99), no_flags,
     "Take inputs from this device of the Sound page's list; 0 is automatic"},
    {Control::sound_test, "sound.test", choice("off master headphones"), no_flags,
     "Beep on the master or the headphones while held, low on the left and then high on the right"},
    {Control::sound_meters, "sound.meters", toggle(), lasting, "Open the inputs for the Sound page's meters"},
});
inline constexpr ControlPart sound_part{Owner::sound_card, one_only, sound_rows};

/// `OscSwitch` answers this.
inline constexpr auto osc_rows = std::to_array<ControlRow>({
    {Control::osc_on, "osc.on", toggle(), lasting | saved, "Send the decks' movement over OSC, and accept controls"},
});
inline constexpr ControlPart osc_part{Owner::osc, one_only, osc_rows};

/// `DisplayChoice` answers this.
inline constexpr auto display_rows = std::to_array<ControlRow>({
    {Control::projector_pick, "projector.pick", whole(0, 16), no_flags,
     "Project on this display of the Projector page's list, and keep it by name; 0 is automatic"},
});
inline constexpr ControlPart display_part{Owner::displays, one_only, display_rows};

/// `SettingsSaver` answers the first of these, and `TypedSettings` the rest.
inline constexpr auto settings_rows = std::to_array<ControlRow>({
    {Control::save, "save", trigger(), needs_trust, "Write the set-up and the calibration to the settings file"},
    {Control::record_folder, "record.folder", trigger(), needs_trust,
     "Put recordings in the folder that is typed here"},
    {Control::osc_port, "osc.port", trigger(), needs_trust, "Listen for OSC on the port that is typed here"},
    {Control::osc_send_port, "osc.send_port", trigger(), needs_trust, "Send OSC to the port that is typed here"},
    {Control::platter_model, "platter.model", choice("sl1200 high-torque belt"), needs_trust,
     "The model of turntable that both decks are from the next start"},
});
inline constexpr ControlPart settings_part{Owner::settings, one_only, settings_rows};

/// `TypedTempo` answers these.
inline constexpr auto typed_tempo_rows = std::to_array<ControlRow>({
    {Control::tempo_type, "tempo.type", trigger(), no_flags,
     "Play the deck at the tempo that is typed here; a track with no tempo is given that one"},
    {Control::grid_type, "grid.type", trigger(), no_flags, "Give the track's beat grid the tempo that is typed here"},
    {Control::echo_type, "echo.type", trigger(), no_flags,
     "Give the echo the tempo that is typed here; with none it follows the deck's"},
});
inline constexpr ControlPart typed_tempo_part{Owner::typed_tempo, each_deck, typed_tempo_rows};

/// `Performer` turns `midi` into other controls, and `Session` answers the other two.
inline constexpr auto performance_rows = std::to_array<ControlRow>({
    {Control::midi, "midi", bytes(), no_flags, "A message, as if from the controller"},
    {Control::quit, "quit", trigger(), needs_trust, "Quit; twice while music plays or a recording runs"},
    {Control::end, "end", trigger(), needs_trust, "End the performance, or quit"},
});
inline constexpr ControlPart performance_part{Owner::session, one_only, performance_rows};

}  // namespace groovelight::rows
