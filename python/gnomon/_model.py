"""Models: built with operators, read from files, or given as arrays.

A model that was not built with operators stays packed, as the library holds it, until one of its
parts is looked at. Solving it then costs no Python object for each number.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _arrays, _core
from ._core import InputError
from ._expressions import Constraint, Expression, SpecialSet, Variable
from ._numbers import Exact, Number, bound, exact

_PARTS = ("sense", "objective", "variables", "constraints", "special_sets")


class Model:
    """A float of 15 or more digits snaps to the simple number that it is a rounding of, if there is
    one: 50 / 60 is 5/6. With `snap=False` it means the decimal that prints it."""

    #: What `read` snapped, each as "line:column: written -> value". A pickle does not keep it.
    snaps: tuple[str, ...] = ()

    _packed: _core.Model

    def __init__(self, *, snap: bool = True) -> None:
        self._snaps = bool(snap)
        self.sense = "minimize"
        self.objective = Expression()
        self.variables: dict[str, Variable] = {}
        self.constraints: dict[str, Constraint] = {}
        self.special_sets: list[SpecialSet] = []

    def variable(
        self,
        name: str,
        lower: Number | None = 0,
        upper: Number | None = None,
        *,
        integer: bool = False,
        semicontinuous: bool = False,
    ) -> Variable:
        """A new variable. None means no bound. A semi-continuous one may also be 0."""
        if name in self.variables:
            raise InputError(f"there is already a variable named '{name}'")
        ends = bound(lower, -1, self._snaps), bound(upper, 1, self._snaps)
        variable = Variable(name, *ends, integer, semicontinuous)
        variable._model_snaps = self._snaps
        self.variables[name] = variable
        return variable

    def integer(self, name: str, lower: Number | None = 0, upper: Number | None = None) -> Variable:
        return self.variable(name, lower, upper, integer=True)

    def binary(self, name: str) -> Variable:
        return self.integer(name, 0, 1)

    def add(self, constraint: Constraint, name: str | None = None) -> str:
        """Adds a constraint, and returns its name."""
        if not isinstance(constraint, Constraint):
            raise TypeError(f"expected a comparison of expressions, found {constraint!r}")
        name = f"c{len(self.constraints) + 1}" if name is None else name
        if name in self.constraints:
            raise InputError(f"there is already a constraint named '{name}'")
        self.constraints[name] = constraint
        return name

    def add_sos(
        self,
        order: int,
        members: Iterable[Variable] | Mapping[Variable, Number],
        name: str | None = None,
    ) -> str:
        """Adds a special ordered set of order 1 or 2, and returns its name. The members are in
        order, or are mapped to their weights."""
        name = f"s{len(self.special_sets) + 1}" if name is None else name
        if order not in (1, 2):
            raise InputError(f"set '{name}' has order {order}, and only 1 and 2 are supported")
        weights: dict[Variable, Exact] = {}
        for place, x in enumerate(members, 1):
            if not isinstance(x, Variable):
                raise TypeError(f"expected a variable, found {x!r}")
            if x in weights:
                raise InputError(f"'{x.name}' appears twice in set '{name}'")
            weights[x] = exact(members[x], self._snaps) if isinstance(members, Mapping) else place
        self.special_sets.append(SpecialSet(name, int(order), weights))
        return name

    def minimize(self, objective: Expression | Number) -> None:
        self.sense, self.objective = "minimize", self._expression(objective)

    def maximize(self, objective: Expression | Number) -> None:
        self.sense, self.objective = "maximize", self._expression(objective)

    def _expression(self, value: Expression | Number) -> Expression:
        return Expression.sum(
            [value if isinstance(value, Expression) else exact(value, self._snaps)]
        )

    @staticmethod
    def from_arrays(
        c: Any,
        *,
        integrality: Any = None,
        bounds: Any = None,
        constraints: Any = None,
        snap: bool = True,
    ) -> Model:
        """Takes the arguments of `scipy.optimize.milp`. Names are x0, x1, ... and c0, c1, ..."""
        return Model._around(_arrays.build(c, integrality, bounds, constraints, bool(snap)), snap)

    def write(self, path: str | os.PathLike[str]) -> None:
        """As MPS if the name ends in .mps or .mps.gz, and otherwise as LP."""
        text, messages = self._native().text(".mps" in Path(os.fspath(path).lower()).suffixes)
        _warn(messages)
        _core.write_file(os.fspath(path), text)

    def __str__(self) -> str:
        return self._native().text(False)[0]

    @staticmethod
    def _around(packed: _core.Model, snap: bool) -> Model:
        model = Model.__new__(Model)
        model._packed, model._snaps = packed, bool(snap)
        return model

    @property
    def _is_packed(self) -> bool:
        return vars(self).keys().isdisjoint(_PARTS)

    if not TYPE_CHECKING:  # Or a misspelt attribute would pass the type checker.

        def __getattr__(self, name: str) -> Any:
            if name not in _PARTS:
                raise AttributeError(f"'Model' object has no attribute '{name}'")
            # Of two threads that get here at once, both keep the first one's parts.
            parts = vars(self).setdefault("_parts", _unpacked(self._packed.fields(), self._snaps))
            for part, value in zip(_PARTS, parts, strict=True):
                vars(self).setdefault(part, value)
            return vars(self)[name]

    def _native(self) -> _core.Model:
        """A copy, which the caller may change."""
        return self._packed.copy() if self._is_packed else _core.Model(_fields(self))

    def __getstate__(self) -> tuple[Any, ...]:
        *fields, sets = self._packed.fields() if self._is_packed else _fields(self)
        return *fields, self._snaps, sets

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        sense, constant, variables, rows, *rest = state
        if len(rest) < 2:  # An older pickle has no special constraints, and may lack the switch.
            variables, rows = [(*x, False) for x in variables], [(*row, None) for row in rows]
            rest = [rest[0] if rest else True, []]
        snap, sets = rest
        self._packed = _core.Model((sense, constant, variables, rows, sets))
        self._snaps = snap


def _fields(model: Model) -> tuple[Any, ...]:
    """The model as plain data, in the order of the library's fields."""
    places = {variable: j for j, variable in enumerate(model.variables.values())}
    snap = model._snaps

    def index(variable: Variable) -> int:
        if variable not in places:
            raise InputError(f"the variable '{variable.name}' belongs to another model")
        return places[variable]

    def terms(coefficients: Mapping[Variable, Exact]) -> list[tuple[int, Exact]]:
        return [(index(x), c) for x, c in coefficients.items()]

    costs = dict(terms(model.objective.terms))
    variables = [
        (
            name,
            bound(x.lower, -1, snap),
            bound(x.upper, 1, snap),
            bool(x.integer),
            costs.get(j, 0),
            bool(x.semicontinuous),
        )
        for j, (name, x) in enumerate(model.variables.items())
    ]
    rows = [
        (
            name,
            terms(row.terms),
            row.relation,
            *(exact(number, snap) for number in (row.rhs, row.range_end, row.modulus)),
            row.indicator and (index(row.indicator[0]), row.indicator[1]),
        )
        for name, row in model.constraints.items()
    ]
    sets = [(group.name, group.order, terms(group.weights)) for group in model.special_sets]
    return model.sense, model.objective.constant, variables, rows, sets


