"""gnomon as a Pyomo solver.

Importing this module registers "gnomon" with `pyomo.environ.SolverFactory`, and with the newer
factory of `pyomo.contrib.solver`.
"""

from contextlib import suppress
from pathlib import Path
from typing import Any

import pyomo.environ as pyo
from pyomo.core.expr.symbol_map import SymbolMap
from pyomo.opt import OptSolver, SolutionStatus, SolverResults, SolverStatus, TerminationCondition

from ._plugins import plain, settings_from, version
from ._pyomo_run import PyomoRun, import_suffixes
from ._results import Solution
from ._sources.pyomo import to_model

__all__ = ["GnomonSolver", "to_model"]

with suppress(ImportError):  # An older Pyomo has only the first interface.
    from ._pyomo_contrib import Gnomon as Gnomon

# To Pyomo, a search that meets its gap is optimal.
_STATUSES = {
    "optimal": (SolverStatus.ok, TerminationCondition.optimal, SolutionStatus.optimal),
    "gap": (SolverStatus.ok, TerminationCondition.optimal, SolutionStatus.feasible),
    "infeasible": (SolverStatus.warning, TerminationCondition.infeasible, None),
    "unbounded": (SolverStatus.warning, TerminationCondition.unbounded, SolutionStatus.unbounded),
    "time": (
        SolverStatus.aborted,
        TerminationCondition.maxTimeLimit,
        SolutionStatus.stoppedByLimit,
    ),
    "memory": (
        SolverStatus.aborted,
        TerminationCondition.resourceInterrupt,
        SolutionStatus.stoppedByLimit,
    ),
}


def _results(run: PyomoRun) -> Any:
    found, parts = run.solution, run.translation
    results = SolverResults()
    solver, problem = results.solver, results.problem
    solver.name, solver.wallclock_time, solver.time = "gnomon", run.seconds, run.seconds
    solver.status, solver.termination_condition, _ = _STATUSES[run.outcome]
    solver.termination_message = run.log.strip()
    problem.name = run.block.name
    problem.sense = parts.objective.sense if parts.objective is not None else pyo.minimize
    problem.number_of_variables = len(parts.variables)
    problem.number_of_constraints = len(parts.rows)
    is_minimum = problem.sense == pyo.minimize
    if found.bound is not None:
        setattr(problem, "lower_bound" if is_minimum else "upper_bound", float(found.bound))
    if found.objective is not None:
        setattr(problem, "upper_bound" if is_minimum else "lower_bound", float(found.objective))
    return results


def _add_solution(results: Any, run: PyomoRun) -> None:
    """In the form that `model.solutions.load_from` reads."""
    found, parts = run.solution, run.translation
    entry = results.solution.add()
    entry.status = _STATUSES[run.outcome][-1]
    entry._cuid = False
    results._smap, results._smap_id = SymbolMap(), None
    if found.objective is not None and found.bound is not None:
        entry.gap = abs(float(found.objective - found.bound))
    if parts.objective is not None and found.objective is not None:
        results._smap.addSymbol(parts.objective, parts.objective.name)
        entry.objective[parts.objective.name] = {"Value": plain(found.objective)}
    for name, x in parts.variables.items():
        results._smap.addSymbol(x, name)
        rate = {"Rc": run.reduced_costs[x]} if run.reduced_costs else {}
        entry.variable[name] = {"Value": run.values[x], **rate}
    for name, row in parts.rows.items() if run.duals else ():
        results._smap.addSymbol(row, name)
        entry.constraint[name] = {"Dual": run.duals[row]}


class GnomonSolver(OptSolver):  # type: ignore[misc]
    """Variables get ints, or floats for fractions; `solution` then holds the exact result.

    The options are those of `gnomon.solve` and `snap`, and other solvers' names for them. A linear
    program fills the suffixes `dual` and `rc`. An integer program has `gnomon.prices` instead.
    """

    def __init__(self, options: dict[str, Any] | None = None, **keywords: Any) -> None:
        super().__init__(type="gnomon", options=options or keywords.get("solver_options") or {})
        self._capabilities.update(dict.fromkeys(("linear", "integer", "sos1", "sos2"), True))
        self.solution: Solution | None = None

    def available(self, exception_flag: bool = True) -> bool:
        return True

    def version(self) -> tuple[int, ...]:
        return version()

    def warm_start_capable(self) -> bool:
        return True

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        load_solutions: bool = True,
        timelimit: float | None = None,
        options: dict[str, Any] | None = None,
        options_string: str = "",
        solver_options: dict[str, Any] | None = None,
        warmstart: bool = False,
        suffixes: list[str] | None = None,
        logfile: str | None = None,
        **_: Any,
    ) -> Any:
        self.solution = None
        settings = settings_from(
            {"time_limit": timelimit},
            self.options,
            options or solver_options or {},
            self._options_string_to_dict(options_string),
        )
        run = PyomoRun(model, settings, warmstart, bool(suffixes or import_suffixes(model)))
        self.solution = run.solution
        if tee:
            print(run.log, end="")
        if logfile:
            Path(logfile).write_text(run.log)
        results = _results(run)
        if run.solution.objective is not None or run.values:
            _add_solution(results, run)
        if load_solutions:
            run.load_suffixes()
            if results.solution:
                run.load_values()
                _record(model, results)
        return results


def _record(model: Any, results: Any) -> None:
    """Moves the solution to where `model.solutions.store_to` looks, if it is a whole model."""
    if hasattr(model, "solutions"):
        model.solutions.clear(clear_symbol_maps=False)
        model.solutions.add_symbol_map(results._smap)
        model.solutions.add_solution(results.solution(0), id(results._smap))
    results._smap = None
    results.solution.clear()


pyo.SolverFactory.register("gnomon", doc="Exact integer programming")(GnomonSolver)
