"""The PuLP plug-in, with whichever of PuLP 3 and 4 is installed."""

import math
import random
import unittest
from fractions import Fraction

import gnomon
import pulp
import pytest
import sources
from gnomon.pulp import GNOMON, to_model

IS_PULP_4 = int(pulp.__version__.split(".")[0]) >= 4

if IS_PULP_4:
    from pulp.tests import solver_common as their_tests
else:
    from pulp.tests import test_pulp as their_tests


def outcome(problem, solver):
    """Why it stopped, and whether it has a solution, in the words of the installed PuLP."""
    result = problem.solve(solver)
    if IS_PULP_4:
        return result.status.name, result.has_solution
    assert result == problem.status
    return pulp.LpStatus[result], pulp.LpSolution[problem.sol_status]


def add_set(problem, order, weights):
    if IS_PULP_4:
        problem.add_sos_group(getattr(pulp._rustcore.SosKind, f"Sos{order}"), None, weights)
    else:
        getattr(problem, f"sos{order}")["set"] = weights


def test_pulps_own_solver_tests(tmp_path, monkeypatch):
    class Theirs(their_tests.BaseSolverTest.PuLPTest):
        solveInst = GNOMON

    if IS_PULP_4:
        status, config = pulp.LpSolveStatus, their_tests.PulpTestConfig
        Theirs.pulp_test_overrides = {
            "test_dual_variables_reduced_costs": config(skip=False),
            "test_initial_value": config(warm_start=True),
            "test_logPath": config(skip=False, check_log_path=True),
            "test_longname_lp": config(skip=False),
            "test_sequential_solve": config(skip=False),
            "test_unbounded": config(okstatus=(status.Unbounded,)),
        }
    monkeypatch.chdir(tmp_path)
    result = unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromTestCase(Theirs).run(result)
    assert [trace for _, trace in result.errors + result.failures] == []
    assert result.testsRun - len(result.skipped) > 30


def test_names_and_every_digit_are_kept():
    problem = pulp.LpProblem("digits", pulp.LpMaximize)
    x = problem.add_variable("x", 0, cat="Integer")
    problem += 2 * x + 1
    room = 3 * x <= 30_000_000_000_004
    problem += room, "room"
    assert outcome(problem, GNOMON())[0] == "Optimal"
    assert (x.value(), pulp.value(problem.objective)) == (10**13 + 1, 2 * 10**13 + 3)
    assert gnomon.solve(problem, rhs={"room": 7})[x] == 2
    for row in (room, *problem.constraints()):
        assert gnomon.prices(problem, row)[row].up.long_run_price == Fraction(2, 3)
    problem += x >= 10**14
    assert (outcome(problem, GNOMON())[0], x.value()) == ("Infeasible", None)


def test_the_solver_is_listed_saved_and_copied(tmp_path):
    assert pulp.listSolvers(onlyAvailable=True).count("GNOMON") == 1
    solver = pulp.getSolver("GNOMON", timeLimit=5, gapRel=0.1, snap=False, threads=None)
    solver.tolerance = 1e-9
    solver.toJson(tmp_path / "solver.json")
    for twin in (pulp.getSolverFromJson(tmp_path / "solver.json"), solver.copy()):
        assert (twin.timeLimit, twin.snap, twin.tolerance, twin.threads) == (5, False, 1e-9, 1)
        assert twin.optionsDict["gapRel"] == 0.1


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_duals_are_those_of_cbc_and_do_not_outlive_the_linear_program(sense):
    rng = random.Random(1)
    problem = pulp.LpProblem("mix")
    x = [problem.add_variable(f"x{j}", -1, 4) for j in range(9)]
    problem += pulp.lpSum(rng.uniform(-9, 9) * v for v in x)
    for relation in [pulp.LpAffineExpression.__le__, pulp.LpAffineExpression.__ge__] * 3:
        problem += relation(pulp.lpSum(rng.uniform(-2, 3) * v for v in x), rng.uniform(0, 5))
    problem += x[0] + x[1] == 1.5

    def fields():
        return [v.dj for v in x] + [row.pi for row in problem.constraints()]

    # When CBC maximises, the signs of its duals depend on the version of PuLP.
    problem.solve(pulp.COIN_CMD(msg=False))
    expected, slacks = [sense * v for v in fields()], [row.slack for row in problem.constraints()]
    problem.sense, problem.objective = sense, sense * problem.objective
    x[0].cat = "Integer"
    problem.solve(GNOMON())
    assert all(value is None or math.isnan(value) for value in fields())
    problem.solve(GNOMON(mip=False))
    assert fields() == pytest.approx(expected, abs=1e-5)
    assert [row.slack for row in problem.constraints()] == pytest.approx(slacks, abs=1e-5)


