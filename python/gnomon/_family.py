"""An indexed constraint or variable of another library, and tables that keep its index.

gnomon knows each member by a name such as "demand[north,18]". A family maps those names back to
indices such as ("north", 18), and is plain data, so a result that holds one still pickles.
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ._core import InputError

# A range has a price for each side, under its own name and this suffix.
_SIDES = ("lower", "upper")


@dataclass(frozen=True)
class Family:
    name: str
    dimensions: tuple[Any, ...]  # None for one that has no name.
    members: dict[str, tuple[Any, ...]]

    def holds(self, row: str) -> bool:
        name, _, side = row.rpartition(".")
        return row in self.members or (side in _SIDES and name in self.members)

    def has_row_in(self, rows: Iterable[str]) -> bool:
        return any(map(self.holds, rows))

    def _indices(self, rows: Container[str]) -> tuple[list[Any], dict[str, tuple[Any, ...]]]:
        """The dimensions, and the index of each of its rows. Ranges add the dimension "side"."""
        found = {
            row: (*index, side)
            for name, index in self.members.items()
            for row, side in ((name, ""), *((f"{name}.{side}", side) for side in _SIDES))
            if row in rows
        }
        if any(index[-1] for index in found.values()):
            return [*self.dimensions, "side"], found
        return [*self.dimensions], {row: index[:-1] for row, index in found.items()}


def by_index(table: Any, families: Sequence[Family]) -> Any:
    """The families' rows of a pandas table that is indexed by name. Several families add a first
    level with their names, or keep the rows' names if their dimensions differ in number."""
    import pandas

    rows = set(table.index)
    found = [family._indices(rows) for family in families]
    part = table.loc[[row for _, indices in found for row in indices]]
    if len({len(dimensions) for dimensions, _ in found}) != 1:
        return part
    levels = zip(*(dimensions for dimensions, _ in found), strict=True)
    names = [level[0] if len(set(level)) == 1 else None for level in levels]
    index = pandas.MultiIndex.from_tuples(
        [
            (family.name, *index)
            for family, (_, indices) in zip(families, found, strict=True)
            for index in indices.values()
        ],
        names=["family", *names],
    )
    return part.set_axis(index.droplevel(0) if len(families) == 1 and names else index)


def with_coordinates(table: Any, family: Family) -> Any:
    """An xarray Dataset whose coordinates are in the family's order. What is missing is NaN."""
    if not family.dimensions:
        raise InputError(f"'{family.name}' has no index")
    part = by_index(table, [family])
    numbers = part.drop(columns=[name for name in part if name.endswith("_status")])
    data = part.assign(**numbers.astype(float)).to_xarray()
    axes = zip(data.dims, zip(*family.members.values(), strict=True), strict=False)
    return data.reindex({dimension: list(dict.fromkeys(axis)) for dimension, axis in axes})
