"""The package's functions. Each takes a Model, a path, or a model of a library in `_sources`.

`time_limit` is in seconds and `memory_limit` in megabytes. A call that meets one returns what it
has proven. Calls release the GIL, and Ctrl-C raises KeyboardInterrupt.
"""

import os
import warnings
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any

from . import _core, _tasks
from ._closed_forms import NestedValueFunction, Projection, ValueFunction
from ._core import InputError
from ._family import Family
from ._model import Model, _warn
from ._numbers import Amount, Exact, Number, bound, exact, gaps, move
from ._plans import Start, by_name, guesses_of, plan_of
from ._results import Price, Prices, Solution
from ._sources import Source

Range = tuple[Number | None, Number | None]

_MOST_NAMED_ROWS = 8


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


def _order(source: Source, order: Any) -> list[int]:
    return [] if order is None else [index for _, index in source.variables(order)]


def _most_pieces(max_pieces: int | None) -> int:
    if max_pieces is not None and max_pieces < 1:
        raise InputError("max_pieces must be at least 1")
    return _core.default_most_pieces if max_pieces is None else int(max_pieces)


def _with_remarks(data: Any, names: list[str], tolerance: Exact, near_miss: list[str]) -> Solution:
    solution = Solution._from_core(data, names)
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


def _changed(
    source: Source, rhs: Mapping[Any, Number] | None, relax: bool, tolerance: Number
) -> _core.Model:
    native = source.native
    for name, value in by_name(rhs or {}).items():
        native.set_rhs(name, exact(value, source.snaps))
    if relax:
        native.relax()
    if share := exact(tolerance):
        native.widen(share)
    return native


def solve(
    model: Any,
    *,
    rhs: Mapping[Any, Number] | None = None,
    relax: bool = False,
    method: str = "auto",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
    tolerance: Number = 0,
    gap: Amount | Iterable[Amount] | None = None,
    start: Start | None = None,
    duals: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    order: Any = None,
    digits: int | None = None,
) -> Solution:
    """The exact optimum. `rhs` changes right-hand sides for this call alone, and `tolerance` widens
    each row by that share of its size.

    The search may end once the objective is proven within `gap` of the optimum: a share such as
    "0.1%", an amount of the objective, or a list of both. `start` is a `Solution`, a solution file,
    or values of some variables. Its integers are kept, and the rest is solved for. With `duals`, a
    linear program's solution has its duals and reduced costs. `certificate` names a file for a
    proof of the result, which `verify` checks. The paper's methods eliminate the variables of
    `order` first. With `digits`, a linear program's numbers need only be right to that many.
    """
    source = Source(model)
    first = _order(source, order)
    native, share = _changed(source, rhs, relax, tolerance), exact(tolerance)
    allowed, guesses = gaps(gap), guesses_of(start, native)
    if method != "auto" and (any(allowed) or guesses):
        raise InputError("the paper's methods take no gap and no start; leave out method")
    if method != "auto" and certificate:
        raise InputError("the paper's methods write no certificate; leave out method")
    settings = _settings(time_limit, memory_limit, threads)
    found, rates, near_miss, messages = _core.solve(
        native,
        method,
        (allowed, guesses, digits),
        bool(duals),
        not share,
        settings,
        os.fspath(certificate or ""),
        first,
    )
    _warn(messages)
    names = native.variable_names()
    solution = _with_remarks(found, names, share, near_miss)
    if rates:
        solution = replace(
            solution,
            duals=dict(zip(native.row_names(), rates[0], strict=True)),
            reduced_costs=dict(zip(names, rates[1], strict=True)),
        )
    _warn_of_near_miss(solution)
    return solution


def _solve_scenario(model: Model, options: dict[str, Any], rhs: Mapping[str, Number]) -> Solution:
    return solve(model, rhs=rhs, **options)


def solve_many(
    model: Any,
    scenarios: Iterable[Mapping[Any, Number]],
    *,
    executor: Executor | None = None,
    **options: Any,
) -> list[Solution]:
    """`solve` for each mapping of right-hand sides, in order. The limits hold for each."""
    if options.get("certificate"):
        raise InputError("one certificate cannot prove many scenarios; call solve for each")
    # Names travel to a worker, where another library's objects may not.
    if isinstance(options.get("start"), Mapping):
        options["start"] = by_name(options["start"])
    task = partial(_solve_scenario, Source(model).model, options)
    return _tasks.run_each(task, [by_name(rhs or {}) for rhs in scenarios], executor)


def _price_rows(model: Model, options: tuple[Any, ...], parameters: list[Any]) -> Prices:
    native = model._native()
    (status, solution, rows, is_unbounded, quick, fixed), near_miss, messages = _core.prices(
        native, parameters, *options
    )
    _warn(messages, 4)
    *_, tolerance = options
    names = native.variable_names()
    found = [Price._from_core(row, names) for row in rows]
    return Prices(
        status,
        _with_remarks(solution, names, tolerance, near_miss),
        {p.name: p for p in found},
        "maximize" if native.is_maximizing() else "minimize",
        is_unbounded,
        quick,
        fixed=fixed,
    )


def _parameters(
    source: Source, rows: Any, patterns: list[str], lower: Any, upper: Any, along: Any
) -> list[Any]:
    """Each is (name, moves, whether it is a direction), and a move is (datum, index, rate)."""
    parameters = source.sides(rows)
    if patterns:
        named = {side[0] for side in parameters}
        parameters += [side for side in source.native.matching(patterns) if side[0] not in named]
    for side, variables in (("lower", lower), ("upper", upper)):
        parameters += [
            (f"{name}.{side}", [(side, index, 1)], False)
            for name, index in source.variables(variables)
        ]
    if along:
        moves = [
            (*side[1][0][:2], exact(rate, source.snaps))
            for row, rate in along.items()
            for side in source.sides(row)
        ]
        parameters.append(("direction", moves, True))
    return parameters


