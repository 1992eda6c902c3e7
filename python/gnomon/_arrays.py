"""Models from the arrays that `scipy.optimize.milp` takes. Neither SciPy nor NumPy is needed."""

import math
from collections.abc import Iterator
from typing import Any

from ._core import InputError
from ._expressions import Expression
from ._model import Model
from ._numbers import bound, exact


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
            yield list(zip(sparse.indices[start:end], sparse.data[start:end], strict=True))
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


def fill_from_arrays(
    model: Model, c: Any, integrality: Any, bounds: Any, constraints: Any
) -> Model:
    costs = list(c)
    size = len(costs)
    kinds = _spread(0 if integrality is None else integrality, size, "integrality")
    if any(kind not in (0, 1) for kind in kinds):
        raise InputError("semi-continuous and semi-integer variables are not supported")
    low, high = (
        (bounds.lb, bounds.ub) if hasattr(bounds, "lb") else (0, None) if bounds is None else bounds
    )
    sides = zip(_spread(low, size, "bounds"), _spread(high, size, "bounds"), strict=True)
    x = [model.variable(f"x{j}", *pair, integer=bool(kinds[j])) for j, pair in enumerate(sides)]
    model.minimize(Expression({x[j]: exact(cost, model._snaps) for j, cost in enumerate(costs)}))
    number = 0
    for matrix, lower, upper in _blocks(constraints):
        rows = list(_rows(matrix, size))
        for row, least, most in zip(
            rows, _spread(lower, len(rows), "lb"), _spread(upper, len(rows), "ub"), strict=True
        ):
            ends = bound(least, -1, model._snaps), bound(most, 1, model._snaps)
            if ends != (None, None):
                total = Expression.sum(x[j] * value for j, value in row)
                model.add(total.between(*ends), f"c{number}")
            number += 1
    return model
