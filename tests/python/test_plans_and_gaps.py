"""Held plans, gaps and digits, from the command and from Python."""

import csv
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import gnomon
import highspy
import linopy
import pulp
import pyomo.environ as pyo
import pytest
from matplotlib.figure import Figure

# Dearer than the optimum of 3945, which leaves the gas plant off.
PLAN = {"coal_on": 1, "gas_on": 1, "diesel_on": 0}


@pytest.fixture
def power(root):
    return root / "examples" / "power.lp"


@pytest.fixture
def plan(tmp_path):
    path = tmp_path / "plan.sol"
    path.write_text("coal_on 1\ngas_on 0.9999999\ndiesel_on 0\ncoal 12345\n")
    return path


def test_a_plan_is_priced_with_its_integers_held(cli, power, plan):
    result = cli.json("prices", power, "--fix", plan, "--row", "demand", "--by", "20")
    [row] = result["rows"]
    assert (result["fixed"], result["objective"]) == (True, str(1300 + 18 * 105 + 31 * 30))
    assert (row["down"]["slope"], row["up"]["next_change"]["at"]) == ("18", "150")
    assert row["up"]["by"]["objective"] == str(1300 + 18 * 120 + 31 * 35)
    assert (row["below"]["from"], row["above"]["from"]) == ("90", "182")
    costs = cli.json("prices", power, "--fix", plan, "--cost", "gas")
    assert (costs["fixed"], costs["costs"][0]["down"]["at"]) == (True, "18")
    assert "fixed" not in cli.json("prices", power)


def test_every_output_says_that_the_integers_were_held(cli, power, plan, tmp_path):
    flags = [w for kind in ("csv", "svg", "html") for w in (f"--{kind}", tmp_path / f"out.{kind}")]
    assert "integers held" in cli("prices", power, "--fix", plan, *flags).stdout
    for kind in "svg", "html":
        assert "integers held" in (tmp_path / f"out.{kind}").read_text()
    cli("prices", power, "--fix", plan, "--quick", "--csv", tmp_path / "out.csv")
    lines = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert {line["integers_held"] for line in lines} == {"yes"}
    table = gnomon.prices(power, fix=plan)
    assert "integers held" in repr(table)
    assert table.to_pandas()["fixed"].all()
    assert "integers held" in repr(gnomon.costs(power, fix=plan))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"coal_on": 1, "gas_on": 1}, "no value for the integer variable 'diesel_on'"),
        (PLAN | {"gas_on": 0.5}, "'gas_on' the value 0.5, which is not a whole number"),
        (PLAN | {"gas_on": 2}, "outside its bounds"),
        (PLAN | {"gas_on": 0}, "no solution has the integer values.*demand.*gas_on = 0"),
        (PLAN | {"wind_on": 0}, "'wind_on', which is not a variable"),
    ],
)
def test_a_bad_plan_is_refused_with_its_cause(power, values, message):
    with pytest.raises(gnomon.InputError, match=message):
        gnomon.prices(power, fix=values)


def test_what_does_not_go_with_a_plan(cli, power, plan, tmp_path):
    assert "gap" in cli("prices", power, "--fix", plan, "--gap", "1%", status=2).stderr
    flags = "--by", "1", "--certificates", tmp_path / "proofs"
    assert "--fix" in cli("prices", power, "--fix", plan, *flags, status=2).stderr


