"""The optimum: gnomon beside its peers, with every answer compared."""

import json
import sys
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from measure import (
    agree,
    as_plain_mps,
    gnomon,
    name_of,
    print_heading,
    print_row,
    run,
    shifted_mean,
)

# Enough for a peer's interpreter to start and to read the model.
GRACE_SECONDS = 3


def run_peer(peer: str, model: Path, cap: float) -> dict[str, Any]:
    script = Path(__file__).with_name("peers.py")
    done = run([sys.executable, script, peer, model, cap], cap + GRACE_SECONDS)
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


def print_twin_ratio(seconds: dict[Path, float], cap: float) -> None:
    """Compares each model with the same one in short numbers, if that is there and was solved."""
    typed = {model: model.with_stem(f"{model.stem}_typed") for model in seconds}
    pairs = [(model, twin) for model, twin in typed.items() if seconds.get(twin, cap) < cap]
    if pairs:
        long, short = (shifted_mean(seconds[pair[k]] for pair in pairs) for k in (0, 1))
        print(f"{len(pairs)} models took {long / short:.2g} times as long as their typed twins.\n")


def compare(models: Sequence[Path], peers: Sequence[str], cap: float, scratch: Path) -> None:
    """A time-out or an answer that differs from gnomon's counts at the cap."""
    sys.set_int_max_str_digits(0)  # The optimum of a large LP has thousands of digits.
    print("Seconds (nodes, peak MB)\n")
    print_heading("Model", "gnomon", *peers)
    ours: dict[Path, float] = {}
    theirs: dict[str, dict[Path, float]] = {peer: {} for peer in peers}
    for model in models:
        own = gnomon("solve", model, cap)
        ours[model] = cap if own["status"] == "limit" else own["seconds"]
        objective = float(Fraction(own["objective"])) if own["status"] == "optimal" else None
        cells = [describe(own, False)]
        plain = as_plain_mps(model, scratch)
        for peer in peers:
            outcome = run_peer(peer, plain, cap)
            answered = outcome["status"] not in ("limit", "refused")
            wrong = answered and own["status"] != "limit"
            wrong = wrong and not (
                outcome["status"] == own["status"] and agree(outcome["objective"], objective)
            )
            if outcome["status"] != "refused":
                theirs[peer][model] = outcome["seconds"] if answered and not wrong else cap
            cells.append(describe(outcome, wrong))
        print_row(name_of(model), *cells)

    theirs["best on each model"] = {
        model: min((times.get(model, cap) for times in theirs.values()), default=cap)
        for model in models
    }
    print(f"\ngnomon solved {sum(seconds < cap for seconds in ours.values())} of {len(ours)}.\n")
    print_twin_ratio(ours, cap)
    print_heading("Peer", "Solved", "Its mean", "gnomon's mean", "Ratio", "Worst ratio")
    for peer, times in theirs.items():
        if not times:
            continue
        mean, own_mean = (shifted_mean(times.values()), shifted_mean(ours[m] for m in times))
        solved = f"{sum(seconds < cap for seconds in times.values())} of {len(times)}"
        worst = max(times, key=lambda model: ours[model] / times[model])
        print_row(
            peer,
            solved,
            mean,
            own_mean,
            f"{own_mean / mean:.2g}",
            f"{ours[worst] / times[worst]:.2g} ({name_of(worst)})",
        )
