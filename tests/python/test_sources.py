"""Models from linopy and highspy, against HiGHS, and the rules that all sources follow."""

import ast
import graphlib
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import gnomon
import highspy
import linopy
import numpy as np
import pandas as pd
import pytest
import sources
import xarray as xr


def dispatch(**options):
    """Unsorted coordinates, dates, a mask, a repeated variable and a side that is infinite."""
    rng = np.random.default_rng(1)
    hours = pd.date_range("2030-01-01", periods=3, freq="h", name="hour")
    buses, plants = pd.Index(["south", "north"], name="bus"), pd.Index(list("ba"), name="plant")

    def table(low, high, *axes):
        return xr.DataArray(rng.uniform(low, high, [len(axis) for axis in axes]), axes)

    m = linopy.Model(**options)
    p = m.add_variables(0, table(6, 9, plants, hours, buses), name="p")
    flow = m.add_variables(
        -1, 1, coords=[hours], name="flow", mask=xr.DataArray([1, 0, 1], [hours]) > 0
    )
    supply = p.sum("plant") + xr.DataArray([1, -1], [buses]) * flow.to_linexpr().fillna(0)
    m.add_constraints(supply == table(5, 10, hours, buses), name="balance")
    m.add_constraints(p + p <= np.inf, name="free")
    m.add_constraints((p + 0.5 * p).sum() <= 500, name="total")
    m.add_objective((table(10, 50, buses, plants, hours) * p).sum())
    return m


def test_linopy_prices_come_back_on_the_constraints_coordinates():
    m = dispatch()
    table = gnomon.prices(m, "balance", quick=True)
    m.solve("highs", output_flag=False)
    balance = m.constraints["balance"]
    assert float(table.solution.objective) == pytest.approx(m.objective.value)
    for found in (
        table.to_xarray(),
        gnomon.prices(m, balance, quick=True).to_xarray(),
        gnomon.prices(m, quick=True, by=1).to_xarray("balance"),
        gnomon.prices(m, quick=True, only="bal*").to_xarray(),
    ):
        ours, theirs = xr.align(found["up_marginal"], balance.dual, join="exact")
        assert ours.dims == theirs.dims
        assert ours.values == pytest.approx(theirs.values)
    assert table.to_pandas().index.names == list(balance.dual.dims)
    values = table.solution.to_pandas(m.variables["p"]).astype(float)
    assert values.to_dict() == pytest.approx(m.variables["p"].solution.to_series().to_dict())


def test_parts_of_a_linopy_model_stand_for_their_names():
    m = dispatch()
    north = m.constraints["balance"].sel(bus="north")
    one = north.isel(hour=1)
    table = gnomon.prices(m, north, quick=True)
    assert (len(table), table[one].name.count("north")) == (3, 1)
    assert list(gnomon.prices(m, m.constraints["total"], quick=True)) == ["total"]
    assert len(gnomon.prices(m, upper=m.variables["flow"], quick=True)) == 2
    with ThreadPoolExecutor(1) as executor:
        (found,) = gnomon.solve_many(m, [{one: 100}], executor=executor)
    assert found.status == "infeasible"
    with pytest.raises(gnomon.InputError, match="no member of 'free'"):
        gnomon.prices(m, "free")
    m.add_objective((m.variables["p"] * m.variables["p"]).sum(), overwrite=True)
    with pytest.raises(gnomon.InputError, match="quadratic.*'p'"):
        gnomon.solve(m)


def test_linopys_special_constraints():
    m = linopy.Model()
    steps, lines = pd.Index([1, 2, 3], name="step"), pd.Index(["a", "b"], name="line")
    x = m.add_variables(0, 10, coords=[steps, lines], name="x")
    batch = m.add_variables(4, 9, name="batch", semi_continuous=True)
    m.add_sos_constraints(x, 2, "step")
    m.add_constraints(batch <= 3)
    on = m.add_variables(name="on", binary=True)
    m.add_objective((xr.DataArray([4, 1, 5], [steps]) * x).sum() + batch + 5 * on, sense="max")
    assert gnomon.solve(m).objective == 2 * 60 + 0 + 5
    if hasattr(m, "add_indicator_constraints"):
        m.add_indicator_constraints(on, 1, (1 * x).sel(step=3) <= 9.75)
        m.add_indicator_constraints(on, 0, (1 * x).sel(step=2) <= 8)
        assert gnomon.solve(m).objective == 2 * 58.75 + 5


