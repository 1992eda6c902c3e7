"""The ranges of costs and the conflicts, against what a HiGHS user can do with many solves."""

import math
import random
import time
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from highs_loops import load, solve
from measure import as_plain_mps, finished, gnomon, limit_mark, name_of
from results import Comparison, Table, Timing

SAMPLED_WAYS = 5
FAR = 1e6
"""A cost this many times the size of today's stands in for one without end."""


def end_by_solves(highs: Any, column: int, sign: int, value: float, optimum: float) -> float | None:
    """Where today's solution stops being optimal, by a solve at each crossing of two lines."""
    today = float(highs.getCol(column)[1])
    move, end = sign * FAR * max(1, abs(today)), None
    while True:
        highs.changeColCost(column, today + move)
        _, objective = solve(highs)
        if objective is None:  # Unbounded: halve the move until it no longer matters.
            move /= 2
            continue
        found = highs.getSolution().col_value[column]
        if abs(found - value) < 1e-6 or math.isclose(
            objective, optimum + move * value, rel_tol=1e-9, abs_tol=1e-6
        ):
            break
        move = (objective - move * found - optimum) / (value - found)
        end = today + move
    highs.changeColCost(column, today)
    return end


def compare_costs(models: Sequence[Path], cap: float, scratch: Path) -> Comparison:
    """HiGHS's time is that of a seeded sample of the ways, scaled to all that have an end."""
    detail = Table("Model", "Variables", "--costs, s", "HiGHS, s", "Speed-up", "Differing", "")
    comparison = Comparison("the same search by HiGHS solves")
    for model in models:
        highs = load(as_plain_mps(model, scratch), cap)
        table = gnomon("prices", model, cap, "--costs")
        optimum = float(Fraction(table["objective"]))
        ways = [
            (cost, sign, cost[side])
            for cost in table["costs"]
            for side, sign in (("down", -1), ("up", 1))
            if cost.get(side) and cost[side]["value"] is not None
        ]
        sample = random.Random(1).sample(ways, min(SAMPLED_WAYS, len(ways)))
        start, differing = time.perf_counter(), 0
        for cost, sign, ours in sample:
            _, column = highs.getColByName(cost["name"])
            end = end_by_solves(highs, column, sign, float(Fraction(cost["value"])), optimum)
            at = float(Fraction(ours["at"]))
            differing += end is None or not math.isclose(end, at, rel_tol=1e-4, abs_tol=1e-3)
        loop_seconds = (time.perf_counter() - start) * len(ways) / len(sample)
        name, seconds = name_of(model), table["seconds"]
        comparison.add(Timing(name, seconds, loop_seconds, finished(table), differing=differing))
        cells = len(table["costs"]), seconds, loop_seconds, loop_seconds / seconds, differing
        detail.add(name, *cells, limit_mark(finished(table)))
    return comparison


def compare_linear_costs(models: Sequence[Path], cap: float) -> Comparison:
    detail = Table("Model", "Variables", "solve, s", "--costs, s", "Ratio", "")
    comparison = Comparison("one solve")
    for model in models:
        alone = gnomon("solve", model, cap, "--relax")
        table = gnomon("prices", model, cap, "--relax", "--costs")
        ours, theirs = table["seconds"], alone["seconds"]
        comparison.add(Timing(name_of(model), ours, theirs, finished(table), finished(alone)))
        cells = len(table["costs"]), theirs, ours, ours / theirs
        detail.add(name_of(model), *cells, limit_mark(finished(table)))
    return comparison


def deletion_filter(highs: Any) -> int:
    """Leaves each row out in turn, and for good if the rest stays infeasible. Counts those left."""
    for column in range(highs.getNumCol()):
        highs.changeColCost(column, 0)
    needed = 0
    for row in range(highs.getNumRow()):
        _, lower, upper, _ = highs.getRow(row)
        highs.changeRowBounds(row, -math.inf, math.inf)
        if solve(highs)[0] != "infeasible":
            highs.changeRowBounds(row, lower, upper)
            needed += 1
    return needed


def compare_conflicts(models: Sequence[Path], cap: float, scratch: Path) -> Comparison:
    detail = Table(
        "Model", "Rows", "Conflict, s", "With the repair, s", "HiGHS's rows", "HiGHS, s", "Speed-up"
    )
    comparison = Comparison("a deletion filter by HiGHS")
    for model in models:
        diagnosis = gnomon("diagnose", model, cap)
        conflict = diagnosis["conflict"]
        highs = load(as_plain_mps(model, scratch), cap)
        start = time.perf_counter()
        theirs = deletion_filter(highs)
        loop_seconds = time.perf_counter() - start
        seconds = conflict["seconds"]
        comparison.add(Timing(name_of(model), seconds, loop_seconds, finished(diagnosis)))
        ours = len(conflict["rows"]), seconds, diagnosis["seconds"]
        detail.add(name_of(model), *ours, theirs, loop_seconds, loop_seconds / seconds)
    return comparison
