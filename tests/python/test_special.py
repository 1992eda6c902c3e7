"""Ordered sets, indicators and semi-continuous variables in the package's own models."""

import copy
import itertools
import pickle
import random
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import gnomon
import numpy as np
import pytest
from scipy import optimize


def random_model(seed):
    """The model, and its optimum by enumeration."""
    rng = random.Random(seed)
    model = gnomon.Model()
    x = [model.integer(f"x{j}", -1, 2) for j in range(3)]
    x += [model.variable("batch", 2, 3, integer=True, semicontinuous=True), model.binary("on")]
    costs, first, second = ([rng.randint(-4, 5) for _ in x] for _ in range(3))
    order, value, ranks = rng.randint(1, 2), rng.randint(0, 1), rng.sample(range(4), 4)

    def total(factors, point):
        return sum(factor * entry for factor, entry in zip(factors, point, strict=True))

    model.maximize(total(costs, x))
    model.add(total(first, x) <= 5, "room")
    model.add((total(second, x) <= 1).only_if(x[4], value), "sometimes")
    model.add_sos(order, dict(zip(x, ranks, strict=False)))

    def holds(point):
        used = [rank for rank, entry in zip(ranks, point, strict=False) if entry]
        return (
            total(first, point) <= 5
            and (point[4] != value or total(second, point) <= 1)
            and (not used or max(used) - min(used) < order)
        )

    points = itertools.product(*[range(-1, 3)] * 3, (0, 2, 3), (0, 1))
    return model, max(total(costs, point) for point in points if holds(point))


def unpacked(model):
    assert (len(model.special_sets), len(model.variables), len(model.constraints)) == (1, 5, 2)
    return model


def test_nothing_is_lost_in_a_pickle_or_a_file(tmp_path):
    for seed in range(30):
        model, best = random_model(seed)
        model.write(tmp_path / "model.mps")
        for twin in (
            model,
            copy.deepcopy(model),
            pickle.loads(pickle.dumps(model)),
            gnomon.parse(str(model)),
            gnomon.read(tmp_path / "model.mps"),
        ):
            assert gnomon.solve(twin).objective == best, seed
            assert gnomon.solve(unpacked(twin)).objective == best, seed


def test_other_processes_get_the_whole_model():
    model, best = random_model(3)
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        curve = gnomon.prices(model, "room", executor=executor)["room"].curve
        found = gnomon.solve_many(model, [{"room": b} for b in range(6)], executor=executor)
    assert [solution.objective for solution in found] == [curve(b) for b in range(6)]
    assert curve(5) == best


def test_arrays_with_every_kind_of_variable():
    rng = np.random.default_rng(2)
    for _ in range(10):
        arguments = {
            "c": rng.integers(-9, 9, 8),
            "integrality": [0, 1, 2, 3] * 2,
            "bounds": optimize.Bounds([0, 0, 2.5, 2] * 2, 6),
            "constraints": optimize.LinearConstraint(rng.integers(1, 9, (2, 8)), 9, 40),
        }
        ours = gnomon.solve(gnomon.Model.from_arrays(**arguments)).objective
        assert float(ours) == pytest.approx(optimize.milp(**arguments).fun)


def test_bad_special_constraints_are_named():
    model = gnomon.Model()
    x, y = model.variable("x", 0, 5), gnomon.Model().binary("stranger")
    for action, message in [
        (lambda: model.add_sos(3, [x], "wide"), "'wide' has order 3"),
        (lambda: model.add_sos(1, [x, x]), "'x' appears twice"),
        (lambda: (x <= 1).only_if(y, 2), "0 or 1"),
        (lambda: (x <= 1).only_if(y).only_if(y), "only one indicator"),
        (lambda: (model.add((x <= 1).only_if(x)), gnomon.solve(model)), "must be binary"),
        (lambda: (model.add_sos(1, [x, y]), gnomon.solve(model)), "'stranger' belongs to another"),
    ]:
        with pytest.raises(gnomon.InputError, match=message):
            action()
