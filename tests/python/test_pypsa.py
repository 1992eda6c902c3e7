"""Prices of PyPSA networks, against PyPSA's own and against solving again with more load."""

import numpy as np
import pandas as pd
import pypsa
import pytest
from gnomon import InputError
from gnomon.pypsa import marginal_prices

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::DeprecationWarning")
QUIET = {"solver_name": "highs", "log_to_console": False}


def star(periods=False):
    """The hub has enough plants for PyPSA to give it a constraint of its own."""
    n = pypsa.Network()
    hours = pd.date_range("2030-01-01", periods=3, freq="h")
    n.set_snapshots(pd.MultiIndex.from_product([[2030, 2040], hours]) if periods else hours)
    if periods:
        n.investment_periods = [2030, 2040]
        n.investment_period_weightings["objective"] = [7.0, 4.0]
    n.snapshot_weightings["objective"] = np.resize([1.0, 2.5, 4.0], len(n.snapshots))
    n.add("Bus", ["hub", "north", "south"])
    plants = [f"plant {k}" for k in range(40)]
    n.add("Generator", plants, bus="hub", p_nom=10, marginal_cost=10 + 1.5 * np.arange(40))
    n.add("Generator", "peak", bus="south", p_nom=500, marginal_cost=90)
    for a, b, x, limit in [
        ("hub", "north", 0.11, 500),
        ("hub", "south", 0.23, 61),
        ("north", "south", 0.37, 500),
    ]:
        n.add("Line", f"{a} {b}", bus0=a, bus1=b, x=x, s_nom=limit)
    for bus, load in ("north", [33.0, 71, 104]), ("south", [21.0, 52, 143]):
        n.add("Load", bus, bus=bus, p_set=pd.Series(np.resize(load, len(n.snapshots)), n.snapshots))
    return n


def committed():
    n = pypsa.Network()
    n.set_snapshots(range(3))
    n.add("Bus", "town")
    n.add("Load", "town", bus="town", p_set=pd.Series([40.0, 100, 130]))
    for name, cost, idle in ("coal", 20, 100), ("gas", 45, 300):
        n.add(
            "Generator",
            name,
            bus="town",
            p_nom=100,
            p_min_pu=0.2,
            committable=True,
            marginal_cost=cost,
            stand_by_cost=idle,
        )
    return n


@pytest.mark.parametrize("periods", [False, True])
def test_the_frame_is_pypsas_own_where_the_duals_are_unique(periods):
    n = star(periods)
    unsolved = marginal_prices(n)
    n.optimize(multi_investment_periods=periods, **QUIET)
    assert any("meshed" in name for name in n.model.constraints)
    for frame in unsolved, marginal_prices(n, "down"):
        pd.testing.assert_frame_equal(
            frame, n.buses_t.marginal_price, check_names=False, check_freq=False
        )
        assert frame.attrs == {"fixed": False}


def test_each_scenario_has_its_columns():
    n = star()
    n.set_scenarios({"wet": 0.25, "dry": 0.75})
    n.optimize(**QUIET)
    own = n.buses_t.marginal_price
    pd.testing.assert_frame_equal(
        marginal_prices(n)[own.columns], own, check_names=False, check_freq=False
    )


def test_a_commitment_is_held_or_free():
    n = committed()
    with pytest.raises(InputError, match="no value for the integer variable 'Generator-s"):
        marginal_prices(n, fix=True)
    n.optimize(**QUIET)
    held = marginal_prices(n, "down", fix=True)
    assert (list(held.town), held.attrs["fixed"]) == ([20, 20, 45], True)
    # Coal alone is at its limit in the second hour, so one more unit needs another plant.
    for frame in marginal_prices(n), marginal_prices(n, fix=True), marginal_prices(n, gap="1%"):
        np.testing.assert_array_equal(frame.town, [20, np.nan, 45])


def test_bad_requests():
    n = committed()
    with pytest.raises(InputError, match="'down' or 'up'"):
        marginal_prices(n, "left")
    marginal_prices(n)
    n.loads_t.p_set["town"] = 900.0
    with pytest.raises(InputError, match="infeasible"):
        marginal_prices(n)
