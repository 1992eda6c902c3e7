"""PuLP problems. PuLP 3 keeps them in Python objects, and PuLP 4 in a compiled core."""

from collections import Counter
from typing import Any

import pulp

from .._core import Builder, InputError
from .._model import Model

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")


def named_rows(problem: Any) -> list[tuple[str, Any]]:
    if IS_PULP_4:
        return [(row.name, row) for row in problem.constraints()]
    # PuLP 3.3 warns of the public dictionary, which PuLP 4 turned into a method.
    rows = problem._constraints if hasattr(problem, "_constraints") else problem.constraints
    return list(rows.items())


def named_variables(problem: Any) -> list[tuple[str, Any]]:
    """In PuLP 3 a solver must cope with a repeated name, so the second "x" is "x#2"."""
    if IS_PULP_4:
        return [(x.name, x) for x in problem.variables()]
    # PuLP 3 does not list a variable that is only in a set.
    members = [x for sets in (problem.sos1, problem.sos2) for group in sets.values() for x in group]
    counts: Counter[str] = Counter()
    named = []
    for x in {id(x): x for x in [*problem.variables(), *members]}.values():
        counts[x.name] += 1
        named.append((x.name if counts[x.name] == 1 else f"{x.name}#{counts[x.name]}", x))
    return named


def _from_pulp_3(problem: Any, snap: bool, renames: bool) -> Builder:
    builder = Builder(snap)
    index = {
        id(x): builder.variable(
            name if renames else x.name, x.lowBound, x.upBound, x.cat == pulp.LpInteger
        )
        for name, x in named_variables(problem)
    }

    def terms(coefficients: Any) -> list[tuple[int, Any]]:
        return [(index[id(x)], c) for x, c in coefficients.items()]

    objective = pulp.LpAffineExpression(problem.objective)
    builder.objective(problem.sense == pulp.LpMaximize, terms(objective), objective.constant)
    for name, row in named_rows(problem):
        builder.row(name, terms(row), row.getLb(), row.getUb())
    for order, sets in ((1, problem.sos1), (2, problem.sos2)):
        for key, group in sets.items():
            builder.special_set(f"sos{order}_{key}", order, terms(group))
    return builder


def _from_pulp_4(problem: Any, snap: bool) -> Builder:
    """From the core, as a wrapper for each term would cost more than all the rest."""
    core, kinds = problem.toRustModel(), pulp._rustcore
    at_most, at_least = kinds.Sense.LessEqual, kinds.Sense.GreaterEqual
    builder = Builder(snap, kinds.Variable.id)
    columns = core.list_variables()
    for x in columns:
        builder.variable(x.name, x.lb, x.ub, x.category != kinds.Category.Continuous)
    objective = core.get_objective() or kinds.AffineExpr()
    builder.objective(problem.sense == pulp.LpMaximize, objective.items(), objective.constant)
    for row in core.list_constraints():
        sense, rhs = row.sense, row.rhs
        lower, upper = None if sense == at_most else rhs, None if sense == at_least else rhs
        builder.row(row.name, row.items(), lower, upper)
    for number, (order, key, members) in enumerate(core.sos_export()):
        weights = [(columns[j], weight) for j, weight in members]
        builder.special_set(f"sos{order}_{key or number}", order, weights)
    return builder


def translate(problem: Any, snap: bool, renames: bool) -> Model:
    """Unless it `renames` them, variables with one name are refused, as results go by name."""
    if not isinstance(problem, pulp.LpProblem):
        raise TypeError(f"expected an LpProblem, found {type(problem).__name__}")
    builder = _from_pulp_4(problem, snap) if IS_PULP_4 else _from_pulp_3(problem, snap, renames)
    return Model._around(builder.finish(), snap)


def to_model(problem: Any, *, snap: bool = True) -> Model:
    """The numbers come from the problem's own objects. `snap` is as for `Model`."""
    return translate(problem, bool(snap), renames=False)


def identify(part: Any) -> str | None:
    if not isinstance(part, pulp.LpVariable | pulp.LpConstraint | pulp.LpAffineExpression):
        return None
    if not part.name:
        raise InputError(f"'{part}' has no name; give it one as it is added to the problem")
    return str(part.name)


def indexed_rows(problem: Any) -> tuple[()]:
    return ()


def values(problem: Any) -> dict[str, Any]:
    return {name: x.varValue for name, x in named_variables(problem)}
