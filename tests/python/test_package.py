import math
import os
import pickle
import random
import re
import signal
import subprocess
import threading
from fractions import Fraction

import generators
import gnomon
import matplotlib.figure
import numpy as np
import pytest
from scipy import optimize, sparse

matplotlib.use("Agg")


def test_operators_congruences_and_exact_numbers():
    model = gnomon.Model()
    x, y = model.integer("x"), model.variable("y", -math.inf, Fraction(7, 3))
    model.add((3 * x + 1) % 7 == 3, "shift")
    model.add(0.1 * x + np.float32(0.2) * y >= 10**30)
    model.add((1 - y / 2).between(-1, 5))
    model.minimize(x - y)
    solution = gnomon.solve(pickle.loads(pickle.dumps(model)))
    assert (solution[x] % 7, solution[y]) == (3, Fraction(7, 3))
    assert 0 <= solution["x"] - (10**31 - 4) < 7
    assert gnomon.solve(gnomon.parse(str(model))) == solution


def test_numbers_too_long_for_text():
    model = gnomon.Model()
    model.minimize(model.integer("x", 10**5000))
    assert gnomon.solve(model).objective == 10**5000


def test_arrays_as_for_scipy():
    rng = np.random.default_rng(1)
    matrix = rng.integers(1, 9, (3, 6))
    arguments = {
        "c": -rng.integers(1, 20, 6),
        "integrality": [1, 1, 1, 1, 0, 1],
        "bounds": optimize.Bounds(0, 4),
        "constraints": [
            optimize.LinearConstraint(sparse.csr_array(matrix), 3, [30, 40, np.inf]),
            (matrix[0] / 4, -np.inf, 7),
        ],
    }
    assert float(gnomon.solve(gnomon.Model.from_arrays(**arguments)).objective) == pytest.approx(
        optimize.milp(**arguments).fun
    )


def test_curves_and_formulas_are_callable_picklable_and_showable(paper):
    result = pickle.loads(pickle.dumps(gnomon.prices(paper, curves=True)))
    curve = result["C1"].curve
    assert (curve(13), curve(12.5), curve(10**20), curve.below.price) == (
        9,
        9,
        5 * 10**20 - 60,
        Fraction(1, 3),
    )
    assert pickle.loads(pickle.dumps(curve)) == curve
    assert result.to_pandas().loc["C3", "up_long_run_price"] == Fraction(2, 3)
    assert list(curve.to_pandas()["value"]) == [7, 8, 15]
    assert len(result["C1"].plot(matplotlib.figure.Figure().add_subplot()).lines) == 3
    assert "long run" in repr(result)
    assert all("svg" in shown._repr_html_() for shown in (result, result["C1"], curve))

    value = pickle.loads(pickle.dumps(gnomon.value_function(paper, ["C1", "C3"])))
    assert (value(13, 5), value.solution(13, 5)["x1"]) == (9, 2)
    assert list(value.to_pandas([(13, 5), (15, 5)])["objective"]) == [9, 15]
    assert value.plot(range(20), range(10)).get_ylabel() == "C3"
    assert [(x2,) in gnomon.project(paper, "x2") for x2 in (8, 9)] == [False, True]
    assert "C013" in gnomon.explain(paper)


def test_bad_input_raises(paper):
    model = gnomon.read(paper)
    stranger = gnomon.Model().integer("w")
    for action, kind, message in [
        (lambda: gnomon.read("absent.lp"), gnomon.InputError, "No such file"),
        (lambda: gnomon.parse("min x\nst\n x >= 1\n"), gnomon.InputError, "truncated"),
        (lambda: gnomon.prices(model, "c1"), gnomon.InputError, "did you mean"),
        (lambda: gnomon.solve(model, rhs={"C1": math.nan}), gnomon.InputError, "finite"),
        (lambda: gnomon.solve(model, method="magic"), gnomon.InputError, "auto, branch"),
        (lambda: gnomon.solve(model, gap="-1%"), gnomon.InputError, "gap: expected"),
        (lambda: gnomon.solve(model, gap=1, method="cuts"), gnomon.InputError, "no gap"),
        (lambda: gnomon.solve(42), TypeError, "expected a Model"),
        (lambda: gnomon.value_function(model, "C1")(1, 2), gnomon.InputError, "expected 1"),
        (lambda: gnomon.prices(model)["C1"].curve(10**6), LookupError, "not computed"),
        (lambda: stranger * stranger, gnomon.InputError, "quadratic"),
        (lambda: 0 <= stranger <= 1, TypeError, "between"),
        (
            lambda: (model.add(stranger >= 1), gnomon.solve(model)),
            gnomon.InputError,
            "another model",
        ),
    ]:
        with pytest.raises(kind, match=message):
            action()


def test_ctrl_c_from_a_thread_that_needs_the_gil(hard_model):
    model = gnomon.read(hard_model)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        gnomon.solve(model)
    signal.signal(signal.SIGINT, previous)


def test_the_version_is_the_commands(cli):
    assert gnomon.__version__ in cli("--version").stdout.split()


