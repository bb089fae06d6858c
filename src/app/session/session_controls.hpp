#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `Controllers` and its `MidiLearn` answer these.
inline constexpr auto learn_rows = std::to_array<ControlRow>({
    {Control::learn_step, "learn.step", whole(1, 55).starting_at(1), no_flags, "Which control MIDI learn listens for"},
    {Control::learn_forget, "learn.forget", trigger(), no_flags, "Forget what that step has learnt"},
    {Control::learn_save, "learn.save", trigger(), needs_trust, "Save the learnt mapping, and use it"},
});
inline constexpr ControlPart learn_part{Owner::midi_learn, one_only, learn_rows};

/// `choose_sound` answers these.
inline constexpr auto sound_rows = std::to_array<ControlRow>({
    {Control::sound_device, "sound.device", whole(0, 99), no_flags,
     "Play through this card of the Sound page's list; 0 is none"},
    {Control::sound_block, "sound.block", choice("32 64 128 256 512 1024").starting_at(2), no_flags,
     "Frames in a block: fewer is quicker, more is safer"},
    {Control::sound_reopen, "sound.reopen", trigger(), no_flags,
     "Look for cards and open the sound again, with inputs if a deck uses them"},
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

/// `SettingsSaver` answers this.
inline constexpr auto settings_rows = std::to_array<ControlRow>({
    {Control::save, "save", trigger(), needs_trust, "Write the set-up and the calibration to the settings file"},
});
inline constexpr ControlPart settings_part{Owner::settings, one_only, settings_rows};

/// `Performer` turns `midi` into other controls, and `Session` answers the other two.
inline constexpr auto performance_rows = std::to_array<ControlRow>({
    {Control::midi, "midi", bytes(), no_flags, "A message, as if from the controller"},
    {Control::quit, "quit", trigger(), needs_trust, "Quit; twice while music plays or a recording runs"},
    {Control::end, "end", trigger(), needs_trust, "End the performance, or quit"},
});
inline constexpr ControlPart performance_part{Owner::session, one_only, performance_rows};

}  // namespace groovelight::rows
