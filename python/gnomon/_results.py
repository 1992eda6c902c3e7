"""What `solve` and `prices` return."""

from __future__ import annotations

import html
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _core, _sources
from ._core import InputError
from ._curve import Band, Curve
from ._family import Family, by_index, with_coordinates
from ._numbers import Exact


def _framed(page: str) -> str:
    """A whole page inside a notebook's cell."""
    style = "width:100%;height:40em;border:0"
    return f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(page)}" style="{style}"></iframe>'


@dataclass(frozen=True)
class Solution:
    """The status is "optimal", "infeasible", "unbounded" or "limit". Index by variable or name.

    `tolerance` is what the rows were widened by. If rounding noise may be all that makes the model
    infeasible, `near_miss` names rows whose widening by a relative 1e-9 gives it a solution.

    `within_gap` says that the search ended as `gap` allowed, and the status is then "limit".
    `duals` and `reduced_costs` are set if they were asked for and the model is a linear program.
    If `digits` is set, the numbers here and in its prices are right to that many, and not exact.
    """

    status: str
    objective: Exact | None = None
    bound: Exact | None = None
    values: dict[str, Exact] = field(default_factory=dict)
    ray: dict[str, Exact] = field(default_factory=dict)
    # An older pickle lacks these, and reads the defaults from the class.
    tolerance: Exact = 0
    near_miss: tuple[str, ...] = ()
    within_gap: bool = False
    duals: dict[str, Exact] | None = None
    reduced_costs: dict[str, Exact] | None = None
    digits: int | None = None

    @staticmethod
    def _from_core(data: Any, names: list[str]) -> Solution:
        status, objective, bound, *points, within_gap, digits = data
        values, ray = (dict(zip(names, point, strict=False)) for point in points)
        return Solution(status, objective, bound, values, ray, within_gap=within_gap, digits=digits)

    def __getitem__(self, variable: Any) -> Exact:
        return self.values[_sources.name_of(variable)]

    def to_pandas(self, variable: Any = None) -> Any:
        """The exact values by name, or those of an indexed variable by its own index."""
        import pandas

        values = pandas.Series(self.values, dtype=object)
        return values if variable is None else by_index(values, _sources.families_of(variable))


@dataclass(frozen=True)
class Change:
    """A right-hand side, and the optimum there or just past it: None if that is infeasible."""

    at: Exact
    objective: Exact | None


@dataclass(frozen=True)
class WhatIf:
    """The model with one right-hand side moved to `at`. As in a `Solution`, if the status is
    "limit" the optimum lies between `bound` and `objective`, and either may be None.
    `within_gap` says that a gap was allowed, and the two are that close."""

    at: Exact
    status: str
    objective: Exact | None = None
    bound: Exact | None = None
    within_gap: bool = False


@dataclass(frozen=True)
class Outlook:
    """One way from today's right-hand side. A field is None if what it names does not exist, or if
    it is unproven, in which case its name is in `unproven`. `jumps_at_once` says that the least
    move makes the optimum jump or leaves no solution. `by` is set if a move was asked for.
    If a limit left `next_change` unproven, it comes no sooner than `holds_to`."""

    marginal: Exact | None = None
    next_change: Change | None = None
    next_jump: Change | None = None
    long_run_price: Exact | None = None
    unproven: tuple[str, ...] = ()
    # An older pickle lacks these, and reads the defaults from the class.
    jumps_at_once: bool = False
    by: WhatIf | None = None
    holds_to: Exact | None = None

    @staticmethod
    def _from_core(data: Any) -> Outlook:
        marginal, change, jump, price, proven, jumps_at_once, by, holds_to = data
        names = ("marginal", "next_change", "next_jump", "long_run_price")
        unproven = tuple(
            name for name, is_proven in zip(names, proven, strict=True) if not is_proven
        )
        return Outlook(
            marginal,
            change and Change(*change),
            jump and Change(*jump),
            price,
            unproven,
            jumps_at_once,
            by and WhatIf(*by),
            holds_to,
        )


