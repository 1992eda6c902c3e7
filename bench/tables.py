"""The tiers of a price table, against one solve and against a HiGHS solve for each move."""

import random
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from highs_loops import load, solve_at
from measure import agree, as_plain_mps, finished, gnomon, limit_mark, name_of
from results import Comparison, Table, Timing

SAMPLED_MOVES = 6


def compare_quick(models: Sequence[Path], cap: float) -> Comparison:
    detail = Table("Model", "Rows", "solve, s", "--quick, s", "Ratio", "MB", "")
    comparison = Comparison("one solve")
    for model in models:
        alone = gnomon("solve", model, cap)
        table = gnomon("prices", model, cap, "--quick")
        ours, theirs = table["seconds"], alone["seconds"]
        comparison.add(Timing(name_of(model), ours, theirs, finished(table), finished(alone)))
        cells = len(table["rows"]), theirs, ours, ours / theirs, round(table["megabytes"])
        detail.add(name_of(model), *cells, limit_mark(finished(table)))
    return comparison


def compare_moves(models: Sequence[Path], cap: float, scratch: Path) -> Comparison:
    """HiGHS's time is that of a seeded sample of the moves, scaled to all of them."""
    detail = Table("Model", "Moves", "--by 1, s", "HiGHS, s", "Speed-up", "Differing", "")
    comparison = Comparison("a HiGHS solve for each move")
    for model in models:
        highs = load(as_plain_mps(model, scratch), cap)
        table = gnomon("prices", model, cap, "--quick", "--by", 1)
        moves = [(row, row[side]["by"]) for row in table["rows"] for side in ("down", "up")]
        sample = random.Random(1).sample(moves, min(SAMPLED_MOVES, len(moves)))
        loop_seconds, differing = 0.0, 0
        for row, move in sample:
            highs.clearSolver()
            seconds, theirs = solve_at(highs, row, Fraction(move["at"]))
            loop_seconds += seconds * len(moves) / len(sample)
            if "objective" in move:
                ours = move["objective"] and float(Fraction(move["objective"]))
                differing += not agree(theirs, ours)
        name, seconds = name_of(model), table["seconds"]
        comparison.add(Timing(name, seconds, loop_seconds, finished(table), differing=differing))
        cells = len(moves), seconds, loop_seconds, loop_seconds / seconds, differing
        detail.add(name, *cells, limit_mark(finished(table)))
    return comparison


def time_full_tables(models: Sequence[Path], cap: float) -> Table:
    detail = Table("Model", "Rows", "Complete rows", "Seconds")
    for model in models:
        table = gnomon("prices", model, cap)
        complete = sum(row["complete"] for row in table["rows"])
        seconds = table["seconds"] if finished(table) else "limit"
        detail.add(name_of(model), len(table["rows"]), complete, seconds)
    return detail
