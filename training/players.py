"""Plays notes on sampled instruments. The notes come from MIDI files, or are made up."""

import ctypes
import functools
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import mido
import numpy as np
import soundfile
from scipy import signal
from studio import CLIP_S, FRAMES, RATE, Random, add_at, gain, log_uniform, normalised, toned

DRUMS = 9
# These are General MIDI programs. Pads and effects are left out, since their notes have no clear start.
STRUCK = [0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 45, 46, 108, 114]
GUITARS = [24, 24, 25, 25, 25, 26, 27, 27, 28, 29, 30, 104, 105, 106, 107]
BASSES = [32, 33, 34, 35, 36, 37, 38, 39]
HELD = [16, 17, 18, 19, 21, 22, 40, 40, 40, 41, 42, 42, 43, 48, 52, 53, *range(56, 76), 79, 80, 81, 87, 110, 111]


class Note(NamedTuple):
    time_s: float
    length_s: float
    key: int
    velocity: int


class Part(NamedTuple):
    program: int | None  # It is None for drums.
    notes: list[Note]
    bends: list[tuple[float, float]] = []  # Each is a time and a number of semitones.


def messages_of(parts: list[Part]) -> list[tuple]:
    """Returns each MIDI message as its time and its bytes, in order."""
    messages: list[tuple] = []
    channels = iter(channel for channel in range(16) if channel != DRUMS)
    for part in parts:
        channel = DRUMS if part.program is None else next(channels)
        messages.append((0, 0xC0 + channel, part.program or 0))
        for note in part.notes:
            messages.append((note.time_s, 0x90 + channel, note.key, note.velocity))
            messages.append((note.time_s + note.length_s, 0x90 + channel, note.key, 0))
        for time_s, semitones in part.bends:
            value = int(np.clip(8192 + 4096 * semitones, 0, 16383))
            messages.append((time_s, 0xE0 + channel, value & 127, value >> 7))
    return sorted((message for message in messages if message[0] < CLIP_S), key=lambda message: message[0])


class SoundFont:
    """Plays through FluidSynth's library, since its command would load the font again for every clip."""

    def __init__(self, name: str) -> None:
        self.library = ctypes.CDLL("libfluidsynth.so.3")
        self.library.new_fluid_settings.restype = self.library.new_fluid_synth.restype = ctypes.c_void_p
        for level in range(1, 5):
            self.library.fluid_set_log_function(level, None, None)
        settings = ctypes.c_void_p(self.library.new_fluid_settings())
        for effect in (b"synth.reverb.active", b"synth.chorus.active"):
            self.library.fluid_settings_setint(settings, effect, 0)
        self.synth = ctypes.c_void_p(self.library.new_fluid_synth(settings))
        self.call("sfload", f"/usr/share/sounds/{name[-3:]}/{name}".encode(), 1)

    def call(self, name: str, *arguments: object) -> None:
        getattr(self.library, f"fluid_synth_{name}")(self.synth, *arguments)

    def play(self, parts: list[Part]) -> np.ndarray:
        self.call("system_reset")
        sound, done = np.zeros((FRAMES, 2), "f4"), 0
        address = ctypes.c_void_p(sound.ctypes.data)
        self.call("write_float", 1024, address, 0, 2, address, 1, 2)  # This flushes out the end of the last clip.
        for time_s, status, *data in [*messages_of(parts), (CLIP_S, 0)]:
            count = int(time_s * RATE) - done
            self.call("write_float", count, address, 2 * done, 2, address, 2 * done + 1, 2)
            done += count
            kind, channel = status & 0xF0, status & 15
            if kind == 0x90:
                self.call("noteon", channel, *data)
            elif kind == 0xC0:
                self.call("program_change", channel, *data)
            elif kind == 0xE0:
                self.call("pitch_bend", channel, data[0] + 128 * data[1])
        return normalised(sound[:, 0] + sound[:, 1])


