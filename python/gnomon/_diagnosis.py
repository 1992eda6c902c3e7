"""Why a model has no optimum, and the least change that gives it a solution."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._api import _settings
from ._model import Model
from ._numbers import Exact
from ._results import Solution
from ._sources import Source


@dataclass(frozen=True)
class Conflict:
    """Rows, and bounds such as "x.lower", that no solution meets together. Only a limit leaves
    `minimal` False. `model` holds just these, and can be written to a file."""

    rows: tuple[str, ...]
    bounds: tuple[str, ...]
    minimal: bool
    needs_integers: bool | None
    model: Model = field(repr=False, compare=False)


@dataclass(frozen=True)
class Repair:
    """Changes to right-hand sides whose sizes add up to `total`. No repair has less than `bound`,
    which equals the total unless a limit came first. `solution` is that of the repaired model."""

    moves: dict[str, Exact]
    total: Exact
    bound: Exact
    solution: Solution


@dataclass(frozen=True, repr=False)
class Diagnosis:
    """Printing it gives the report.

    `status` is that of the model, or "limit" if any part of the work was stopped. `solution` has
    the model's own status, a solution that need not be the best, and a short ray if it is
    unbounded. An infeasible model has no `repair` if none exists, or if a limit came first.
    """

    status: str
    solution: Solution
    relaxation_is_feasible: bool | None
    conflict: Conflict | None
    repair: Repair | None
    _text: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text


def diagnose(
    model: Any,
    rows: Any = (),
    *,
    only: str | Iterable[str] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
) -> Diagnosis:
    """A minimal conflict and the least repair of an infeasible model, or a short ray of an
    unbounded one. Naming `rows`, or picking them by the patterns of `only`, limits which may move.
    """
    source = Source(model)
    patterns = [only] if isinstance(only, str) else list(only)
    sides = source.sides(rows) + source.native.matching(patterns)
    settings = _settings(time_limit, memory_limit, threads)
    status, solution, relaxation, conflict, repair, text = _core.diagnose(
        source.native, sides, settings
    )
    names = source.native.variable_names()
    if conflict:
        its_rows, bounds, minimal, needs_integers, packed = conflict
        alone = Model._around(packed, source.snaps)
        conflict = Conflict(tuple(its_rows), tuple(bounds), minimal, needs_integers, alone)
    if repair:
        moves, total, bound, after = repair
        repair = Repair(dict(moves), total, bound, Solution._from_core(after, names))
    return Diagnosis(
        status, Solution._from_core(solution, names), relaxation, conflict, repair, text
    )
