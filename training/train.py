"""Trains the onset network and writes its weights: train.py TRAINING_FOLDER TUNING_FOLDER HEADER [BATCHES]."""

import sys
import textwrap
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
import torch
from torch import nn

# These agree with onset_cues.hpp, onset_network.hpp and short_time.hpp.
ZONES, CUES_PER_ZONE = 9, 12
CUES = ZONES * CUES_PER_ZONE
CHANNELS = 32
SPACINGS = [1, 2, 4, 8, 16, 1]
REACH = sum(SPACINGS)
STEPS_PER_S = 100
LEAD_STEPS = 4

Clip: TypeAlias = tuple[str, torch.Tensor, np.ndarray]


class Kind(NamedTuple):
    bell_steps: float  # The target is a bell on each onset, which is wider where the start is less sure.
    weight: float  # A clip with few notes counts for as much in the score as one with many, so its steps weigh more.
    eagerness: float  # A miss costs this much beside a false mark. It lets one threshold suit every kind.


KINDS = {
    "drums": Kind(1, 1, 1),
    "drone": Kind(1, 1, 1),
    "mix": Kind(1.1, 1, 1.3),
    "rock": Kind(1.1, 1, 1),
    "solo": Kind(1.4, 1.3, 0.9),
    "voice": Kind(2, 1.3, 0.75),
}
BATCH_CLIPS = 16
BATCH_STEPS = 400

UNITS = 256
HEADER = """#pragma once

// training/train.py wrote this file. Do not edit it.

#include <array>
#include <cstdint>

namespace groovelight {{

inline constexpr float onset_weight_unit = 1.0F / {units};
// clang-format off
inline constexpr std::array<std::int16_t, {count}> onset_weights{{
{table}
}};
// clang-format on

}}  // namespace groovelight
"""


class Network(nn.Module):
    def __init__(self, mean: torch.Tensor, deviation: torch.Tensor) -> None:
        super().__init__()
        self.register_buffer("mean", mean)
        self.register_buffer("deviation", deviation)
        self.first = nn.Linear(CUES, CHANNELS)
        self.middle = nn.ModuleList(nn.Linear(3 * CHANNELS, CHANNELS) for _ in SPACINGS)
        self.last = nn.Linear(CHANNELS, 1)
        nn.init.constant_(self.last.bias, -2)

    def forward(self, cues: torch.Tensor) -> torch.Tensor:
        """Returns the log odds of each step but the first and last REACH."""
        rows = self.first((cues - self.mean) / self.deviation).relu()
        for layer, n in zip(self.middle, SPACINGS):
            now = rows[:, n:-n]
            rows = now + layer(torch.cat([rows[:, : -2 * n], now, rows[:, 2 * n :]], 2)).relu()
        return self.last(rows)[..., 0]


def read_clips(folder: str) -> list[Clip]:
    """Returns each clip's kind, its cues with silence at both ends, and its onsets in steps."""
    clips = []
    for path in sorted(Path(folder).glob("*.cues")):
        cues = np.pad(np.fromfile(path, "f4").reshape(-1, CUES), [(REACH, REACH), (0, 0)])
        onsets = np.array(path.with_suffix(".onsets").read_text().split(), float) * STEPS_PER_S + LEAD_STEPS
        if len(onsets) > 0:
            clips.append((path.stem.split("_")[0], torch.from_numpy(cues).half(), onsets))
    return clips


def target_of(kind: str, cues: torch.Tensor, onsets: np.ndarray) -> torch.Tensor:
    distances = np.abs(np.arange(len(cues) - 2 * REACH)[:, None] - onsets).min(1)
    return torch.from_numpy(np.exp(-0.5 * (distances / KINDS[kind].bell_steps) ** 2)).float()


def disturbed(cues: torch.Tensor) -> torch.Tensor:
    """Scales each cue a little, so that the network does not lean on the exact sound of the made material."""
    zones = cues.unflatten(2, (ZONES, CUES_PER_ZONE))
    count = len(cues)
    scales = 0.08 * torch.randn(count, 1, 1, CUES_PER_ZONE) + 0.08 * torch.randn(count, 1, ZONES, CUES_PER_ZONE)
    return (zones * (1 + scales)).flatten(2)


