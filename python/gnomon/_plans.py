"""Values that the user has for a model's variables: a start to search from, or a plan to hold."""

import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._core import InputError
from ._model import _warn
from ._numbers import Exact, Number, exact
from ._results import Solution
from ._sources import Source, name_of, values_held_by

Start = Solution | Mapping[Any, Number | None] | str | os.PathLike[str]


def by_name(values: Mapping[Any, Any]) -> dict[str, Any]:
    return {name_of(key): value for key, value in values.items()}


def guesses_of(start: Start | None, native: _core.Model) -> list[Exact | None]:
    """One for each variable, or none at all. A bad start is only worth a warning."""
    if start is None:
        return []
    try:
        if isinstance(start, str | os.PathLike):
            return list(_core.read_solution(native, os.fspath(start)))
        given = by_name(start.values if isinstance(start, Solution) else start)
        values = [given.pop(name, None) for name in native.variable_names()]
        guesses = [None if value is None else exact(value) for value in values]
    except InputError as error:
        _warn([f"the start is not used: {error}"], 4)
        return []
    if given:
        _warn([f"the start names '{next(iter(given))}', which is not a variable of the model"], 4)
    return guesses if any(guess is not None for guess in guesses) else []


def plan_of(fix: Any, source: Source) -> list[Exact | None] | None:
    """A value or None for each variable. True stands for the source's own model."""
    if fix is None or fix is False:
        return None
    if isinstance(fix, str | os.PathLike):
        return _core.read_plan(source.native, os.fspath(fix))
    names = source.native.variable_names()
    if isinstance(fix, Solution | Mapping):
        given = by_name(fix.values if isinstance(fix, Solution) else fix)
        if unknown := given.keys() - names:
            raise InputError(
                f"the plan names '{min(unknown)}', which is not a variable of the model"
            )
    else:
        given = values_held_by(source.origin if fix is True else fix)
    values = map(given.get, names)
    # A solver marks a value that it lacks as None or as NaN.
    return [None if value is None or value != value else exact(value) for value in values]