def test_a_model_that_was_read_follows_every_change(paper):
    model = gnomon.read(paper)
    model.sense = "maximize"
    assert gnomon.solve(model).status == "unbounded"
    model = pickle.loads(pickle.dumps(gnomon.read(paper)))
    model.variables["x2"].lower = 12
    assert gnomon.solve(model).objective == 12
    assert not hasattr(model, "variabels")


@pytest.mark.parametrize("gap", ["100%", 10**6, ["1%", "1000000"]])
def test_a_gap_ends_the_search(hard_model, gap):
    found = gnomon.solve(hard_model, gap=gap)
    assert (found.status, found.within_gap) == ("limit", True)
    assert found.bound < found.objective


def test_a_start_of_any_kind(knapsacks, cli, tmp_path):
    model = gnomon.read(knapsacks)
    best = gnomon.solve(model)
    cli("solve", knapsacks, "--solution", tmp_path / "best.sol")
    noisy = {x: float(best[x]) + 1e-7 for x in model.variables.values()}
    assert gnomon.solve(model, gap="100%").objective < best.objective
    for start in (best, noisy, tmp_path / "best.sol"):
        assert gnomon.solve(model, start=start, gap="100%").objective == best.objective


@pytest.mark.parametrize("start", [{"x1": 50}, {"x1": math.nan}, {"x9": 1}, "absent.sol"])
def test_a_bad_start_costs_only_a_warning(paper, start):
    with pytest.warns(UserWarning, match="start"):
        assert gnomon.solve(paper, start=start).objective == 9


def test_duals_prove_the_optimum_of_a_linear_program(paper):
    model = gnomon.read(paper)
    assert gnomon.solve(model, duals=True).duals is None
    found = gnomon.solve(model, relax=True, duals=True)
    assert (
        sum(found.duals[name] * row.rhs for name, row in model.constraints.items())
        == found.objective
    )
    assert found.reduced_costs == {"x1": 0, "x2": 0}


def test_dask_gives_the_same_curves_when_a_worker_is_killed():
    from distributed import Client, LocalCluster

    model = gnomon.parse(str(generators.knapsacks(random.Random(1), 12, 24)))
    expected = gnomon.prices(model, curves=True)
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        victim = next(iter(client.run(os.getpid).values()))
        executor = client.get_executor()

        class Saboteur:
            def map(self, function, tasks):
                futures = [executor.submit(function, task) for task in tasks]
                futures[0].result()
                assert not all(future.done() for future in futures)
                os.kill(victim, signal.SIGKILL)
                return [future.result() for future in futures]

        for chosen in (executor, Saboteur()):
            found = gnomon.prices(model, curves=True, executor=chosen)
            assert {name: row.curve for name, row in found.items()} == {
                name: row.curve for name, row in expected.items()
            }
        what_ifs = gnomon.solve_many(model, [{"r1": b} for b in (100, 300)], executor=executor)
        assert [solution.objective for solution in what_ifs] == [
            expected["r1"].curve(b) for b in (100, 300)
        ]


def test_a_cmake_project_builds_against_the_installed_library(root, cli, paper, tmp_path):
    def run(*words):
        return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout

    run("cmake", "--install", cli.path.parent, "--prefix", tmp_path)
    run(
        "cmake",
        "-S",
        root / "examples" / "cmake",
        "-B",
        tmp_path / "user",
        f"-DCMAKE_PREFIX_PATH={tmp_path}",
    )
    run("cmake", "--build", tmp_path / "user")
    assert run(tmp_path / "user" / "long_run", paper) == "optimum 9\nC1 5\nC2 2\nC3 2/3\n"
    manual = (tmp_path / "share" / "man" / "man1" / "gnomon.1").read_text().replace("\\-", "-")
    for command in (
        "solve",
        "prices",
        "value",
        "project",
        "explain",
        "evaluate",
        "convert",
        "check",
    ):
        for flag in re.findall(r"--[a-z-]+", run(tmp_path / "bin" / "gnomon", command, "--help")):
            assert flag in manual


def test_the_papers_forms_from_the_package(paper):
    rows = ["C1", "C2", "C3"]
    nested = gnomon.nested_value_function(paper, rows, order=["x2"])
    closed = gnomon.value_function(paper, rows)
    rng = random.Random(1)
    for point in ([Fraction(rng.randint(-90, 90), 2) for _ in rows] for _ in range(20)):
        assert nested(*point) == closed(*point)
    assert nested.nesting <= 2
    assert nested.average_prices("C1") == (Fraction(1, 3), 5)
    assert "Step 1. Eliminate x2." in gnomon.explain(paper, order=["x2"])
    with pytest.raises(gnomon.Unfinished) as stopped:
        gnomon.explain(paper, time_limit=1e-9)
    assert "2 x1 + x2 >= 13" in stopped.value.finished_part
    assert gnomon.solve(paper, method="cuts", order=["x2"]).objective == 9
    short = gnomon.value_function(paper, rows, max_pieces=2)
    assert (short.pieces, short.complete) == (2, False)
    assert "int plan_value(" in closed.to("c", name="plan")