@pytest.mark.parametrize(
    ("options", "in_pulp_4", "in_pulp_3"),
    [
        ({"timeLimit": 0}, ("TimeLimit", False), ("Not Solved", "No Solution Found")),
        ({"timeLimit": 1}, ("TimeLimit", True), ("Optimal", "Solution Found")),
        ({"gapRel": 1}, ("GapLimit", True), ("Optimal", "Solution Found")),
        ({"gapAbs": 10**6}, ("GapLimit", True), ("Optimal", "Solution Found")),
        ({"options": ["ratioGap 1"]}, ("GapLimit", True), ("Optimal", "Solution Found")),
    ],
)
def test_the_status_of_a_search_that_stops_early(hard_model, options, in_pulp_4, in_pulp_3):
    problem = sources.in_pulp(gnomon.read(hard_model))
    assert outcome(problem, GNOMON(**options)) == (in_pulp_4 if IS_PULP_4 else in_pulp_3)
    assert problem.valid(1e-6) == in_pulp_4[1]


def test_a_warm_start_is_used_or_named_as_useless(knapsacks):
    problem = sources.in_pulp(gnomon.read(knapsacks))
    problem.solve(pulp.COIN_CMD(msg=False, gapRel=0))
    theirs = pulp.value(problem.objective)
    problem.solve(GNOMON(warmStart=True, gapRel=1))
    assert pulp.value(problem.objective) == pytest.approx(theirs)
    for x in problem.variables():
        x.varValue = 1
    with pytest.warns(UserWarning, match="start"):
        problem.solve(GNOMON(warmStart=True))
    assert pulp.value(problem.objective) == pytest.approx(theirs)


@pytest.mark.parametrize(("order", "best"), [(1, 50), (2, 70)])
def test_ordered_sets(order, best):
    problem = pulp.LpProblem("sets", pulp.LpMaximize)
    x = [problem.add_variable(f"x{j}", 0, 10) for j in range(4)]
    problem += 4 * x[0] + 5 * x[1] + 2 * x[2]
    add_set(problem, order, {x[0]: 1, x[1]: 3, x[2]: 4, x[3]: 2})
    problem.solve(GNOMON())
    assert (pulp.value(problem.objective), x[3].value()) == (best, 0)


def test_bad_input_is_named_in_an_error_of_both_libraries():
    problem = pulp.LpProblem("twins")
    problem += problem.add_variable("x", 0) + problem.add_variable("x", 1)
    with pytest.raises(gnomon.InputError, match="variable named 'x'"):
        gnomon.solve(problem)
    for kind in (pulp.PulpSolverError, gnomon.InputError):
        with pytest.raises(kind, match="'gapRel' cannot be 'wide'"):
            problem.solve(GNOMON(gapRel="wide"))
    with pytest.warns(UserWarning, match="no option 'maxNodes'"):
        pulp.LpProblem("empty").solve(GNOMON(maxNodes=5))
    with pytest.raises(TypeError, match="LpProblem"):
        to_model(problem.objective)
