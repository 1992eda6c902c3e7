"""Running processes, and timing them."""

import json
import math
import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

GNOMON = os.environ.get("GNOMON", str(Path(__file__).parent.parent / "build" / "gnomon"))
SHIFT_SECONDS = 0.01
# Enough for a peer's interpreter to start and to read the model.
GRACE_SECONDS = 5


@dataclass
class Run:
    output: str
    seconds: float
    megabytes: float
    exit_status: int


def run(command: Sequence[object], cap: float) -> Run:
    """Kills the process at the cap. The time and the peak memory are of the whole process."""
    # A child of this process would inherit its peak memory, so GNU time stands between them.
    watched = ["/usr/bin/time", "-f", "%M", "timeout", "-s", "KILL", cap, *command]
    start = time.perf_counter()
    done = subprocess.run(list(map(str, watched)), capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    return Run(done.stdout, seconds, int(done.stderr.split()[-1]) / 1024, done.returncode)


def gnomon(
    verb: str, model: Path, cap: float, *flags: object, launcher: Sequence[str] = ()
) -> dict[str, Any]:
    """The JSON result, whose "seconds" leave out start-up and reading, with the peak memory."""
    done = run([*launcher, GNOMON, verb, model, "--json", "--time-limit", cap, *flags], cap + 10)
    return {**json.loads(done.output), "megabytes": done.megabytes}


def name_of(model: Path) -> str:
    return Path(model.name.removesuffix(".gz")).stem


def finished(result: dict[str, Any]) -> bool:
    return bool(result["status"] != "limit")


def limit_mark(has_finished: bool) -> str:
    return "" if has_finished else "limit"


def as_plain_mps(model: Path, folder: Path) -> Path:
    target = folder / f"{model.stem}.mps"
    subprocess.run([GNOMON, "convert", model, target], check=True, capture_output=True)
    return target


def models_in(folder: Path) -> list[Path]:
    endings = (".lp", ".lp.gz", ".mps", ".mps.gz")
    return sorted(path for path in folder.iterdir() if path.name.lower().endswith(endings))


def agree(a: float | None, b: float | None) -> bool:
    return a == b if a is None or b is None else math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-5)
