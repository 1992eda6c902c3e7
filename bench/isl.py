"""The few calls into isl that the benchmarks and the tests need, through its C library."""

import ctypes
import ctypes.util
import time
from collections.abc import Iterable, Sequence

from exact_model import ExactModel, WholeRow

LIBRARY = ctypes.CDLL(ctypes.util.find_library("isl"))
Pointer = ctypes.c_void_p
SET_DIMENSIONS = 3


def call(name: str, *arguments: object) -> Pointer:
    function = getattr(LIBRARY, "isl_" + name)
    function.restype = Pointer
    return Pointer(function(*arguments))


def number(name: str, *arguments: object) -> int:
    function = getattr(LIBRARY, "isl_" + name)
    function.restype = ctypes.c_int
    return int(function(*arguments))


CONTEXT = call("ctx_alloc")


def version() -> str:
    return ctypes.string_at(call("version")).decode()


def read(kind: str, text: str) -> Pointer:
    parsed = call(f"{kind}_read_from_str", CONTEXT, text.encode())
    if not parsed:
        raise ValueError(f"isl cannot read {text[:200]}")
    return parsed


def aliases(names: Iterable[str]) -> dict[str, str]:
    return {name: f"v{k}" for k, name in enumerate(names)}


def linear(terms: dict[str, int], alias: dict[str, str]) -> str:
    return "0 " + " ".join(f"{value:+}*{alias[name]}" for name, value in terms.items())


def conditions(rows: Iterable[WholeRow], alias: dict[str, str]) -> list[str]:
    return [
        f"{linear(terms, alias)} {relation} {side}"
        for terms, lower, upper in rows
        for relation, side in ([("=", lower)] if lower == upper else [(">=", lower), ("<=", upper)])
        if side is not None
    ]


def feasible_set(model: ExactModel, order: Sequence[str]) -> str:
    alias = aliases(order)
    rows = [*model.whole_rows(), *(bound.whole() for bound in model.bounds.values())]
    return (
        f"{{ [{', '.join(alias.values())}] : {' and '.join(conditions(rows, alias)) or 'true'} }}"
    )


def minimum(model: ExactModel) -> tuple[float, str]:
    """The seconds taken, and the least whole cost as isl prints it."""
    alias = aliases(model.bounds)
    points = read("set", feasible_set(model, list(alias)))
    cost = linear(model.whole_costs()[0], alias)
    objective = read("aff", f"{{ [{', '.join(alias.values())}] -> [({cost})] }}")
    start = time.perf_counter()
    least = call("set_min_val", points, objective)
    seconds = time.perf_counter() - start
    return seconds, ctypes.string_at(call("val_to_str", least)).decode()