class Freepats:
    """Plays through TiMidity, which shares neither samples nor code with FluidSynth."""

    def __init__(self) -> None:
        lines = Path("/etc/timidity/freepats.cfg").read_text().split("bank 0")[-1].splitlines()
        self.programs = [int(line.split()[0]) for line in lines if line.strip()[:1].isdigit()]

    def nearest(self, program: int) -> int:
        return min(self.programs, key=lambda other: abs(other - program))

    def play(self, parts: list[Part]) -> np.ndarray:
        parts = [part if part.program is None else part._replace(program=self.nearest(part.program)) for part in parts]
        track, done = mido.MidiTrack(), 0
        for time_s, *message in messages_of(parts):
            track.append(mido.Message.from_bytes(message, time=round(1000 * time_s) - done))
            done = round(1000 * time_s)
        with tempfile.NamedTemporaryFile(suffix=".mid") as file:
            mido.MidiFile(ticks_per_beat=500, tracks=[track]).save(file.name)
            options = (
                f"-c /etc/timidity/freepats.cfg --preserve-silence -EFreverb=0 -EFchorus=0 -A30 -OrM1sl -s {RATE} -o -"
            )
            played = subprocess.run(["timidity", *options.split(), file.name], check=True, capture_output=True).stdout
        sound = np.zeros(FRAMES)
        add_at(sound, 0, np.frombuffer(played, "<i2"))
        return normalised(sound)


@functools.cache
def synthesiser(name: str) -> SoundFont | Freepats:
    return Freepats() if name == "freepats" else SoundFont(name)


@functools.cache
def drum_kit(name: str) -> list[list[np.ndarray]]:
    """Returns the instruments of a Hydrogen kit. Each is a list of recorded hits, cut to start at the attack."""
    folder, kit = Path("/usr/share/hydrogen/data/drumkits", name), []
    for instrument in ElementTree.parse(folder / "drumkit.xml").iterfind(".//{*}instrument"):
        hits = []
        for file in instrument.iterfind(".//{*}filename"):
            if not file.text or not (folder / file.text).is_file():
                continue
            sound, rate = soundfile.read(folder / file.text, frames=4 * RATE, dtype="f4", always_2d=True)
            sound = signal.resample_poly(sound[:, 0], RATE, rate)
            size = np.abs(sound)
            first = max(int(np.argmax(size > 0.05 * size.max())) - 40, 0)
            # Rolls, claps and shakers that swell have no one attack.
            if len(sound) > 2000 and size.max() > 0.003 and np.argmax(size > 0.5 * size.max()) - first < 0.015 * RATE:
                fade = np.minimum(np.arange(len(sound))[::-1] / (0.2 * len(sound)), 1).astype("f4")
                hits.append((sound * fade / size.max())[first:])
        if hits:
            kit.append(hits)
    return kit


def electronic_drum(rng: Random) -> np.ndarray:
    """Returns a burst of noise over a falling sine."""
    age_s = np.arange(RATE) / RATE
    noise = normalised(toned(rng, rng.standard_normal(RATE), 8, rng.uniform(-4, 3)))
    hz = log_uniform(rng, 40, 900) * (1 + rng.uniform(0, 2) * np.exp(-age_s / 0.02))
    hit = sum(
        wave * np.exp(-age_s / log_uniform(rng, 0.004, 0.15)) * gain(-rng.uniform(0, 30))
        for wave in (noise, 2 * np.sin(2 * np.pi * np.cumsum(hz) / RATE))
    )
    return (hit * (1 - age_s) / np.abs(hit).max()).astype("f4")


def play_oscillators(rng: Random, part: Part) -> np.ndarray:
    """Plays a plain synthesiser, with one or two oscillators and an envelope."""
    harmonics, sound = np.arange(1, rng.choice([2, 6, 16, 30]), rng.choice([1, 2])), np.zeros(FRAMES)
    table = (np.sin(2 * np.pi * np.outer(np.arange(4096) / 4096, harmonics)) / harmonics ** rng.uniform(0.8, 2)).sum(1)
    attack_s, release_s = log_uniform(rng, 0.0005, 0.03), log_uniform(rng, 0.004, 0.15)
    decay_s, detune = log_uniform(rng, 0.1, 5), rng.choice([0, 0.004])
    for note in part.notes:
        age_s = np.arange(int((min(note.length_s, 4) + 6 * release_s) * RATE)) / RATE
        turns = 440 * 2 ** ((note.key - 69) / 12) * age_s
        wave = sum(table[(4096 * turns * ratio).astype(int) % 4096] for ratio in (1, 1 + detune))
        fall = np.exp(-age_s / decay_s - np.maximum(age_s - min(note.length_s, 4), 0) / release_s)
        add_at(sound, note.time_s, wave * np.minimum(age_s / attack_s, 1) * fall * (note.velocity / 127) ** 2)
    return normalised(sound)