def prices(
    model: Any,
    rows: Any = (),
    *,
    lower: Any = (),
    upper: Any = (),
    along: Mapping[Any, Number] | None = None,
    curves: bool | None = None,
    solutions: bool = False,
    between: Range = (None, None),
    executor: Executor | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
    quick: bool = False,
    by: Amount | None = None,
    only: str | Iterable[str] = (),
    tolerance: Number = 0,
    certificates: str | os.PathLike[str] | None = None,
    fix: Any = None,
    gap: Amount | Iterable[Amount] | None = None,
    start: Start | None = None,
    digits: int | None = None,
) -> Prices:
    """What each constraint is worth.

    Naming `rows`, the `lower` or `upper` bounds of variables, or a direction (`along` maps rows to
    rates) prices only those, with whole curves unless `curves` is False. `only` picks rows by
    patterns such as "demand_*", with no curves unless `curves` is True. Another library's
    constraints and variables, indexed or not, stand for their names.

    `quick` gives only the prices at today's right-hand sides. `by` adds the optimum after each row
    moves down and up by an amount, or by a share such as "5%". `tolerance` widens each row by that
    share of its size. `certificates` names a folder for a proof of each optimum that `by` gives.

    `fix` prices a plan with its integers held: a solution file, a `Solution`, a mapping, a solved
    model of another library, or True for the values that `model` itself holds. `gap` and `start`
    are as for `solve`. With a gap, a what-if is a pair of bounds, a curve is a `band`, and the rest
    is for the best plan found. `digits` spares long fractions: each number is right to that many.

    With an `executor` the rows are shared among its workers, and the limits hold for each task.
    """
    source = Source(model)
    chosen = source.rows(rows)
    patterns = [only] if isinstance(only, str) else list(only)
    parameters = _parameters(source, chosen, patterns, lower, upper, along)
    ends = (bound(between[0], -1, source.snaps), bound(between[1], 1, source.snaps))
    if quick and (curves or solutions or ends != (None, None)):
        raise InputError("quick computes no curves, and curves, solutions and between need them")
    allowed, plan = gaps(gap), plan_of(fix, source)
    if certificates and (by is None or executor or exact(tolerance)):
        raise InputError("certificates needs by, and goes with no executor and no tolerance")
    if certificates and (any(allowed) or plan is not None or digits):
        raise InputError("certificates proves exact optima, so it takes no fix, gap or digits")
    if curves is None:
        curves = solutions or bool(parameters and not quick and not patterns)
    settings = _settings(time_limit, memory_limit, threads)
    options = (
        curves,
        solutions,
        ends,
        bool(quick),
        move(by, source.snaps),
        settings,
        os.fspath(certificates or ""),
        (allowed, guesses_of(start, source.native), digits),
        plan,
        exact(tolerance),
    )
    task = partial(_price_rows, source.model, options)
    if executor is None or not source.row_names:
        result = task(parameters)
    else:
        parameters = parameters or source.native.matching(["*"])
        is_one_search = (quick and by is None) or _tasks.may_part_ways(allowed, settings)
        result = _tasks.share_rows(task, parameters, executor, curves, is_one_search)
    _warn_of_near_miss(result.solution)
    families = [row for row in chosen if isinstance(row, Family)]
    is_indexed = all(any(family.holds(name) for family in families) for name in result)
    return replace(result, _families=source.families, _chosen=tuple(families if is_indexed else ()))


def value_function(
    model: Any,
    rows: Any,
    *,
    ranges: Mapping[Any, Range] | None = None,
    relax: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    max_pieces: int | None = None,
) -> ValueFunction:
    """The optimum as a closed-form function of these rows' right-hand sides. With two or more rows
    of a mixed model, each needs both ends of its range.
    """
    source = Source(model)
    native = source.native
    if relax:
        native.relax()
    unused = by_name(ranges or {})
    arguments = []
    for side in source.sides(rows):
        low, high = unused.pop(side[0], (None, None))
        arguments.append((side, bound(low, -1, source.snaps), bound(high, 1, source.snaps)))
    if unused:
        raise InputError(f"'{next(iter(unused))}' has a range, and is not one of the rows")
    settings = _settings(time_limit, memory_limit)
    return ValueFunction(
        _core.value_function(native, arguments, settings, _most_pieces(max_pieces))
    )


def nested_value_function(
    model: Any,
    rows: Any,
    *,
    order: Any = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> NestedValueFunction:
    """The paper's value function of an integer model. Raises Unfinished if it is too large."""
    source = Source(model)
    sides = list(source.sides(rows))
    settings = _settings(time_limit, memory_limit)
    native = _core.nested_value_function(source.native, sides, settings, _order(source, order))
    return NestedValueFunction(native, [side[0] for side in sides])


def project(
    model: Any,
    keep: Any,
    *,
    relax: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    max_pieces: int | None = None,
) -> Projection:
    """The exact projection of the model's solutions on these variables."""
    source = Source(model)
    if relax:
        source.native.relax()
    kept = [index for _, index in source.variables(keep)]
    settings = _settings(time_limit, memory_limit)
    return Projection(_core.project(source.native, kept, settings, _most_pieces(max_pieces)))


def explain(
    model: Any,
    format: str = "text",
    *,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    order: Any = None,
) -> str:
    """The derivation, as "text", "latex", "dot" or "svg". Raises Unfinished at a limit or if too
    large. For "text" and "latex", its `finished_part` is the document as far as it came.
    """
    source = Source(model)
    settings = _settings(time_limit, memory_limit)
    return _core.explain(source.native, format, settings, _order(source, order))
