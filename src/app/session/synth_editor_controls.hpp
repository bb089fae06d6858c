#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

/// `WavetableEditor` answers this for each deck.
inline constexpr auto resynthesis_rows = std::to_array<ControlRow>({
    {Control::to_wavetable, "to_wavetable", trigger(), no_flags, "Make a wavetable of the sound under the needle"},
});
inline constexpr ControlPart resynthesis_part{Owner::wavetable_editor, each_deck, resynthesis_rows};

/// `WavetableEditor` answers this.
inline constexpr auto wavetable_editor_rows = std::to_array<ControlRow>({
    {Control::wavetable_save, "wavetable.save", trigger(), needs_trust, "Save the wavetable as a WAV"},
});
inline constexpr ControlPart wavetable_editor_part{Owner::wavetable_editor, one_only, wavetable_editor_rows};

/// `WavetableEditor` answers this for each of the wavetable's lowest harmonics.
inline constexpr auto harmonic_rows = std::to_array<ControlRow>({
    {Control::harmonic_level, "level", number(0, 1), no_flags,
     "Set this harmonic of the wavetable at its position; the other frames move with it"},
});
inline constexpr ControlPart harmonic_part{Owner::wavetable_editor, each_harmonic, harmonic_rows};

/// `SongEditor` answers this.
inline constexpr auto song_editor_rows = std::to_array<ControlRow>({
    {Control::song_recut, "song.recut", trigger(), no_flags,
     "Cut the chosen deck's MIDI file again, with the present vynth and wavetable"},
});
inline constexpr ControlPart song_editor_part{Owner::song_editor, one_only, song_editor_rows};

/// `SongEditor` answers these for each part of a MIDI file.
inline constexpr auto song_rows = std::to_array<ControlRow>({
    {Control::part_instrument, "instrument", choice("auto piano kick snare drums brass vynth wavetable bass ahh"),
     no_flags, "The instrument for this part of the chosen deck's MIDI file; auto goes by its program"},
    {Control::part_volume, "volume", number(0, 2, "x").starting_at(1), no_flags,
     "The volume of this part of the chosen deck's MIDI file"},
});
inline constexpr ControlPart song_part{Owner::song_editor, each_song_part, song_rows};

}  // namespace groovelight::rows
