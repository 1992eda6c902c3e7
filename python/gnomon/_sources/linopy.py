"""linopy models. A member is named by its coordinates, as in "demand[north,18]".

The numbers are those that the user gave, before any scaling for a solver. As in linopy, a label
of -1 marks what is masked, and a row with no variable is left out.
"""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import linopy
import numpy as np

from .._core import Builder, InputError
from .._family import Family
from .._model import Model

_MASKED = -1


def _family(part: Any) -> Family:
    """Every position of a variable or a constraint, masked or not, in the order of its labels."""
    labels = part.labels
    axes = [labels.get_index(dimension) for dimension in labels.dims]
    # A dimension with several levels, such as PyPSA's periods and hours, counts as several.
    dimensions = tuple(
        level
        for dimension, axis in zip(labels.dims, axes, strict=True)
        for level in (axis.names if axis.nlevels > 1 else [dimension])
    )
    keys = [list(axis) if axis.nlevels > 1 else [(key,) for key in axis] for axis in axes]
    texts = [[",".join(map(str, key)) for key in axis] for axis in keys]
    names = [f"{part.name}[{','.join(t)}]" if t else part.name for t in itertools.product(*texts)]
    indices = (sum(index, ()) for index in itertools.product(*keys))
    members = dict(zip(names, indices, strict=True))
    if len(members) < len(names):
        raise InputError(f"'{part.name}' has coordinates that repeat")
    return Family(part.name, dimensions, members)


def _flat(values: Any, labels: Any) -> list[Any]:
    """One value for each label."""
    return list(values.broadcast_like(labels).transpose(*labels.dims).values.ravel().tolist())


def _add_variables(builder: Builder, model: Any) -> dict[int, int]:
    """Returns the index of each label."""
    index = {}
    for _, x in model.variables.items():
        is_integer = bool(x.attrs.get("binary") or x.attrs.get("integer"))
        is_semicontinuous = bool(x.attrs.get("semi_continuous"))
        columns = (_flat(values, x.labels) for values in (x.labels, x.lower, x.upper))
        for name, label, lower, upper in zip(_family(x).members, *columns, strict=True):
            if label != _MASKED:
                index[label] = builder.variable(name, lower, upper, is_integer, is_semicontinuous)
    return index


def _terms(
    labels: Iterable[int], coefficients: Iterable[Any], index: dict[int, int]
) -> list[tuple[int, Any]]:
    """A variable that was removed gets an index that the builder refuses."""
    pairs = zip(labels, coefficients, strict=True)
    return [(index.get(label, -1), c) for label, c in pairs if label != _MASKED]


def _add_objective(builder: Builder, model: Any, index: dict[int, int]) -> None:
    expression = model.objective.expression
    if isinstance(expression, linopy.QuadraticExpression):
        factors = expression.vars.transpose("_factor", ...).values.reshape(2, -1)
        names = map(
            model.variables.get_name_by_label, factors[0][factors.min(0) != _MASKED].tolist()
        )
        raise InputError(
            f"quadratic terms are not supported, and the objective has one in '{next(names, '')}'"
        )
    labels, coefficients = (a.values.ravel().tolist() for a in (expression.vars, expression.coeffs))
    constant = float(np.nansum(expression.const.values))
    builder.objective(model.objective.sense == "max", _terms(labels, coefficients, index), constant)


def _add_rows(builder: Builder, constraint: Any, index: dict[int, int]) -> None:
    data = constraint.data
    labels = data.labels
    variables, coefficients = (
        values.transpose(*labels.dims, ...)
        .values.reshape(labels.size, values.sizes["_term"])
        .tolist()
        for values in (data.vars, data.coeffs.broadcast_like(data.vars))
    )
    conditions: list[Any] = [None] * labels.size
    if getattr(constraint, "is_indicator", False):
        flags, values = _flat(data.binary_var, labels), _flat(data.binary_val, labels)
        conditions = [(index.get(f), bool(v)) for f, v in zip(flags, values, strict=True)]
    heads = (_flat(values, labels) for values in (labels, data.sign, data.rhs))
    for name, label, sign, rhs, condition, *row in zip(
        _family(constraint).members, *heads, conditions, variables, coefficients, strict=True
    ):
        if label == _MASKED or not (terms := _terms(row[0], row[1], index)):
            continue
        if condition and condition[0] is None:
            raise InputError(f"the indicator of '{name}' is masked or removed")
        lower, upper = None if sign == "<=" else rhs, None if sign == ">=" else rhs
        builder.row(name, terms, lower, upper, 0, condition)


def _add_sets(builder: Builder, x: Any, index: dict[int, int]) -> None:
    order, along = x.attrs["sos_type"], x.attrs["sos_dim"]
    # Newer versions order a set by position, and older ones by coordinate.
    weights = getattr(linopy.common, "sos_weights", np.asarray)(x.coords[along].values).tolist()
    sets = x.labels.transpose(..., along).values.reshape(-1, len(weights)).tolist()
    for number, labels in enumerate(sets):
        if members := _terms(labels, weights, index):
            builder.special_set(f"{x.name}.sos[{number}]", int(order), members)


def to_model(model: Any, *, snap: bool = True) -> Model:
    if not isinstance(model, linopy.Model):
        raise TypeError(f"expected a linopy Model, found {type(model).__name__}")
    builder = Builder(bool(snap))
    index = _add_variables(builder, model)
    _add_objective(builder, model, index)
    for _, constraint in model.constraints.items():
        _add_rows(builder, constraint, index)
    for _, x in model.variables.items():
        if "sos_type" in x.attrs:
            _add_sets(builder, x, index)
    return Model._around(builder.finish(), snap)


def identify(part: Any) -> str | Family | None:
    """A selection may have lost dimensions, so its members are found in the whole by label."""
    if isinstance(part, linopy.variables.ScalarVariable):
        variables = part.model.variables
        whole, labels = variables[variables.get_name_by_label(int(part.label))], part.label
    elif hasattr(part, "labels") and hasattr(part, "name"):
        is_variable = isinstance(part, linopy.Variable)
        whole = (part.model.variables if is_variable else part.model.constraints)[part.name]
        labels = part.labels.values
    else:
        return None
    family = _family(whole)
    if not np.array_equal(labels, whole.labels.values):
        name_of = dict(zip(_flat(whole.labels, whole.labels), family.members, strict=True))
        names = [name_of[label] for label in np.ravel(labels).tolist() if label != _MASKED]
        family = replace(family, members={name: family.members[name] for name in names})
    return family if np.ndim(labels) or not family.members else next(iter(family.members))


def indexed_rows(model: Any) -> Iterator[Family]:
    return (_family(row) for _, row in model.constraints.items() if row.labels.ndim)


def values(model: Any) -> dict[str, Any]:
    return {
        name: value
        for _, x in model.variables.items()
        if "solution" in x.data
        for name, value in zip(_family(x).members, _flat(x.data.solution, x.labels), strict=True)
    }
