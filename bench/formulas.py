"""Value functions and projections beside isl, and the emitted C beside a HiGHS solve.

A value function takes every row as an argument, unless the folder's expected.json lists "rows" for
the model. A projection keeps the variables that it lists as "keep", or else those whose names do
not start with x.
"""

import ctypes.util
import json
import random
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

import isl
from exact_model import ExactModel, read_free_mps
from highs_loops import load, solve
from measure import GNOMON, GRACE_SECONDS, as_plain_mps, finished, gnomon, name_of, run
from results import Comparison, Table, Timing, ratio_text

SOLVED_POINTS = 10

C_DRIVER = """
#include <stdio.h>
#include <time.h>
static const int64_t points[][%d] = {%s};
int main(void) {
  const int count = sizeof points / sizeof *points, rounds = 2000;
  int64_t top = 0, bottom = 1, sum = 0;
  int (*volatile value)(const int64_t *, int64_t *, int64_t *, int64_t *) = gnomon_value;
  const clock_t start = clock();
  for (int k = 0; k < rounds * count; ++k) sum += value(points[k %% count], &top, &bottom, 0) + top;
  printf("%%g %%lld", (double)(clock() - start) / CLOCKS_PER_SEC / rounds / count, (long long)sum);
}
"""


def arguments_of(verb: str, path: Path, model: ExactModel) -> list[str]:
    listing = path.with_name("expected.json")
    listed = json.loads(listing.read_text()).get(path.name, {}) if listing.exists() else {}
    if verb == "project":
        return list(listed.get("keep", [name for name in model.bounds if not name.startswith("x")]))
    return list(listed.get("rows", model.rows))


def flags_of(verb: str, names: Sequence[str]) -> list[str]:
    return [word for name in names for word in ("--row" if verb == "value" else "--keep", name)]


def isl_value_function(model: ExactModel, rows: Sequence[str]) -> tuple[float, int]:
    """The parametric lexicographic minimum of the cost and then the variables."""
    alias = isl.aliases(model.bounds)
    fixed = [row.whole() for name, row in model.rows.items() if name not in rows]
    conditions = isl.conditions(
        [*fixed, *(bound.whole() for bound in model.bounds.values())], alias
    )
    conditions.append(f"z = {isl.linear(model.whole_costs()[0], alias)}")
    for k, name in enumerate(rows):
        terms, lower, upper = model.rows[name].whole()
        relation = "<=" if lower is None else ">=" if upper is None else "="
        conditions.append(f"{isl.linear(terms, alias)} {relation} b{k}")
    parameters = ", ".join(f"b{k}" for k in range(len(rows)))
    points = isl.read(
        "set",
        f"[{parameters}] -> {{ [z, {', '.join(alias.values())}] : {' and '.join(conditions)} }}",
    )
    start = time.perf_counter()
    function = isl.call("set_lexmin_pw_multi_aff", points)
    return time.perf_counter() - start, isl.number("pw_multi_aff_n_piece", function)


def isl_projection(model: ExactModel, kept: Sequence[str], coalesce: bool) -> tuple[float, int]:
    others = [name for name in model.bounds if name not in kept]
    points = isl.read("set", isl.feasible_set(model, [*kept, *others]))
    start = time.perf_counter()
    shadow = isl.call("set_project_out", points, isl.SET_DIMENSIONS, len(kept), len(others))
    shadow = isl.call("set_compute_divs", shadow)
    if coalesce:
        shadow = isl.call("set_coalesce", shadow)
    return time.perf_counter() - start, isl.number("set_n_basic_set", shadow)


def compare(
    verb: str, models: Sequence[Path], cap: float, scratch: Path, coalesce: bool = False
) -> Comparison:
    # isl is loaded before its clock starts, so FLINT is too.
    preload = f"LD_PRELOAD={ctypes.util.find_library('flint') or ''}"
    table = Table("Model", "gnomon, s", "Pieces", "isl, s", "Pieces")
    comparison = Comparison("isl")
    for path in models:
        plain = as_plain_mps(path, scratch)
        names = arguments_of(verb, path, read_free_mps(plain))
        own = gnomon(verb, path, cap, *flags_of(verb, names), launcher=["env", preload])
        task = "coalesce" if coalesce else verb
        done = run([sys.executable, __file__, task, plain, cap, *names], cap + GRACE_SECONDS)
        if done.exit_status == 1:
            raise RuntimeError(f"isl failed on {path}")
        theirs, pieces = json.loads(done.output) if done.exit_status == 0 else (cap, "limit")
        ours = own["seconds"] if finished(own) else cap
        comparison.add(Timing(name_of(path), ours, theirs, finished(own), done.exit_status == 0))
        table.add(name_of(path), ours, len(own["pieces"]), theirs, pieces)
    return comparison


def compare_emitted_c(models: Sequence[Path], cap: float, scratch: Path) -> Comparison:
    """At seeded right-hand sides up to twice today's."""
    table = Table("Model", "Emitted C, ns", "HiGHS, ms", "Ratio")
    comparison = Comparison("a HiGHS solve")
    for path in models:
        plain = as_plain_mps(path, scratch)
        model = read_free_mps(plain)
        names = arguments_of("value", path, model)
        rows = [model.rows[name] for name in names]
        places = [list(model.rows).index(name) for name in names]
        rng = random.Random(1)
        today = [row.lower or row.upper or 0 for row in rows]
        points = [[round(rng.uniform(0.5, 2) * b) for b in today] for _ in range(100)]
        code = run([GNOMON, "value", path, *flags_of("value", names), "--format", "c"], cap).output
        listed = ", ".join("{" + ", ".join(map(str, point)) + "}" for point in points)
        (scratch / "value.c").write_text(code + C_DRIVER % (len(today), listed))
        subprocess.run(["cc", "-O2", "-o", scratch / "value", scratch / "value.c"], check=True)
        own = float(run([scratch / "value"], cap).output.split()[0])

        highs = load(plain, cap)
        start = time.perf_counter()
        for point in points[:SOLVED_POINTS]:
            for i, row, b in zip(places, rows, point, strict=True):
                highs.changeRowBounds(
                    i, -1e30 if row.lower is None else b, 1e30 if row.upper is None else b
                )
            solve(highs)
        seconds = (time.perf_counter() - start) / SOLVED_POINTS
        timing = comparison.add(Timing(name_of(path), own, seconds))
        table.add(timing.model, round(own * 1e9), seconds * 1e3, ratio_text(timing.ratio))
    return comparison


if __name__ == "__main__":
    job, given, chosen = sys.argv[1], read_free_mps(Path(sys.argv[2])), sys.argv[4:]
    signal.setitimer(signal.ITIMER_REAL, float(sys.argv[3]))  # Ends the process at the cap.
    if job == "value":
        print(json.dumps(isl_value_function(given, chosen)))
    else:
        print(json.dumps(isl_projection(given, chosen, job == "coalesce")))
