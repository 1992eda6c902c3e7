"""Files that other tools write read back as the same model, and other solvers agree on optima."""

import math
import random
import subprocess
from fractions import Fraction

import generators
import highspy
import pulp
import pyomo.environ as pyomo
import pytest
from exact_model import read_free_mps


class RandomModel:
    """Every variable has a cost and every row a variable, since some writers drop the others."""

    def __init__(self, seed):
        rng = random.Random(seed)

        def number():
            return rng.choice([-1, 1]) * rng.randint(1, 4000) / rng.choice([1, 1, 8, 100])

        self.maximize = rng.random() < 0.5
        self.columns = {}
        for j in range(rng.randint(1, 12)):
            low = rng.randint(-9, 9)
            bounds = rng.choice(
                [(0, None), (0, 1), (None, None), (low, None), (None, low), (low, low + 7)]
            )
            self.columns[f"x{j}"] = (number(), *bounds, rng.random() < 0.5)
        self.rows = {}
        for i in range(rng.randint(1, 8)):
            names = rng.sample(sorted(self.columns), rng.randint(1, len(self.columns)))
            rhs = number()
            sides = rng.choice([(rhs, None), (None, rhs), (rhs, rhs)])
            self.rows[f"r{i}"] = ({name: number() for name in names}, *sides)


def write_with_highs(model, path):
    highs = highspy.Highs()
    highs.silent()
    for j, (name, (cost, low, high, integer)) in enumerate(model.columns.items()):
        highs.addCol(
            cost, -math.inf if low is None else low, math.inf if high is None else high, 0, [], []
        )
        highs.passColName(j, name)
        highs.changeColIntegrality(j, highspy.HighsVarType(integer))
    for i, (name, (terms, low, high)) in enumerate(model.rows.items()):
        indices = [list(model.columns).index(column) for column in terms]
        sides = (-math.inf if low is None else low, math.inf if high is None else high)
        highs.addRow(*sides, len(terms), indices, list(terms.values()))
        highs.passRowName(i, name)
    highs.changeObjectiveSense(highspy.ObjSense(-1 if model.maximize else 1))
    highs.writeModel(str(path))


def relation(total, low, high):
    if low == high:
        return total == low
    return total <= high if low is None else total >= low


def write_with_pulp(model, path):
    problem = pulp.LpProblem("random", pulp.LpMaximize if model.maximize else pulp.LpMinimize)
    x = {
        name: problem.add_variable(name, low, high, "Integer" if integer else "Continuous")
        for name, (_, low, high, integer) in model.columns.items()
    }
    problem += pulp.lpSum(column[0] * x[name] for name, column in model.columns.items())
    for name, (terms, low, high) in model.rows.items():
        problem += (
            relation(pulp.lpSum(value * x[n] for n, value in terms.items()), low, high),
            name,
        )
    if path.suffix == ".lp":
        problem.writeLP(str(path))
    else:
        problem.writeMPS(str(path))


def write_with_pyomo(model, path):
    problem = pyomo.ConcreteModel()
    x = {}
    for name, (_, low, high, integer) in model.columns.items():
        x[name] = pyomo.Var(bounds=(low, high), within=pyomo.Integers if integer else pyomo.Reals)
        problem.add_component(name, x[name])
    total = sum(column[0] * x[name] for name, column in model.columns.items())
    problem.objective = pyomo.Objective(expr=total, sense=-1 if model.maximize else 1)
    for name, (terms, low, high) in model.rows.items():
        total = sum(value * x[n] for n, value in terms.items())
        problem.add_component(name, pyomo.Constraint(expr=relation(total, low, high)))
    problem.write(str(path), io_options={"symbolic_solver_labels": True})


def write_with_glpsol(model, path):
    model.maximize = model.maximize and path.suffix == ".lp"  # Its MPS has no sense.
    source = path.with_name("source.lp")
    write_with_pulp(model, source)
    flag = "--wlp" if path.suffix == ".lp" else "--wmps"
    subprocess.run(
        ["glpsol", "--lp", source, "--check", flag, path], check=True, capture_output=True
    )


def exact(value):
    return None if value is None else Fraction(str(value))


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize(
    "write", [write_with_highs, write_with_pulp, write_with_pyomo, write_with_glpsol]
)
def test_written_models_read_back(cli, tmp_path, write, suffix):
    for seed in range(25):
        model = RandomModel(seed)
        write(model, tmp_path / f"model{suffix}")
        cli("convert", tmp_path / f"model{suffix}", tmp_path / "plain.mps", "--shortest-decimals")
        read = read_free_mps(tmp_path / "plain.mps")
        assert read.maximize == model.maximize
        for name, (cost, low, high, integer) in model.columns.items():
            bound = read.bounds[name]
            assert (read.objective.terms[name], bound.lower, bound.upper) == (
                exact(cost),
                low,
                high,
            ), seed
            assert (name in read.integers) == integer
        assert [(row.terms, row.lower, row.upper) for row in read.rows.values()] == [
            ({name: exact(value) for name, value in terms.items()}, exact(low), exact(high))
            for terms, low, high in model.rows.values()
        ]


SMALL_FAMILIES = [
    lambda rng: generators.knapsacks(rng, 3, 20),
    lambda rng: generators.set_partition(rng, 12, 80),
    lambda rng: generators.independent_set(rng, 30),
    lambda rng: generators.assignment(rng, 3, 12),
    lambda rng: generators.facility_location(rng, 6, 10),
    lambda rng: generators.lot_sizing(rng, 2, 6),
    lambda rng: generators.fixed_charge_network(rng, 10, 35),
    generators.product_mix,
    generators.staffing,
]


@pytest.mark.parametrize("generate", SMALL_FAMILIES)
def test_highs_agrees_on_the_optimum(cli, tmp_path, generate):
    from highs_loops import load, solve

    for seed in range(4):
        path = tmp_path / "model.lp"
        path.write_text(str(generate(random.Random(seed))))
        status, objective = solve(load(path, 60))
        result = cli.json("solve", path)
        assert result["status"] == status
        assert objective is None or float(Fraction(result["objective"])) == pytest.approx(objective)


def test_check_reads_the_files_of_highs_and_cbc(cli, paper, tmp_path):
    from highs_loops import load

    solution = tmp_path / "found.sol"
    highs = load(paper, 60)
    highs.run()
    for style in (0, 4):
        highs.writeSolution(str(solution), style)
        assert float(
            Fraction(cli.json("check", paper, solution, "--relax", "--rhs", "C1=12")["objective"])
        ) == pytest.approx(9)
    subprocess.run(["cbc", paper, "solve", "solution", solution], check=True, capture_output=True)
    assert cli.json("check", paper, solution) == {
        "format": 1,
        "feasible": True,
        "objective": "9",
        "violations": [],
    }
