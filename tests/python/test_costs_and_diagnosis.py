"""Costs and diagnoses, as the command and the package give them."""

import csv
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import gnomon
import pytest

PLANS = """Minimize
 cost: 3 own + 5 hired + 15 open
Subject To
 demand: own + hired >= 12
 room: own - 10 open <= 0
Binary
 open
End"""


@pytest.fixture
def plans(tmp_path):
    (tmp_path / "plans.lp").write_text(PLANS)
    return tmp_path / "plans.lp"


@pytest.fixture
def deliveries(root):
    return root / "examples" / "deliveries.lp"


def test_the_table_gives_each_range_and_the_value_beyond(cli, plans):
    costs = {cost["name"]: cost for cost in cli.json("prices", plans, "--costs")["costs"]}
    # Opening saves 10 * (5 - 3) - 15 = 5.
    assert costs["open"]["up"] == {"at": "20", "objective": "60", "value": "0"}
    assert costs["open"]["down"] is None
    assert costs["own"]["up"] == {"at": "7/2", "objective": "60", "value": "0"}
    assert costs["hired"]["down"] == {"at": "9/2", "objective": "54", "value": "12"}


def test_a_curve_has_its_solutions_and_an_unbounded_tail(cli, plans):
    result = cli.json("prices", plans, "--cost", "hired")
    (curve,) = result["costs"]
    assert result["rows"] == []
    assert curve["below"] == {"kind": "unbounded", "from": "0"}
    assert (curve["above"]["from"], curve["above"]["period"]) == ("9/2", "1")
    assert [piece["solution"]["open"] for piece in curve["pieces"]] == ["0", "1"]
    assert "Below 0: unbounded." in cli("prices", plans, "--cost", "hired").stdout


def test_costs_move_together_and_go_with_rows(cli, plans, tmp_path):
    flags = "--cost-along", "own=1", "--cost-along", "open=10"
    result = cli.json("prices", plans, *flags, "--quick", "--csv", tmp_path / "both.csv")
    assert result["costs"][0]["up"]["at"] == "1/4"
    assert [row["name"] for row in result["rows"]] == ["demand", "room"]
    _, costs = (tmp_path / "both.csv").read_text().split("\n\n")
    assert next(csv.DictReader(costs.splitlines()))["up_to"] == "0.25"


def test_only_picks_variables(cli, plans):
    result = cli.json("prices", plans, "--costs", "--only", "o*")
    assert [cost["name"] for cost in result["costs"]] == ["own", "open"]
    done = cli("prices", plans, "--costs", "--only", "hire", status=2)
    assert "no variable matches 'hire'; nearest: 'hired'" in done.stderr


def test_a_limit_marks_what_is_missing(cli, root):
    flags = "--cost", "chairs", "--max-pieces", 1
    (cost,) = cli.json("prices", root / "examples" / "workshop.lp", *flags, status=3)["costs"]
    assert (cost["complete"], cost["above"]["kind"]) == (False, "unknown")


def test_threads_and_executors_give_the_same_ranges(root):
    model = gnomon.read(root / "examples" / "workshop.lp")
    alone = gnomon.costs(model)
    assert gnomon.costs(model, threads=2) == alone == pickle.loads(pickle.dumps(alone))
    with ThreadPoolExecutor(2) as executor:
        assert gnomon.costs(model, executor=executor) == alone
    assert alone.to_pandas().loc["tables", "down_to"] == 151
    assert "tables" in repr(alone)


def test_the_package_gives_curves(plans):
    hired = gnomon.costs(plans, "hired")["hired"]
    assert [hired.curve(cost) for cost in (-1, 1, 10**9)] == [-math.inf, 12, 45 + 2 * 10**9]
    assert hired.plot().get_xlabel() == "the cost of hired"
    along = gnomon.costs(plans, along={"own": 1, "open": 10})["cost direction"]
    assert along.up.at == Fraction(1, 4)


