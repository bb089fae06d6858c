"""Turns speech into song with the WORLD vocoder. The phones' times are known, so the notes' times are too."""

import functools
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyworld
import soundfile
from scipy import ndimage, signal
from studio import CLIP_S, FRAMES, RATE, Clip, Random, add_at, add_rustles, gain, log_uniform, normalised, toned, wander

STEP_S = 0.005
VOCODER_RATE = 32000
VOCODER_HZ = np.linspace(0, VOCODER_RATE / 2, 513)
# This voice comes with its speaker's own recordings. The others are Festival's, reading Debian's fortunes.
RECORDED_VOICE = Path("/usr/share/festival/voices/russian/msu_ru_nsh_clunits")
UTTERANCES = {"recorded": 100, "festival": 20}

Phone = tuple[str, int, int]  # It is a kind, a first step and an end step.


class Utterance(NamedTuple):
    sound: np.ndarray
    rate: int
    phones: list[Phone]
    voiced: np.ndarray
    envelope_db: np.ndarray


def kind_of(phone: str) -> str:
    if phone in ("pau", "#", "##", "_"):
        return "pause"
    if phone[0].lower() in "aeiou@" or phone == "yy":
        return "vowel"
    return "sonorant" if phone[0].lower() in "mnlrwjy" else "obstruent"


def analysed(wav: Path, lab: Path) -> Utterance:
    sound, rate = soundfile.read(wav)
    f0, times = pyworld.dio(sound, rate, frame_period=1000 * STEP_S)
    envelope = pyworld.cheaptrick(sound, pyworld.stonemask(sound, f0, times, rate), times, rate)
    # Above the recording's own range, its top octave is mirrored and fades away.
    top_hz = 0.45 * rate
    source_hz = np.clip(top_hz - np.abs(top_hz - VOCODER_HZ), np.minimum(VOCODER_HZ, top_hz / 2), top_hz)
    bins = np.round(source_hz / rate * 2 * (envelope.shape[1] - 1)).astype(int)
    envelope_db = 10 * np.log10(envelope[:, bins] + 1e-14) - 0.003 * np.maximum(VOCODER_HZ - top_hz, 0)
    phones, first = [], 0
    for end_s, _, name in (line.split() for line in lab.read_text("latin1").splitlines()[1:]):
        end = min(round(float(end_s) / STEP_S), len(f0))
        if end > first:
            phones.append((kind_of(name), first, end))
        first = end
    return Utterance(sound.astype("f4"), rate, phones, f0 > 0, envelope_db.astype("f2"))


@functools.cache
def utterances(voice: str) -> list[Utterance]:
    if voice == "recorded":
        labs = sorted((RECORDED_VOICE / "lab").glob("*.lab"))[: UTTERANCES[voice]]
        return [analysed(RECORDED_VOICE / "wav" / f"{lab.stem}.wav", lab) for lab in labs]
    words = re.findall("[a-z]{2,}", Path("/usr/share/games/fortunes/literature").read_text().lower())
    count = UTTERANCES["festival"]
    with tempfile.TemporaryDirectory() as folder:
        script = f"(voice_{voice})"
        for n, first in enumerate(np.random.default_rng(list(voice.encode())).integers(len(words) - 14, size=count)):
            script += f'(set! u (utt.synth (Utterance Text "{" ".join(words[first : first + 14])}.")))'
            script += f'(utt.save.wave u "{n}.wav" \'riff)(utt.save.segs u "{n}.lab")\n'
        Path(folder, "say.scm").write_text(script)
        subprocess.run(["festival", "-b", "say.scm"], cwd=folder, check=True, capture_output=True)
        return [analysed(Path(folder, f"{n}.wav"), Path(folder, f"{n}.lab")) for n in range(count)]


def voicing_delay(utterance: Utterance, first: int, end: int) -> int:
    """Returns how many steps of breath come before a vowel's voice."""
    return int(np.argmax(utterance.voiced[first : min(first + 8, end)]))


