"""The class plan example, on seeded made-up cells."""

import itertools
import math
import random
from collections import Counter

import pytest

from support import ROOT, cli, read_csv

FACTORS = {
    "primary": {"medium": 0.8, "heavy": 1.0, "extra_heavy": 1.25, "trailer": 0.5},
    "fleet": {"fleet": 1.1, "non_fleet": 1.0},
    "metro": {"metro_metro": 1.2, "metro_regional": 0.9, "regional_regional": 1.0},
    "route": {"40-47": 1.5, "41-41": 0.7, "42-49": 1.0, "50-50": 2.0},
}


def fitted(folder, noise):
    """The cells, and the relativities that the command writes for them."""
    chance = random.Random(1)
    cells = []
    for levels in itertools.product(*FACTORS.values()):
        weight = 0 if chance.random() < 0.2 else chance.randrange(1, 500) * 10_000
        factor = math.prod(FACTORS[variable][level] for variable, level in zip(FACTORS, levels, strict=True))
        cells.append((*levels, weight, round(weight * 0.8 * factor * chance.uniform(1 - noise, 1 + noise), 2)))
    lines = [",".join(map(str, (*cell, 10 if cell[-1] else 0))) for cell in cells]
    (folder / "cells.csv").write_text(
        "\n".join(["primary,fleet,metro,route,aggregate_loss_cost,losses,claims", *lines])
    )
    result = cli("run", ROOT / "examples/class-plan", "--data", folder, "--out", folder / "out")
    assert result.exit_code == 0, result.output
    rows = read_csv(folder / "out/bailey.csv")
    return cells, {(row["variable"], row["level"]): float(row["relativity"]) for row in rows}


def test_known_factors_are_recovered(tmp_path):
    _, found = fitted(tmp_path, noise=0)
    for variable, levels in FACTORS.items():
        scales = [found[variable, level] / factor for level, factor in levels.items()]
        assert scales == pytest.approx([scales[0]] * len(scales), rel=1e-7)


def test_every_level_balances_on_noisy_cells(tmp_path):
    cells, found = fitted(tmp_path, noise=0.6)
    overall = sum(losses for *_, losses in cells) / sum(weight for *_, weight, _ in cells)
    actual, expected = Counter(), Counter()
    for *levels, weight, losses in cells:
        named = list(zip(FACTORS, levels, strict=True))
        for level in named:
            actual[level] += losses
            expected[level] += weight * overall * math.prod(found[each] for each in named)
    assert len(actual) == 13
    assert dict(expected) == pytest.approx(dict(actual), rel=1e-8)