def random_highs(rng):
    highs = highspy.Highs()
    highs.silent()
    x = [
        highs.addVariable(1, rng.uniform(2, 9), rng.uniform(-5, 5), highspy.HighsVarType(j % 4))
        for j in range(8)
    ]
    for low, high in ((-np.inf, 20), (3, np.inf), (5, 30), (-np.inf, np.inf)):
        highs.addRow(low, high, 5, rng.sample(range(8), 5), [rng.uniform(0, 3) for _ in range(5)])
    highs.changeObjectiveOffset(2.5)
    highs.changeObjectiveSense(rng.choice([*highspy.ObjSense.__members__.values()]))
    highs.setOptionValue("mip_rel_gap", 0)
    return highs, x


def test_a_highs_object_before_and_after_it_has_run():
    for seed in range(20):
        highs, _ = random_highs(random.Random(seed))
        before = gnomon.solve(highs)  # HiGHS turns its matrix from rows to columns as it runs.
        highs.run()
        assert float(before.objective) == pytest.approx(highs.getObjectiveValue()), seed
        assert gnomon.solve(highs).objective == before.objective


def test_parts_of_a_highs_object_stand_for_their_names(capfd):
    highs = highspy.Highs()
    x, y = highs.addIntegral(obj=3, name="x"), highs.addVariable(obj=4)
    rows = [highs.addConstr(2 * x + y >= 5)]
    assert list(gnomon.prices(highs, rows[0])) == ["r0"]
    assert "ERROR" not in capfd.readouterr().out
    rows.append(highs.addConstr(y <= 8, name="most"))
    table = gnomon.prices(highs, rows)
    assert (list(table), table[rows[0]].curve(7), table.solution[y]) == (["r0", "most"], 12, 0)
    assert (3,) in gnomon.project(highs, x)
    highs.passHessian(2, 1, highspy.HessianFormat.kTriangular, [0, 1, 1], [0], [2.0])
    with pytest.raises(gnomon.InputError, match="quadratic.*'x'"):
        gnomon.solve(highs)


@pytest.mark.parametrize("convert", [sources.in_pulp, sources.in_pyomo, sources.in_highspy])
def test_every_library_gives_back_the_model_that_it_was_given(root, convert):
    model = gnomon.read(root / "examples" / "commitment.lp")
    ours, theirs = (gnomon.prices(source, quick=True) for source in (model, convert(model)))
    assert ours.solution.objective == theirs.solution.objective
    assert [(row.rhs, row.up.marginal) for row in ours.values()] == [
        (row.rhs, row.up.marginal) for row in theirs.values()
    ]


def test_no_library_is_imported_before_it_is_needed(paper):
    script = (
        f"import sys, gnomon; gnomon.prices({str(paper)!r});"
        "print({'pulp', 'pyomo', 'linopy', 'highspy', 'numpy', 'pandas'} & set(sys.modules))"
    )
    folder = Path(gnomon.__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", script], cwd=folder, capture_output=True)
    assert done.stdout == b"set()\n", done.stderr


def test_imports_form_no_circle_and_the_core_names_no_library(root):
    package = root / "python" / "gnomon"
    imports = {}
    for path in package.rglob("*.py"):
        place = path.relative_to(package).with_suffix("").parts
        imports[".".join(place).removesuffix(".__init__")] = {
            ".".join([*place[: -node.level], node.module or alias.name])
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.ImportFrom) and node.level
            for alias in node.names
        }
    reached = {"__init__"}
    for module in reversed(list(graphlib.TopologicalSorter(imports).static_order())):
        if module in reached:
            reached |= imports.get(module, set())
    assert "_sources" in reached
    assert not [name for name in reached if "pulp" in name or "pyomo" in name or "." in name]