def test_special_constraints_hide_their_helpers():
    model = gnomon.Model()
    made = model.variable("made", 20, 90, semicontinuous=True)
    bought = model.variable("bought", 0, 50)
    model.add(made + bought >= 15, "demand")
    model.minimize(3 * made + 5 * bought)
    price = gnomon.costs(model, made)["made"]
    assert (price.up.at, price.up.value) == (Fraction(15, 4), 0)
    assert {tuple(piece.solution) for piece in price.curve.pieces} == {("made", "bought")}

    flag = model.binary("flag")
    model.add((made <= 10).only_if(flag), "when_on")
    model.add(bought <= 5, "scarce")
    model.add(flag >= 1, "on")
    diagnosis = gnomon.diagnose(model, "scarce")
    assert diagnosis.conflict.rows == ("demand", "when_on", "scarce", "on")
    assert diagnosis.repair.moves == {"scarce": 10}


def test_diagnose_writes_a_conflict_that_is_infeasible(cli, deliveries, tmp_path):
    result = cli.json("diagnose", deliveries, "--write", tmp_path / "conflict.lp")
    assert result["conflict"]["rows"] == ["pallets", "drivers", "docks"]
    assert (result["relaxation"], result["repair"]["total"]) == ("infeasible", "1")
    assert cli.json("solve", tmp_path / "conflict.lp")["status"] == "infeasible"
    assert "gnomon diagnose" in cli("solve", deliveries).stdout
    assert "gnomon diagnose" in cli("prices", deliveries).stdout


def test_only_limits_the_repair(cli, deliveries):
    assert cli.json("diagnose", deliveries, "--only", "pal*")["repair"]["moves"] == {
        "pallets": "-7"
    }
    assert cli.json("diagnose", deliveries, "--only", "bikes")["repair"] is None
    diagnosis = gnomon.diagnose(deliveries, only="drivers")
    assert (diagnosis.repair.moves, diagnosis.repair.solution.status) == ({"drivers": 2}, "optimal")
    assert gnomon.solve(diagnosis.conflict.model).status == "infeasible"
    assert "pallets: 4 vans + 14 trucks >= 65" in repr(diagnosis)


def test_a_limit_leaves_a_conflict_that_is_marked(cli, hard_model, tmp_path):
    """Two rows clash at once, and the least repair needs the hard model solved."""
    model = gnomon.read(hard_model)
    extra = model.variable("extra")
    model.add(extra >= 2, "many")
    model.add(extra <= 1, "few")
    model.write(tmp_path / "clash.lp")
    result = cli.json("diagnose", tmp_path / "clash.lp", "--time-limit", 1, status=3)
    assert (result["status"], result["solve_status"]) == ("limit", "infeasible")
    assert {"many", "few"} <= set(result["conflict"]["rows"])


def test_diagnose_names_a_short_ray_or_finds_nothing_wrong(cli, paper):
    text = "max a + 2 b + c + d st a - b <= 1 \n c + d <= 9 \n general a b end"
    result = cli.json("diagnose", "-", input=text)
    assert (result["status"], result["ray"]) == (
        "unbounded",
        {"a": "0", "b": "1", "c": "0", "d": "0"},
    )
    assert cli("diagnose", paper).stdout.startswith("Feasible")


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("max a + 2 b st a - b <= 1 \n general a b end", ["changes the objective by +2:"]),
        (
            "min x st odd: 2 x - 4 y = 1 \n general x y end",
            ["only the integers fail", "This row cannot hold: odd: 2 x - 4 y = 1"],
        ),
        (
            "min x st need: x + y >= 9 \n bounds \n x <= 3 \n y <= 4 \n end",
            ["relaxation has none either", "needs these bounds: x <= 3, y <= 4"],
        ),
    ],
)
def test_diagnose_says_in_words_what_is_wrong(cli, text, phrases):
    said = " ".join(cli("diagnose", "-", input=text).stdout.split())
    assert [phrase for phrase in phrases if phrase not in said] == [], said
