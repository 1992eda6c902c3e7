"""How time and memory change with threads, with size and with hostile input."""

import gzip
import random
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from generators import sparse_assignment
from highs_loops import load
from measure import GNOMON, as_plain_mps, finished, gnomon, name_of, run
from results import Comparison, Table, Timing

SIZE_HEADING = ("Input", "Outcome", "Seconds", "Peak MB")


def compare_threads(models: Sequence[Path], cap: float) -> Comparison:
    table = Table("Model", "Work", "One thread, s", "Two threads, s", "Speed-up", "Same answer")
    comparison = Comparison("one thread")
    for model in models:
        for work in (["solve"], ["prices", "--curves"]):
            one = gnomon(work[0], model, cap, *work[1:])
            if one["seconds"] < 1 or one["status"] == "limit":
                continue
            two = gnomon(work[0], model, cap, *work[1:], "--threads", 2)
            answers = [
                (
                    result["status"],
                    result.get("objective"),
                    [(r["below"], r["pieces"], r["above"]) for r in result.get("rows", [])],
                )
                for result in (one, two)
            ]
            name, same = name_of(model), answers[0] == answers[1]
            slow, fast = one["seconds"], two["seconds"]
            comparison.add(Timing(name, fast, slow, finished(two), differing=not same))
            table.add(name, " ".join(work), slow, fast, slow / fast, same)
            break
    return comparison


def milliseconds(command: Sequence[str | Path]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return 1000 * (time.perf_counter() - start)


def compare_start_up(models: Sequence[Path]) -> Comparison:
    """The median of many runs of each whole process, taken in turns."""
    comparison = Comparison("glpsol")
    table = Table("Model", "gnomon, ms", "glpsol, ms", "Ratio")
    for model in models:
        commands = ([GNOMON, "solve", str(model)], ["glpsol", "--lp", str(model)])
        times = [[milliseconds(command) for command in commands] for _ in range(300)]
        ours, theirs = map(statistics.median, zip(*times, strict=True))
        comparison.add(Timing(name_of(model), ours / 1000, theirs / 1000))
        table.add(name_of(model), ours, theirs, ours / theirs)
    return comparison


def measure_growth(cap: float, scratch: Path) -> Table:
    table = Table(*SIZE_HEADING)
    for people in (2500, 25_000):
        path = scratch / f"assignment_{people}.lp"
        lp = sparse_assignment(random.Random(1), people)
        path.write_text(str(lp))
        size = f"{len(lp.rows):,} rows, {len(lp.integers):,} columns"
        if people == 2500:
            result = gnomon("solve", path, cap)
            table.add(size, result["status"], result["seconds"], round(result["megabytes"]))
        done = run([Path(GNOMON).with_name("presolve_bench"), path], cap)
        if done.exit_status != 0:
            raise RuntimeError(f"presolve_bench ended with status {done.exit_status}")
        table.add(size, "read and presolved", done.seconds, round(done.megabytes))
    return table


def measure_reading(scratch: Path) -> Table:
    source = scratch / "big.lp"
    source.write_text(str(sparse_assignment(random.Random(1), 58_000)))
    big = as_plain_mps(source, scratch)
    start = time.perf_counter()
    load(big, 600)
    theirs = time.perf_counter() - start
    # Naming a row that is not there stops the command as soon as it has read the model.
    ours = run([GNOMON, "solve", big, "--rhs", "absent=0"], 60)
    table = Table(*SIZE_HEADING)
    size = f"{big.stat().st_size / 1e6:.0f} MB of MPS"
    table.add(size, f"read; HiGHS takes {theirs:.2f} s", ours.seconds, round(ours.megabytes))

    hostile = {
        "An exponent of 999999999": b"min\n x\nst\n x >= 1e999999999\nend\n",
        "A number of 10 million digits": b"min\n x\nst\n x >= " + b"9" * 10**7 + b"\nend\n",
        "A name of 10 million letters": b"min\n " + b"x" * 10**7 + b"\nend\n",
        "A million numbers like 1e9999": b"min\n x" + b" + 1e9999 x" * 10**6 + b"\nend\n",
        "1 GB of spaces in gzip": gzip.compress(b" " * 10**7) * 100,
    }
    for name, content in hostile.items():
        source.write_bytes(content)
        done = run([GNOMON, "solve", source], 60)
        outcome = "refused" if done.exit_status == 2 else f"exit status {done.exit_status}"
        table.add(name, outcome, done.seconds, round(done.megabytes))
    return table