def trained(clips: list[Clip], batches: int) -> Network:
    sample = torch.cat([cues for _, cues, _ in clips[::10]]).float()
    network = Network(sample.mean(0), sample.std(0) + 1e-3)
    targets = [target_of(*clip) for clip in clips]
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 5e-3, total_steps=batches, pct_start=0.1)
    rng, usable = np.random.default_rng(1), [n for n, target in enumerate(targets) if len(target) > BATCH_STEPS]
    for _ in range(batches):
        # A stretch that would overhang its clip is moved inside, so the ends are seen as often as the middle.
        picks = [
            (
                n,
                int(
                    np.clip(
                        rng.integers(-BATCH_STEPS // 2, len(targets[n]) - BATCH_STEPS // 2),
                        0,
                        len(targets[n]) - BATCH_STEPS,
                    )
                ),
            )
            for n in rng.choice(usable, BATCH_CLIPS)
        ]
        cues = torch.stack([clips[n][1][first : first + BATCH_STEPS + 2 * REACH] for n, first in picks]).float()
        wanted = torch.stack([targets[n][first : first + BATCH_STEPS] for n, first in picks])
        _, weights, eagerness = torch.tensor([KINDS[clips[n][0]] for n, _ in picks]).T[..., None]
        optimiser.zero_grad()
        with torch.autocast("cpu", torch.bfloat16):
            log_odds = network(disturbed(cues))
        nn.functional.binary_cross_entropy_with_logits(
            log_odds.float(), wanted, weights, pos_weight=eagerness
        ).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1)
        optimiser.step()
        schedule.step()
    return network.requires_grad_(False)


def f_measure(found: np.ndarray, onsets: np.ndarray) -> float:
    """Matches the steps in order, within 50 ms."""
    matched, rest = 0, list(onsets)
    for step in found:
        rest = [onset for onset in rest if onset >= step - 5]
        if rest and rest[0] <= step + 5:
            matched, rest = matched + 1, rest[1:]
    return 2 * matched / (len(found) + len(onsets))


def print_scores(
    network: Network, clips: list[Clip], thresholds: tuple[float, ...] = (0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
) -> None:
    scores: dict[str, list[list[float]]] = {}
    for kind, cues, onsets in clips:
        chances = network(cues[None].float()).sigmoid()
        peaks = (chances == nn.functional.max_pool1d(chances, 5, 1, 2))[0].numpy()
        found = [np.flatnonzero(peaks & (chances[0].numpy() > threshold)) for threshold in thresholds]
        scores.setdefault(kind, []).append([f_measure(steps, onsets) for steps in found])
    print("      ", *(f"{threshold:5}" for threshold in thresholds))
    for kind, rows in scores.items():
        print(f"{kind:6}", *(f"{score:.3f}" for score in np.mean(rows, 0)))


def write_header(network: Network, path: str) -> None:
    """Writes the weights in whole units. The scaling of the cues is folded into the first layer."""
    scaled = network.first.weight / network.deviation
    parts = [network.first.bias - whole_units(scaled) / UNITS @ network.mean, scaled.T]
    for layer in [*network.middle, network.last]:
        parts += [layer.bias, layer.weight.T]
    numbers = [int(number) for part in parts for number in whole_units(part).flatten()]
    assert max(abs(number) for number in numbers) < 2**15
    lines = textwrap.wrap(" ".join(f"{number}," for number in numbers), 150)
    table = "\n".join(line.replace(" ", "") for line in lines)
    Path(path).write_text(HEADER.format(units=UNITS, count=len(numbers), table=table))


def whole_units(weights: torch.Tensor) -> torch.Tensor:
    return (weights * UNITS).round()


if __name__ == "__main__":
    torch.manual_seed(1)
    torch.set_flush_denormal(True)
    result = trained(read_clips(sys.argv[1]), int(sys.argv[4]) if len(sys.argv) > 4 else 20000)
    print_scores(result, read_clips(sys.argv[2]))
    write_header(result, sys.argv[3])
