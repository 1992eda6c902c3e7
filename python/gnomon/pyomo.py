"""gnomon as a Pyomo solver. Importing this module registers `SolverFactory("gnomon")`."""

from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import Bunch, ComponentMap
from pyomo.opt import SolverResults, SolverStatus, TerminationCondition
from pyomo.repn import generate_standard_repn

from ._api import solve
from ._core import InputError
from ._expressions import Expression
from ._model import Model
from ._numbers import bound, exact
from ._results import Solution

__all__ = ["GnomonSolver", "to_model"]

_UNDERSTOOD = (
    pyo.Block,
    pyo.Constraint,
    pyo.Objective,
    pyo.Var,
    pyo.Param,
    pyo.Set,
    pyo.SetOf,
    pyo.RangeSet,
    pyo.Expression,
    pyo.Suffix,
    pyo.BuildAction,
    pyo.BuildCheck,
)


def _convert(block: Any, snap: bool) -> tuple[Model, Any]:
    """The model, and its variable for each of Pyomo's that is in use and not fixed."""
    if not block.is_constructed():
        raise InputError("the Pyomo model is abstract; call create_instance first")
    for kind in block.collect_ctypes(active=True):
        if kind not in _UNDERSTOOD and kind.__name__ != "Port":
            raise InputError(f"Pyomo's {kind.__name__} components are not supported")
    model = Model(snap=snap)
    variables = ComponentMap()

    def expression(source: Any, owner: Any) -> Expression:
        form = generate_standard_repn(source, quadratic=False)
        if not form.is_linear():
            raise InputError(
                f"quadratic and other nonlinear terms are not supported, and '{owner.name}' has one"
            )
        for v in form.linear_vars:
            if not (v.is_integer() or v.is_continuous()):
                raise InputError(f"the domain of '{v.name}' is not supported")
            if v not in variables:
                variables[v] = model.variable(v.name, v.lb, v.ub, integer=v.is_integer())
        terms = zip(form.linear_vars, form.linear_coefs, strict=True)
        return Expression(
            {variables[v]: exact(c, snap) for v, c in terms}, exact(form.constant, snap)
        )

    objectives = list(block.component_data_objects(pyo.Objective, active=True))
    if len(objectives) > 1:
        raise InputError("several objectives are not supported")
    for objective in objectives:
        (model.minimize if objective.is_minimizing() else model.maximize)(
            expression(objective.expr, objective)
        )
    for row in block.component_data_objects(pyo.Constraint, active=True):
        if row.has_lb() or row.has_ub():
            ends = bound(row.lb, -1, snap), bound(row.ub, 1, snap)
            model.add(expression(row.body, row).between(*ends), row.name)
    return model, variables


def to_model(block: Any, *, snap: bool = True) -> Model:
    """The numbers come from the model's own objects. `snap` is as for `Model`."""
    return _convert(block, snap)[0]


class GnomonSolver:
    """Variables get ints, or floats for fractions; `solution` then holds the exact result.

    The options are `time_limit`, `memory_limit`, `threads`, `tolerance` and `snap`. Dual suffixes
    are left empty. An integer program has no duals: see `gnomon.prices`.
    """

    def __init__(self, options: dict[str, Any] | None = None, **_: Any) -> None:
        self.options = Bunch(**(options or {}))
        self.solution: Solution | None = None

    def __enter__(self) -> "GnomonSolver":
        return self

    def __exit__(self, *_: object) -> None:
        return None

    def available(self, exception_flag: bool = True) -> bool:
        return True

    def license_is_valid(self) -> bool:
        return True

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        load_solutions: bool = True,
        timelimit: float | None = None,
        options: dict[str, Any] | None = None,
        **_: Any,
    ) -> Any:
        settings = {"time_limit": timelimit, **self.options, **(options or {})}
        converted, variables = _convert(model, settings.pop("snap", True))
        found = self.solution = solve(converted, **settings)
        results = SolverResults()
        results.solver.name = "gnomon"
        results.solver.status = {"optimal": SolverStatus.ok, "limit": SolverStatus.aborted}.get(
            found.status, SolverStatus.warning
        )
        results.solver.termination_condition = getattr(
            TerminationCondition, found.status, TerminationCondition.maxTimeLimit
        )
        sides = (found.bound, found.objective)[:: 1 if converted.sense == "minimize" else -1]
        for name, value in zip(("lower_bound", "upper_bound"), sides, strict=True):
            if value is not None:
                setattr(results.problem, name, float(value))
        for variable, own in variables.items() if load_solutions and found.values else ():
            value = found[own]
            variable.set_value(
                value if isinstance(value, int) else float(value), skip_validation=True
            )
        if tee:
            print(f"gnomon: {found.status}, objective {found.objective}")
        return results


pyo.SolverFactory.register("gnomon", doc="Exact integer programming")(GnomonSolver)
