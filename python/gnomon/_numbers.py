"""Exact numbers from whatever a user passes.

A float, of any width, means the shortest decimal that prints it, or what that snaps to. As a
bound, None or an infinity on the outward side means no bound.
"""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ._core import InputError
from ._core import bound as bound
from ._core import exact as exact

Exact: TypeAlias = int | Fraction
Number: TypeAlias = int | float | Fraction | Decimal

#: A number, or a share such as "5%".
Amount: TypeAlias = Number | str


def _amount(given: Amount, snap: bool) -> tuple[Exact | None, bool]:
    """Its size, or None if it has none, and whether it is a share: "5%" gives (1/20, True)."""
    is_share = isinstance(given, str) and given.endswith("%")
    try:
        size = Fraction(given.removesuffix("%") if isinstance(given, str) else exact(given, snap))
    except (ValueError, ZeroDivisionError):
        return None, is_share
    return exact(size / 100 if is_share else size), is_share


def move(by: Amount | None, snap: bool) -> tuple[Exact | None, bool]:
    """The size of a what-if, and whether it is a share."""
    if by is None:
        return None, False
    size, is_share = _amount(by, snap)
    if size is None or size <= 0:
        raise InputError(f"by: expected a positive amount such as 1, 2.5 or '5%', found {by!r}")
    return size, is_share


def gaps(gap: Amount | Iterable[Amount] | None) -> tuple[Exact, Exact]:
    """The widest relative and the widest absolute gap among those given."""
    widest: dict[bool, Exact] = {True: 0, False: 0}
    for given in gap if isinstance(gap, Iterable) and not isinstance(gap, str) else [gap or 0]:
        size, is_share = _amount(given, True)
        if size is None or size < 0:
            raise InputError(
                f"gap: expected a share such as '0.1%', or an amount such as 5, found {given!r}"
            )
        widest[is_share] = max(widest[is_share], size)
    return widest[True], widest[False]
