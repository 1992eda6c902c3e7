"""Exact numbers from whatever a user passes."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import TypeAlias

from ._core import InputError, snapped

Exact: TypeAlias = int | Fraction
Number: TypeAlias = int | float | Fraction | Decimal


_DIGITS_OF_A_LONG_NUMBER = 15


def exact(number: object, snap: bool = True) -> Exact:
    """A float, of any width, means the shortest decimal that prints it, or what that snaps to."""
    if isinstance(number, Integral):
        return int(number)
    if isinstance(number, Rational):
        value = Fraction(int(number.numerator), int(number.denominator))
    elif not isinstance(number, Real | Decimal):
        raise TypeError(f"expected a number, found {number!r}")
    elif not Decimal(str(number)).is_finite():
        raise InputError(f"expected a finite number, found {number}")
    else:
        text = str(number)
        may_snap = snap and len(text) > _DIGITS_OF_A_LONG_NUMBER and not isinstance(number, Decimal)
        value = Fraction((may_snap and snapped(text)) or text)
    return int(value) if value.denominator == 1 else value


def bound(number: object, outward: int, snap: bool = True) -> Exact | None:
    """None, or an infinity on the outward side, means no bound."""
    return None if number is None or number == outward * math.inf else exact(number, snap)


def move(by: Number | str | None, snap: bool) -> tuple[Exact | None, bool]:
    """The amount of a what-if, and whether it is a share: "5%" gives (1/20, True)."""
    if by is None:
        return None, False
    is_share = isinstance(by, str) and by.endswith("%")
    try:
        amount = Fraction(by.removesuffix("%") if isinstance(by, str) else exact(by, snap))
    except (ValueError, ZeroDivisionError):
        amount = Fraction(0)
    if amount <= 0:
        raise InputError(f"by: expected a positive amount such as 1, 2.5 or '5%', found {by!r}")
    return exact(amount / 100 if is_share else amount), is_share
