"""The optimum: gnomon beside its peers, with every answer compared."""

import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from measure import (
    GRACE_SECONDS,
    SHIFT_SECONDS,
    agree,
    as_plain_mps,
    finished,
    gnomon,
    name_of,
    run,
)
from results import Comparison, Table, Timing


def run_peer(peer: str, model: Path, cap: float, scratch: Path) -> dict[str, Any]:
    script = Path(__file__).with_name("peers.py")
    # Without cached bytecode, importing a peer takes longer than most solves.
    cached = ["env", "PYTHONDONTWRITEBYTECODE=", f"PYTHONPYCACHEPREFIX={scratch / 'bytecode'}"]
    done = run([*cached, sys.executable, script, peer, model, cap], cap + GRACE_SECONDS)
    if done.exit_status == 1:
        return {"status": "refused"}
    outcome = {"status": "limit"} if done.exit_status else json.loads(done.output.splitlines()[-1])
    return {**outcome, "megabytes": done.megabytes}


def describe(outcome: dict[str, Any], wrong: bool) -> str:
    if outcome["status"] in ("refused", "limit"):
        return "n/a" if outcome["status"] == "refused" else "limit"
    nodes = "-" if outcome["nodes"] is None else outcome["nodes"]
    mark = " **differs**" if wrong else ""
    return f"{outcome['seconds']:.3f} ({nodes}, {outcome['megabytes']:.0f}){mark}"


def compare_twins(solved: dict[Path, dict[str, Any]], cap: float) -> Comparison:
    """Sets each model against the same one in short numbers, if that lies beside it."""
    twins = Comparison("its typed twin", SHIFT_SECONDS)
    for model, own in solved.items():
        twin = model.with_stem(f"{model.stem}_typed")
        if finished(own) and twin.exists():
            other = solved.get(twin) or gnomon("solve", twin, cap)
            if finished(other):
                twins.add(Timing(name_of(model), own["seconds"], other["seconds"]))
    return twins


def best_of(comparisons: Sequence[Comparison]) -> Comparison:
    best: dict[str, Timing] = {}
    for timing in (timing for comparison in comparisons for timing in comparison.timings):
        if timing.model not in best or timing.theirs < best[timing.model].theirs:
            best[timing.model] = replace(timing, differing=None)
    return Comparison("the best peer on each", SHIFT_SECONDS, list(best.values()))


def compare(
    models: Sequence[Path], peers: Sequence[str], cap: float, scratch: Path
) -> list[Comparison]:
    """A time-out or an answer that differs from gnomon's counts at the cap."""
    sys.set_int_max_str_digits(0)  # The optimum of a large LP has thousands of digits.
    table = Table("Model", "gnomon, s (nodes, peak MB)", *peers)
    comparisons = [Comparison(peer, SHIFT_SECONDS) for peer in peers]
    solved = {}
    for model in models:
        own = solved[model] = gnomon("solve", model, cap)
        ours = own["seconds"] if finished(own) else cap
        objective = float(Fraction(own["objective"])) if own["status"] == "optimal" else None
        cells = [describe(own, False)]
        plain = as_plain_mps(model, scratch)
        for comparison in comparisons:
            outcome = run_peer(comparison.against, plain, cap, scratch)
            answered = outcome["status"] not in ("limit", "refused")
            wrong = answered and finished(own)
            wrong = wrong and not (
                outcome["status"] == own["status"] and agree(outcome["objective"], objective)
            )
            if outcome["status"] != "refused":
                right = answered and not wrong
                theirs = outcome["seconds"] if right else cap
                comparison.add(Timing(name_of(model), ours, theirs, finished(own), right, wrong))
            cells.append(describe(outcome, wrong))
        table.add(name_of(model), *cells)
    if len(peers) > 1:
        comparisons.append(best_of(comparisons))
    return [*comparisons, compare_twins(solved, cap)]