def play_kit(rng: Random, name: str, part: Part) -> np.ndarray:
    kit = [[electronic_drum(rng)] for _ in range(6)] if name == "electronic" else drum_kit(name)
    sound = np.zeros(FRAMES, "f4")
    voices = {
        key: (kit[rng.integers(len(kit))], gain(-rng.uniform(0, 18))) for key in {note.key for note in part.notes}
    }
    for note in part.notes:
        hits, level = voices[note.key]
        add_at(sound, note.time_s, hits[rng.integers(len(hits))] * np.float32(level * (note.velocity / 127) ** 2))
    return normalised(sound)


@functools.cache
def parts_in(path: Path) -> list[Part]:
    """Returns a MIDI file's parts, or none if it cannot be read."""
    try:
        song = mido.MidiFile(path, clip=True)
    except (mido.KeySignatureError, OSError, EOFError):
        return []
    programs, now_s = {}, 0
    notes: dict[int, list[Note]] = {}
    sounding: dict[tuple[int, int], tuple[float, int]] = {}
    for message in song:
        now_s += message.time
        if message.type == "program_change":
            programs[message.channel] = message.program
        elif message.type in ("note_on", "note_off"):
            if began := sounding.pop((message.channel, message.note), None):
                notes.setdefault(message.channel, []).append(Note(began[0], now_s - began[0], message.note, began[1]))
            if message.type == "note_on" and message.velocity > 0:
                sounding[message.channel, message.note] = now_s, message.velocity
    return [
        Part(None if channel == DRUMS else programs.get(channel, 0), sorted(each)) for channel, each in notes.items()
    ]


def velocity_near(rng: Random, velocity: float, spread: float) -> int:
    return int(np.clip(rng.normal(velocity, spread), 25, 127))


def vibrato(rng: Random, notes: list[Note]) -> list[tuple[float, float]]:
    """Returns the bends of a player who lets vibrato grow on each held note."""
    times_s, starts_s = np.arange(0, CLIP_S, 0.008), np.array([0] + sorted(note.time_s for note in notes))
    age_s = times_s - starts_s[np.searchsorted(starts_s, times_s, "right") - 1]
    depth = log_uniform(rng, 0.05, 0.6) * np.clip(age_s / rng.uniform(0.05, 0.5), 0.2, 1)
    return list(zip(times_s, rng.uniform(-0.4, 0.4) + depth * np.sin(2 * np.pi * rng.uniform(4.5, 7) * times_s)))


def excerpt(rng: Random, path: Path) -> list[Part]:
    """Returns a stretch of a MIDI file, at another tempo and pitch, played loosely on other instruments."""
    parts = parts_in(path)
    stretch, shift, looseness_s = rng.uniform(0.85, 1.5), int(rng.integers(-5, 6)), rng.uniform(0, 0.012)
    first_s = rng.uniform(-0.5, max(max((part.notes[-1].time_s for part in parts), default=0) - CLIP_S, 0))
    played = []
    for part in parts:
        drums, notes, loudness = part.program is None, [], rng.uniform(70, 110)
        lag_s = rng.normal(0, looseness_s / 2)
        usual = np.mean([note.velocity for note in part.notes])
        for note in part.notes:
            time_s = (note.time_s - first_s) * stretch
            if 0.04 < time_s < CLIP_S and 24 <= note.key <= 96:
                notes.append(
                    Note(
                        abs(time_s + rng.normal(lag_s, looseness_s)),
                        max(note.length_s * stretch - 0.02, 0.05),
                        note.key + (0 if drums else shift),
                        velocity_near(rng, note.velocity - usual + loudness, 8),
                    )
                )
        if drums:
            notes = [note for note in notes if 35 <= note.key <= 77 and note.key not in (58, 71, 72, 73, 74)]
        if not notes:
            continue
        program = part.program
        if not drums and (rng.random() < 0.6 or program not in STRUCK + GUITARS + BASSES + HELD):
            low = np.median([note.key for note in notes]) < 46
            program = int(rng.choice(BASSES if low else STRUCK + 2 * GUITARS + HELD))
        played.append(Part(program, notes, vibrato(rng, notes) if program in HELD and rng.random() < 0.5 else []))
    return played


