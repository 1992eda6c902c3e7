"""Files that released versions wrote must open whole, and their JSON fields must stay."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import gnomon
import pytest

FOLDER = Path(__file__).parents[1] / "released" / "format-1"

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
