"""Prices of large models that nobody solves to the end: slopes, curves and bands."""

import json
import math
import time
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

import highspy
from highs_loops import load, solve
from measure import GNOMON, Run, name_of, run
from results import Comparison, Table, Timing, ratio_text

REPEATS = 3
SHORT_SECONDS = 1
DIGITS = 12
CURVE_HEADING = ("Model", "Moving", "Pieces", "Of the bound", "Seconds", "MB")

Result = TypeVar("Result")


def fastest(attempt: Callable[[], Result], seconds: Callable[[Result], float]) -> Result:
    """Repeats only a short run, which noise distorts the most."""
    runs = [attempt()]
    if seconds(runs[0]) < SHORT_SECONDS:
        runs += [attempt() for _ in range(REPEATS - 1)]
    return min(runs, key=seconds)


def plan_beside(model: Path) -> Path | None:
    plan = model.with_name(name_of(model) + ".sol")
    return plan if plan.exists() else None


def fastest_prices(model: Path, cap: float, *flags: object) -> Run:
    command = [GNOMON, "prices", model, "--json", "--time-limit", cap, *flags]
    return fastest(lambda: run(command, cap + 10), lambda done: done.seconds)


def hold(highs: Any, plan: Path) -> None:
    lines = (line.split() for line in plan.read_text().splitlines() if not line.startswith("#"))
    held = sorted((highs.getColByName(name)[1], float(value)) for name, value in lines)
    columns, values = zip(*held, strict=True)
    highs.changeColsBounds(len(held), columns, values, values)
    highs.changeColsIntegrality(len(held), columns, [highspy.HighsVarType.kContinuous] * len(held))


def duals_by_highs(model: Path, plan: Path | None, cap: float) -> tuple[float, dict[str, float]]:
    """With the seconds to read and solve, but not to hold the plan. Free integers give NaNs."""
    start = time.perf_counter()
    highs = load(model, cap)
    seconds = time.perf_counter() - start
    if plan:
        hold(highs, plan)
    start = time.perf_counter()
    solve(highs)
    seconds += time.perf_counter() - start
    found, names = highs.getSolution(), highs.getLp().row_names_
    duals = found.row_dual if found.dual_valid else [math.nan] * len(names)
    return seconds, dict(zip(names, duals, strict=True))


def is_between_slopes(dual: float, row: dict[str, Any]) -> bool:
    """Of a minimum. A side with no slope has no solution, so any dual fits it."""
    slack = 1e-6 * max(1, abs(dual))
    down = float(row["down"].get("slope") or -math.inf)
    up = float(row["up"].get("slope") or math.inf)
    return math.isnan(dual) or down - slack <= dual <= up + slack


def compare_slopes(
    models: Sequence[Path], patterns: Sequence[str], cap: float
) -> tuple[Table, Comparison]:
    table = Table("Model", "Rows", "Priced", "gnomon, s", "MB", "HiGHS, s", "Ratio", "Differing")
    comparison = Comparison("one HiGHS read and solve")
    for model in models:
        plan = plan_beside(model)
        # Each in a process of its own, as gnomon is: a used heap would spare it the page faults.
        with get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            attempt = partial(pool.apply, duals_by_highs, (model, plan, cap))
            theirs, duals = fastest(attempt, lambda result: result[0])
        flags: list[object] = ["--quick", "--digits", DIGITS, *(["--fix", plan] if plan else [])]
        for pattern in patterns:
            if any(fnmatchcase(name, pattern) for name in duals):
                flags += ["--only", pattern]
        ours = fastest_prices(model, cap, *flags)
        rows = json.loads(ours.output)["rows"]
        differing = sum(
            not row["complete"] or not is_between_slopes(duals[row["name"]], row) for row in rows
        )
        complete = all(row["complete"] for row in rows)
        timing = Timing(name_of(model), ours.seconds, theirs, complete, differing=differing)
        comparison.add(timing)
        cells = len(duals), len(rows), ours.seconds, round(ours.megabytes), theirs
        table.add(timing.model, *cells, ratio_text(timing.ratio), differing)
    return table, comparison


def add_curve(table: Table, model: Path, moving: str, row: dict[str, Any], ours: Run) -> None:
    pieces = len(row["pieces"]), len(row.get("bound_pieces", [])) or ""
    seconds = ours.seconds if row["complete"] else "limit"
    table.add(name_of(model), f"`{moving}`", *pieces, seconds, round(ours.megabytes))


def time_curves(models: Sequence[Path], patterns: Sequence[str], cap: float) -> Table:
    table = Table(*CURVE_HEADING)
    only = [word for pattern in patterns for word in ("--only", pattern)]
    for model in models:
        ours = fastest_prices(model, cap, "--curves", "--digits", DIGITS, *only)
        for row in json.loads(ours.output)["rows"]:
            add_curve(table, model, row["name"], row, ours)
    return table


def time_bands(models: Sequence[Path], patterns: Sequence[str], cap: float) -> Table:
    """The rows that match all move by up to 5%, and the band is within 1%."""
    table = Table(*CURVE_HEADING)
    scale = [word for pattern in patterns for word in ("--scale", pattern)]
    for model in models:
        ours = fastest_prices(model, cap, "--gap", "1%", "--from", -5, "--to", 5, *scale)
        [row] = json.loads(ours.output)["rows"]
        add_curve(table, model, " ".join(patterns), row, ours)
    return table
