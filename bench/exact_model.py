"""A model in fractions, read from the plain free MPS that `gnomon convert` writes."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

WholeRow = tuple[dict[str, int], int | None, int | None]


@dataclass
class Row:
    lower: Fraction | None
    upper: Fraction | None
    terms: dict[str, Fraction] = field(default_factory=dict)

    def unit(self) -> Fraction:
        """The gcd of the coefficients."""
        values = self.terms.values()
        numerator = math.gcd(*(value.numerator for value in values))
        return Fraction(numerator or 1, math.lcm(*(value.denominator for value in values)))

    def whole(self) -> WholeRow:
        """The same row over integer variables, in whole numbers."""
        unit = self.unit()
        return (
            {name: int(value / unit) for name, value in self.terms.items() if value},
            None if self.lower is None else math.ceil(self.lower / unit),
            None if self.upper is None else math.floor(self.upper / unit),
        )


@dataclass
class ExactModel:
    maximize: bool = False
    constant: Fraction = Fraction(0)
    objective: Row = field(default_factory=lambda: Row(None, None))
    rows: dict[str, Row] = field(default_factory=dict)
    bounds: dict[str, Row] = field(default_factory=dict)
    integers: set[str] = field(default_factory=set)

    def is_pure_integer(self) -> bool:
        return len(self.integers) == len(self.bounds)

    def whole_rows(self) -> list[WholeRow]:
        return [row.whole() for row in self.rows.values()]

    def whole_costs(self) -> tuple[dict[str, int], Fraction]:
        """Costs to minimise, and what one unit of them adds to the objective."""
        sign = -1 if self.maximize else 1
        costs = {name: sign * cost for name, cost in self.objective.whole()[0].items()}
        return costs, sign * self.objective.unit()

    def implied_bounds(self) -> dict[str, tuple[int, int]] | None:
        """Finite bounds from a few passes over the rows, if that gives them all."""
        low: dict[str, float] = {}
        high: dict[str, float] = {}
        for name, bound in self.bounds.items():
            _, least, most = bound.whole()
            low[name] = -math.inf if least is None else least
            high[name] = math.inf if most is None else most
        halves = [
            ({name: sign * value for name, value in terms.items()}, sign * side)
            for terms, least, most in self.whole_rows()
            for sign, side in ((-1, least), (1, most))
            if side is not None
        ]
        for terms, limit in halves * 3:
            parts = {n: value * (low[n] if value > 0 else high[n]) for n, value in terms.items()}
            room = limit - sum(parts.values())
            for name, value in terms.items():
                if math.isfinite(room) and value > 0 and math.isinf(high[name]):
                    high[name] = low[name] + room // value
                elif math.isfinite(room) and value < 0 and math.isinf(low[name]):
                    low[name] = high[name] - room // -value
        if not all(map(math.isfinite, [*low.values(), *high.values()])):
            return None
        return {name: (int(low[name]), int(high[name])) for name in low}


def read_free_mps(path: Path) -> ExactModel:
    model = ExactModel()
    section = objective_name = ""
    in_marker = False
    for line in path.read_text().splitlines():
        fields = line.split()
        if not line.startswith(" "):
            section = fields[0]
        elif section == "OBJSENSE":
            model.maximize = True
        elif section == "ROWS" and fields[0] == "N":
            objective_name = fields[1]
        elif section == "ROWS":
            zero = Fraction(0)
            kind = fields[0]
            model.rows[fields[1]] = Row(
                None if kind == "L" else zero, None if kind == "G" else zero
            )
        elif section == "COLUMNS" and fields[1] == "'MARKER'":
            in_marker = fields[2] == "'INTORG'"
        elif section == "COLUMNS":
            name, row_name, value = fields
            model.bounds.setdefault(name, Row(Fraction(0), None, {name: Fraction(1)}))
            model.integers |= {name} if in_marker else set()
            model.rows.get(row_name, model.objective).terms[name] = Fraction(value)
        elif section == "RHS" and fields[1] == objective_name:
            model.constant = -Fraction(fields[2])
        else:
            set_sides(model, section, fields)
    return model


def set_sides(model: ExactModel, section: str, fields: list[str]) -> None:
    if section == "BOUNDS":
        bound = model.bounds[fields[2]]
        value = Fraction(fields[3]) if len(fields) > 3 else None
        if fields[0] in ("LO", "FX", "MI", "FR"):
            bound.lower = value
        if fields[0] in ("UP", "FX", "PL", "FR"):
            bound.upper = value
        return
    row, number = model.rows[fields[1]], Fraction(fields[2])
    if section == "RANGES":
        row.upper = (row.lower or 0) + number
    else:
        row.lower = None if row.lower is None else number
        row.upper = None if row.upper is None else number
