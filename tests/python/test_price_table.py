"""The table of a model of real size, from the command and from Python."""

import csv
import os
import pickle
import pty
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import gnomon
import pulp
import pyomo.environ as pyomo
import pytest


@pytest.fixture(scope="module")
def power(root):
    return root / "examples" / "power.lp"


@pytest.fixture(scope="module")
def commitment(root):
    return root / "examples" / "commitment.lp"


def test_the_example_is_what_its_script_writes(commitment):
    written = subprocess.check_output([sys.executable, commitment.with_suffix(".py")], text=True)
    assert written == commitment.read_text()


def test_quick_json_has_slopes_jumps_and_moves(cli, power):
    result = cli.json("prices", power, "--quick", "--by", "1", "--only", "gas_m*")
    (row,) = result["rows"]
    assert (result["status"], result["quick"], row["complete"]) == ("optimal", True, True)
    assert (row["down"]["next_jump"]["at"], row["up"]["slope"]) == ("0", "-24")
    assert row["down"]["by"] == {"at": "-1", "objective": "4120"}
    assert row["up"]["by"] == {"at": "1", "objective": "3921"}


def test_a_percentage_moves_each_row_by_its_own_share(cli, power, tmp_path):
    flags = ["--quick", "--by", "5%", "--csv", tmp_path / "table.csv"]
    assert "by 5%" in cli("prices", power, *flags).stdout
    demand = next(csv.DictReader((tmp_path / "table.csv").read_text().splitlines()))
    expected = cli.json("solve", power, "--rhs", "demand=141.75")["objective"]
    assert demand["up_by_at"] == "141.75"
    assert Fraction(demand["up_by_objective"]) == Fraction(expected)


@pytest.mark.parametrize("flags", [["--quick", "--row", "demand"], ["--only", "demand"]])
def test_asking_for_less_gives_no_curve(cli, power, flags):
    printed = cli("prices", power, *flags).stdout
    assert "+55 per unit" in printed
    assert "Curve of" not in printed
    assert "reserve" not in printed


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        *((["--by", bad], "a positive amount") for bad in ("0", "-1", "%", "5%%", "lots", "")),
        (["--only", "gaz_*"], "nearest: 'gas_most', 'gas_least'"),
        (["--quick", "--curves"], "--curves needs them"),
        (["--quick", "--solutions"], "--solutions needs them"),
        (["--quick", "--from", "1"], "--from needs them"),
        (["--quick", "--to", "1"], "--to needs them"),
    ],
)
def test_bad_flags(cli, power, flags, message):
    assert message in cli("prices", power, *flags, status=2).stderr


@pytest.mark.parametrize(
    ("example", "flags"),
    [
        ("power.lp", []),
        ("power.lp", ["--by", "5%"]),
        ("power.lp", ["--relax", "--quick", "--by", "1"]),
        ("power.lp", ["--rhs", "demand=500"]),
        ("workshop.lp", []),
        ("workshop.lp", ["--quick"]),
        ("commitment.lp", ["--quick"]),
    ],
)
def test_a_table_is_one_block_of_plain_words(cli, root, example, flags):
    printed = cli("prices", root / "examples" / example, *flags).stdout
    assert max(map(len, printed.splitlines())) <= 100
    assert len(printed.splitlines()) <= 50
    assert printed.count("Constraint") == 1
    assert not re.search(r"[~!?]|infeas\b|\d/\d|limit", printed)


def test_every_row_can_be_listed(cli, commitment):
    def listed(*flags):
        printed = cli("prices", commitment, "--quick", *flags).stdout
        return re.findall(r"^(\S+) +[<>]?= ", printed, re.MULTILINE)

    names = list(gnomon.read(commitment).constraints)
    assert listed("--sort", "model") == names
    assert sorted(listed("--sort", "worth")) == sorted(names)
    assert listed("--only", "ramp*") == [name for name in names if name.startswith("ramp")]


def test_a_terminal_gets_the_quick_table_before_ctrl_c(cli, commitment):
    screen, terminal = pty.openpty()
    words = [cli.path, "prices", commitment, "--curves", "--time-limit", "60"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=terminal, text=True) as process:
        os.close(terminal)
        shown = b""
        while b"--time-limit" not in shown:
            shown += os.read(screen, 10000)
        process.send_signal(signal.SIGINT)
        printed = process.stdout.read()
    assert process.returncode == 3
    assert all(word in shown for word in (b"per unit", b"--quick", b"--only"))
    assert "per unit" in printed
    assert "A limit stopped the work" in printed


def test_python_takes_the_same_options(power):
    result = gnomon.prices(power, quick=True, by=1, only=["gas_m*", "demand"], threads=2)
    assert (list(result), result.quick) == (["demand", "gas_most"], True)
    gas = pickle.loads(pickle.dumps(result))["gas_most"]
    assert (gas.down.jumps_at_once, gas.up.marginal) == (True, -24)
    assert gas.up.by == gnomon.WhatIf(1, "optimal", 3921, 3921)
    assert result.to_pandas().loc["gas_most", "down_by_objective"] == 4120
    assert "+175" in repr(result)
    assert gnomon.prices(power, "demand", quick=True, by="5%")["demand"].up.by.at == 141.75
    assert "257/7" in gnomon.prices(power).to_text(exact=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"by": 0}, "positive amount"),
        ({"by": "five%"}, "positive amount"),
        ({"only": "gaz*"}, "nearest: 'gas_most'"),
        ({"quick": True, "curves": True}, "no curves"),
        ({"quick": True, "between": (0, 1)}, "no curves"),
    ],
)
def test_bad_options_in_python(power, options, message):
    with pytest.raises(gnomon.InputError, match=message):
        gnomon.prices(power, **options)


@pytest.mark.parametrize(("by", "tasks"), [(None, 1), (1, 2)])
def test_an_executor_gets_few_tasks(power, by, tasks):
    class Counting(ThreadPoolExecutor):
        submitted = 0

        def submit(self, *arguments):
            self.submitted += 1
            return super().submit(*arguments)

    def findings(result):
        return [(name, row.up.marginal, row.down.by) for name, row in result.items()]

    with Counting(2) as executor:
        shared = gnomon.prices(power, quick=True, by=by, executor=executor)
    assert (executor.submitted, shared.quick) == (tasks, True)
    assert findings(shared) == findings(gnomon.prices(power, quick=True, by=by))


def test_pulp_and_pyomo_models_take_the_options():
    problem = pulp.LpProblem("vans")
    vans = problem.add_variable("vans", 0, cat="Integer")
    problem += 80 * vans
    problem += 120 * vans >= 1000, "parcels"
    plan = pyomo.ConcreteModel()
    plan.vans = pyomo.Var(domain=pyomo.NonNegativeIntegers)
    plan.cost = pyomo.Objective(expr=80 * plan.vans)
    plan.parcels = pyomo.Constraint(expr=120 * plan.vans >= 1000)
    for model in (problem, plan):
        row = gnomon.prices(model, quick=True, by="10%", only="par*")["parcels"]
        assert (row.down.by.objective, row.up.by.objective) == (640, 800)