def melody(rng: Random, programs: list[int]) -> Part:
    """Returns a made-up line, with runs, long notes and rests, that may be slurred or detached."""
    program = int(rng.choice(programs))
    home = rng.uniform(33, 48) if program in BASSES + [42, 43, 58, 70] else rng.uniform(52, 80)
    beat_s, slurred_share, loudness = log_uniform(rng, 0.16, 0.7), rng.random(), rng.uniform(55, 110)
    notes: list[Note] = []
    now_s, key = rng.uniform(0, 0.5), int(home)
    while now_s < CLIP_S:
        gap_s = max(beat_s * rng.choice([0.5, 1, 2, 4], p=[0.35, 0.4, 0.17, 0.08]) * rng.uniform(0.9, 1.1), 0.07)
        step = int(rng.choice([0, 1, 2, 2, 2, 3, 4, 5, 7, 12]) * np.sign(home - key + rng.normal(0, 5)))
        key += step
        if step == 0 and notes:
            notes[-1] = notes[-1]._replace(length_s=min(notes[-1].length_s, now_s - notes[-1].time_s - 0.03))
        share = rng.uniform(0.97, 1.05) if rng.random() < slurred_share else rng.uniform(0.4, 0.95)
        notes.append(Note(now_s, max(gap_s * share, 0.06), key, velocity_near(rng, loudness, 12)))
        now_s += gap_s + (rng.uniform(0.2, 1.2) if rng.random() < 0.08 else 0)
    return Part(program, notes, vibrato(rng, notes) if rng.random() < (0.8 if program in HELD else 0.3) else [])


def chords(rng: Random, programs: list[int]) -> Part:
    """Returns made-up chords that are strummed or picked, and left to ring."""
    beat_s, picked_share, loudness = log_uniform(rng, 0.14, 0.6), rng.random(), rng.uniform(55, 110)
    strokes, now_s = [], rng.uniform(0.02, 0.5)
    keys: list[int] = []
    while now_s < CLIP_S:
        if not keys or rng.random() < 0.2:
            keys = list(int(rng.integers(38, 56)) + np.cumsum([0, *rng.choice([3, 4, 5, 7], rng.integers(2, 6))]))
        struck = [rng.choice(keys)] if rng.random() < picked_share else keys[:: rng.choice([1, -1])]
        spread_s, velocity = log_uniform(rng, 0.001, 0.012), velocity_near(rng, loudness, 15)
        strokes += [(now_s + n * spread_s, int(key), velocity_near(rng, velocity, 8)) for n, key in enumerate(struck)]
        now_s += beat_s * rng.choice([0.5, 1, 2, 3], p=[0.2, 0.55, 0.2, 0.05]) * rng.uniform(0.93, 1.07)
    ring_s, notes = log_uniform(rng, 0.12, 3), []
    for time_s, key, velocity in strokes:
        again_s = min([other for other, same, _ in strokes if same == key and other > time_s], default=CLIP_S + 1)
        notes.append(Note(time_s, max(min(ring_s, again_s - time_s - 0.005), 0.01), key, velocity))
    return Part(int(rng.choice(programs)), notes)


def groove(rng: Random) -> Part:
    """Returns a made-up drum part, with ghost notes and fills."""
    tick_s, swing, notes = log_uniform(rng, 0.075, 0.22), rng.choice([0, 0, 0.3]), []
    cymbal, every, ghost_share = (
        int(rng.choice([42, 42, 44, 46, 51, 54])),
        rng.choice([1, 2, 2, 4]),
        rng.uniform(0, 0.35),
    )
    for tick in range(1, int(CLIP_S / tick_s)):
        time_s = (tick + swing * (tick % 2)) * tick_s
        chances = [
            (cymbal, 0.95 * (tick % every == 0), 80),
            (36, 0.8 if tick % 8 == 0 else 0.12, 105),
            (38, 0.9 * (tick % 8 == 4), 110),
            (38, ghost_share * (tick % 8 != 4), 42),
            (49, 0.015, 105),
            (int(rng.choice([41, 45, 48])), 0.5 * (tick % 32 > 27), 90),
        ]
        notes += [
            Note(time_s + rng.normal(0, 0.004), 0.05, key, velocity_near(rng, velocity, 12))
            for key, chance, velocity in chances
            if rng.random() < chance
        ]
        if rng.random() < 0.15 * ghost_share:
            notes.append(Note(time_s + tick_s / 2, 0.03, 38, velocity_near(rng, 55, 12)))
    return Part(None, notes)
