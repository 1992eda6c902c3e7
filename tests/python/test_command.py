import csv
import gzip
import json
import os
import pty
import resource
import signal
import subprocess
from fractions import Fraction

import pytest


def test_solve_with_what_ifs(cli, paper):
    assert cli.json("solve", paper)["solution"] == {"x1": "2", "x2": "9"}
    assert cli.json("solve", paper, "--relax")["objective"] == "23/3"
    assert cli.json("solve", paper, "--rhs", "C1=15")["objective"] == "15"
    assert "the minimum is 9" in cli("solve", paper).stdout


def test_the_json_of_a_curve(cli, paper):
    (row,) = cli.json("prices", paper, "--row", "C1")["rows"]
    assert (row["sense"], row["rhs"], row["step"]) == (">=", "13", "1")
    assert row["below"] == {
        "kind": "periodic",
        "from": "12",
        "period": "3",
        "shift": "1",
        "price": "1/3",
    }
    assert [tuple(piece.values()) for piece in row["pieces"]] == [
        ("9", "11", "7", "0"),
        ("12", "14", "8", "1"),
        ("15", "15", "15", "0"),
    ]
    assert row["up"]["next_change"] == {"at": "14", "objective": "10"}


def test_names_with_commas_ranges_bounds_and_directions(cli):
    model = (
        "max x + y st a[1,2]: 1 <= 2 x + 3 y <= 12\n b: y >= 1\n bounds x <= 3\n general x y end"
    )
    flags = ["--row", "a[1,2]", "--upper", "x", "--scale", "a[1,2].upper", "--scale", "b"]
    rows = cli.json("prices", "-", *flags, "--solutions", input=model)["rows"]
    assert [row["name"] for row in rows] == ["a[1,2].lower", "a[1,2].upper", "x.upper", "per cent"]
    assert rows[3]["up"]["next_jump"] == {"at": "25", "objective": "6"}
    assert rows[2]["pieces"][0]["solution"] == {"x": "0", "y": "4"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["prices", "--row", "c1"], "did you mean 'C1'?"),
        (["prices", "--upper", "x1"], "has no upper bound"),
        (["prices", "--from", "2", "--to", "1"], "ends before it starts"),
        (["prices", "--html", "/absent/report.html"], "folder does not exist"),
        (["solve", "--rhs", "C1=many"], "expected a number"),
        (["solve", "--time-limit", "-1"], "at least 0"),
        (["solve", "--frobnicate"], "--frobnicate"),
        (["convert", "model.txt"], "--format"),
    ],
)
def test_bad_usage(cli, paper, arguments, message):
    assert message in cli(arguments[0], paper, *arguments[1:], status=2).stderr


@pytest.mark.parametrize("limit", [["--time-limit", "0.5"], ["--memory-limit", "25"]])
def test_a_limit_gives_a_marked_partial_result(cli, hard_model, limit):
    result = cli.json("solve", hard_model, *limit, status=3)
    assert result["status"] == "limit"
    assert Fraction(result["bound"]) < Fraction(result["objective"])


