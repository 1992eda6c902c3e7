"""The same model in each library that gnomon reads, and how long it takes to read."""

import gc
import importlib
import math
import random
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from measure import GNOMON
from results import Comparison, Table, Timing

_NONZEROS = 100_000
_SHAPES = ((5, "whole"), (5, "17 digits"), (100, "17 digits"))


def _sides(row: Any) -> tuple[float, float]:
    rhs = float(row.rhs)
    ends = {"<=": (-math.inf, rhs), ">=": (rhs, math.inf), "=": (rhs, rhs)}
    return ends.get(row.relation, (rhs, float(row.range_end)))


def _float(bound: Any, missing: Any = None) -> Any:
    return missing if bound is None else float(bound)


def in_pulp(model: Any) -> Any:
    """PuLP has no ranges, so each becomes two rows."""
    import pulp

    problem = pulp.LpProblem("copy", pulp.LpMaximize if model.sense == "maximize" else 1)
    x = {
        v: problem.add_variable(
            f"x{j}", _float(v.lower), _float(v.upper), "Integer" if v.integer else "Continuous"
        )
        for j, v in enumerate(model.variables.values())
    }

    def total(terms: Any) -> Any:
        return pulp.lpSum(float(c) * x[v] for v, c in terms.items())

    problem += total(model.objective.terms) + float(model.objective.constant)
    for i, row in enumerate(model.constraints.values()):
        low, high = _sides(row)
        if low == high:
            problem += total(row.terms) == low, f"r{i}"
        if -math.inf < low != high:
            problem += total(row.terms) >= low, f"r{i}"
        if math.inf > high != low:
            problem += total(row.terms) <= high, f"r{i}" + "_upper" * (low > -math.inf)
    return problem


def in_pyomo(model: Any) -> Any:
    import pyomo.environ as pyo

    columns, rows = list(model.variables.values()), list(model.constraints.values())
    index = {v: j for j, v in enumerate(columns)}
    block = pyo.ConcreteModel()
    block.x = pyo.Var(
        range(len(columns)),
        bounds=lambda _, j: (_float(columns[j].lower), _float(columns[j].upper)),
        domain=lambda _, j: pyo.Integers if columns[j].integer else pyo.Reals,
    )

    def total(terms: Any) -> Any:
        return sum(float(c) * block.x[index[v]] for v, c in terms.items())

    def rule(_: Any, i: int) -> Any:
        low, high = _sides(rows[i])
        return (total(rows[i].terms), low) if low == high else (low, total(rows[i].terms), high)

    block.goal = pyo.Objective(
        expr=total(model.objective.terms) + float(model.objective.constant), sense=model.sense
    )
    block.r = pyo.Constraint(range(len(rows)), rule=rule)
    return block


def in_highspy(model: Any) -> Any:
    highspy: Any = importlib.import_module("highspy")
    highs = highspy.Highs()
    highs.silent()
    index = {v: j for j, v in enumerate(model.variables.values())}
    for v, j in index.items():
        cost = float(model.objective.terms.get(v, 0))
        highs.addCol(cost, _float(v.lower, -math.inf), _float(v.upper, math.inf), 0, [], [])
        if v.integer or v.semicontinuous:
            highs.changeColIntegrality(j, highspy.HighsVarType(v.integer + 2 * v.semicontinuous))
    for row in model.constraints.values():
        values = list(map(float, row.terms.values()))
        highs.addRow(*_sides(row), len(values), [index[v] for v in row.terms], values)
    highs.changeObjectiveOffset(float(model.objective.constant))
    highs.changeObjectiveSense(highspy.ObjSense(-1 if model.sense == "maximize" else 1))
    return highs


def _random_model(gnomon: Any, width: int, number: Callable[[random.Random], float]) -> Any:
    rng = random.Random(1)
    model = gnomon.Model()
    x = [model.variable(f"x{j}", 0, number(rng), integer=j % 2 == 0) for j in range(20_000)]
    model.maximize(gnomon.Expression.sum(number(rng) * v for v in x))
    for _ in range(_NONZEROS // width):
        total = gnomon.Expression.sum(number(rng) * v for v in rng.sample(x, width))
        model.add(total <= number(rng))
    return model


def _least_seconds(work: Callable[[], object]) -> float:
    """Processor time, the least of three runs."""
    times = []
    for _ in range(3):
        gc.collect()
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def measure_building(scratch: Path, shapes: Sequence[tuple[int, str]] = _SHAPES) -> Comparison:
    """Needs the package, as built by `make bench`. A shape is a row's length and its numbers."""
    sys.path.insert(0, str(Path(GNOMON).parent / "python"))
    gnomon = importlib.import_module("gnomon")
    numbers: dict[str, Callable[[random.Random], float]] = {
        "whole": lambda rng: rng.randint(1, 99),
        "17 digits": lambda rng: rng.uniform(1, 99),
    }
    comparison = Comparison("the library's faster writer")
    table = Table("Library", "Row length", "Numbers", "to_model (s)", "As LP (s)", "As MPS (s)")
    for library, convert in (("pulp", in_pulp), ("pyomo", in_pyomo)):
        to_model = importlib.import_module(f"gnomon.{library}").to_model
        version = importlib.import_module(library).__version__
        for width, kind in shapes:
            source = convert(_random_model(gnomon, width, numbers[kind]))
            writers = (source.writeLP, source.writeMPS) if library == "pulp" else [source.write] * 2
            runs = [partial(to_model, source)] + [
                partial(write, str(scratch / name))
                for write, name in zip(writers, ("model.lp", "model.mps"), strict=True)
            ]
            ours, *writing = map(_least_seconds, runs)
            comparison.add(Timing(library, ours, min(writing)))
            table.add(f"{library} {version}", width, kind, ours, *writing)
    return comparison