def spoken(rng: Random, voice: str) -> Clip:
    """Returns plain speech, faster or slower, and the starts of its vowels."""
    sound, onsets, now_s = np.zeros(FRAMES), [], rng.uniform(0, 0.5)
    played_rate = int(rng.choice([30, 35, 40, 45, 50])) * 1000
    while now_s < CLIP_S:
        utterance = utterances(voice)[rng.integers(len(utterances(voice)))]
        piece = signal.resample_poly(utterance.sound, played_rate // 50, utterance.rate // 50)
        add_at(sound, now_s, piece)
        for (before, _, _), (kind, first, end) in zip(utterance.phones, utterance.phones[1:]):
            if kind == "vowel" and before != "vowel":
                onsets.append(now_s + (first + voicing_delay(utterance, first, end)) * STEP_S * played_rate / RATE)
        now_s += len(piece) / RATE + rng.uniform(0, 0.5)
    return normalised(sound), onsets


class Singer:
    def __init__(self, rng: Random, voice: str) -> None:
        self.rng, self.voice = rng, voice
        self.home_key = rng.uniform(45, 72)
        self.note_s = log_uniform(rng, 0.16, 0.55)
        self.melisma_share = rng.choice([0.05, 0.15, 0.3, 0.7], p=[0.3, 0.35, 0.25, 0.1])
        self.vibrato_semitones = log_uniform(rng, 0.08, 1.5)
        self.vibrato_hz = rng.uniform(4.5, 7)
        self.glide_steps = log_uniform(rng, 2.5, 10)
        self.unsteadiness = rng.uniform(0.3, 1.3)
        self.formant_scale = rng.uniform(0.9, 1.15)
        self.breathy_hz = log_uniform(rng, 2500, 12000)  # The voice is mostly noise above this.

    def next_key(self, key: float, must_move: bool) -> float:
        step = self.rng.choice([0, 1, 2, 3, 4, 5, 7], p=[0.22, 0.17, 0.36, 0.1, 0.06, 0.06, 0.03])
        step = step or (2 if must_move else 0)
        return key + step * np.sign(self.home_key - key + self.rng.normal(0, 4))

    def score(self, utterance: Utterance, phones: list[Phone]) -> tuple[np.ndarray, np.ndarray, np.ndarray, list[int]]:
        """Returns each sung step's place in the speech, its kind and its key, and the steps where notes start."""
        rng, places, kinds, keys, onsets = self.rng, [], [], [], []
        key, since_vowel = self.home_key + rng.normal(0, 2), 0
        for kind, first, end in phones:
            if kind != "vowel":
                count = min(round((end - first) * rng.uniform(0.8, 1.8)), 50)
                places += list(np.linspace(first, end - 1, count))
                kinds += [kind] * count
                keys += [key] * count
                continue
            start, delay = len(places), voicing_delay(utterance, first, end) if kinds[-1:] == ["obstruent"] else 0
            key = self.next_key(key, must_move=start == since_vowel)
            # A singer moves to the next pitch during the consonant, and a hummed one already belongs to the note.
            turn = max(since_vowel, start - int(rng.integers(4, 16)))
            keys[turn:] = [key] * (start - turn)
            onsets.append(max(turn, start - 5) if kinds[-1:] == ["sonorant"] else start + delay)
            for note in range(int(rng.integers(2, 5)) if rng.random() < self.melisma_share else 1):
                if note > 0:
                    key = self.next_key(key, must_move=True)
                    onsets.append(len(keys) - 2)
                length_s = self.note_s * rng.choice([0.5, 1, 2, 4], p=[0.3, 0.45, 0.18, 0.07]) * rng.uniform(0.7, 1.1)
                keys += [key] * int(max(length_s, 0.1 if note else 0.07) / STEP_S)
            count, edge = len(keys) - start, min(6, (end - first) / 3)
            places += list(
                np.interp(range(count), [0, 6, count - 7, count - 1], [first, first + edge, end - 1 - edge, end - 1])
            )
            kinds += ["breath"] * delay + ["vowel"] * (count - delay)
            since_vowel = len(places)
        return np.array(places), np.array(kinds), np.array(keys), onsets

    def pitch(self, kinds: np.ndarray, keys: np.ndarray, onsets: list[int]) -> tuple[np.ndarray, np.ndarray]:
        """Returns the pitch in semitones, and the vibrato within it."""
        rng, count = self.rng, len(keys)
        pitch = ndimage.gaussian_filter1d(keys, self.glide_steps)
        pitch += rng.uniform(0, 0.8) * (
            pitch - ndimage.gaussian_filter1d(keys, 2.5 * self.glide_steps)
        )  # It overshoots.
        depth = np.zeros(count)
        for start, end in zip(onsets, onsets[1:] + [count]):
            age = np.arange(end - start)
            depth[start:end] = np.clip((age - rng.uniform(0, 50)) / 40, 0, 1) * rng.uniform(0.4, 1.2)
            if kinds[max(start - 1, 0)] != "vowel" and rng.random() < 0.5:  # The singer scoops up to the note.
                pitch[start:end] -= rng.uniform(-0.7, 2.5) * np.exp(-age / rng.uniform(4, 18))
        turns = np.cumsum(self.vibrato_hz * STEP_S * (1 + 0.08 * wander(rng, count, 30)))
        vibrato = self.vibrato_semitones * ndimage.gaussian_filter1d(depth, 4) * np.sin(2 * np.pi * turns)
        pitch -= rng.uniform(0, 2.5) * ndimage.gaussian_filter1d(1.0 * (kinds == "obstruent"), 3)
        pitch -= max(rng.normal(0.5, 1.5), 0) * np.exp(-np.arange(count)[::-1] / rng.uniform(5, 25))
        drift = 0.2 * wander(rng, count, 25) + 0.1 * wander(rng, count, 5) + 0.07 * wander(rng, count, 1)
        return pitch + vibrato + self.unsteadiness * drift, vibrato

    def phrase(self) -> tuple[np.ndarray, np.ndarray]:
        rng = self.rng
        while True:
            utterance = utterances(self.voice)[rng.integers(len(utterances(self.voice)))]
            phones = [phone for phone in utterance.phones if phone[0] != "pause"]
            phones = phones[rng.integers(len(phones)) :][: rng.integers(3, 24)]
            if any(kind == "vowel" for kind, _, _ in phones):
                break
        places, kinds, keys, onsets = self.score(utterance, phones)
        count, vowels = len(places), kinds == "vowel"
        pitch, vibrato = self.pitch(kinds, keys, onsets)
        below, share = np.floor(places).astype(int), (places % 1).astype("f4")[:, None]
        above = np.minimum(below + 1, len(utterance.voiced) - 1)
        envelope_db = utterance.envelope_db[below] * (1 - share) + utterance.envelope_db[above] * share
        envelope_db = envelope_db[:, np.minimum(np.round(np.arange(513) / self.formant_scale).astype(int), 512)]

        # Sung vowels are more even than spoken ones. The level then wanders, and follows the vibrato.
        level_db = envelope_db.max(1)
        lack_db = np.interp(range(count), np.flatnonzero(vowels), np.median(level_db[vowels]) - level_db[vowels])
        change_db = rng.uniform(0.3, 0.9) * ndimage.gaussian_filter1d(np.clip(lack_db, -10, 12), 8)
        change_db += self.unsteadiness * (2.5 * wander(rng, count, 35) + 0.6 * wander(rng, count, 2))
        change_db += rng.uniform(-3, 3) * vibrato
        change_db += rng.uniform(-8, 3) * ndimage.gaussian_filter1d(1.0 * (kinds == "obstruent"), 1)
        change_db -= 40 * np.exp(-np.arange(count) / rng.uniform(0.5, 4))
        change_db -= 40 * np.exp(-np.arange(count)[::-1] / log_uniform(rng, 1.5, 20))
        ripple_db = (
            1.5 * self.unsteadiness * wander(rng, count, 8)[:, None] * np.cos(VOCODER_HZ / rng.uniform(150, 900))
        )
        envelope = 10 ** ((envelope_db + change_db[:, None] + ripple_db) / 10)

        f0 = (
            440
            * 2 ** ((pitch - 69) / 12)
            * (vowels | (kinds == "sonorant") | ((kinds == "obstruent") & utterance.voiced[below]))
        )
        if rng.random() < 0.2:  # The voice creaks as it ends.
            creak = f0[-int(rng.integers(6, 25)) :]
            creak *= rng.uniform(0.35, 0.7, len(creak))
        breathy_hz = np.where(kinds == "obstruent", 1500, self.breathy_hz * np.exp(0.25 * wander(rng, count, 15)))
        noise_share = np.clip((VOCODER_HZ / breathy_hz[:, None]) ** 1.5, rng.uniform(0.005, 0.06), 0.99)
        sound = pyworld.synthesize(f0, np.ascontiguousarray(envelope, "f8"), noise_share, VOCODER_RATE, 1000 * STEP_S)
        return normalised(signal.resample_poly(sound, 441, 320)), np.array(onsets) * STEP_S

    def breath(self, length_s: float) -> np.ndarray:
        rng, count = self.rng, int(length_s * RATE)
        noise = rng.standard_normal(count)
        formants = sum(
            signal.lfilter(*signal.iirpeak(rng.uniform(0.8, 1.25) * hz, rng.uniform(2, 9), RATE), noise)
            for hz in (700, 1600, 2700, 4200)
        )
        edges = np.minimum(np.arange(count) / log_uniform(rng, 0.01, 0.2), np.arange(count)[::-1] / 0.06) / RATE
        return normalised(toned(rng, formants, 5, rng.uniform(-3, 1))) * np.minimum(edges, 1)


def sung(rng: Random, voice: str) -> Clip:
    """Returns a song with breaths between its phrases, and the starts of its notes."""
    singer, sound, onsets, now_s = Singer(rng, voice), np.zeros(FRAMES), [], 0.0
    breath_db = rng.uniform(-36, -14)
    while now_s < CLIP_S:
        rest_s = log_uniform(rng, 0.1, 1.1)
        if rest_s > 0.25 and rng.random() < 0.8:
            length_s = min(rest_s * rng.uniform(0.5, 0.8), 0.5)
            add_at(
                sound, now_s + rest_s - length_s - rng.uniform(0.02, 0.08), singer.breath(length_s) * gain(breath_db)
            )
        now_s += rest_s
        phrase, starts_s = singer.phrase()
        add_at(sound, now_s, phrase * gain(rng.normal(0, 3)))
        onsets += list(now_s + starts_s)
        now_s += len(phrase) / RATE
    add_rustles(rng, sound, rng.uniform(0, CLIP_S, rng.integers(12)), -14)
    return normalised(sound), onsets
