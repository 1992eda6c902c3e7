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
    def __init__(self) -> None:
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
        self.variables[name] = Variable(name, bound(lower, -1), bound(upper, 1), integer)
        return self.variables[name]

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
        self.sense, self.objective = "minimize", Expression.sum([objective])

    def maximize(self, objective: Expression | Number) -> None:
        self.sense, self.objective = "maximize", Expression.sum([objective])

    @staticmethod
    def from_arrays(
        c: Any, *, integrality: Any = None, bounds: Any = None, constraints: Any = None
    ) -> Model:
        """Takes the arguments of `scipy.optimize.milp`. Names are x0, x1, ... and c0, c1, ..."""
        from ._arrays import fill_from_arrays

        return fill_from_arrays(Model(), c, integrality, bounds, constraints)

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
        variables = [
            (name, bound(x.lower, -1), bound(x.upper, 1), x.integer, self.objective.terms.get(x, 0))
            for name, x in self.variables.items()
        ]
        rows = [
            (
                name,
                [(index[x], c) for x, c in row.terms.items()],
                row.relation,
                exact(row.rhs),
                exact(row.range_end),
                exact(row.modulus),
            )
            for name, row in self.constraints.items()
        ]
        return self.sense, self.objective.constant, variables, rows

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.sense, constant, variables, rows = state
        x = [Variable(*fields) for *fields, _ in variables]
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


def _load(text: str, is_path: bool, shortest_decimals: bool) -> Model:
    state, messages = _core.read(text, is_path, shortest_decimals)
    _warn(messages, 4)
    model = Model()
    model.__setstate__(state)
    return model


def read(path: str | os.PathLike[str], *, shortest_decimals: bool = False) -> Model:
    """Reads an LP or MPS file."""
    return _load(os.fspath(path), True, shortest_decimals)


def parse(text: str, *, shortest_decimals: bool = False) -> Model:
    """Reads the text of an LP or MPS file."""
    return _load(text, False, shortest_decimals)
