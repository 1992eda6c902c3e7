"""What a certificate costs to write and to check."""

import json
from pathlib import Path

from measure import GNOMON, print_heading, print_row, run, shifted_mean

CLAIM = ("status", "objective")


def compare(models: list[Path], cap: float, scratch: Path, checker: str | None) -> None:
    """Times are of the whole process. The other checker is a program that takes the file."""
    proof = scratch / "proof.vipr"
    print_heading("Model", "solve", "With proof", "Steps", "MB", "verify (MB)", "Other (MB)")
    times: list[tuple[float, ...]] = []
    attempted = accepted = 0
    for model in models:
        solve = [GNOMON, "solve", model, "--json", "--time-limit", cap]
        plain = run(solve, cap + 10)
        if json.loads(plain.output)["status"] == "unbounded":
            continue
        attempted += 1
        proving = run([*solve, "--certificate", proof], 2 * cap)
        if proving.exit_status != 0:
            print_row(model.stem, plain.seconds, "limit", *[""] * 4)
            continue
        checking = run([GNOMON, "verify", model, proof, "--json"], 10 * cap)
        verdict, answer = json.loads(checking.output), json.loads(plain.output)
        if not verdict["holds"] or any(verdict.get(key) != answer.get(key) for key in CLAIM):
            raise RuntimeError(f"the certificate of {model} does not prove its answer: {verdict}")
        checks = [checking, run([checker, proof], 10 * cap)] if checker else [checking]
        accepted += checks[-1].exit_status == 0
        times.append((plain.seconds, proving.seconds, *(check.seconds for check in checks)))
        print_row(
            model.stem,
            plain.seconds,
            proving.seconds,
            verdict["steps"],
            proof.stat().st_size / 1e6,
            *(f"{check.seconds:.3g} ({check.megabytes:.0f})" for check in checks),
        )
    print(f"\nProven: {len(times)} of {attempted}.")
    if not times:
        return
    means = [shifted_mean(column, 0) for column in zip(*times, strict=True)]
    print(f"Solving with a proof takes {means[1] / means[0]:.2f} times a plain solve.")
    if checker:
        print(f"The other checker accepts {accepted}.")
        print(f"verify takes {means[2] / means[3]:.2f} times as long as it does.")
