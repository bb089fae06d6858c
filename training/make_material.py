"""Makes clips whose onsets are known by construction: make_material.py train|tune|held FOLDER [CLIPS [FIRST]]."""

import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import players
import singer
import soundfile
import studio
from players import Part
from studio import CLIP_S, RATE, Clip, Random, gain, normalised

CLOSEST_S = 0.03


class Sources(NamedTuple):
    songs: list[Path]
    fonts: list[str]
    kits: list[str]
    voices: list[str]


def songs_in(*folders: str) -> list[Path]:
    return sorted(path for folder in folders for path in Path("/usr/share", folder).glob("*.mid"))


# The held-out clips share no song, instrument or voice with the others.
TRAINING = Sources(
    songs_in("games/simutrans/music", "planetblupi/music"),
    ["FluidR3_GM.sf2", "MuseScore_General_Lite.sf3", "TimGM6mb.sf2"],
    [
        "BJA_Pacific",
        "ElectricEmpireKit",
        "ForzeeStereo",
        "Gimme A Hand 1.0",
        "Millo_MultiLayered2",
        "Millo_MultiLayered3",
        "The Black Pearl 1.0",
        "VariBreaks",
        "electronic",
        "electronic",
    ],
    [
        "recorded",
        "recorded",
        "recorded",
        "kal_diphone",
        "cmu_us_slt_arctic_hts",
        "czech_dita",
        "czech_krb",
        "czech_machac",
        "suo_fi_lj_diphone",
        "hy_fi_mv_diphone",
        "pc_diphone",
    ],
)
HELD_OUT = Sources(
    songs_in("games/openttd/baseset/openmsx"),
    ["freepats"],
    ["ColomboAcousticDrumkit", "circAfrique v4", "Audiophob"],
    ["ked_diphone", "lp_diphone", "upc_ca_ona_hts"],
)


def starts(*parts: Part) -> list[float]:
    return [note.time_s for part in parts for note in part.notes]


def play(rng: Random, sources: Sources, parts: list[Part]) -> np.ndarray:
    if parts[0].program is None and rng.random() < 0.7:
        return players.play_kit(rng, str(rng.choice(sources.kits)), parts[0])
    if parts[0].program is not None and len(parts) == 1 and sources is TRAINING and rng.random() < 0.12:
        return players.play_oscillators(rng, parts[0])
    return players.synthesiser(str(rng.choice(sources.fonts))).play(parts)


def song_parts(rng: Random, sources: Sources) -> tuple[list[Part], list[Part]]:
    """Returns the drums, which may be missing, and the other parts, which are not."""
    while True:
        parts = players.excerpt(rng, sources.songs[rng.integers(len(sources.songs))])
        if pitched := [part for part in parts if part.program is not None]:
            return [part for part in parts if part.program is None], [pitched[n] for n in rng.permutation(len(pitched))]


def voice(rng: Random, sources: Sources) -> Clip:
    return (singer.spoken if rng.random() < 0.15 else singer.sung)(rng, str(rng.choice(sources.voices)))


def drums(rng: Random, sources: Sources) -> Clip:
    parts = (song_parts(rng, sources)[0] if rng.random() < 0.3 else []) or [players.groove(rng)]
    if rng.random() < 0.25:  # These are lone hits.
        parts = [parts[0]._replace(notes=parts[0].notes[:: rng.integers(3, 9)])]
    sound = play(rng, sources, parts)
    if rng.random() < 0.7:  # Pedals squeak, sticks touch and snares rattle.
        studio.add_rustles(rng, sound, rng.uniform(0, CLIP_S, rng.integers(20)), -24)
        touches = players.groove(rng)
        sound = sound + play(rng, sources, [touches._replace(notes=touches.notes[::5])]) * gain(rng.uniform(-56, -42))
    return sound, starts(*parts)


def drone(rng: Random, sources: Sources) -> Clip:
    """Returns steady noise or a steady hum, whose only onset is its start."""
    sound = normalised(studio.toned(rng, rng.standard_normal(studio.FRAMES), rng.uniform(0, 12), rng.uniform(-6, 2)))
    if rng.random() < 0.4:
        sound = sound * gain(-rng.uniform(10, 90)) + np.sin(
            2 * np.pi * studio.log_uniform(rng, 35, 2000) * studio.TIMES
        )
    start_s = rng.uniform(0, 1)
    return sound * np.clip((studio.TIMES - start_s) / studio.log_uniform(rng, 0.001, 0.03), 0, 1), [start_s]


def solo(rng: Random, sources: Sources) -> Clip:
    kind = rng.random()
    if kind < 0.3:
        part = players.melody(rng, players.HELD)
    elif kind < 0.5:
        part = players.melody(rng, players.STRUCK + 2 * players.GUITARS + players.BASSES)
    elif kind < 0.75:
        part = players.chords(rng, players.GUITARS + players.STRUCK[:8])
    else:
        part = max(song_parts(rng, sources)[1][:3], key=lambda each: len(each.notes))
    sound = play(rng, sources, [part])
    if part.program in players.HELD and rng.random() < 0.7:
        sound = studio.unsteady(rng, sound)
    if rng.random() < 0.15:
        sound = studio.through_pedals(rng, sound)
    ends_s = [note.time_s + note.length_s for note in part.notes]
    rustles_s = [*rng.uniform(0, CLIP_S, rng.integers(14)), *rng.choice(ends_s, rng.integers(8))]
    studio.add_rustles(rng, sound, rustles_s, rng.uniform(-26, -12))
    return sound, starts(part)


