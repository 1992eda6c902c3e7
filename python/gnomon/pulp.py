"""gnomon as a solver of PuLP 3 and 4: `problem.solve(gnomon.pulp.GNOMON())`.

Importing this module lets `pulp.getSolver("GNOMON")` and `pulp.listSolvers` find it.
"""

import copy
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pulp

from ._core import InputError
from ._model import Model
from ._numbers import Exact, Number
from ._plugins import Run, plain, settings_from
from ._results import Solution
from ._sources.pulp import IS_PULP_4, named_rows, named_variables, to_model, translate

__all__ = ["GNOMON", "to_model"]

_STATUSES_OF_PULP_4 = {
    "optimal": "Optimal",
    "infeasible": "Infeasible",
    "unbounded": "Unbounded",
    "gap": "GapLimit",
    "time": "TimeLimit",
    "memory": "MemoryLimit",
}

# The plug-in sees to the first two itself. The others concern files, and it needs none.
_NOT_SETTINGS = ("warmStart", "logPath", "keepFiles", "path")


class _Refusal(InputError, pulp.PulpSolverError):  # type: ignore[misc]
    """Code that expects the errors of either library catches it."""


def _option(name: str, default: Any) -> Any:
    """An attribute that lives in `optionsDict`, which PuLP saves and restores."""

    def assign(solver: Any, value: Any) -> None:
        solver.optionsDict[name] = value

    return property(lambda solver: solver.optionsDict.get(name, default), assign)


class GNOMON(pulp.LpSolver):  # type: ignore[misc]
    """Variables get ints, or floats for fractions; `solution` then holds the exact result.

    A linear program fills `pi` and `dj`. An integer program has no duals: see `gnomon.prices`.
    """

    name = "GNOMON"
    threads = _option("threads", 1)
    snap = _option("snap", True)
    tolerance = _option("tolerance", 0)

    def __init__(
        self,
        mip: bool = True,
        msg: bool = False,
        timeLimit: float | None = None,
        threads: int | None = 1,
        snap: bool = True,
        tolerance: Number = 0,
        *,
        gapRel: Number | None = None,
        gapAbs: Number | None = None,
        warmStart: bool = False,
        logPath: str | None = None,
        options: list[str] | None = None,
        **others: Any,
    ) -> None:
        super().__init__(
            mip=mip,
            msg=msg,
            timeLimit=timeLimit,
            threads=threads,
            snap=snap,
            tolerance=tolerance,
            gapRel=gapRel,
            gapAbs=gapAbs,
            warmStart=warmStart,
            logPath=logPath,
            options=options,
            **others,
        )
        self.solution: Solution | None = None

    def available(self) -> bool:
        return True

    def copy(self) -> "GNOMON":
        twin = copy.copy(self)
        twin.optionsDict, twin.options = dict(self.optionsDict), list(self.options)
        return twin

    def actualSolve(self, lp: Any, **_: Any) -> Any:
        """Returns a status in PuLP 3, and an `LpSolveStats` in PuLP 4."""
        began = pulp.apis.core.clocks() if IS_PULP_4 else None
        self.solution = None
        is_warm = self.optionsDict.get("warmStart")
        start = {name: x.varValue for name, x in named_variables(lp)} if is_warm else None
        try:
            settings = self._settings()
            model = translate(lp, settings.get("snap", True), renames=True)
            run = Run(model, settings, start)
        except InputError as error:
            raise _Refusal(*error.args) from None
        found = self.solution = run.solution
        _load(lp, model, found)
        if self.msg:
            print(run.log, end="")
        if path := self.optionsDict.get("logPath"):
            Path(path).write_text(run.log)
        if not IS_PULP_4:
            lp.assignStatus(*_statuses_of_pulp_3(found))
            return lp.status
        status = pulp.LpSolveStatus[_STATUSES_OF_PULP_4[run.outcome]]
        has_solution = found.objective is not None
        return self.buildStats(lp, status, has_solution, start=began, best_bound=plain(found.bound))

    def _settings(self) -> dict[str, Any]:
        return settings_from(
            {"time_limit": self.timeLimit, "relax": not self.mip},
            {key: value for key, value in self.optionsDict.items() if key not in _NOT_SETTINGS},
            dict(map(_key_and_value, self.options)),
        )


def _key_and_value(option: Any) -> tuple[str, Any]:
    """PuLP's solvers take "key value", "key=value" or a pair."""
    key, *value = (
        re.split(r"[\s=]+", option.strip(), maxsplit=1) if isinstance(option, str) else option
    )
    return key, value[0] if value else True


def _statuses_of_pulp_3(found: Solution) -> tuple[int, int]:
    """As with CBC and HiGHS, any solution is "Optimal", and only the second status says more."""
    if found.status == "limit" and found.objective is not None:
        return pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible
    return {
        "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
        "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
        "limit": (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound),
    }[found.status]


def _assign(part: Any, field: str, value: Exact | None) -> None:
    setattr(part, field, plain(value))
    if value is None and getattr(part, field) is not None:
        # PuLP 4 cannot clear the field, and an earlier solve's value must not stay.
        setattr(part, field, math.nan)


def _load(lp: Any, model: Model, found: Solution) -> None:
    slacks: Mapping[str, Exact] = {}
    if found.values:
        native = model._native()
        slacks = dict(zip(native.row_names(), native.slacks(found.values.values()), strict=True))
    duals, reduced_costs = found.duals or {}, found.reduced_costs or {}
    for name, x in named_variables(lp):
        _assign(x, "varValue", found.values.get(name))
        _assign(x, "dj", reduced_costs.get(name))
    for name, row in named_rows(lp):
        _assign(row, "slack", slacks.get(name))
        _assign(row, "pi", duals.get(name))


if GNOMON.name not in (solver.name for solver in pulp.apis._all_solvers):
    pulp.apis._all_solvers.append(GNOMON)
