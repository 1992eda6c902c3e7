"""gnomon in `pyomo.contrib.solver`, Pyomo's newer interface."""

import datetime
from collections.abc import Sequence
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.common.config import Bool, ConfigValue
from pyomo.contrib.solver.common import solution_loader, util
from pyomo.contrib.solver.common.base import Availability, SolverBase
from pyomo.contrib.solver.common.config import BranchAndBoundConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.core.staleflag import StaleFlagManager

from ._plugins import settings_from, version
from ._pyomo_run import PyomoRun

# Pyomo 6.11 renamed this class, and its `get_primals`.
_BaseLoader: Any = (
    getattr(solution_loader, "SolutionLoader", None) or solution_loader.SolutionLoaderBase
)

_CONDITIONS = {
    "optimal": TerminationCondition.convergenceCriteriaSatisfied,
    "gap": TerminationCondition.convergenceCriteriaSatisfied,
    "infeasible": TerminationCondition.provenInfeasible,
    "unbounded": TerminationCondition.unbounded,
    "time": TerminationCondition.maxTimeLimit,
    "memory": TerminationCondition.interrupted,
}


def _only(values: Any, parts: Sequence[Any] | None) -> Any:
    return ComponentMap((part, values[part]) for part in (values if parts is None else parts))


class _Loader(_BaseLoader):  # type: ignore[misc]
    def __init__(self, run: PyomoRun) -> None:
        self._run = run

    def get_number_of_solutions(self) -> int:
        return int(self._run.solution.objective is not None)

    def get_vars(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if not self.get_number_of_solutions():
            raise util.NoSolutionError()
        return _only(self._run.values, vars_to_load)

    get_primals = get_vars

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> dict[Any, Any]:
        if self._run.solution.duals is None:
            raise util.NoDualsError()
        return dict(_only(self._run.duals, cons_to_load).items())

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if self._run.solution.reduced_costs is None:
            raise util.NoReducedCostsError()
        return _only(self._run.reduced_costs, vars_to_load)

    def load_import_suffixes(self) -> None:
        self._run.load_suffixes()


def _results(run: PyomoRun) -> Any:
    found = run.solution
    results = Results()
    results.solution_loader = _Loader(run)
    results.solver_log = run.log
    results.termination_condition = _CONDITIONS[run.outcome]
    if found.objective is not None:
        has_converged = run.outcome in ("optimal", "gap")
        results.solution_status = SolutionStatus["optimal" if has_converged else "feasible"]
    if run.translation.objective is not None:
        results.incumbent_objective, results.objective_bound = (
            None if value is None else float(value) for value in (found.objective, found.bound)
        )
    results.extra_info.solution = found
    return results


class Gnomon(SolverBase):  # type: ignore[misc]
    """`solver_options` are as for `GnomonSolver`. The exact result is `extra_info.solution`."""

    CONFIG = BranchAndBoundConfig()
    CONFIG.declare(
        "warmstart_discrete_vars",
        ConfigValue(False, Bool, "Start from the values that the integer variables have."),
    )

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return version()

    def solve(self, model: Any, **keywords: Any) -> Any:
        began = datetime.datetime.now(datetime.timezone.utc)
        config = self.config(value=keywords, preserve_implicit=True)
        common = {name: config[name] for name in ("time_limit", "threads", "rel_gap", "abs_gap")}
        settings = settings_from(common, config.solver_options.value())
        StaleFlagManager.mark_all_as_stale()
        run = PyomoRun(model, settings, config.warmstart_discrete_vars, duals=True)
        for stream in config.tee:
            stream.write(run.log)
        results = _results(run)
        results.solver_name, results.solver_version = self.name, version()
        results.solver_config = config
        results.timing_info.start_timestamp = began
        results.timing_info.wall_time = (
            datetime.datetime.now(began.tzinfo) - began
        ).total_seconds()
        is_optimal = results.solution_status == SolutionStatus.optimal
        if config.raise_exception_on_nonoptimal_result and not is_optimal:
            raise util.NoOptimalSolutionError()
        if config.load_solutions:
            run.load_suffixes()
            if results.solution_status == SolutionStatus.noSolution:
                raise util.NoFeasibleSolutionError()
            run.load_values()
        return results


# The factory also lends each of its solvers to the older one, where "gnomon" is taken.
SolverFactory.register("gnomon", legacy_name="gnomon_v2", doc="Exact integer programming")(Gnomon)