def mix(rng: Random, sources: Sources) -> Clip:
    beat, pitched = song_parts(rng, sources)
    pitched = pitched[: rng.integers(1, 8)]
    sound, onsets = play(rng, sources, pitched[:1]), starts(*pitched)
    if rng.random() < 0.5:
        sound = studio.through_pedals(rng, sound)
    if pitched[1:]:
        sound = normalised(sound * gain(rng.uniform(-8, 2)) + play(rng, sources, pitched[1:]))
    if rng.random() < 0.3:
        sound = studio.unsteady(rng, sound)
    if not beat and rng.random() < 0.3:
        beat = [players.groove(rng)]
    if beat and rng.random() < 0.85:
        sound, onsets = sound + play(rng, sources, beat) * gain(rng.uniform(-12, 3)), onsets + starts(*beat)
    if rng.random() < 0.4:
        song, notes = voice(rng, sources)
        sound, onsets = sound + song * gain(rng.uniform(-5, 7)), onsets + notes
    return sound, onsets


def rock(rng: Random, sources: Sources) -> Clip:
    """Returns a band of overdriven guitars under a wash of cymbals, whose spectrum churns between the notes."""
    beat, pitched = song_parts(rng, sources)
    sound, onsets = 0, []
    for part in pitched[: rng.integers(1, 4)]:
        program = int(rng.choice([27, 29, 29, 30, 30, 18]))
        notes = [note._replace(length_s=note.length_s * rng.uniform(1, 2)) for note in part.notes]
        # A fifth above makes a power chord, whose two notes beat against each other in the amplifier.
        notes += [note._replace(key=note.key + 7) for note in notes] if rng.random() < 0.6 else []
        guitar = play(rng, sources, [players.Part(program, notes, players.vibrato(rng, notes))])
        guitar = np.tanh(studio.unsteady(rng, studio.in_a_room(rng, guitar, 0)) * studio.log_uniform(rng, 1, 20) + 0.2)
        sound = sound + studio.through_pedals(rng, np.diff(guitar, prepend=0) + 0.2 * guitar) * gain(-rng.uniform(0, 6))
        onsets += starts(part)
    wash = studio.toned(rng, rng.standard_normal(studio.FRAMES), 5, rng.uniform(-4, -1))
    sound = normalised(sound) + studio.unsteady(rng, wash) * gain(rng.uniform(-26, -6))
    if beat:
        sound, onsets = sound + play(rng, sources, beat) * gain(rng.uniform(-6, 3)), onsets + starts(*beat)
    if rng.random() < 0.3:
        song, sung_s = voice(rng, sources)
        sound, onsets = sound + song * gain(rng.uniform(-4, 4)), onsets + sung_s
    return sound, onsets


# Each kind of clip has its own wettest room and loudest hiss, in dB.
KINDS = 2 * [(mix, -2, -30)] + [(rock, 0, -30)] + 2 * [(solo, 2, -22), (voice, -4, -25)] + [(drums, -2, -30)]
KINDS = (8 * KINDS)[:-1] + [(drone, -20, -40)]


def with_a_quiet_half(rng: Random, sound: np.ndarray) -> np.ndarray:
    """Fades down or up in the middle, since quiet notes count as much as loud ones."""
    from_s, fall_db = rng.uniform(3, 9), rng.uniform(10, 35)
    if rng.random() < 0.5:
        return sound * gain(np.interp(studio.TIMES, [from_s, from_s + 0.2], [0, -fall_db]))
    return sound * gain(np.interp(studio.TIMES, [from_s - 2, from_s + 2], [-fall_db, 0]))


def thinned(onsets: list[float]) -> np.ndarray:
    kept: list[float] = []
    for time_s in sorted(onsets):
        if time_s < CLIP_S - CLOSEST_S and (not kept or time_s - kept[-1] >= CLOSEST_S):
            kept.append(time_s)
    return np.array(kept)


def main(split: str, folder: str, count: int = 240, first: int = 0) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    for number in range(first, first + count):
        rng = np.random.default_rng([number, *split.encode()])
        make, wettest_db, noisiest_db = KINDS[number % len(KINDS)]
        sound, starts_s = make(rng, HELD_OUT if split == "held" else TRAINING)
        if np.abs(sound).max() == 0:
            continue
        if rng.random() < (0.35 if make is drums else 0.1):
            sound = with_a_quiet_half(rng, sound)
        sound = studio.recorded(rng, sound, wettest_db, noisiest_db) * gain(-rng.uniform(2, 20))
        onsets = thinned(starts_s)
        if len(onsets) > 0 and rng.random() < 0.2:  # The clip is cut to start on its first note.
            cut = max(int(onsets[0] * RATE), 0)
            sound, onsets = sound[cut:], onsets - cut / RATE
        rate = int(rng.choice([RATE, 48000, 32000], p=[0.7, 0.25, 0.05]))  # Another rate plays it faster or slower.
        path = Path(folder, f"{make.__name__}_{number}.{'ogg' if rng.random() < 0.15 else 'wav'}")
        soundfile.write(
            path, sound, rate, **({"compression_level": rng.uniform(0.5, 1)} if path.suffix == ".ogg" else {})
        )
        np.savetxt(path.with_suffix(".onsets"), onsets * RATE / rate, "%.4f")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], *map(int, sys.argv[3:]))
