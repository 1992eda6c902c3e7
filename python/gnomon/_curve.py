"""The optimum as a function of one right-hand side, or of one cost."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _core
from ._numbers import Exact, Number, exact


@dataclass(frozen=True)
class Piece:
    """The optimum is `value + slope * (b - start)` for b from `start` to `end`."""

    start: Exact
    end: Exact
    value: Exact
    slope: Exact
    solution: dict[str, Exact] = field(default_factory=dict, repr=False)
    solution_slope: dict[str, Exact] = field(default_factory=dict, repr=False)


@dataclass(frozen=True)
class Tail:
    """Beyond `start` the curve is "periodic", "infeasible", "unknown" or "unbounded"."""

    kind: str
    start: Exact
    period: Exact
    shift: Exact

    @property
    def price(self) -> Exact | None:
        """The long-run price of a periodic tail."""
        return exact(Fraction(self.shift) / self.period) if self.kind == "periodic" else None


@dataclass(frozen=True)
class Curve:
    """Call it with any right-hand side for the exact optimum, or None where that is infeasible."""

    sense: str
    relation: str
    step: Exact
    pieces: tuple[Piece, ...]
    below: Tail
    above: Tail

    @staticmethod
    def _from_core(data: Any, names: list[str]) -> Curve:
        sense, relation, step, pieces, below, above = data

        def piece(
            start: Exact, end: Exact, value: Exact, slope: Exact, *points: list[Exact]
        ) -> Piece:
            return Piece(
                start, end, value, slope, *(dict(zip(names, p, strict=False)) for p in points)
            )

        return Curve(
            sense, relation, step, tuple(piece(*p) for p in pieces), Tail(*below), Tail(*above)
        )

    @cached_property
    def _native(self) -> _core.Curve:
        return _core.Curve(self)

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    def __call__(self, rhs: Number) -> Exact | None:
        """Raises LookupError where the curve was not computed. Where a cost makes the model
        unbounded, it gives an infinite float."""
        is_known, value = self._native.at(exact(rhs))
        if not is_known:
            raise LookupError(
                f"the curve was not computed at {rhs}; ask for curves, or raise the limits"
            )
        return value

    def to_pandas(self) -> Any:
        """The pieces, with their exact numbers."""
        import pandas

        columns = ["start", "end", "value", "slope"]
        return pandas.DataFrame(
            [[getattr(p, c) for c in columns] for p in self.pieces], columns=columns, dtype=object
        )

    def _repr_html_(self) -> str:
        return self._native.svg()

    def _view(self) -> tuple[Exact, Exact]:
        low, high = sorted([self.below.start, self.above.start])
        margin = max(Fraction(high - low) / 8, 4 * self.step) or 1
        return low - max(margin, 3 * self.below.period), high + max(margin, 3 * self.above.period)

    def plot(
        self, ax: Any = None, between: tuple[Number, Number] | None = None, **style: Any
    ) -> Any:
        """Draws the curve with matplotlib, and returns the axes. Gaps are infeasible or unknown."""
        from matplotlib import pyplot

        low, high = self._view() if between is None else map(exact, between)
        stride = Fraction(high - low) / 1000 or 1
        if self.step:
            stride = self.step * math.ceil(stride / self.step)
        points = {stride * k for k in range(math.ceil(low / Fraction(stride)), high // stride + 1)}
        points |= {b for p in self.pieces for b in (p.start, p.end) if low <= b <= high}
        across = sorted(points)
        values = [self._native.at(b)[1] for b in across]
        if self.step:
            steps = {">=": {"drawstyle": "steps-pre"}, "<=": {"drawstyle": "steps-post"}}
            style = {**steps.get(self.relation, {"linestyle": "", "marker": "."}), **style}
        ax = ax or pyplot.gca()
        ax.plot(
            [float(b) for b in across],
            [math.nan if v is None else float(v) for v in values],
            **style,
        )
        ax.set(xlabel="right-hand side", ylabel="optimum")
        return ax


@dataclass(frozen=True)
class Band:
    """The optimum lies between two curves: some solution is as good as `attained`, and none beats
    `bound`. Call it for both values. Unless `within_gap`, a limit left it wider than was asked, and
    `attained` may then be None where there is a solution."""

    attained: Curve
    bound: Curve
    within_gap: bool

    @staticmethod
    def _from_core(data: Any) -> Band:
        attained, bound, within_gap = data
        return Band(Curve._from_core(attained, []), Curve._from_core(bound, []), within_gap)

    def __call__(self, rhs: Number) -> tuple[Exact | None, Exact | None]:
        """What is attained there, and the bound. Raises LookupError outside the band."""
        return self.attained(rhs), self.bound(rhs)

    def plot(self, ax: Any = None, between: tuple[Number, Number] | None = None) -> Any:
        """Draws both curves with the area between them, and returns the axes."""
        from numpy import interp

        between = between or (self.bound.below.start, self.bound.above.start)
        ax = self.attained.plot(ax, between, label="attained")
        colour = ax.lines[-1].get_color()
        self.bound.plot(ax, between, label="proven bound", linestyle="--", color=colour)
        (across, best), bound = (line.get_data() for line in ax.lines[-2:])
        ax.fill_between(across, best, interp(across, *bound), color=colour, alpha=0.2, linewidth=0)
        ax.legend()
        return ax
