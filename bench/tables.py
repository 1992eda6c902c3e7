"""The tiers of a price table, against one solve and against a HiGHS solve for each move."""

import random
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from highs_loops import load, solve_at
from measure import agree, as_plain_mps, gnomon, print_heading, print_row, shifted_mean

SAMPLED_MOVES = 6


def finished(result: dict[str, Any]) -> str:
    return "" if result["status"] != "limit" else "limit"


def mean_ratio(ratios: Sequence[float]) -> float:
    return shifted_mean(ratios, shift=0)


def compare_quick(models: Sequence[Path], cap: float) -> None:
    print_heading("Model", "Rows", "solve, s", "--quick, s", "Ratio", "MB", "")
    ratios = []
    for model in models:
        alone = gnomon("solve", model, cap)["seconds"]
        table = gnomon("prices", model, cap, "--quick")
        ratios.append(table["seconds"] / alone)
        cells = len(table["rows"]), alone, table["seconds"], ratios[-1], round(table["megabytes"])
        print_row(model.name, *cells, finished(table))
    print_row("Mean", "", "", "", mean_ratio(ratios), "", "")


def compare_moves(models: Sequence[Path], cap: float, scratch: Path) -> None:
    """HiGHS's time is that of a seeded sample of the moves, scaled to all of them."""
    print_heading("Model", "Moves", "--by 1, s", "HiGHS, s", "Speed-up", "Differing", "")
    ratios = []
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
        ratios.append(loop_seconds / table["seconds"])
        cells = len(moves), table["seconds"], loop_seconds, ratios[-1], differing
        print_row(model.name, *cells, finished(table))
    print_row("Mean", "", "", "", mean_ratio(ratios), "", "")


def time_full_tables(models: Sequence[Path], cap: float) -> None:
    print_heading("Model", "Rows", "Complete", "Seconds")
    for model in models:
        table = gnomon("prices", model, cap)
        complete = sum(row["complete"] for row in table["rows"])
        print_row(model.name, len(table["rows"]), complete, table["seconds"])
