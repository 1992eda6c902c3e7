"""What a certificate costs to write and to check."""

import json
from pathlib import Path

from measure import GNOMON, finished, name_of, run
from results import Comparison, Table, Timing

CLAIM = ("status", "objective")


def compare(models: list[Path], cap: float, scratch: Path, checker: str | None) -> list[Comparison]:
    """Solving with a proof against solving without, and `verify` against the other checker.

    Times are of the whole process. The other checker is a program that takes the file.
    """
    proof = scratch / "proof.vipr"
    table = Table("Model", "solve", "With proof", "Steps", "MB", "verify (MB)", "Other (MB)")
    writing, verifying = Comparison("a plain solve"), Comparison(Path(checker or "").name)
    for model in models:
        solve = [GNOMON, "solve", model, "--json", "--time-limit", cap]
        plain = run(solve, cap + 10)
        answer, name = json.loads(plain.output), name_of(model)
        if answer["status"] == "unbounded":
            continue
        proving = run([*solve, "--certificate", proof], 2 * cap)
        proven = proving.exit_status == 0
        seconds = proving.seconds if proven else cap
        writing.add(Timing(name, seconds, min(plain.seconds, cap), proven, finished(answer)))
        if not proven:
            table.add(name, plain.seconds, "limit", *[""] * 4)
            continue
        checking = run([GNOMON, "verify", model, proof, "--json"], 10 * cap)
        verdict = json.loads(checking.output)
        if not finished(answer):
            answer = json.loads(proving.output)
        if not verdict["holds"] or any(verdict.get(key) != answer.get(key) for key in CLAIM):
            raise RuntimeError(f"the certificate of {model} does not prove its answer: {verdict}")
        checks = [checking]
        if checker:
            checks.append(other := run([checker, proof], 10 * cap))
            rejected = other.exit_status != 0
            verifying.add(Timing(name, checking.seconds, other.seconds, differing=rejected))
        table.add(
            name,
            plain.seconds,
            proving.seconds,
            verdict["steps"],
            proof.stat().st_size / 1e6,
            *(f"{check.seconds:.3g} ({check.megabytes:.0f})" for check in checks),
        )
    return [writing, verifying]
