"""The package's functions. Each takes a Model, a path, a PuLP problem or a Pyomo model.

`time_limit` is in seconds and `memory_limit` in megabytes. A call that meets one returns what it
has proven. Calls release the GIL, and Ctrl-C raises KeyboardInterrupt.
"""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from . import _core
from ._closed_forms import Projection, ValueFunction
from ._core import InputError
from ._expressions import Variable
from ._model import Model, read
from ._numbers import Exact, Number, bound, exact, move
from ._results import Price, Prices, Solution

Range = tuple[Number | None, Number | None]
_Result = TypeVar("_Result")

_MOST_TASKS = 64
_ASSUMED_WORKERS = 8
_MOST_NAMED_ROWS = 8


def _as_model(source: Any) -> Model:
    if isinstance(source, Model):
        return source
    if isinstance(source, str | os.PathLike):
        return read(source)
    packages = {kind.__module__.partition(".")[0] for kind in type(source).__mro__}
    if "pulp" in packages:
        from . import pulp

        return pulp.to_model(source)
    if "pyomo" in packages:
        from . import pyomo

        return pyomo.to_model(source)
    raise TypeError(
        f"expected a Model, a path, a PuLP problem or a Pyomo model, found {type(source).__name__}"
    )


def _settings(
    time_limit: float | None, memory_limit: int | None, threads: int = 1
) -> tuple[float | None, int | None, int]:
    if (
        not (time_limit is None or time_limit >= 0)
        or (memory_limit is not None and memory_limit < 1)
        or threads < 1
    ):
        raise InputError("a limit must not be negative, and there must be at least one thread")
    return (
        None if time_limit is None else float(time_limit),
        None if memory_limit is None else int(memory_limit),
        int(threads),
    )


def _names(names: str | Variable | Iterable[str | Variable]) -> list[str]:
    items = [names] if isinstance(names, str | Variable) else names
    return [item if isinstance(item, str) else item.name for item in items]


def _run_each(
    function: Callable[[Any], _Result], tasks: Iterable[Any], executor: Executor | None
) -> list[_Result]:
    return list(map(function, tasks) if executor is None else executor.map(function, tasks))


def _with_remarks(data: Any, model: Model, tolerance: Exact, near_miss: list[str]) -> Solution:
    solution = Solution._from_core(data, list(model.variables))
    return replace(solution, tolerance=tolerance, near_miss=tuple(near_miss))


def _warn_of_near_miss(solution: Solution) -> None:
    """A plug-in's user sees only a status, so a field alone would go unseen."""
    if rows := solution.near_miss:
        named = ", ".join(rows[:_MOST_NAMED_ROWS]) + (", ..." if rows[_MOST_NAMED_ROWS:] else "")
        warnings.warn(
            f"the model is infeasible, perhaps from rounding noise: widening {named} by a relative "
            "1e-9 gives a solution; tolerance=1e-9 allows that in every row",
            stacklevel=3,
        )


def solve(
    model: Any,
    *,
    rhs: Mapping[str, Number] | None = None,
    relax: bool = False,
    method: str = "auto",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
    tolerance: Number = 0,
) -> Solution:
    """The exact optimum. `rhs` changes right-hand sides for this call alone, and `tolerance` widens
    each row by that share of its size."""
    model = _as_model(model)
    native = model._native()
    for name, value in (rhs or {}).items():
        native.set_rhs(name, exact(value, model._snaps))
    if relax:
        native.relax()
    if share := exact(tolerance):
        native.widen(share)
    settings = _settings(time_limit, memory_limit, threads)
    found, near_miss = _core.solve(native, method, not share, settings)
    solution = _with_remarks(found, model, share, near_miss)
    _warn_of_near_miss(solution)
    return solution


def _solve_scenario(model: Model, options: dict[str, Any], rhs: Mapping[str, Number]) -> Solution:
    return solve(model, rhs=rhs, **options)


def solve_many(
    model: Any,
    scenarios: Iterable[Mapping[str, Number]],
    *,
    executor: Executor | None = None,
    **options: Any,
) -> list[Solution]:
    """`solve` for each mapping of right-hand sides, in order. The limits hold for each."""
    return _run_each(partial(_solve_scenario, _as_model(model), options), scenarios, executor)


def _price_rows(model: Model, options: tuple[Any, ...], parameters: list[Any]) -> Prices:
    (status, solution, rows, *marks), near_miss = _core.prices(
        model._native(), parameters, *options
    )
    *_, tolerance = options
    names = list(model.variables)
    found = [Price._from_core(row, names) for row in rows]
    return Prices(
        status,
        _with_remarks(solution, model, tolerance, near_miss),
        {p.name: p for p in found},
        model.sense,
        *marks,
    )


