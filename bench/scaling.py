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
from measure import (
    GNOMON,
    as_plain_mps,
    gnomon,
    name_of,
    print_heading,
    print_row,
    run,
    shifted_mean,
)


def compare_threads(models: Sequence[Path], cap: float) -> None:
    print_heading("Model", "Work", "One thread, s", "Two threads, s", "Speed-up", "Same answer")
    gains = []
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
            gains.append(one["seconds"] / two["seconds"])
            print_row(
                name_of(model),
                " ".join(work),
                one["seconds"],
                two["seconds"],
                gains[-1],
                answers[0] == answers[1],
            )
            break
    if gains:
        print_row("Mean", "", "", "", shifted_mean(gains, 0), "")


def milliseconds(command: Sequence[str | Path]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return 1000 * (time.perf_counter() - start)


def compare_start_up(models: Sequence[Path]) -> None:
    """The median of many runs of each whole process, taken in turns."""
    print_heading("Model", "gnomon, ms", "glpsol, ms", "Ratio")
    for model in models:
        commands = ([GNOMON, "solve", str(model)], ["glpsol", "--lp", str(model)])
        times = [[milliseconds(command) for command in commands] for _ in range(300)]
        ours, theirs = map(statistics.median, zip(*times, strict=True))
        print_row(model.stem, ours, theirs, ours / theirs)


def measure_growth(cap: float, scratch: Path) -> None:
    print_heading("Rows", "Columns", "Work", "Seconds", "Peak MB")
    for people in (2500, 25_000):
        path = scratch / f"assignment_{people}.lp"
        lp = sparse_assignment(random.Random(1), people)
        path.write_text(str(lp))
        if people == 2500:
            result = gnomon("solve", path, cap)
            print_row(
                len(lp.rows),
                len(lp.integers),
                f"solve: {result['status']}",
                result["seconds"],
                round(result["megabytes"]),
            )
        done = run([Path(GNOMON).with_name("presolve_bench"), path], cap)
        print_row(
            len(lp.rows), len(lp.integers), "read and presolve", done.seconds, round(done.megabytes)
        )


def measure_reading(scratch: Path) -> None:
    source = scratch / "big.lp"
    source.write_text(str(sparse_assignment(random.Random(1), 58_000)))
    big = as_plain_mps(source, scratch)
    start = time.perf_counter()
    load(big, 600)
    theirs = time.perf_counter() - start
    # Naming a row that is not there stops the command as soon as it has read the model.
    ours = run([GNOMON, "solve", big, "--rhs", "absent=0"], 60)
    print_heading("Input", "Exit status", "Seconds", "Peak MB")
    print_row(
        f"{big.stat().st_size / 1e6:.0f} MB of MPS (HiGHS reads it in {theirs:.2f} s)",
        "",
        ours.seconds,
        round(ours.megabytes),
    )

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
        print_row(name, done.exit_status, done.seconds, round(done.megabytes))
