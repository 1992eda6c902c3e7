"""What the solver plug-ins share: other solvers' options, and one run in other libraries' terms.

Those libraries hold floats, so a fraction is rounded on its way out. The exact result stays with
the solver.
"""

import os
import time
import warnings
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from . import _core
from ._api import solve
from ._core import InputError
from ._model import Model
from ._numbers import Exact, exact


def _switch(value: Any) -> bool:
    return (
        value.lower() not in ("0", "false", "no", "off") if isinstance(value, str) else bool(value)
    )


def _number(value: Any) -> Exact:
    return exact(Fraction(value) if isinstance(value, str) else value)


def _threads(value: Any) -> int:
    """Other solvers take 0 for as many as there are cores."""
    return int(value) or os.cpu_count() or 1


def _as_given(value: Any) -> Any:
    return value


# Each setting: how its value is read, and what CBC, CPLEX, GLPK, Gurobi, HiGHS or PuLP call it.
_SETTINGS: dict[str, tuple[Callable[[Any], Any], tuple[str, ...]]] = {
    "time_limit": (float, ("sec", "seconds", "tmlim")),
    "memory_limit": (int, ("maxmemory",)),
    "threads": (_threads, ()),
    "rel_gap": (_number, ("gaprel", "mipgap", "miprelgap", "ratio", "ratiogap")),
    "abs_gap": (_number, ("gapabs", "mipgapabs", "mipabsgap", "absmipgap", "allowablegap")),
    "gap": (_as_given, ()),
    "tolerance": (_number, ()),
    "snap": (_switch, ()),
    "relax": (_switch, ()),
    "method": (str, ()),
    "rhs": (_as_given, ()),
}
_SPELLINGS = {
    spelling: name
    for name, (_, others) in _SETTINGS.items()
    for spelling in (name.replace("_", ""), *others)
}

_REASONS = {"gap": "within the gap", "time": "time limit", "memory": "memory limit"}


def settings_from(*layers: Mapping[str, Any]) -> dict[str, Any]:
    """A later layer wins. Case and underscores do not count, and None leaves an option unset."""
    settings = {}
    for key, value in (item for layer in layers for item in layer.items()):
        name = _SPELLINGS.get(key.lower().replace("_", "").lstrip("-"))
        if value is None:
            continue
        if name is None:
            warnings.warn(f"gnomon has no option '{key}', and ignores it", stacklevel=3)
            continue
        try:
            settings[name] = _SETTINGS[name][0](value)
        except (ValueError, TypeError, ZeroDivisionError):
            raise InputError(f"the option '{key}' cannot be {value!r}") from None
    return settings


def plain(number: Exact | None) -> int | float | None:
    return float(number) if isinstance(number, Fraction) else number


class Run:
    """One solve. Its `outcome` is the solution's status, and in place of "limit" the reason for
    it: "gap", "time" or "memory"."""

    def __init__(
        self, model: Model, settings: Mapping[str, Any], start: Any, duals: bool = True
    ) -> None:
        options = {name: value for name, value in settings.items() if name != "snap"}
        gap = options.pop("gap", 0)
        gaps = [f"{options.pop('rel_gap', 0) * 100}%", options.pop("abs_gap", 0)]
        gaps += gap if isinstance(gap, list | tuple) else [gap]
        began = time.perf_counter()
        self.solution = solve(model, gap=gaps, start=start, duals=duals, **options)
        self.seconds = time.perf_counter() - began
        self.outcome = self.solution.status
        if self.solution.within_gap:
            self.outcome = "gap"
        elif self.outcome == "limit":
            # The library may stop a little early, to be back within the limit.
            had_time = self.seconds < 0.9 * options.get("time_limit", float("inf"))
            self.outcome = "memory" if had_time and "memory_limit" in options else "time"

    @property
    def log(self) -> str:
        found = self.solution
        text = f"gnomon: {_REASONS.get(self.outcome, self.outcome)}"
        if found.objective is not None:
            text += f", objective {plain(found.objective)}"
        if found.status == "limit" and found.bound is not None:
            text += f", bound {plain(found.bound)}"
        return text + "\n"


def version() -> tuple[int, ...]:
    return tuple(map(int, _core.version.split(".")))
