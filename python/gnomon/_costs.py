"""How the optimum depends on the objective's coefficients."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any

from . import _core, _sources, _tasks
from ._api import Range, _settings
from ._core import InputError
from ._curve import Curve
from ._family import by_index
from ._model import Model, _warn
from ._numbers import Amount, Exact, Number, bound, exact, gaps
from ._plans import Start, guesses_of, plan_of
from ._results import Solution, _framed


@dataclass(frozen=True)
class CostChange:
    """The cost at which today's solution stops being optimal, the optimum there, and the variable's
    value just beyond: None if the model is unbounded there."""

    at: Exact
    objective: Exact
    value: Exact | None


@dataclass(frozen=True)
class CostPrice:
    """One variable's cost and value, and the range over which today's solution stays optimal.

    `down` and `up` are None if the range has no such end, or if that is not proven, in which case
    their names are in `unproven`. The slope of each piece of `curve` is the variable's value there.
    """

    _parameter: Any = field(repr=False)
    cost: Exact
    value: Exact | None
    down: CostChange | None
    up: CostChange | None
    curve: Curve = field(repr=False)
    unproven: tuple[str, ...] = ()
    complete: bool = True

    @staticmethod
    def _from_core(parameter: Any, data: Any, names: list[str]) -> CostPrice:
        cost, value, down, up, curve, proven, complete = data
        return CostPrice(
            parameter,
            cost,
            value,
            down and CostChange(*down),
            up and CostChange(*up),
            Curve._from_core(curve, names),
            tuple(side for side, known in zip(("down", "up"), proven, strict=True) if not known),
            complete,
        )

    @property
    def name(self) -> str:
        return str(self._parameter[0])

    def plot(self, ax: Any = None, between: Any = None) -> Any:
        """The curve, with today's point. Returns the axes."""
        if between is None:
            low, _, high = sorted([self.curve.below.start, self.cost, self.curve.above.start])
            margin = Fraction(high - low) / 8 or 1
            between = low - margin, high + margin
        ax = self.curve.plot(ax, between, label="optimum")
        if self.value is not None:
            today = float(self.curve(self.cost) or 0)
            ax.plot([float(self.cost)], [today], "ko", fillstyle="none", label="today")
        is_direction = self._parameter[2]
        ax.set_xlabel("t" if is_direction else f"the cost of {self.name}", parse_math=False)
        ax.legend()
        return ax


@dataclass(frozen=True, repr=False)
class Costs(Mapping[str, CostPrice]):
    """A `CostPrice` for each variable, by name. Printing it gives the table. If `fixed`, the
    ranges are those of the solution with its integers held."""

    status: str
    solution: Solution
    _costs: dict[str, CostPrice]
    _sense: str
    fixed: bool = False

    def __getitem__(self, name: Any) -> CostPrice:
        """By name, or by the variable itself."""
        try:
            return self._costs[_sources.name_of(name)]
        except (InputError, TypeError):
            raise KeyError(name) from None

    def __iter__(self) -> Iterator[str]:
        return iter(self._costs)

    def __len__(self) -> int:
        return len(self._costs)

    def _report(self, format: str, exact: bool, sort: str = "auto", width: int = 100) -> str:
        return _core.report(self, self._sense, format, bool(exact), sort, width, True)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return _framed(self._report("html", False))

    def to_text(self, *, exact: bool = False, sort: str = "auto", width: int = 100) -> str:
        """The table, with fractions if `exact`. By "worth", the nearest to a change come first."""
        return self._report("text", exact, sort, width)

    def write_html(self, path: str | os.PathLike[str], *, exact: bool = False) -> None:
        """The table, with a chart of each whole curve."""
        _core.write_file(os.fspath(path), self._report("html", exact))

    def to_pandas(self, variable: Any = None) -> Any:
        """The table with its exact numbers, by name or by the index of an indexed variable."""
        import pandas

        def row(price: CostPrice) -> dict[str, Any]:
            cells: dict[str, Any] = {"value": price.value, "cost": price.cost}
            for side, end in (("down", price.down), ("up", price.up)):
                cells[f"{side}_to"] = end and end.at
                cells[f"{side}_objective"] = end and end.objective
                cells[f"{side}_value"] = end and end.value
            return {**cells, "complete": price.complete}

        frame = pandas.DataFrame(list(map(row, self.values())), index=list(self), dtype=object)
        if self.fixed:
            frame["fixed"] = True
        return frame if variable is None else by_index(frame, _sources.families_of(variable))


def _price_costs(model: Model, options: tuple[Any, ...], parameters: list[Any]) -> Costs:
    native = model._native()
    status, solution, found, fixed, messages = _core.costs(native, parameters, *options)
    _warn(messages, 4)
    names = native.variable_names()
    prices = [CostPrice._from_core(*pair, names) for pair in zip(parameters, found, strict=True)]
    return Costs(
        status,
        replace(Solution._from_core(solution, names), tolerance=options[-1]),
        {price.name: price for price in prices},
        "maximize" if native.is_maximizing() else "minimize",
        fixed,
    )


def costs(
    model: Any,
    variables: Any = (),
    *,
    along: Mapping[Any, Number] | None = None,
    only: str | Iterable[str] = (),
    curves: bool | None = None,
    between: Range = (None, None),
    executor: Executor | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
    tolerance: Number = 0,
    fix: Any = None,
    gap: Amount | Iterable[Amount] | None = None,
    start: Start | None = None,
    digits: int | None = None,
) -> Costs:
    """How far each variable's cost can move before today's solution stops being optimal.

    Naming `variables` gives only those, with whole curves unless `curves` is False. `only` picks
    variables by patterns such as "power_*", with no curves unless `curves` is True. `along` maps
    variables to rates, and adds the curve "cost direction" on which they all move together.
    `fix`, `gap`, `start` and `digits` are as for `prices`.

    With an `executor` the costs are shared among its workers, and the limits hold for each task.
    """
    source = _sources.Source(model)
    named = dict(source.variables(variables))
    patterns = [only] if isinstance(only, str) else list(only)
    if not (named or patterns or along) and source.native.variable_names():
        patterns = ["*"]
    matched = dict(_core.variables_matching(source.native, patterns))
    parameters: list[Any] = [
        (name, [(index, 1)], False, name in named if curves is None else bool(curves))
        for name, index in (named | matched).items()
    ]
    if along:
        rates = [
            (index, exact(rate, source.snaps))
            for variable, rate in along.items()
            for _, index in source.variables(variable)
        ]
        parameters.append(("cost direction", rates, True, curves is None or bool(curves)))
    ends = (bound(between[0], -1, source.snaps), bound(between[1], 1, source.snaps))
    settings, allowed = _settings(time_limit, memory_limit, threads), gaps(gap)
    search = (allowed, guesses_of(start, source.native), digits)
    options = (ends, settings, search, plan_of(fix, source), exact(tolerance))
    task = partial(_price_costs, source.model, options)
    if executor is None or not parameters:
        return task(parameters)
    count = _tasks.task_count(
        executor, len(parameters), False, _tasks.may_part_ways(allowed, settings)
    )
    parts = _tasks.run_each(task, [parameters[k::count] for k in range(count)], executor)
    solved, status, found = _tasks.merged(parts, parameters)
    return replace(solved, status=status, _costs=found)