def test_ctrl_c_after_progress_on_a_terminal(cli, hard_model):
    screen, terminal = pty.openpty()
    words = [cli.path, "solve", hard_model, "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=terminal) as process:
        assert b"nodes" in os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert "solution" in json.load(process.stdout)
    assert process.returncode == 3


def test_convert_and_check(cli, paper, tmp_path):
    packed, solution = tmp_path / "model.MPS.gz", tmp_path / "best.sol"
    cli("convert", paper, packed)
    assert gzip.decompress(packed.read_bytes()).startswith(b"NAME")
    cli("solve", packed, "--solution", solution)
    assert cli.json("check", paper, solution)["feasible"]
    solution.write_text("x1 2\nx2 8.9999999999\n")
    assert len(cli.json("check", paper, solution, status=4)["violations"]) == 2


def test_check_repairs_a_rounded_solution(cli, tmp_path):
    model, given, exact = tmp_path / "m.lp", tmp_path / "given.sol", tmp_path / "exact.sol"
    model.write_text("min 3 n + x st need: 7 n + 3 x >= 15\n cap: x <= 2 general n end")
    given.write_text("# Objective value = 7\nn 2\nx 0.333333333\n")
    result = cli.json("check", model, given, "--repair", exact, status=4)
    assert result["violation_sizes"] == ["1/1000000000"]
    assert result["claimed_objective"] == "7"
    assert result["repair"] == {"status": "optimal", "objective": "19/3"}
    assert "not proven optimal" in exact.read_text()
    assert cli.json("check", model, exact)["objective"] == "19/3"
    assert cli.json("check", model, given, "--tolerance", "1e-9")["within_tolerance"] == 1

    exact.unlink()
    given.write_text("n 1\nx 2\n")
    assert cli.json("check", model, given, "--repair", exact, status=4)["repair"] == {
        "status": "infeasible"
    }
    assert not exact.exists()


def test_special_constraints_are_priced_or_refused_by_name(cli, tmp_path):
    model = tmp_path / "m.lp"
    model.write_text(
        "min 40 open + 3 made + 9 bought st need: made + bought >= 25\n"
        " shut: open = 0 -> made <= 0\n binary open end"
    )
    assert cli.json("solve", model)["solution"] == {"open": "1", "made": "25", "bought": "0"}
    assert "upper bound on 'made'" in cli("prices", model, status=2).stderr
    assert "'shut' has an indicator" in cli("project", model, "--keep", "open", status=2).stderr
    model.write_text(model.read_text().replace(" binary", "bounds made <= 30\nbinary"))
    assert cli.json("prices", model)["rows"][0]["up"]["next_change"]["at"] == "30"


def test_a_full_disk_keeps_the_old_file(cli, paper, tmp_path):
    report = tmp_path / "report.html"
    report.write_text("old")

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    assert (
        "cannot write"
        in cli("prices", paper, "--html", report, status=2, preexec_fn=little_room).stderr
    )
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_closed_pipe_is_an_error(cli, paper):
    reader, writer = os.pipe()
    os.close(reader)
    assert "Broken pipe" in cli("solve", paper, stdout=writer, status=2).stderr


def test_an_output_never_replaces_the_model(cli, paper, tmp_path):
    model = tmp_path / "model.lp"
    model.write_text(paper.read_text())
    assert "it is the model" in cli("prices", model, "--csv", model, status=2).stderr


def test_a_deep_search_needs_little_stack(cli):
    terms = " + ".join(f"{2 + j % 7} x{j}" for j in range(3000))
    model = (
        f"max {terms} st {terms} <= 7001.5\n binary {' '.join(f'x{j}' for j in range(3000))} end"
    )

    def small_stack():
        resource.setrlimit(resource.RLIMIT_STACK, (1 << 18, 1 << 18))

    assert cli.json("solve", "-", input=model, preexec_fn=small_stack)["objective"] == "7001"


def test_csv(cli, paper, tmp_path):
    table = tmp_path / "table.csv"
    cli("prices", paper, "--csv", table)
    first = next(csv.DictReader(table.read_text().splitlines()))
    assert (first["name"], first["up_next_change"], first["up_long_run_price"]) == ("C1", "14", "5")
    cli("prices", paper, "--row", "C1", "--csv", table)
    kinds = [row["kind"] for row in csv.DictReader(table.read_text().splitlines())]
    assert kinds == ["periodic below", "piece", "piece", "piece", "periodic above"]


def test_the_log_ends_where_the_bound_meets_the_solution(cli, knapsacks):
    done = cli("solve", knapsacks, "--json", "--log")
    heading, *lines = (line.lstrip("*").split() for line in done.stderr.splitlines())
    assert heading == ["Seconds", "Nodes", "Bound", "Solution", "Gap"]
    optimum = json.loads(done.stdout)["objective"]
    assert len(lines) > 2
    assert lines[-1][2:] == [optimum, optimum, "0%"]


def test_statistics_name_the_techniques_and_the_tiers(cli, root):
    model = root / "examples" / "commitment.lp"
    flags = ["--only", "demand(1?)", "--json"]
    done = cli("prices", model, *flags, "--stats")
    assert (
        json.loads(done.stdout)["rows"] == json.loads(cli("prices", model, *flags).stdout)["rows"]
    )
    names = [line[:27].strip() for line in done.stderr.splitlines()]
    assert {"presolve", "node LP", "slopes", "cover of leaves", "next changes"} <= set(names)
    assert "ranges of costs" not in names
