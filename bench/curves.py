"""Curves and tables of prices, against the loops that a HiGHS user would write."""

import random
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from highs_loops import load, solve_at
from measure import SHIFT_SECONDS, agree, as_plain_mps, finished, gnomon, name_of
from results import Comparison, Table, Timing

ROWS_PER_MODEL = 3
SAMPLED_STEPS = 8


def steps_of(row: dict[str, Any]) -> list[tuple[Fraction, Fraction]]:
    """One right-hand side, with its optimum, for each solve that the best loop must make.

    For an inequality the loop skips to the slack of each solution, so it needs one solve for each
    value of the optimum. For an equation it needs one for each feasible right-hand side at least.
    """
    step = Fraction(row["step"])
    points: list[tuple[Fraction, Fraction]] = []
    for piece in row["pieces"]:
        start, end, value, slope = (
            Fraction(piece[key]) for key in ("from", "to", "value", "slope")
        )
        if slope == 0 and row["sense"] != "=":
            points.append((end if row["sense"] == "<=" else start, value))
        else:
            count = int((end - start) / step) + 1
            points += [(start + k * step, value + k * step * slope) for k in range(count)]
    return points


def compare_curves(models: Sequence[Path], cap: float, scratch: Path) -> Comparison:
    """HiGHS's time is that of a seeded sample of the steps, scaled to all of them."""
    table = Table("Model", "Curves", "Steps", "gnomon, s", "HiGHS loop, s", "Speed-up", "Differing")
    comparison = Comparison("a HiGHS solve for each step", SHIFT_SECONDS)
    for model in models:
        plain = as_plain_mps(model, scratch)
        highs = load(plain, cap)
        rng = random.Random(1)
        names = list(highs.getLp().row_names_)
        names = rng.sample(names, min(ROWS_PER_MODEL, len(names)))
        result = gnomon("prices", plain, cap, *(word for name in names for word in ("--row", name)))
        loop_seconds, steps, differing = 0.0, 0, 0
        for row in result["rows"]:
            points = steps_of(row)
            sample = rng.sample(points, min(SAMPLED_STEPS, len(points)))
            for rhs, value in sample:
                seconds, objective = solve_at(highs, row, rhs)
                loop_seconds += seconds * len(points) / len(sample)
                differing += not agree(objective, float(value))
            steps += len(points)
        name, seconds = name_of(model), result["seconds"]
        comparison.add(Timing(name, seconds, loop_seconds, finished(result), differing=differing))
        table.add(name, len(names), steps, seconds, loop_seconds, loop_seconds / seconds, differing)
    return comparison


def compare_tables(models: Sequence[Path], cap: float, scratch: Path) -> Comparison:
    comparison = Comparison("a HiGHS solve for each move")
    table = Table("Model", "Rows", "gnomon's table, s", "HiGHS, one unit each way, s", "Speed-up")
    for model in models:
        plain = as_plain_mps(model, scratch)
        highs = load(plain, cap)
        result = gnomon("prices", plain, cap)
        loop_seconds = sum(
            solve_at(highs, row, Fraction(row["rhs"]) + unit)[0]
            for row in result["rows"]
            for unit in (-1, 1)
        )
        name, seconds = name_of(model), result["seconds"]
        comparison.add(Timing(name, seconds, loop_seconds, finished(result)))
        table.add(name, len(result["rows"]), seconds, loop_seconds, loop_seconds / seconds)
    return comparison
