"""Snapping: the rule against a plain statement of it, and each way in which a number arrives."""

import math
import pickle
import random
from decimal import Context, Decimal
from fractions import Fraction

import gnomon
import numpy as np
import pytest
from gnomon import _core
from gnomon._numbers import exact


def by_the_rule(text):
    value = Fraction(text)
    size = abs(value)
    if value.denominator == 1 or len(Decimal(text).normalize(Context(99)).as_tuple().digits) < 15:
        return value
    fraction = size.limit_denominator(math.isqrt(int(10**9 / size)) + 1)
    simple = [fraction] if fraction.numerator * fraction.denominator <= 10**9 else []
    simple.append(abs(Fraction(Context(9).create_decimal(text))))
    return next((s * value / size for s in simple if abs(s - size) * 10**14 <= size), value)


def near_simple_numbers(rng):
    for _ in range(3000):
        top, bottom = (rng.randint(1, 10 ** rng.randint(1, 6)) for _ in range(2))
        decimal = rng.randint(1, 10 ** rng.randint(1, 11)) * 10.0 ** rng.randint(-25, 0)
        for simple in (top / bottom, decimal):
            noisy = simple * (1 + rng.choice([0, 1e-15, 2e-14]) * rng.uniform(-1, 1))
            yield f"{noisy * rng.choice([-1, 1]):.{rng.randint(14, 18)}g}"


def test_the_rule_is_as_stated():
    changed = 0
    for text in near_simple_numbers(random.Random(1)):
        simple = _core.snapped(text)
        assert (simple or Fraction(text)) == by_the_rule(text), text
        if simple:
            changed += 1
            assert _core.snapped(str(simple)) is None
            assert _core.snapped(str(-Fraction(text))) == -simple
    assert 1000 < changed < 5000


def test_arbitrary_doubles_stay():
    rng = random.Random(2)
    doubles = (10 ** rng.uniform(-9, 9) for _ in range(50_000))
    assert sum(_core.snapped(repr(x)) is not None for x in doubles) <= 3


def test_a_float_is_the_decimal_that_prints_it():
    rng = random.Random(3)
    doubles = [5e-324, 2.0**53, 2.0**63, 1e23, 1.7976931348623157e308, -0.0]
    for _ in range(20_000):
        value = rng.choice([-1, 1]) * 10 ** rng.uniform(-25, 25)
        doubles += [value, float(f"{value:.{rng.randint(1, 16)}g}")]
    for value in doubles:
        assert exact(value, False) == Fraction(repr(value)), value
        assert exact(value) == by_the_rule(repr(value)) or abs(value) < 1e-290, value


def test_only_floats_snap():
    assert exact(50 / 60) == exact(np.float64(50 / 60)) == Fraction(5, 6)
    for number in (Decimal("0.8333333333333334"), Fraction("0.8333333333333334")):
        assert exact(number) == Fraction("0.8333333333333334")


@pytest.mark.parametrize("snap", [True, False])
def test_every_number_of_a_model_follows_it(snap):
    noisy = 0.1 + 0.2
    meant = Fraction("0.3" if snap else "0.30000000000000004")
    model = gnomon.Model(snap=snap)
    model.variable("x", upper=noisy)
    model = pickle.loads(pickle.dumps(model))
    x = model.variables["x"]
    assert x.upper == (noisy * x).terms[x] == 1 / (x / noisy).terms[x] == meant
    assert gnomon.Expression.sum([noisy, x]).constant == x.between(0, noisy).range_end == meant
    assert (x <= noisy).rhs == (x % noisy == 0).modulus == meant
    model.add(x >= 0, "r")
    model.minimize(x)
    assert gnomon.solve(model, rhs={"r": noisy}).objective == meant
    assert gnomon.prices(model, quick=True, by=noisy)["r"].up.by.at == meant


@pytest.mark.parametrize(("options", "jobs"), [({}, 6), ({"snap": False}, 5)])
def test_arrays_and_plug_ins(options, jobs):
    import gnomon.pulp
    import gnomon.pyomo
    import pulp
    import pyomo.environ as pyo

    rows = (np.array([[50 / 60]]), -np.inf, 5)
    model = gnomon.Model.from_arrays([-1], integrality=1, constraints=rows, **options)
    assert gnomon.solve(model).objective == -jobs

    problem = pulp.LpProblem("jobs", pulp.LpMaximize)
    x = problem.add_variable("x", 0, cat="Integer")
    problem += x
    problem += 50 / 60 * x <= 5
    problem.solve(gnomon.pulp.GNOMON(**options))
    assert x.varValue == jobs

    plan = pyo.ConcreteModel()
    plan.x = pyo.Var(domain=pyo.NonNegativeIntegers)
    plan.jobs = pyo.Objective(expr=-plan.x)
    plan.hours = pyo.Constraint(expr=50 / 60 * plan.x <= 5)
    pyo.SolverFactory("gnomon").solve(plan, options=options)
    assert plan.x.value == jobs


def test_a_summed_supply_meets_its_demands():
    for seed in range(100):
        rng = random.Random(seed)
        demands = [round(rng.uniform(1, 500), rng.randint(1, 3)) for _ in range(30)]
        model = gnomon.Model()
        flows = [model.variable(f"x{j}") for j in range(len(demands))]
        model.add(sum(flows) == sum(demands))
        for flow, demand in zip(flows, demands, strict=True):
            model.add(flow == demand)
        assert gnomon.solve(model).status == "optimal"


def test_files_are_exact_unless_asked(cli, root):
    path = root / "examples" / "minutes.lp"
    (warning,) = cli("solve", path).stderr.splitlines()
    assert "5:9: '0.8333333333333334' is read exactly; --snap reads it as 5/6" in warning
    assert "snapped 1 number;" in cli("convert", path, "-", "--snap").stderr
    assert cli.json("prices", path, "--snap")["objective"] == "6"
    assert cli.json("solve", path, "--snap", "--rhs", "hours=4.999999999999999")["objective"] == "6"

    with pytest.warns(UserWarning, match="snap=True reads it as 5/6"):
        assert gnomon.solve(path).objective == 5
    model = gnomon.read(path, snap=True)
    assert (gnomon.solve(model).objective, model.snaps) == (6, ("5:9: 0.8333333333333334 -> 5/6",))