@dataclass(frozen=True)
class Price:
    """What one constraint is worth. With a gap, `band` takes the place of `curve`."""

    _parameter: Any = field(repr=False)
    rhs: Exact
    slack: Exact | None
    down: Outlook
    up: Outlook
    curve: Curve = field(repr=False)
    lp_dual: Exact | None = None
    fixed_dual: Exact | None = None
    lp_curve: Curve | None = field(default=None, repr=False)
    complete: bool = True
    band: Band | None = field(default=None, repr=False)

    @staticmethod
    def _from_core(data: Any, names: list[str]) -> Price:
        parameter, rhs, slack, down, up, curve, lp_dual, fixed_dual, lp_curve, complete, band = data
        return Price(
            parameter,
            rhs,
            slack,
            Outlook._from_core(down),
            Outlook._from_core(up),
            Curve._from_core(curve, names),
            lp_dual,
            fixed_dual,
            lp_curve and Curve._from_core(lp_curve, names),
            complete,
            band and Band._from_core(band),
        )

    @property
    def name(self) -> str:
        return str(self._parameter[0])

    def plot(self, ax: Any = None, between: Any = None) -> Any:
        """The curve over that of the LP relaxation, with today's point. Returns the axes."""
        if self.band:
            ax = self.band.plot(ax, between)
            ax.set_xlabel(self.name, parse_math=False)
            return ax
        if between is None:
            low, high = self.curve._view()
            between = min(low, self.rhs), max(high, self.rhs)
        ax = self.curve.plot(ax, between, label="optimum")
        if self.lp_curve:
            self.lp_curve.plot(ax, between, label="LP relaxation", linestyle="--")
        if (today := self.curve._native.at(self.rhs)[1]) is not None:
            ax.plot([float(self.rhs)], [float(today)], "ko", fillstyle="none", label="today")
        ax.set_xlabel(self.name, parse_math=False)
        ax.legend()
        return ax

    def _repr_html_(self) -> str:
        alone = Prices("optimal", Solution("limit"), {self.name: self}, self.curve.sense)
        return alone._report("svg")


@dataclass(frozen=True, repr=False)
class Prices(Mapping[str, Price]):
    """A `Price` for each constraint, by name. Printing it gives the table. If `fixed`, the slopes
    and curves are those of the solution with its integers held."""

    status: str
    solution: Solution
    _rows: dict[str, Price]
    _sense: str
    unbounded_where_feasible: bool = False
    quick: bool = False
    # The model's indexed constraints, and those of them that were the rows asked for.
    _families: tuple[Family, ...] = field(default=(), compare=False)
    _chosen: tuple[Family, ...] = field(default=(), compare=False)
    fixed: bool = False

    def __getitem__(self, name: Any) -> Price:
        """By name, or by the constraint of another library."""
        try:
            return self._rows[_sources.name_of(name)]
        except (InputError, TypeError):
            raise KeyError(name) from None

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def _report(
        self, format: str, exact: bool = False, sort: str = "auto", width: int = 100
    ) -> str:
        return _core.report(self, self._sense, format, exact, sort, width, False)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return _framed(self._report("html"))

    def to_text(self, *, exact: bool = False, sort: str = "auto", width: int = 100) -> str:
        """The table, with fractions if `exact`. Sorting by "model" or "worth" lists every row."""
        return self._report("text", bool(exact), sort, width)

    def write_html(self, path: str | os.PathLike[str], *, exact: bool = False) -> None:
        """The report of `gnomon prices --html`. Its charts are whole if curves were asked for."""
        _core.write_file(os.fspath(path), self._report("html", bool(exact)))

    def to_pandas(self, rows: Any = None) -> Any:
        """The table, with its exact numbers. The `by` columns are there if a move was asked for.

        Its index is that of the indexed constraints that were priced, or that `rows` picks by
        object or by name. Otherwise it is the rows' names.
        """
        frame = self._frame()
        families = self._picked(rows)
        return by_index(frame, families) if families else frame

    def to_xarray(self, rows: Any = None) -> Any:
        """One indexed constraint's part of the table, as floats over its own coordinates."""
        families = self._picked(rows) or [f for f in self._families if f.has_row_in(self._rows)]
        if len(families) != 1:
            names = ", ".join(family.name for family in families) or "none"
            raise InputError(f"name one indexed constraint; the table has {names}")
        return with_coordinates(self._frame(), families[0])

    def _picked(self, rows: Any) -> list[Family]:
        return list(self._chosen) if rows is None else _sources.families_of(rows, self._families)

    def _frame(self) -> Any:
        import pandas

        def row(price: Price) -> dict[str, Any]:
            cells: dict[str, Any] = {
                name: getattr(price, name)
                for name in ("rhs", "slack", "lp_dual", "fixed_dual", "complete")
            }
            for side, way in (("down", price.down), ("up", price.up)):
                cells[f"{side}_marginal"] = way.marginal
                cells[f"{side}_next_change"] = way.next_change and way.next_change.at
                cells[f"{side}_next_jump"] = way.next_jump and way.next_jump.at
                cells[f"{side}_long_run_price"] = way.long_run_price
            for side, way in (("down", price.down), ("up", price.up)):
                cells[f"{side}_jumps_at_once"] = way.jumps_at_once
                if way.by:
                    cells |= {
                        f"{side}_by_{name}": getattr(way.by, name)
                        for name in ("at", "status", "objective", "bound")
                    }
            return {**cells, "fixed": True} if self.fixed else cells

        return pandas.DataFrame(
            [row(price) for price in self.values()], index=list(self), dtype=object
        )
