"""Where models come from.

Each module here adapts the library that it is named after, and is imported only when an object of
that library turns up. To add a library, add a module with the functions of `Adapter`.
"""

import os
import pkgutil
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from importlib import import_module
from typing import Any, Protocol, cast

from .. import _core
from .._core import InputError
from .._expressions import Variable
from .._family import Family
from .._model import Model, read


class Adapter(Protocol):
    def to_model(self, source: Any, *, snap: bool = True) -> Model:
        """Raises InputError, naming the component, for anything that gnomon cannot hold."""

    def identify(self, part: Any) -> str | Family | None:
        """What a variable or a constraint is called in that model. None for anything else."""

    def indexed_rows(self, source: Any) -> Iterable[Family]: ...

    def values(self, source: Any) -> dict[str, Any]:
        """What a solver left in the variables, by name."""


_LIBRARIES = [module.name for module in pkgutil.iter_modules(__path__)]


@cache
def _adapter(kind: type) -> Adapter | None:
    for base in kind.__mro__:
        if (library := base.__module__.partition(".")[0]) in _LIBRARIES:
            return cast(Adapter, import_module(f"{__name__}.{library}"))
    return None


def _picked(parts: Any) -> Iterator[str | Family]:
    """From a name, a variable or a constraint, or any nest of them."""
    if isinstance(parts, str | Family):
        yield parts
    elif isinstance(parts, Variable):
        yield parts.name
    elif (adapter := _adapter(parts.__class__)) and (found := adapter.identify(parts)):
        yield found
    elif isinstance(parts, Iterable):
        for part in parts:
            yield from _picked(part)
    elif isinstance(name := getattr(parts, "name", None), str):
        yield name
    else:
        raise TypeError(f"expected a name, a variable or a constraint, found {parts!r}")


def name_of(part: Any) -> str:
    """The name of a single variable or constraint."""
    if isinstance(part, str):
        return part
    names = [n for p in _picked(part) for n in (p.members if isinstance(p, Family) else [p])]
    if len(names) != 1:
        raise InputError(f"expected one variable or constraint, found {len(names)} together")
    return names[0]


def values_held_by(model: Any) -> dict[str, Any]:
    if not (adapter := _adapter(model.__class__)):
        raise TypeError(
            f"expected a plan, or a solved model of {', '.join(_LIBRARIES)}; "
            f"found {type(model).__name__}"
        )
    return adapter.values(model)


def families_of(parts: Any, known: Iterable[Family] = ()) -> list[Family]:
    """From indexed variables or constraints, or the names of known ones."""
    by_name = {family.name: family for family in known}
    try:
        return [part if isinstance(part, Family) else by_name[part] for part in _picked(parts)]
    except KeyError as error:
        raise InputError(f"{error} is not an indexed variable or constraint") from None


class Source:
    """The model of one call. It has its own native copy, and finds the parts that a user names."""

    def __init__(self, origin: Any) -> None:
        self.origin = origin
        self._adapter = _adapter(origin.__class__)
        if isinstance(origin, Model):
            self.model = origin
        elif isinstance(origin, str | os.PathLike):
            self.model = read(origin)
        elif self._adapter:
            self.model = self._adapter.to_model(origin)
        else:
            raise TypeError(
                f"expected a Model, a path, or a model of {', '.join(_LIBRARIES)}; "
                f"found {type(origin).__name__}"
            )
        self.snaps = self.model._snaps

    @cached_property
    def native(self) -> _core.Model:
        return self.model._native()

    @cached_property
    def row_names(self) -> set[str]:
        return set(self.native.row_names())

    @cached_property
    def families(self) -> tuple[Family, ...]:
        return tuple(self._adapter.indexed_rows(self.origin)) if self._adapter else ()

    def rows(self, rows: Any) -> list[str | Family]:
        """The name of an indexed constraint stands for its family."""
        return [
            next((family for family in self.families if family.name == row), row)
            if isinstance(row, str) and row not in self.row_names
            else row
            for row in _picked(rows)
        ]

    def sides(self, rows: Any) -> list[Any]:
        """The parameter of each right-hand side of these rows."""
        names = _members(self.rows(rows), self.row_names, "constraint")
        return [side for name in names for side in self.native.sides(name)]

    def variables(self, variables: Any) -> list[tuple[str, int]]:
        """The name and the index of each."""
        names = _members(_picked(variables), set(self.native.variable_names()), "variable")
        return [(name, self.native.variable_index(name)) for name in names]


def _members(parts: Iterable[str | Family], in_model: set[str], kind: str) -> Iterator[str]:
    """A family may have members that are masked, fixed or switched off, and those are left out."""
    for part in parts:
        if isinstance(part, str):
            yield part
        elif names := [name for name in part.members if name in in_model]:
            yield from names
        else:
            raise InputError(f"no member of '{part.name}' is a {kind} of the model")
