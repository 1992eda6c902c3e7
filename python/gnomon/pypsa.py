"""The prices of a PyPSA network, in the shape of its own `buses_t.marginal_price`."""

import re
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas

from ._api import prices
from ._core import InputError
from ._numbers import Amount
from ._results import Prices
from ._sources import families_of

__all__ = ["marginal_prices"]

# A bus with many connections has its row in a constraint of its own.
_BALANCE = re.compile(r"Bus(-meshed(-\d+)?)?-nodal_balance")
_DIGITS = 12


def _model_of(network: Any) -> Any:
    """The one that it has keeps any constraints that were added by hand."""
    if (model := getattr(network, "_model", None)) is not None:
        return model
    model = network.optimize.create_model(multi_investment_periods=network.snapshots.nlevels > 1)
    del network.model  # A later call must see what has changed in the network.
    return model


def _slopes(balance: Any, table: Prices, side: str) -> pandas.DataFrame:
    [family] = families_of(balance)
    found = [
        getattr(table[name], side).marginal if name in table else None for name in family.members
    ]
    labels = balance.labels
    slopes = labels.copy(data=np.array(found, dtype=float).reshape(labels.shape))
    others = sorted(set(labels.dims) - {"snapshot"}, key=lambda name: name != "scenario")
    buses = pandas.MultiIndex.from_product([labels.get_index(name) for name in others])
    return pandas.DataFrame(
        slopes.transpose("snapshot", *others).values.reshape(-1, len(buses)),
        index=list(labels.get_index("snapshot")),
        columns=buses if len(others) > 1 else buses.get_level_values(0),
    )


def _weights(network: Any) -> pandas.Series:
    weights = network.snapshot_weightings.objective
    if network._multi_invest:
        return weights.mul(network.investment_period_weightings.objective, level=0)
    return weights


def marginal_prices(
    network: Any,
    side: str = "up",
    *,
    fix: Any = None,
    gap: Amount | Iterable[Amount] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
) -> pandas.DataFrame:
    """The cost of the next unit of load at each bus and snapshot, or with "down" that of the last.

    A price is NaN where the optimum jumps or that side has no solution. `fix` and `gap` are as for
    `gnomon.prices`: True holds the commitment that `network.optimize()` found. The frame's
    `attrs["fixed"]` says whether the integers were held.
    """
    if side not in ("down", "up"):
        raise InputError(f"the side must be 'down' or 'up', found {side!r}")
    model = _model_of(network)
    balances = [row for name, row in model.constraints.items() if _BALANCE.fullmatch(name)]
    if not balances:
        raise InputError("the network's model has no nodal balance")
    table = prices(
        model,
        balances,
        quick=True,
        fix=fix,
        gap=gap,
        digits=_DIGITS,
        time_limit=time_limit,
        threads=threads,
    )
    if table.solution.status in ("infeasible", "unbounded"):
        raise InputError(f"the network has no prices, as its model is {table.solution.status}")
    if not all(price.complete for price in table.values()):
        warnings.warn("a limit stopped the work, and each unproven price is NaN", stacklevel=2)
    slopes = pandas.concat([_slopes(balance, table, side) for balance in balances], axis=1)
    snapshots = network.snapshots[network.snapshots.isin(list(slopes.index))]
    slopes = slopes.reindex(index=list(snapshots), columns=network.buses.index).set_axis(snapshots)
    result = slopes.divide(_weights(network).loc[snapshots], axis=0)
    result.attrs["fixed"] = table.fixed
    return result