def _unpacked(fields: tuple[Any, ...], snap: bool) -> tuple[Any, ...]:
    """The parts of a model, from what `_fields` gives."""
    sense, constant, columns, rows, sets = fields
    x = [Variable(name, low, high, integer, semi) for name, low, high, integer, _, semi in columns]
    for variable in x:
        variable._model_snaps = snap

    def terms(pairs: Iterable[tuple[int, Exact]]) -> dict[Variable, Exact]:
        return {x[j]: c for j, c in pairs}

    constraints = {
        name: Constraint(terms(pairs), relation, rhs, end, modulus, flag and (x[flag[0]], flag[1]))
        for name, pairs, relation, rhs, end, modulus, flag in rows
    }
    return (
        sense,
        Expression(terms((j, cost) for j, (*_, cost, _) in enumerate(columns) if cost), constant),
        {variable.name: variable for variable in x},
        constraints,
        [SpecialSet(name, order, terms(members)) for name, order, members in sets],
    )


def _warn(messages: Iterable[str], depth: int = 3) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=depth)


def _load(text: str, is_path: bool, shortest_decimals: bool, snap: bool | None) -> Model:
    packed, messages, changes = _core.read(text, is_path, shortest_decimals, bool(snap))
    advice = "; --snap reads it as "
    _warn(
        (
            m.replace(advice, "; snap=True reads it as ")
            for m in messages
            if snap is None or advice not in m
        ),
        4,
    )
    model = Model._around(packed, snap is None or snap)
    model.snaps = tuple(changes)
    return model


def read(
    path: str | os.PathLike[str], *, shortest_decimals: bool = False, snap: bool | None = None
) -> Model:
    """Reads an LP or MPS file. Its numbers are exact unless `snap` is True, and then the model's
    `snaps` lists those that changed. Floats that meet the model later snap unless it is False."""
    return _load(os.fspath(path), True, shortest_decimals, snap)


def parse(text: str, *, shortest_decimals: bool = False, snap: bool | None = None) -> Model:
    """Like `read`, for the text of a file."""
    return _load(text, False, shortest_decimals, snap)
