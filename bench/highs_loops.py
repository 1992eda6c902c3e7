"""What a HiGHS user can do in place of `gnomon prices`: solve again and again."""

import time
from fractions import Fraction
from pathlib import Path
from typing import Any

import highspy

STATUSES = {"Optimal": "optimal", "Infeasible": "infeasible", "Unbounded": "unbounded"}


def load(path: Path, cap: float) -> Any:
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in (
        ("output_flag", False),
        ("threads", 1),
        ("mip_rel_gap", 0.0),
        ("mip_abs_gap", 0.0),
        ("time_limit", cap),
    ):
        highs.setOptionValue(option, value)
    if highs.readModel(str(path)) == highspy.HighsStatus.kError or highs.getNumCol() == 0:
        raise RuntimeError(f"HiGHS did not read {path}")
    return highs


def solve(highs: Any) -> tuple[str, float | None]:
    highs.run()
    status = STATUSES.get(highs.modelStatusToString(highs.getModelStatus()), "limit")
    return (status, highs.getInfo().objective_function_value if status == "optimal" else None)


def solve_at(highs: Any, row: dict[str, Any], rhs: Fraction) -> tuple[float, float | None]:
    """The seconds and the optimum with one right-hand side changed, which is then put back."""
    _, index = highs.getRowByName(row["name"])
    _, lower, upper, _ = highs.getRow(index)
    highs.changeRowBounds(
        index,
        lower if row["sense"] == "<=" else float(rhs),
        upper if row["sense"] == ">=" else float(rhs),
    )
    start = time.perf_counter()
    _, objective = solve(highs)
    seconds = time.perf_counter() - start
    highs.changeRowBounds(index, lower, upper)
    return seconds, objective
