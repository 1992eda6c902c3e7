"""Models from the arrays that `scipy.optimize.milp` takes. Neither SciPy nor NumPy is needed."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from . import _core
from ._core import InputError

# The bits of an entry of `integrality`.
_INTEGER, _SEMICONTINUOUS = 1, 2


def _is_list(values: Any) -> bool:
    return hasattr(values, "__len__") and getattr(values, "ndim", 1) > 0


def _spread(values: Any, size: int, what: str) -> list[Any]:
    """One value stands for all."""
    items = list(values) if _is_list(values) else [values]
    if len(items) not in (1, size):
        raise InputError(f"{what} has {len(items)} entries, and needs {size}")
    return items * size if len(items) == 1 else items


def _rows(matrix: Any, width: int) -> Iterator[list[tuple[int, Any]]]:
    if hasattr(matrix, "tocsr"):
        sparse = matrix.tocsr()
        if sparse.shape[1] != width:
            raise InputError(f"the matrix has {sparse.shape[1]} columns, and needs {width}")
        for start, end in zip(sparse.indptr, sparse.indptr[1:], strict=False):
            yield list(zip(sparse.indices[start:end].tolist(), sparse.data[start:end], strict=True))
        return
    for row in matrix if len(matrix) == 0 or _is_list(matrix[0]) else [matrix]:
        if len(row) != width:
            raise InputError(f"a row of the matrix has {len(row)} entries, and needs {width}")
        yield [(j, value) for j, value in enumerate(row) if value]


def _blocks(constraints: Any) -> list[tuple[Any, Any, Any]]:
    """Each block is a LinearConstraint, or a tuple (A, lb, ub) whose last parts may be left out."""
    if constraints is None:
        return []
    is_one = hasattr(constraints, "A") or (
        isinstance(constraints, tuple)
        and constraints
        and not hasattr(constraints[0], "A")
        and not isinstance(constraints[0], tuple)
    )
    return [
        (block.A, block.lb, block.ub)
        if hasattr(block, "A")
        else (*block, *(-math.inf, math.inf)[len(block) - 1 :])
        for block in ([constraints] if is_one else constraints)
    ]


def build(c: Any, integrality: Any, bounds: Any, constraints: Any, snap: bool) -> _core.Model:
    costs = list(c)
    size = len(costs)
    kinds = _spread(0 if integrality is None else integrality, size, "integrality")
    if any(kind not in range(4) for kind in kinds):
        raise InputError("each entry of integrality must be 0, 1, 2 or 3")
    low, high = (
        (bounds.lb, bounds.ub) if hasattr(bounds, "lb") else (0, None) if bounds is None else bounds
    )
    builder = _core.Builder(snap)
    sides = zip(_spread(low, size, "bounds"), _spread(high, size, "bounds"), strict=True)
    for j, (kind, pair) in enumerate(zip(map(int, kinds), sides, strict=True)):
        builder.variable(f"x{j}", *pair, bool(kind & _INTEGER), bool(kind & _SEMICONTINUOUS))
    builder.objective(False, enumerate(costs), 0)
    numbers = itertools.count()
    for matrix, lower, upper in _blocks(constraints):
        rows = list(_rows(matrix, size))
        for row, least, most in zip(
            rows, _spread(lower, len(rows), "lb"), _spread(upper, len(rows), "ub"), strict=True
        ):
            builder.row(f"c{next(numbers)}", row, least, most)
    return builder.finish()
