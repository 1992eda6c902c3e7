"""Files that released versions wrote must open whole, and their JSON fields must stay."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import gnomon
import pytest

FOLDER = Path(__file__).parents[1] / "released" / "format-1"
FORMAT_2 = FOLDER.with_name("format-2")

# These tell of the work done, and not of the model.
EFFORT = {"nodes", "seconds"}
# Without --curves, these hold whatever part of a curve the table happened to need.
CURVE = {"pieces", "below", "above"}


def assert_keeps(old, new, may_differ):
    if isinstance(old, dict):
        assert old.keys() <= new.keys()
        for key in old.keys() - may_differ:
            assert_keeps(old[key], new[key], may_differ)
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_keeps(*pair, may_differ)
    else:
        assert new == old


@pytest.mark.parametrize(
    ("name", "flags", "may_differ"),
    [("paper", ["--curves"], EFFORT), ("power", [], EFFORT | CURVE)],
)
def test_the_json_of_prices_keeps_every_field(cli, name, flags, may_differ):
    old = json.loads((FOLDER / f"{name}_prices.json").read_text())
    assert_keeps(old, cli.json("prices", FOLDER / f"{name}.lp", *flags), may_differ)


@pytest.mark.parametrize("name", ["boxes.lp", "boxes.mps"])
def test_models(cli, name):
    assert cli.json("solve", FOLDER / name)["objective"] == "45"


@pytest.mark.parametrize(("name", "objective"), [("paper", "9"), ("power", "3945")])
def test_solutions(cli, name, objective):
    result = cli.json("check", FOLDER / f"{name}.lp", FOLDER / f"{name}.sol")
    assert (result["feasible"], result["objective"]) == (True, objective)


@pytest.mark.parametrize(
    ("formula", "points", "values"),
    [
        ("value.json", "points.csv", "value_at_points.csv"),
        ("projection.json", "x.csv", "projection_at_x.csv"),
    ],
)
def test_formulas(cli, formula, points, values):
    printed = cli("evaluate", FOLDER / formula, "--at", FOLDER / points).stdout
    assert printed == (FOLDER / values).read_text()


def test_pickles():
    old = pickle.loads((FOLDER / "objects.pickle").read_bytes())
    assert gnomon.solve(old["model"]) == old["solution"]
    assert (old["value"](13, 5), (9,) in old["projection"]) == (9, True)

    prices = old["prices"]
    row = prices["C1"]
    assert (row.curve(10**6), row.down.long_run_price) == (4999940, Fraction(1, 3))
    assert (prices.quick, row.up.jumps_at_once, row.up.by) == (False, False, None)
    assert row == gnomon.prices(old["model"], curves=True)["C1"]
    assert "+1 at 14" in repr(prices)
    assert "svg" in prices._repr_html_()
    assert prices.to_pandas().loc["C1", "up_marginal"] == 1
    assert pickle.loads(pickle.dumps(prices)) == prices


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ("power_by.json", ["prices", "power.lp", "--quick", "--by", "10"]),
        ("workshop_costs.json", ["prices", "workshop.lp", "--costs"]),
        ("deliveries_diagnosis.json", ["diagnose", "deliveries.lp"]),
    ],
)
def test_the_documents_of_format_2_keep_every_field(cli, document, words):
    old = json.loads((FORMAT_2 / document).read_text())
    done = cli(*words, "--json", cwd=FORMAT_2)
    assert_keeps(old, json.loads(done.stdout), EFFORT | CURVE)


@pytest.mark.parametrize(
    ("formula", "points"), [("power_value", "points"), ("power_value_2", "points_2")]
)
def test_the_formulas_of_mixed_models(cli, formula, points):
    printed = cli("evaluate", f"{formula}.json", "--at", f"{points}.csv", cwd=FORMAT_2).stdout
    assert printed == (FORMAT_2 / f"{formula}_at_{points}.csv").read_text()


def test_certificates():
    check = gnomon.verify(FORMAT_2 / "workshop.lp", FORMAT_2 / "workshop.vipr")
    assert (check.holds, check.objective) == (True, 7162)


def test_the_pickles_of_format_2():
    old = pickle.loads((FORMAT_2 / "objects.pickle").read_bytes())
    table = old["table"]
    assert table == gnomon.prices(FORMAT_2 / "power.lp", quick=True, by=10)
    assert (table.fixed, table["demand"].band, table["demand"].up.holds_to) == (False, None, None)
    assert table.to_pandas().loc["demand", "up_by_objective"] == 4300
    assert "+55 per unit" in repr(table)
    assert (old["costs"].fixed, old["costs"]["tables"].down.at) == (False, 151)
    assert "136.429" in repr(old["costs"])
    assert "docks" in repr(old["diagnosis"])
    assert (old["duals"].digits, old["duals"].duals["demand"]) == (None, Fraction(257, 7))
    assert old["value"](10) == 610
    assert gnomon.solve(old["special"]).status == "optimal"
