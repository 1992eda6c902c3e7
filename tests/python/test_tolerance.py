"""Noise that does not snap: near misses, tolerances, and the table of rows with tiny steps."""

import random
from fractions import Fraction

import gnomon
import pytest


@pytest.fixture
def shares(root):
    return root / "examples" / "shares.lp"


@pytest.mark.parametrize("command", ["solve", "prices"])
def test_the_command_names_a_near_miss_and_its_remedy(cli, shares, command):
    missed = cli.json(command, shares)
    assert (missed["status"], missed["near_miss"]) == ("infeasible", ["supply"])
    assert "widening supply by" in cli(command, shares).stdout

    mended = cli.json(command, shares, "--tolerance", "1e-9")
    assert (mended["status"], mended["tolerance"]) == ("optimal", "1/1000000000")
    assert list(mended["solution"]) == ["a", "b"]
    assert "widened by a relative 1e-9" in cli(command, shares, "--tolerance", "1e-9").stdout
    assert "near_miss" not in cli.json(command, shares, "--rhs", "supply=4.5558")


@pytest.mark.parametrize("text", ["-1e-9", "1", "tiny"])
def test_a_bad_tolerance_is_refused(cli, shares, text):
    assert "--tolerance" in cli("solve", shares, f"--tolerance={text}", status=2).stderr


def test_short_numbers_are_never_a_near_miss():
    model = gnomon.parse("min\nx\nst\nx >= 1.0000000001\nx <= 1\nend")
    assert gnomon.solve(model) == gnomon.Solution("infeasible")


def test_one_row_of_a_transport_model_is_named():
    rng = random.Random(3)
    demands = [rng.uniform(1, 100) for _ in range(12)]
    model = gnomon.Model()
    x = [[model.variable(f"x{i}_{j}") for j in range(12)] for i in range(3)]
    for i in range(3):
        model.add(sum(x[i]) == sum(demands) / 3, f"supply{i}")
    for j, demand in enumerate(demands):
        model.add(sum(row[j] for row in x) == demand)
    model.minimize(sum(rng.randint(1, 9) * flow for row in x for flow in row))
    with pytest.warns(UserWarning, match="tolerance=1e-9"):
        assert len(gnomon.solve(model).near_miss) == 1
    with pytest.warns(UserWarning, match="widening supply"):
        assert "rounding noise" in str(gnomon.prices(model, quick=True))

    table = gnomon.prices(model, tolerance=1e-9)
    assert list(table) == list(model.constraints)
    assert table["supply0"].rhs == model.constraints["supply0"].rhs
    assert table.solution.objective == gnomon.solve(model, tolerance=1e-9).objective


@pytest.mark.parametrize(
    ("row", "most"),
    [
        ("x <= 200", 202),
        ("5 x = 1000", 202),
        ("-200 <= -x <= 7", 202),
        ("x - 1000000 y <= 0", Fraction(1, 100)),
        ("x + 2 n <= 0", Fraction(1, 100)),
    ],
)
def test_what_a_tolerance_is_relative_to(row, most):
    model = gnomon.parse(
        f"max\nx + 0 y + 0 n\nst\n{row}\nbounds\ny = 0\nn = 0\ngeneral\nn\nend", snap=False
    )
    assert gnomon.solve(model, tolerance=0.01).objective == most
    with pytest.raises(gnomon.InputError, match="tolerance"):
        gnomon.solve(model, tolerance=-1)


def knapsack(capacity):
    return gnomon.parse(
        f"max\n7 a + 4 b\nst\nr: 3.141592653589793 a + 1.4142135623730951 b <= {capacity}\n"
        "binary\na b\nend"
    )


def test_a_row_with_tiny_steps_shows_its_next_change():
    assert "0 at least to 3.1416" in str(gnomon.prices(knapsack(4), quick=True))
    assert "-3 at 3.1416" in str(gnomon.prices(knapsack(4)))
    assert "+4 at 4.5558" in str(gnomon.prices(knapsack(4)))
    assert "-3 at once" in str(gnomon.prices(knapsack("3.141592653589793")))


def test_rows_that_are_settled_one_way_are_listed_and_counted():
    model = gnomon.Model()
    x = [model.integer(f"x{j}") for j in range(30)]
    for j, variable in enumerate(x):
        model.add(2 * variable + 3 * x[j - 1] <= 11 + 20 * (j % 2), f"cap_{j}")
    model.maximize(sum(x))
    text = str(gnomon.prices(model, quick=True))
    assert "Constraint" in text
    assert "worth nothing down (up not sought)" in text


def test_a_row_whose_next_change_is_several_steps_off_gets_a_line():
    model = gnomon.Model()
    x = [model.integer(f"x{j}") for j in range(30)]
    for j, variable in enumerate(x):
        model.add(variable <= 50, f"most_{j}")
    model.minimize(sum(x))
    model.add(80 * x[0] + 162 * x[1] >= 448.3516691352927, "reserve")
    (line,) = (line for line in str(gnomon.prices(model)).splitlines() if "reserve" in line)
    assert "-1 at 324" in line


@pytest.mark.parametrize(("total", "rows"), [("7.69739886955268", ("mix",)), ("7.6", ())])
def test_a_near_miss_among_integers(total, rows, recwarn):
    text = f"min\na\nst\nmix: 3.141592653589793 a + 1.4142135623730951 b = {total}\nb >= 1\n"
    found = gnomon.solve(gnomon.parse(text + "general\na b\nend"))
    assert (found.status, found.near_miss, len(recwarn)) == ("infeasible", rows, len(rows))
