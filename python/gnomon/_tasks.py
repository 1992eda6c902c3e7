"""Work shared among an executor's workers. The answer is the same as without them."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import replace
from typing import Any, Protocol, TypeVar

from ._results import Prices, Solution

_Result = TypeVar("_Result")
_Table = TypeVar("_Table", bound="_Priced")


class _Priced(Protocol):
    """A table of rows or of costs."""

    @property
    def status(self) -> str: ...
    @property
    def solution(self) -> Solution: ...
    def items(self) -> Iterable[tuple[str, Any]]: ...


_MOST_TASKS = 64
_ASSUMED_WORKERS = 8


def run_each(
    function: Callable[[Any], _Result], tasks: list[Any], executor: Executor | None
) -> list[_Result]:
    return list(map(function, tasks) if executor is None else executor.map(function, tasks))


def task_count(executor: Executor, rows: int, curves: bool, is_one_search: bool) -> int:
    """Each task pays for a solve and for the search that all its rows share. Only whole curves cost
    enough beside that to be worth many small tasks."""
    if is_one_search:
        return 1
    workers: int = getattr(executor, "_max_workers", _ASSUMED_WORKERS)
    return min(rows, _MOST_TASKS if curves else workers)


def may_part_ways(gaps: Iterable[object], settings: tuple[object, ...]) -> bool:
    """Searches to a gap that a limit can stop may each end with a plan of their own."""
    return any(gaps) and settings[:2] != (None, None)


def merged(parts: list[_Table], parameters: list[Any]) -> tuple[_Table, str, dict[str, Any]]:
    """Of some tables: one whose solve ended, their common status, and their lines in order."""
    solved = next((part for part in parts if part.solution.status != "limit"), parts[0])
    status = "limit" if any(part.status == "limit" for part in parts) else solved.status
    found = {name: line for part in parts for name, line in part.items()}
    return solved, status, {name: found[name] for name, *_ in parameters if name in found}


def share_rows(
    price: Callable[[list[Any]], Prices],
    parameters: list[Any],
    executor: Executor,
    curves: bool,
    is_one_search: bool,
) -> Prices:
    count = task_count(executor, len(parameters), curves, is_one_search)
    # Neighbouring rows tend to be equally hard, so they go to different tasks.
    tasks = [parameters[k::count] for k in range(count)]
    solved, status, rows = merged(run_each(price, tasks, executor), parameters)
    return replace(solved, status=status, _rows=rows)
