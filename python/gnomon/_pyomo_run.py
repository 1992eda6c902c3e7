"""One solve of a Pyomo model, as both of Pyomo's solver interfaces need it."""

from collections.abc import Mapping
from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import ComponentMap
from pyomo.core.staleflag import StaleFlagManager

from ._numbers import Exact
from ._plugins import Run, plain
from ._sources.pyomo import Translation


def _by_part(parts: Mapping[str, Any], values: Mapping[str, Exact] | None) -> Any:
    """Empty if there are no such values."""
    return ComponentMap(
        (parts[name], plain(v)) for name, v in (values or {}).items() if name in parts
    )


def import_suffixes(block: Any) -> list[Any]:
    """Those of outer blocks come first."""
    found = block.component_objects(
        pyo.Suffix, active=True, descent_order=pyo.TraversalStrategy.BreadthFirstSearch
    )
    return [suffix for suffix in found if suffix.import_enabled()]


class PyomoRun(Run):
    """`values`, `duals` and `reduced_costs` are keyed by Pyomo's own objects."""

    def __init__(self, block: Any, settings: Mapping[str, Any], is_warm: bool, duals: bool) -> None:
        self.block = block
        self.translation = parts = Translation(block, settings.get("snap", True))
        start = {name: x.value for name, x in parts.variables.items()} if is_warm else None
        super().__init__(parts.model, settings, start, duals)
        self.values = _by_part(parts.variables, self.solution.values)
        self.duals = _by_part(parts.rows, self.solution.duals)
        self.reduced_costs = _by_part(parts.variables, self.solution.reduced_costs)

    def load_values(self) -> None:
        StaleFlagManager.mark_all_as_stale()
        for x, value in self.values.items():
            x.set_value(value, skip_validation=True)
        StaleFlagManager.mark_all_as_stale(delayed=True)

    def load_suffixes(self) -> None:
        """Nothing of an earlier solve stays, also where this one has nothing to put there."""
        unplaced = {"dual": self.duals, "rc": self.reduced_costs}
        for suffix in import_suffixes(self.block):
            suffix.clear()
            suffix.update(unplaced.pop(suffix.local_name, {}))
