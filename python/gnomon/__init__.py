"""Exact integer programming, and what each constraint is worth.

Numbers go in and come out as `int` and `Fraction`. A `float` means its shortest decimal, so 0.1 is
exactly one tenth, and one of 15 or more digits snaps to the simple number that it is a rounding of,
so 50 / 60 is 5/6. `Model(snap=False)` turns snapping off.
"""

from ._api import explain, nested_value_function, prices, project, solve, solve_many, value_function
from ._certificates import ProofCheck, verify
from ._closed_forms import NestedValueFunction, Projection, ValueFunction
from ._core import InputError, Unfinished
from ._core import version as __version__
from ._costs import CostChange, CostPrice, Costs, costs
from ._curve import Band, Curve, Piece, Tail
from ._diagnosis import Conflict, Diagnosis, Repair, diagnose
from ._expressions import Constraint, Expression, SpecialSet, Variable
from ._model import Model, parse, read
from ._results import Change, Outlook, Price, Prices, Solution, WhatIf

__all__ = [
    "Band",
    "Change",
    "Conflict",
    "Constraint",
    "CostChange",
    "CostPrice",
    "Costs",
    "Curve",
    "Diagnosis",
    "Expression",
    "InputError",
    "Model",
    "NestedValueFunction",
    "Outlook",
    "Piece",
    "Price",
    "Prices",
    "Projection",
    "ProofCheck",
    "Repair",
    "Solution",
    "SpecialSet",
    "Tail",
    "Unfinished",
    "ValueFunction",
    "Variable",
    "WhatIf",
    "__version__",
    "costs",
    "diagnose",
    "explain",
    "nested_value_function",
    "parse",
    "prices",
    "project",
    "read",
    "solve",
    "solve_many",
    "value_function",
    "verify",
]
