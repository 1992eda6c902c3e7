"""Models: built with operators, read from files, or given as arrays."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _core
from ._core import InputError
from ._expressions import Constraint, Expression, Variable
from ._numbers import Number, bound, exact


class Model:
    """A float of 15 or more digits snaps to the simple number that it is a rounding of, if there is
    one: 50 / 60 is 5/6. With `snap=False` it means the decimal that prints it."""

    #: What `read` snapped, each as "line:column: written -> value". A pickle does not keep it.
    snaps: tuple[str, ...] = ()

    def __init__(self, *, snap: bool = True) -> None:
        self._snaps = bool(snap)
        self.sense = "minimize"
        self.objective = Expression()
        self.variables: dict[str, Variable] = {}
        self.constraints: dict[str, Constraint] = {}

    def variable(
        self,
        name: str,
        lower: Number | None = 0,
        upper: Number | None = None,
        *,
        integer: bool = False,
    ) -> Variable:
        """A new variable. None means no bound."""
        if name in self.variables:
            raise InputError(f"there is already a variable named '{name}'")
        variable = Variable(
            name, bound(lower, -1, self._snaps), bound(upper, 1, self._snaps), integer
        )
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
        from ._arrays import fill_from_arrays

        return fill_from_arrays(Model(snap=snap), c, integrality, bounds, constraints)

    def write(self, path: str | os.PathLike[str]) -> None:
        """As MPS if the name ends in .mps or .mps.gz, and otherwise as LP."""
        text, messages = self._native().text(".mps" in Path(os.fspath(path).lower()).suffixes)
        _warn(messages)
        _core.write_file(os.fspath(path), text)

    def __str__(self) -> str:
        return self._native().text(False)[0]

    def _native(self) -> _core.Model:
        return _core.Model(self.__getstate__())

    def __getstate__(self) -> tuple[Any, ...]:
        index = {variable: j for j, variable in enumerate(self.variables.values())}
        for terms in [self.objective.terms, *(row.terms for row in self.constraints.values())]:
            for stranger in (variable for variable in terms if variable not in index):
                raise InputError(f"the variable '{stranger.name}' belongs to another model")
        snap = self._snaps
        variables = [
            (
                name,
                bound(x.lower, -1, snap),
                bound(x.upper, 1, snap),
                x.integer,
                self.objective.terms.get(x, 0),
            )
            for name, x in self.variables.items()
        ]
        rows = [
            (
                name,
                [(index[x], c) for x, c in row.terms.items()],
                row.relation,
                exact(row.rhs, snap),
                exact(row.range_end, snap),
                exact(row.modulus, snap),
            )
            for name, row in self.constraints.items()
        ]
        return self.sense, self.objective.constant, variables, rows, snap

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.sense, constant, variables, rows = state[:4]
        # The reader's state, and an older pickle's, ends with the rows.
        self._snaps = state[4] if len(state) > 4 else True
        x = [Variable(*fields) for *fields, _ in variables]
        for variable in x:
            variable._model_snaps = self._snaps
        self.variables = {variable.name: variable for variable in x}
        self.objective = Expression(
            {x[j]: v[-1] for j, v in enumerate(variables) if v[-1]}, constant
        )
        self.constraints = {
            name: Constraint({x[j]: c for j, c in terms}, *rest) for name, terms, *rest in rows
        }


def _warn(messages: Iterable[str], depth: int = 3) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=depth)


def _load(text: str, is_path: bool, shortest_decimals: bool, snap: bool | None) -> Model:
    state, messages, changes = _core.read(text, is_path, shortest_decimals, bool(snap))
    advice = "; --snap reads it as "
    _warn(
        (
            m.replace(advice, "; snap=True reads it as ")
            for m in messages
            if snap is None or advice not in m
        ),
        4,
    )
    model = Model()
    model.__setstate__((*state, snap is None or bool(snap)))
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
