"""Pyomo models. Names are Pyomo's own, and a fixed variable counts as a constant."""

from collections.abc import Iterator
from typing import Any

import pyomo.environ as pyo
from pyomo.core.base.block import BlockData
from pyomo.core.base.component import ActiveComponent
from pyomo.core.base.component_namer import index_repr
from pyomo.core.expr import (
    LinearExpression,
    MonomialTermExpression,
    NegationExpression,
    SumExpression,
    identify_variables,
)
from pyomo.repn import generate_standard_repn

from .._core import Builder, InputError
from .._family import Family
from .._model import Model

_UNDERSTOOD = (pyo.Block, pyo.Constraint, pyo.Objective, pyo.SOSConstraint, pyo.Suffix)
# These cannot be switched off, and take another type once they are discretised.
_DYNAMIC = ("DerivativeVar", "Integral")
_PLAIN_NUMBERS = (int, float)


def _require_understood(block: Any) -> None:
    if not isinstance(block, BlockData):
        raise TypeError(f"expected a ConcreteModel or a Block, found {type(block).__name__}")
    if not block.parent_component().is_constructed():
        raise InputError("the Pyomo model is abstract; call create_instance first")
    for kind in block.collect_ctypes(active=True):
        is_demand = issubclass(kind, ActiveComponent) or kind.__name__ in _DYNAMIC
        if is_demand and kind not in _UNDERSTOOD:
            for part in block.component_data_objects(kind, active=True):
                raise InputError(
                    f"Pyomo's {kind.__name__} components are not supported, and '{part.name}' is "
                    "one; transform the model first"
                )


class Translation:
    """A block's model, and Pyomo's own object for each name in it."""

    def __init__(self, block: Any, snap: bool) -> None:
        _require_understood(block)
        self.variables: dict[str, Any] = {}
        self.rows: dict[str, Any] = {}
        self._builder = builder = Builder(bool(snap))
        self._index: dict[int, int] = {}
        self._stems: dict[int, str] = {}

        objectives = list(block.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            names = ", ".join(f"'{objective.name}'" for objective in objectives)
            raise InputError(f"several objectives are not supported, and {names} are active")
        self.objective = objectives[0] if objectives else None
        for goal in objectives:
            builder.objective(not goal.is_minimizing(), *self._linear(goal.expr, goal))
        for row in block.component_data_objects(pyo.Constraint, active=True):
            lower, body, upper = row.to_bounded_expression(True)
            if lower is not None or upper is not None:
                name = self._name(row)
                terms, constant = self._linear(body, row)
                builder.row(name, terms, lower, upper, constant)
                self.rows[name] = row
        for group in block.component_data_objects(pyo.SOSConstraint, active=True):
            members = [(self._column(x), pyo.value(weight)) for x, weight in group.get_items()]
            builder.special_set(group.name, group.level, members)
        self.model = Model._around(builder.finish(), snap)

    def _name(self, part: Any) -> str:
        """The same as `part.name`, which would work out its component's name each time."""
        component = part.parent_component()
        if component is part or component is None:
            return str(part.name)
        if id(component) not in self._stems:
            self._stems[id(component)] = component.name
        return f"{self._stems[id(component)]}{index_repr(part.index())}"

    def _column(self, x: Any) -> int:
        if (known := self._index.get(id(x))) is not None:
            return known
        name, is_integer = self._name(x), x.is_integer()
        if x.fixed:  # Only as a member of a set.
            index = self._builder.variable(name, pyo.value(x), pyo.value(x), False)
        elif is_integer or x.is_continuous():
            lower, upper = x.bounds
            index = self._builder.variable(name, lower, upper, is_integer)
            self.variables[name] = x
        else:
            raise InputError(f"the domain of '{name}' is not supported")
        self._index[id(x)] = index
        return index

    def _linear(self, expression: Any, owner: Any) -> tuple[list[tuple[int, Any]], Any]:
        """Its terms and its constant. Plain sums are read directly, which is far quicker."""
        terms, constant = [], 0
        pending = [(1, (expression,))]
        while pending:
            sign, parts = pending.pop()
            for part in parts:
                kind = part.__class__
                if kind is MonomialTermExpression:
                    factor, x = part.args
                    if factor.__class__ not in _PLAIN_NUMBERS:
                        factor = pyo.value(factor)
                elif kind is LinearExpression or kind is SumExpression:
                    pending.append((sign, part.args))
                    continue
                elif kind is NegationExpression:
                    pending.append((-sign, part.args))
                    continue
                elif kind in _PLAIN_NUMBERS:
                    constant += sign * part
                    continue
                elif hasattr(part, "is_variable_type") and part.is_variable_type():
                    factor, x = 1, part
                else:
                    form = self._standard_form(part, owner)
                    constant += sign * form.constant
                    pairs = zip(form.linear_vars, form.linear_coefs, strict=True)
                    terms += [(self._column(x), sign * c) for x, c in pairs]
                    continue
                if not x.fixed:
                    terms.append((self._column(x), sign * factor))
                elif factor:
                    constant += sign * factor * pyo.value(x)
        return terms, constant

    def _standard_form(self, expression: Any, owner: Any) -> Any:
        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise InputError(
                f"quadratic and other nonlinear terms are not supported, and '{owner.name}' has one"
            )
        # The form leaves out a variable whose coefficient is zero, which still needs a value.
        for x in identify_variables(expression, include_fixed=False):
            self._column(x)
        return form


def to_model(block: Any, *, snap: bool = True) -> Model:
    """The numbers come from the model's own objects. `snap` is as for `Model`."""
    return Translation(block, snap).model


def _is_declared(part: Any) -> bool:
    block = part.parent_block()
    return block is not None and block.component(part.local_name) is part


def _dimensions(component: Any, count: int) -> tuple[str | None, ...]:
    """The names of its index sets, where each is a distinct set of the model with one dimension."""
    sets = list(component.index_set().subsets())
    names = [s.local_name if _is_declared(s) else None for s in sets]
    if len(names) != count:
        return (None,) * count
    return tuple(name if names.count(name) == 1 else None for name in names)


def _family(component: Any) -> Family:
    members = {
        part.name: index if isinstance(index, tuple) else (index,)
        for index, part in component.items()
    }
    if len(lengths := set(map(len, members.values()))) > 1:
        members, lengths = {name: (index,) for name, index in members.items()}, {1}
    return Family(component.name, _dimensions(component, max(lengths, default=1)), members)


def identify(part: Any) -> str | Family | None:
    # A slice, which has every attribute that is asked of it, and a set of names are iterated.
    if not hasattr(type(part), "ctype") or part.ctype is pyo.Set:
        return None
    return _family(part) if part.is_indexed() else str(part.name)


def indexed_rows(block: Any) -> Iterator[Family]:
    rows = block.component_objects(pyo.Constraint, active=True)
    return (_family(row) for row in rows if row.is_indexed())


def values(block: Any) -> dict[str, Any]:
    return {name: x.value for name, x in Translation(block, snap=True).variables.items()}
