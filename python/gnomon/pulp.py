"""gnomon as a PuLP solver: `problem.solve(gnomon.pulp.GNOMON())`."""

from typing import Any

import pulp

from ._api import solve
from ._core import InputError
from ._expressions import Expression
from ._model import Model
from ._numbers import Number, exact
from ._results import Solution

__all__ = ["GNOMON", "to_model"]

_STATUSES = {
    "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
}


def _named_constraints(problem: Any) -> dict[str, Any]:
    # PuLP 3.3 warns of the public dictionary, which it is turning into a list.
    return dict(problem._constraints if hasattr(problem, "_constraints") else problem.constraints)


def to_model(problem: Any, *, snap: bool = True) -> Model:
    """The numbers come from the problem's own objects. `snap` is as for `Model`."""
    if problem.sos1 or problem.sos2:
        raise InputError("SOS constraints are not supported")
    model = Model(snap=snap)
    x = {
        v.name: model.variable(v.name, v.lowBound, v.upBound, integer=v.cat == pulp.LpInteger)
        for v in problem.variables()
    }

    def expression(source: Any) -> Expression:
        return Expression(
            {x[v.name]: exact(c, snap) for v, c in source.items()}, exact(source.constant, snap)
        )

    if problem.objective is not None:
        (model.maximize if problem.sense == pulp.LpMaximize else model.minimize)(
            expression(problem.objective)
        )
    relations = {pulp.LpConstraintLE: "<=", pulp.LpConstraintGE: ">=", pulp.LpConstraintEQ: "="}
    for name, row in _named_constraints(problem).items():
        model.add(expression(row)._compare(relations[row.sense], 0), name)
    return model


def _plain(number: Any) -> int | float:
    return number if isinstance(number, int) else float(number)


class GNOMON(pulp.LpSolver):  # type: ignore[misc]
    """Variables get ints, or floats for fractions; `solution` then holds the exact result.

    The `pi` and `dj` fields are left empty. An integer program has no duals: see `gnomon.prices`.
    """

    name = "GNOMON"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = False,
        timeLimit: float | None = None,
        threads: int = 1,
        snap: bool = True,
        tolerance: Number = 0,
    ) -> None:
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit)
        self.threads = threads
        self.snap = snap
        self.tolerance = tolerance
        self.solution: Solution | None = None

    def available(self) -> bool:
        return True

    def actualSolve(self, lp: Any, **_: Any) -> int:
        model = to_model(lp, snap=self.snap)
        found = self.solution = solve(
            model,
            relax=not self.mip,
            time_limit=self.timeLimit,
            threads=self.threads,
            tolerance=self.tolerance,
        )
        for variable in lp.variables():
            variable.varValue = _plain(found[variable.name]) if found.values else None
            variable.dj = None
        for name, row in _named_constraints(lp).items():
            own = model.constraints[name]
            row.slack = (
                _plain(own.rhs - sum(c * found[x] for x, c in own.terms.items()))
                if found.values
                else None
            )
            row.pi = None
        partial = pulp.LpSolutionIntegerFeasible if found.values else pulp.LpSolutionNoSolutionFound
        lp.assignStatus(*_STATUSES.get(found.status, (pulp.LpStatusNotSolved, partial)))
        if self.msg:
            print(f"gnomon: {found.status}, objective {found.objective}")
        return int(lp.status)
