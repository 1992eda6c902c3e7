"""The model that a `highspy.Highs` holds. Without names, columns are c0, c1, ... and rows are
r0, r1, ..., as in the files that HiGHS writes."""

from typing import Any

import highspy

from .._core import Builder, InputError
from .._model import Model

_INTEGER = (highspy.HighsVarType.kInteger, highspy.HighsVarType.kSemiInteger)
_SEMICONTINUOUS = (highspy.HighsVarType.kSemiContinuous, highspy.HighsVarType.kSemiInteger)


def _names(given: list[str], letter: str, count: int) -> list[str]:
    return [(k < len(given) and given[k]) or f"{letter}{k}" for k in range(count)]


def _rows(lp: Any) -> list[list[tuple[int, float]]]:
    matrix = lp.a_matrix_
    starts, indices, values = matrix.start_, matrix.index_, matrix.value_
    lines = [
        list(zip(indices[start:end], values[start:end], strict=True))
        for start, end in zip(starts, starts[1:], strict=False)
    ]
    if matrix.format_ != highspy.MatrixFormat.kColwise:
        return lines[: lp.num_row_]
    rows: list[list[tuple[int, float]]] = [[] for _ in range(lp.num_row_)]
    for j, column in enumerate(lines[: lp.num_col_]):
        for i, value in column:
            rows[i].append((j, value))
    return rows


def _require_one_linear_objective(highs: Any, columns: list[str]) -> None:
    hessian = highs.getModel().hessian_
    for j, value in zip(hessian.index_, hessian.value_, strict=False):
        if value:
            raise InputError(
                f"quadratic terms are not supported, and the objective has one in '{columns[j]}'"
            )
    if getattr(highs, "getNumLinearObjectives", int)():
        raise InputError("the objectives of addLinearObjective are not supported")


def to_model(highs: Any, *, snap: bool = True) -> Model:
    if not hasattr(highs, "getLp"):
        raise TypeError(f"expected a Highs object, found {type(highs).__name__}")
    lp = highs.getLp()
    columns = _names(lp.col_names_, "c", lp.num_col_)
    _require_one_linear_objective(highs, columns)
    builder = Builder(bool(snap))
    kinds = lp.integrality_ or [highspy.HighsVarType.kContinuous] * len(columns)
    for name, lower, upper, kind in zip(columns, lp.col_lower_, lp.col_upper_, kinds, strict=True):
        builder.variable(name, lower, upper, kind in _INTEGER, kind in _SEMICONTINUOUS)
    builder.objective(lp.sense_ == highspy.ObjSense.kMaximize, enumerate(lp.col_cost_), lp.offset_)
    names = _names(lp.row_names_, "r", lp.num_row_)
    for row in zip(names, _rows(lp), lp.row_lower_, lp.row_upper_, strict=True):
        builder.row(*row)
    return Model._around(builder.finish(), snap)


def identify(part: Any) -> str | None:
    if not isinstance(part, highspy.highs.highs_var | highspy.highs.highs_cons):
        return None
    is_column = isinstance(part, highspy.highs.highs_var)
    highs = part.highs
    # HiGHS logs an error for a name that is missing, and getLp() would copy the whole model.
    _, is_logging = highs.getOptionValue("output_flag")
    highs.setOptionValue("output_flag", False)
    status, name = (highs.getColName if is_column else highs.getRowName)(part.index)
    highs.setOptionValue("output_flag", is_logging)
    return (status == highspy.HighsStatus.kOk and name) or f"{'rc'[is_column]}{part.index}"


def indexed_rows(highs: Any) -> tuple[()]:
    return ()


def values(highs: Any) -> dict[str, Any]:
    lp, solution = highs.getLp(), highs.getSolution()
    names = _names(lp.col_names_, "c", lp.num_col_)
    return dict(zip(names, solution.col_value, strict=True)) if solution.value_valid else {}
