"""Checking a proof in the VIPR format. `solve` and `prices` write them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._api import _changed, _settings
from ._numbers import Exact, Number
from ._sources import Source


@dataclass(frozen=True)
class ProofCheck:
    """True if the certificate holds. Printing it gives the verdict.

    If it holds, `status`, `objective` and `bound` are what it proves, as in a `Solution`. If not,
    `failure` names the first thing that is wrong, and is empty if a limit stopped the check.
    """

    holds: bool
    failure: str
    status: str
    objective: Exact | None
    bound: Exact | None
    steps: int
    _text: str = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self._text.rstrip()


def verify(
    model: Any,
    certificate: str | os.PathLike[str],
    *,
    rhs: Mapping[Any, Number] | None = None,
    relax: bool = False,
    tolerance: Number = 0,
    time_limit: float | None = None,
    memory_limit: int | None = None,
) -> ProofCheck:
    """Checks that the certificate states this model, and then each of its steps. `rhs`, `relax` and
    `tolerance` change the model as in `solve`. A damaged file raises `InputError`."""
    native = _changed(Source(model), rhs, relax, tolerance)
    settings = _settings(time_limit, memory_limit)
    return ProofCheck(*_core.verify(native, os.fspath(certificate), settings))
