#pragma once

#include "core/controls/control_row.hpp"

namespace groovelight::rows {

inline constexpr const char* envelope_curves = "linear exponential sine cosine step ripple bounce";
// The vynth starts as a sine, with a quieter square and quieter partials an octave up.
inline constexpr std::array<double, oscillator_count> first_waves{0, 1, 4};
inline constexpr std::array<double, oscillator_count> first_octaves{0, 0, 1};
inline constexpr std::array<double, oscillator_count> first_gains{0.5, 0.25, 0.25};

/// `LiveSynth` answers these for each of its inputs.
inline constexpr auto keys_rows = std::to_array<ControlRow>({
    {Control::keys_instrument, "instrument", choice("piano kick snare drums brass vynth wavetable bass ahh"),
     lasting | recorded | saved,
     "The instrument that this keyboard plays; 1 is the computer's keys, and the rest are MIDI keyboards"},
    {Control::keys_volume, "volume", number(0, 1).starting_at(1), lasting | recorded | saved, "This keyboard's volume"},
    {Control::keys_velocity, "velocity", whole(1, 127).starting_at(100), lasting | recorded,
     "How hard the next note is struck"},
    {Control::keys_on, "on", whole(0, 127).starting_at(60), recorded, "Strike this MIDI note; 60 is middle C"},
    {Control::keys_off, "off", whole(0, 127).starting_at(60), recorded, "Let go of this MIDI note"},
    {Control::keys_sustain, "sustain", hold(), lasting | recorded | springs_back,
     "The sustain pedal: notes ring on while it is held"},
    {Control::keys_bend, "bend", number(-2, 2, "st"), lasting | recorded, "Pitch bend, in semitones"},
});
inline constexpr ControlPart keys_part{Owner::synth, each_keyboard, keys_rows};

/// These make up the vynth's `Patch`.
inline constexpr auto vynth_rows = std::to_array<ControlRow>({
    {Control::vynth_wave, "wave", choice("sine square triangle saw partials").each_starting_at(first_waves),
     lasting | recorded | saved, "The oscillator's waveform"},
    {Control::vynth_octave, "octave", whole(-2, 2).each_starting_at(first_octaves), lasting | recorded | saved,
     "The oscillator's octave, above or below the note"},
    {Control::vynth_partial_1, "partial1", number(0, 1).starting_at(1), lasting | recorded | saved,
     "The level of the fundamental, in the partials waveform"},
    {Control::vynth_partial_2, "partial2", number(0, 1).starting_at(0.5), lasting | recorded | saved,
     "The level of the second harmonic, in the partials waveform"},
    {Control::vynth_partial_3, "partial3", number(0, 1).starting_at(0.3), lasting | recorded | saved,
     "The level of the third harmonic, in the partials waveform"},
    {Control::vynth_phase, "phase", number(0, 360, "degrees"), lasting | recorded | saved,
     "Where in its cycle the oscillator's wave starts"},
    {Control::vynth_gain, "gain", number(0, 1).each_starting_at(first_gains), lasting | recorded | saved,
     "The oscillator's level"},
    {Control::vynth_attack, "attack", number(0, 1, "s").starting_at(0.01), lasting | recorded | saved,
     "How long the oscillator takes to rise when a key is struck"},
    {Control::vynth_decay, "decay", number(0, 1, "s").starting_at(0.3), lasting | recorded | saved,
     "How long the oscillator takes to fall to its sustain level"},
    {Control::vynth_sustain, "sustain", number(0, 1).starting_at(0.6), lasting | recorded | saved,
     "The oscillator's level while the key is held"},
    {Control::vynth_release, "release", number(0, 1, "s").starting_at(0.15), lasting | recorded | saved,
     "How long the oscillator takes to die away once the key is up"},
    {Control::vynth_attack_curve, "attack_curve", choice(envelope_curves), lasting | recorded | saved,
     "The shape of the oscillator's rise"},
    {Control::vynth_release_curve, "release_curve", choice(envelope_curves).starting_at(1), lasting | recorded | saved,
     "The shape of the oscillator's release"},
});
inline constexpr ControlPart vynth_part{Owner::synth, each_oscillator, vynth_rows};

/// These choose what the wavetable instrument plays.
inline constexpr auto wavetable_rows = std::to_array<ControlRow>({
    {Control::wavetable_load, "wavetable.load", path(), recorded | needs_trust,
     "Take the wavetable from a WAV of 2048-sample frames"},
    {Control::wavetable_position, "wavetable.position", number(0, 1), lasting | recorded | saved,
     "The place in the wavetable, from its first waveform to its last"},
});
inline constexpr ControlPart wavetable_part{Owner::synth, one_only, wavetable_rows};

/// `LiveSynth` answers this by handing over its last phrase.
inline constexpr auto phrase_rows = std::to_array<ControlRow>({
    {Control::press, "press", trigger(), recorded, "Put what was just played on the synthesizer onto the deck"},
});
inline constexpr ControlPart phrase_part{Owner::synth, each_deck, phrase_rows};

}  // namespace groovelight::rows
