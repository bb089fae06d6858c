"""What happens to sound between a player and a file: rooms, tone controls, amplifiers, compressors and noise."""

from collections.abc import Iterable
from typing import TypeAlias, TypeVar

import numpy as np
from scipy import fft, ndimage, signal

RATE = 44100
CLIP_S = 12
FRAMES = CLIP_S * RATE
TIMES = np.arange(FRAMES) / RATE

Random: TypeAlias = np.random.Generator
Clip: TypeAlias = tuple[np.ndarray, list[float]]  # It is a sound and its onsets in seconds.
Level = TypeVar("Level", float, np.ndarray)


def gain(db: Level) -> Level:
    return 10 ** (db / 20)


def log_uniform(rng: Random, low: float, high: float) -> float:
    return np.exp(rng.uniform(np.log(low), np.log(high)))


def normalised(sound: np.ndarray) -> np.ndarray:
    """Returns the sound with an RMS of 1."""
    return (sound / (np.sqrt(np.mean(np.square(sound))) + 1e-9)).astype("f4")


def wander(rng: Random, count: int, points_apart: float) -> np.ndarray:
    """Returns a smooth random curve with a deviation of about 1."""
    return ndimage.gaussian_filter1d(rng.standard_normal(count), points_apart) * np.sqrt(3.5 * points_apart)


def add_at(sound: np.ndarray, time_s: float, piece: np.ndarray) -> None:
    first = round(time_s * RATE)
    piece = piece[max(-first, 0) : max(len(sound) - first, 0)]
    sound[max(first, 0) :][: len(piece)] += piece


def toned(rng: Random, sound: np.ndarray, depth_db: float, tilt_db: float = 0) -> np.ndarray:
    """Applies a random tone curve, and tilts it by `tilt_db` an octave."""
    size = fft.next_fast_len(len(sound) + 4096, real=True)
    octaves = np.log2(np.maximum(fft.rfftfreq(size, 1 / RATE), 20) / 1000).astype("f4")
    knots = np.linspace(-6, 4.5, 9)
    curve = np.interp(octaves, knots, gain(rng.normal(0, depth_db, len(knots)) + tilt_db * knots)).astype("f4")
    return fft.irfft(fft.rfft(sound.astype("f4"), size) * curve, size)[: len(sound)]


def in_a_room(rng: Random, sound: np.ndarray, wettest_db: float) -> np.ndarray:
    decay_s = log_uniform(rng, 0.15, 2.2)
    age_s = np.arange(int(decay_s * RATE)) / RATE
    noise = rng.standard_normal(len(age_s))
    dull = signal.sosfilt(signal.butter(1, log_uniform(rng, 800, 5000), fs=RATE, output="sos"), noise)
    tail = dull * gain(-60 * age_s / decay_s) + 0.5 * noise * gain(-150 * age_s / decay_s)
    tail[: int(rng.uniform(0.003, 0.03) * RATE)] = 0
    response = tail / np.linalg.norm(tail) * gain(wettest_db - rng.uniform(0, 20))
    response[0] = 1
    return signal.oaconvolve(sound.astype("f4"), response.astype("f4"))[: len(sound)]


def through_pedals(rng: Random, sound: np.ndarray) -> np.ndarray:
    """Applies an overdriven amplifier, a chorus or a tremolo, each of which stirs a held note."""
    sound = normalised(sound)
    if rng.random() < 0.6:
        speaker = signal.butter(2, [90, rng.uniform(3000, 6000)], "band", fs=RATE, output="sos")
        sound = signal.sosfilt(speaker, np.tanh(sound * log_uniform(rng, 0.5, 12) + 0.2))
    if rng.random() < 0.4:
        delay_s = 0.012 + rng.uniform(0.0005, 0.003) * np.sin(2 * np.pi * rng.uniform(0.3, 2) * TIMES)
        sound = sound + 0.7 * np.interp(TIMES - delay_s, TIMES, sound)
    if rng.random() < 0.2:
        sound = sound * (1 + rng.uniform(0.1, 0.4) * np.sin(2 * np.pi * rng.uniform(3, 7) * TIMES))
    return normalised(sound)


def compressed(rng: Random, sound: np.ndarray) -> np.ndarray:
    power = np.square(normalised(sound)).reshape(-1, 49).mean(1)
    kept = np.exp(-49 / RATE / log_uniform(rng, 0.01, 0.2))
    level = np.sqrt(signal.lfilter([1 - kept], [1, -kept], power))
    gains = np.maximum(level / log_uniform(rng, 0.2, 1), 1) ** -rng.uniform(0.4, 0.9)
    return sound * np.interp(TIMES, TIMES[::49], gains)


def add_rustles(rng: Random, sound: np.ndarray, times_s: Iterable[float], loudest_db: float) -> None:
    """Adds the faint clicks, scrapes and thumps of lips, strings, keys and pedals, which nobody would call onsets."""
    for time_s in times_s:
        thump = rng.random() < 0.4
        length = int((log_uniform(rng, 0.05, 0.5) if thump else log_uniform(rng, 0.003, 0.15)) * RATE)
        shape = np.hanning(length) if rng.random() < 0.4 else np.exp(-5 * np.arange(length) / length)
        noise = toned(rng, rng.standard_normal(length), 8, rng.uniform(-12, -6) if thump else rng.uniform(-4, 1))
        add_at(sound, time_s, normalised(noise) * shape * gain(loudest_db - rng.uniform(0, 20) + 4 * thump))


def unsteady(rng: Random, sound: np.ndarray) -> np.ndarray:
    """Lets the level and the brightness wander, as they do under a bow or a breath but not in a looped sample."""
    dull = signal.sosfilt(signal.butter(2, log_uniform(rng, 500, 3000), fs=RATE, output="sos"), sound)
    depth_db, count = rng.uniform(0.5, 3), CLIP_S * 100
    swells = [gain(depth_db * (wander(rng, count, 20) + 0.3 * wander(rng, count, 3))) for _ in range(2)]
    level, brightness = (np.interp(TIMES, np.arange(count) / 100, swell) for swell in swells)
    scrape = normalised(toned(rng, rng.standard_normal(FRAMES), 6, -2)) * np.abs(dull) * gain(rng.uniform(-40, -18))
    return normalised(level * (dull + brightness * (sound - dull + scrape)))


def recorded(rng: Random, sound: np.ndarray, wettest_db: float, noisiest_db: float) -> np.ndarray:
    """Returns the sound as a random studio would leave it, with a peak of 1."""
    if rng.random() < 0.8:
        sound = in_a_room(rng, sound, wettest_db)
    sound = normalised(toned(rng, sound, rng.uniform(0, 6), rng.normal(0, 1)))
    if rng.random() < 0.85:
        hiss = normalised(toned(rng, rng.standard_normal(FRAMES), 4, rng.uniform(-9, 0)))
        sound = sound + hiss * gain(noisiest_db - rng.uniform(0, 35))
    if rng.random() < 0.4:
        sound = compressed(rng, sound)
    if rng.random() < 0.2:
        sound = np.tanh(normalised(sound) / rng.uniform(2, 5))
    if rng.random() < 0.25:
        sound = signal.sosfilt(signal.butter(8, log_uniform(rng, 3500, 16000), fs=RATE, output="sos"), sound)
    if rng.random() < 0.3:
        sound = signal.sosfilt(signal.butter(2, log_uniform(rng, 40, 250), "high", fs=RATE, output="sos"), sound)
    return sound / (np.abs(sound).max() + 1e-9)
