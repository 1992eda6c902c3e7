"""Linear expressions, and the constraints that comparing them gives."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from ._core import InputError
from ._numbers import Exact, Number, bound, exact


@dataclass(frozen=True)
class Constraint:
    """Give it to `Model.add`. The relation is "<=", ">=", "=", "range" or "mod"."""

    terms: dict[Variable, Exact]
    relation: str
    rhs: Exact
    range_end: Exact = 0
    modulus: Exact = 0
    indicator: tuple[Variable, bool] | None = None

    def only_if(self, flag: Variable, value: int = 1) -> Constraint:
        """The same constraint, which need only hold where a binary variable has this value."""
        if not isinstance(flag, Variable) or value not in (0, 1):
            raise InputError("an indicator is a binary variable, and its value is 0 or 1")
        if self.indicator:
            raise InputError("a constraint can have only one indicator")
        return replace(self, indicator=(flag, bool(value)))

    def __bool__(self) -> bool:
        raise TypeError("a constraint is not true or false; for two sides use .between(low, high)")


@dataclass(frozen=True)
class SpecialSet:
    """Made by `Model.add_sos`. With order 1, at most one member is not zero. With order 2, at most
    two are, and those are neighbours by weight."""

    name: str
    order: int
    weights: dict[Variable, Exact]


class Expression:
    """A sum of multiples of variables, and a constant."""

    # NumPy's numbers then leave their operators to this class.
    __array_priority__ = 100

    def __init__(self, terms: dict[Variable, Exact] | None = None, constant: Exact = 0) -> None:
        self.terms = terms or {}
        self.constant = constant

    @property
    def _snaps(self) -> bool:
        """Floats that meet an expression follow the model of its variables."""
        return next(iter(self.terms))._model_snaps if self.terms else True

    @staticmethod
    def sum(parts: Iterable[Expression | Number]) -> Expression:
        """Like the built-in sum, and in linear time."""
        total = Expression()
        numbers = []
        for part in parts:
            if not isinstance(part, Expression):
                numbers.append(part)
                continue
            total.constant += part.constant
            for variable, coefficient in part.terms.items():
                total.terms[variable] = total.terms.get(variable, 0) + coefficient
        for number in numbers:
            total.constant += exact(number, total._snaps)
        return total

    def __add__(self, other: Expression | Number) -> Expression:
        return Expression.sum([self, other])

    __radd__ = __add__

    def __mul__(self, factor: Number) -> Expression:
        if isinstance(factor, Expression):
            raise InputError("quadratic terms are not supported")
        value = exact(factor, self._snaps)
        return Expression({x: c * value for x, c in self.terms.items()}, self.constant * value)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Number) -> Expression:
        return self * (1 / Fraction(exact(divisor, self._snaps)))

    def __neg__(self) -> Expression:
        return self * -1

    def __sub__(self, other: Expression | Number) -> Expression:
        return self + -other

    def __rsub__(self, other: Number) -> Expression:
        return -self + other

    def _compare(self, relation: str, other: Expression | Number, modulus: Exact = 0) -> Constraint:
        difference = self - other
        return Constraint(difference.terms, relation, -difference.constant, modulus=modulus)

    def __le__(self, other: Expression | Number) -> Constraint:
        return self._compare("<=", other)

    def __ge__(self, other: Expression | Number) -> Constraint:
        return self._compare(">=", other)

    def __eq__(self, other: Expression | Number) -> Constraint:  # type: ignore[override]
        return self._compare("=", other)

    def __mod__(self, modulus: Number) -> Residue:
        """`(x + y) % 7 == 2` is a congruence."""
        return Residue(self, exact(modulus, self._snaps))

    def between(self, low: Number | None, high: Number | None) -> Constraint:
        """One constraint with two sides. Either may be None or infinite, but not both."""
        least, most = bound(low, -1, self._snaps), bound(high, 1, self._snaps)
        if least is None:
            return self <= exact(most)
        if most is None or least == most:
            return self._compare(">=" if most is None else "=", least)
        return Constraint(self.terms, "range", least - self.constant, most - self.constant)


@dataclass(frozen=True, eq=False)
class Residue:
    expression: Expression
    modulus: Exact

    def __eq__(self, other: Expression | Number) -> Constraint:  # type: ignore[override]
        return self.expression._compare("mod", other, self.modulus)


class Variable(Expression):
    """Made by `Model.variable`, `Model.integer` and `Model.binary`. Its bounds may be changed."""

    _model_snaps = True

    def __init__(
        self,
        name: str,
        lower: Exact | None,
        upper: Exact | None,
        integer: bool,
        semicontinuous: bool = False,
    ) -> None:
        super().__init__({self: 1})
        self.name = name
        self.lower = lower
        self.upper = upper
        self.integer = integer
        self.semicontinuous = semicontinuous

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        return self.name