def solved_by_highs(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    highs.run()
    return highs


def test_a_plan_from_highs(cli, power, tmp_path):
    highs = solved_by_highs(power)
    highs.writeSolution(str(tmp_path / "highs.sol"), 0)
    assert cli.json("prices", power, "--fix", tmp_path / "highs.sol")["objective"] == "3945"
    own = gnomon.prices(power, fix=gnomon.solve(power))
    assert gnomon.prices(power, fix=highs) == own == gnomon.prices(highs, fix=True)


def in_pulp():
    problem = pulp.LpProblem("plant")
    make = getattr(problem, "add_variable", pulp.LpVariable)
    on, power = make("on", 0, 1, "Integer"), make("power", 0)
    problem += 5 * on + 2 * power
    problem += power >= 3, "demand"
    problem += power <= 8 * on, "most"
    return problem, lambda: problem.solve(pulp.HiGHS(msg=False))


def in_pyomo():
    m = pyo.ConcreteModel()
    m.on, m.power = pyo.Var(domain=pyo.Binary), pyo.Var(domain=pyo.NonNegativeReals)
    m.cost = pyo.Objective(expr=5 * m.on + 2 * m.power)
    m.demand, m.most = pyo.Constraint(expr=m.power >= 3), pyo.Constraint(expr=m.power <= 8 * m.on)
    return m, lambda: pyo.SolverFactory("highs").solve(m)


def in_linopy():
    m = linopy.Model()
    on, power = m.add_variables(name="on", binary=True), m.add_variables(0, name="power")
    m.add_constraints(power >= 3, name="demand")
    m.add_constraints(power - 8 * on <= 0, name="most")
    m.add_objective(5 * on + 2 * power)
    return m, lambda: m.solve("highs", output_flag=False)


@pytest.mark.parametrize("build", [in_pulp, in_pyomo, in_linopy])
def test_the_values_that_a_solved_model_holds(build):
    model, solve = build()
    with pytest.raises(gnomon.InputError, match="no value for the integer variable 'on'"):
        gnomon.prices(model, fix=True)
    solve()
    table = gnomon.prices(model, fix=True)
    assert (table.fixed, table.solution.objective) == (True, 11)
    assert (table["demand"].up.marginal, table["demand"].up.next_jump.at) == (2, 8)


def test_a_gap_gives_bounds_and_the_prices_of_the_best_plan(cli, knapsacks):
    exact = cli.json("prices", knapsacks, "--quick", "--by", "3")
    result = cli.json("prices", knapsacks, "--quick", "--by", "3", "--gap", "20%")
    assert (result["status"], result["within_gap"], result["fixed"]) == ("limit", True, True)
    for row, truth in zip(result["rows"], exact["rows"], strict=True):
        for side in "down", "up":
            low, high = map(Fraction, row[side]["by"]["between"])
            assert low <= Fraction(truth[side]["by"]["objective"]) <= high <= low * Fraction(6, 5)
    text = cli("prices", knapsacks, "--quick", "--gap", "20%").stdout
    assert "within the gap" in text
    assert "integers held" in text
    assert "limit" not in text


def test_a_band_holds_the_curve(cli, power, tmp_path):
    curve = gnomon.prices(power, "demand")["demand"].curve
    with ThreadPoolExecutor(2) as pool:
        table = gnomon.prices(
            power, ["demand", "reserve"], between=(10, 230), gap="5%", executor=pool
        )
    band = table["demand"].band
    assert band.within_gap
    for demand in (Fraction(k, 2) for k in range(20, 461)):
        attained, bound = band(demand)
        if curve(demand) is None:
            assert (attained, bound) == (None, None)
        else:
            assert attained * Fraction(19, 20) <= bound <= curve(demand) <= attained
    assert pickle.loads(pickle.dumps(table)) == table
    assert len(table["demand"].plot(Figure().subplots()).collections) == 1
    assert 'class="between"' in table._repr_html_().replace("&quot;", '"')

    flags = "--scale", "dem*", "--from", "-5", "--to", "5", "--gap", "5%"
    [row] = cli.json("prices", power, *flags)["rows"]
    for pieces in row["pieces"], row["bound_pieces"]:
        assert (pieces[0]["from"], pieces[-1]["to"]) == ("-5", "5")
    text = cli(
        "prices", power, *flags, "--svg", tmp_path / "band.svg", "--csv", tmp_path / "band.csv"
    ).stdout
    assert "within the gap everywhere" in " ".join(text.split())
    assert "proven bound" in (tmp_path / "band.svg").read_text()
    lines = csv.DictReader((tmp_path / "band.csv").read_text().splitlines())
    assert {line["kind"] for line in lines} == {"attained", "bound"}


@pytest.fixture(scope="module")
def dense(tmp_path_factory):
    """Its vertex has fractions of thousands of digits."""
    rng = random.Random(1)
    size = range(130)
    rows = ""
    for i in size:
        used = (j for j in size if i == j or rng.random() < 0.2)
        terms = " ".join(f"+ {rng.random() + 30 * (i == j)!r} x{j}" for j in used)
        rows += f" r{i}: {terms} >= {1 + rng.random()!r}\n"
    path = tmp_path_factory.mktemp("dense") / "dense.lp"
    path.write_text(f"Minimize {' + '.join(f'x{j}' for j in size)}\nSubject To\n{rows}End\n")
    return path


def test_each_decimal_is_within_one_unit(cli, dense):
    flags = "--quick", "--only", "r1?"
    exact, rounded = (
        cli.json("prices", dense, *flags),
        cli.json("prices", dense, *flags, "--digits", "9"),
    )
    assert ("digits" not in exact, rounded["digits"]) == (True, 9)
    pairs = [(rounded["objective"], exact["objective"])]
    pairs += zip(rounded["solution"].values(), exact["solution"].values(), strict=True)
    for row, truth in zip(rounded["rows"], exact["rows"], strict=True):
        pairs += [(row["up"]["slope"], truth["up"]["slope"])]
        pairs += [(row["up"]["next_change"]["at"], truth["up"]["next_change"]["at"])]
    for text, truth in pairs:
        assert len(Decimal(text).as_tuple().digits) <= 9
        assert abs(Fraction(text) - Fraction(truth)) <= Fraction(10) ** (
            Decimal(text).adjusted() - 8
        )
    found = gnomon.solve(dense, digits=9)
    assert found.digits == 9
    assert abs(found.objective / Fraction(exact["objective"]) - 1) < Fraction(1, 10**9)


def test_solve_prints_long_fractions_only_on_request(cli, dense):
    assert max(map(len, cli("solve", dense).stdout.splitlines())) <= 100
    assert max(map(len, cli("solve", dense, "--exact").stdout.splitlines())) > 1000
    assert "digits" in cli("solve", dense, "--digits", "0", status=2).stderr