def _task_count(executor: Executor, rows: int, curves: bool, is_one_search: bool) -> int:
    """Each task pays for a solve and for the search that all its rows share. Only whole curves cost
    enough beside that to be worth many small tasks."""
    if is_one_search:
        return 1
    workers: int = getattr(executor, "_max_workers", _ASSUMED_WORKERS)
    return min(rows, _MOST_TASKS if curves else workers)


def _merged(parts: list[Prices], parameters: list[Any]) -> Prices:
    solved = next((part for part in parts if part.solution.status != "limit"), parts[0])
    status = "limit" if any(part.status == "limit" for part in parts) else solved.status
    found = {name: row for part in parts for name, row in part.items()}
    rows = {name: found[name] for name, *_ in parameters if name in found}
    return replace(solved, status=status, _rows=rows)


def prices(
    model: Any,
    rows: str | Iterable[str] = (),
    *,
    lower: Any = (),
    upper: Any = (),
    along: Mapping[str, Number] | None = None,
    curves: bool | None = None,
    solutions: bool = False,
    between: Range = (None, None),
    executor: Executor | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
    quick: bool = False,
    by: Number | str | None = None,
    only: str | Iterable[str] = (),
    tolerance: Number = 0,
) -> Prices:
    """What each constraint is worth.

    Naming `rows`, the `lower` or `upper` bounds of variables, or a direction (`along` maps rows to
    rates) prices only those, with whole curves unless `curves` is False. `only` picks rows by
    patterns such as "demand_*", with no curves unless `curves` is True.

    `quick` gives only the prices at today's right-hand sides. `by` adds the optimum after each row
    moves down and up by an amount, or by a share such as "5%". `tolerance` widens each row by that
    share of its size.

    With an `executor` the rows are shared among its workers, and the limits hold for each task.
    """
    model = _as_model(model)
    native = model._native()
    parameters = [side for name in _names(rows) for side in native.sides(name)]
    if patterns := _names(only):
        named = {side[0] for side in parameters}
        parameters += [side for side in native.matching(patterns) if side[0] not in named]
    for side, variables in (("lower", lower), ("upper", upper)):
        parameters += [
            (f"{name}.{side}", [(side, native.variable_index(name), 1)], False)
            for name in _names(variables)
        ]
    if along:
        moves = [
            (*side[1][0][:2], exact(rate, model._snaps))
            for name, rate in along.items()
            for side in native.sides(name)
        ]
        parameters.append(("direction", moves, True))
    ends = (bound(between[0], -1, model._snaps), bound(between[1], 1, model._snaps))
    if quick and (curves or solutions or ends != (None, None)):
        raise InputError("quick computes no curves, and curves, solutions and between need them")
    if curves is None:
        curves = solutions or bool(parameters and not quick and not patterns)
    settings = _settings(time_limit, memory_limit, threads)
    options = (
        curves,
        solutions,
        ends,
        bool(quick),
        move(by, model._snaps),
        settings,
        exact(tolerance),
    )
    if executor is None or not model.constraints:
        result = _price_rows(model, options, parameters)
    else:
        parameters = parameters or native.matching(["*"])
        count = _task_count(executor, len(parameters), curves, quick and by is None)
        # Neighbouring rows tend to be equally hard, so they go to different tasks.
        tasks = [parameters[k::count] for k in range(count)]
        parts = _run_each(partial(_price_rows, model, options), tasks, executor)
        result = _merged(parts, parameters)
    _warn_of_near_miss(result.solution)
    return result


def value_function(
    model: Any,
    rows: str | Sequence[str],
    *,
    ranges: Mapping[str, Range] | None = None,
    relax: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> ValueFunction:
    """The optimum as a closed-form function of these rows' right-hand sides."""
    model = _as_model(model)
    native = model._native()
    if relax:
        native.relax()
    unused = dict(ranges or {})
    arguments = []
    for side in (side for name in _names(rows) for side in native.sides(name)):
        low, high = unused.pop(side[0], (None, None))
        arguments.append((side, bound(low, -1, model._snaps), bound(high, 1, model._snaps)))
    if unused:
        raise InputError(f"'{next(iter(unused))}' has a range, and is not one of the rows")
    return ValueFunction(
        _core.value_function(native, arguments, _settings(time_limit, memory_limit))
    )


def project(
    model: Any,
    keep: Any,
    *,
    relax: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> Projection:
    """The exact projection of the model's solutions on these variables."""
    native = _as_model(model)._native()
    if relax:
        native.relax()
    kept = [native.variable_index(name) for name in _names(keep)]
    return Projection(_core.project(native, kept, _settings(time_limit, memory_limit)))


def explain(
    model: Any,
    format: str = "text",
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> str:
    """The derivation, as "text", "latex", "dot" or "svg". Raises Unfinished if too large."""
    return _core.explain(_as_model(model)._native(), format, _settings(time_limit, memory_limit))
