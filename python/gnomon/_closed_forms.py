"""Value functions and projections, which need no solver once they are computed."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, TypeVar

from . import _core
from ._numbers import Exact, Number, exact
from ._results import Solution

_Form = TypeVar("_Form", bound="_ClosedForm")


class _ClosedForm:
    _native_type: ClassVar[Any]

    def __init__(self, native: Any) -> None:
        self._native = native

    @classmethod
    def from_json(cls: type[_Form], text: str) -> _Form:
        """Reads what `to("json")` or the command's `--json` wrote."""
        return cls(cls._native_type.from_json(text))

    @property
    def inputs(self) -> list[str]:
        return list(self._native.inputs())

    @property
    def pieces(self) -> int:
        return int(self._native.pieces())

    @property
    def complete(self) -> bool:
        """False if a limit stopped the work. Every piece is still right."""
        return bool(self._native.is_complete())

    def to(self, language: str, *, name: str | None = None) -> str:
        """As "text", "latex", "json", "python" or "c"; a projection also as "smtlib" or "isl". The
        names in C start with `name`, in place of "gnomon".
        """
        if name is not None and language != "c":
            raise _core.InputError("only C takes a name")
        return str(self._native.to(language) if name is None else self._native.to_c(name))

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_json, (self.to("json"),)

    def __repr__(self) -> str:
        return self.to("text")

    def _repr_html_(self) -> str:
        return f"<pre style='max-height:30em;overflow:auto'>{html.escape(repr(self))}</pre>"


class ValueFunction(_ClosedForm):
    """Call it with the right-hand sides for the exact optimum, or None where that is infeasible."""

    _native_type = _core.ValueFunction

    def solution(self, *rhs: Number) -> Solution:
        """Its status is "limit" outside what was computed."""
        return Solution._from_core(
            self._native.at([exact(b) for b in rhs]), self._native.variables()
        )

    def __call__(self, *rhs: Number) -> Exact | None:
        """Raises LookupError outside what was computed, and OverflowError where it is unbounded."""
        found = self.solution(*rhs)
        if found.status == "limit":
            raise LookupError(f"the function was not computed at {rhs}")
        if found.status == "unbounded":
            raise OverflowError(f"the model is unbounded at {rhs}")
        return found.objective

    def to_pandas(self, points: Iterable[Sequence[Number]]) -> Any:
        """One row for each point, with its status, optimum and solution."""
        import pandas

        found = [(point, self.solution(*point)) for point in points]
        names = self._native.variables()
        rows = [[*point, s.status, s.objective, *map(s.values.get, names)] for point, s in found]
        return pandas.DataFrame(
            rows, columns=[*self.inputs, "status", "objective", *names], dtype=object
        )

    def plot(self, *values: Sequence[Number], ax: Any = None) -> Any:
        """Takes the values of each input: a line if one has several, and a heat map if two have."""
        from matplotlib import pyplot

        varied = [k for k, choices in enumerate(values) if len(choices) > 1]
        if len(varied) not in (1, 2):
            raise _core.InputError("one or two of the inputs must have several values")

        def height(*coordinates: Number) -> float:
            chosen = dict(zip(varied, coordinates, strict=True))
            objective = self.solution(
                *(chosen.get(k, v[0]) for k, v in enumerate(values))
            ).objective
            return math.nan if objective is None else float(objective)

        ax = ax or pyplot.gca()
        across, upward = values[varied[0]], values[varied[-1]]
        if len(varied) == 1:
            ax.plot([float(b) for b in across], [height(b) for b in across], marker=".")
        else:
            grid = [[height(a, b) for a in across] for b in upward]
            mesh = ax.pcolormesh([float(a) for a in across], [float(b) for b in upward], grid)
            ax.figure.colorbar(mesh, ax=ax, label="optimum")
        ax.set_xlabel(self.inputs[varied[0]], parse_math=False)
        ax.set_ylabel("optimum" if len(varied) == 1 else self.inputs[varied[1]], parse_math=False)
        return ax


class NestedValueFunction:
    """A minimum over scenarios of a maximum of nested roundings. Call it as a ValueFunction."""

    def __init__(self, native: _core.NestedValueFunction, inputs: list[str]) -> None:
        self._native = native
        self.inputs = inputs

    @property
    def nesting(self) -> int:
        """How deep the roundings are nested: at most the number of variables."""
        return self._native.nesting()

    def __call__(self, *rhs: Number) -> Exact | None:
        """Raises OverflowError where it is unbounded, and Unfinished for too many scenarios."""
        optimum, is_unbounded = self._native.at([exact(b) for b in rhs], (None, None, 1))
        if is_unbounded:
            raise OverflowError(f"the model is unbounded at {rhs}")
        return optimum

    def average_prices(self, row: str) -> tuple[Exact | None, Exact | None]:
        """For each unit of the row, far down and far up. None where there is no optimum."""
        if row not in self.inputs:
            raise _core.InputError(f"'{row}' is not one of the rows")
        index = self.inputs.index(row)
        return self._native.average_price(index, -1), self._native.average_price(index, 1)

    def to(self, language: str) -> str:
        """As "text", "latex" or "python"."""
        return self._native.to(language)

    def __repr__(self) -> str:
        return self.to("text")


class Projection(_ClosedForm):
    """Test a point with `(2, 9) in projection`."""

    _native_type = _core.Projection

    def __contains__(self, point: Sequence[Number]) -> bool:
        """Raises LookupError outside the pieces of an incomplete projection."""
        inside = self._native.contains([exact(value) for value in point])
        if inside is None:
            raise LookupError(f"the projection is incomplete, and has no piece at {point}")
        return bool(inside)
