"""Runs one peer solver on one model, and prints the outcome as JSON.

Each peer runs in a process of its own, on one thread and with no gap. Only its solve is timed.
The model is an MPS file from `gnomon convert`, so that every peer sees the same numbers.
"""

import json
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path

from exact_model import ExactModel, read_free_mps


@dataclass
class Outcome:
    status: str  # optimal, infeasible, unbounded, limit, or refused if it cannot take the model
    seconds: float = 0
    objective: float | None = None
    nodes: int | None = None


def run_highs(path: Path, cap: float) -> Outcome:
    from highs_loops import load, solve

    highs = load(path, cap)
    start = time.perf_counter()
    status, objective = solve(highs)
    seconds = time.perf_counter() - start
    return Outcome(status, seconds, objective, max(0, highs.getInfo().mip_node_count))


def run_scip(path: Path, cap: float) -> Outcome:
    import pyscipopt

    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.setParams({"limits/time": cap, "limits/gap": 0.0})
    start = time.perf_counter()
    scip.optimize()
    seconds = time.perf_counter() - start
    status: str = scip.getStatus()
    if status not in ("optimal", "infeasible", "unbounded"):
        status = "limit"
    objective = scip.getObjVal() if status == "optimal" else None
    return Outcome(status, seconds, objective, scip.getNTotalNodes())


def run_cp_sat(path: Path, cap: float) -> Outcome:
    """CP-SAT needs integer variables with finite bounds. Bounds that rows imply will do."""
    model = read_free_mps(path)
    bounds = model.implied_bounds()
    if not model.is_pure_integer() or bounds is None:
        return Outcome("refused")
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    x = {name: problem.new_int_var(low, high, name) for name, (low, high) in bounds.items()}
    for terms, low, high in model.whole_rows():
        total = cp_model.LinearExpr.weighted_sum([x[name] for name in terms], list(terms.values()))
        problem.add_linear_constraint(
            total,
            cp_model.INT_MIN if low is None else low,
            cp_model.INT_MAX if high is None else high,
        )
    costs, _ = model.whole_costs()
    if costs:
        problem.minimize(sum(cost * x[name] for name, cost in costs.items()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = cap
    solver.parameters.absolute_gap_limit = 0
    start = time.perf_counter()
    code = solver.solve(problem)
    seconds = time.perf_counter() - start
    names = {"OPTIMAL": "optimal", "INFEASIBLE": "infeasible", "MODEL_INVALID": "refused"}
    status = names.get(solver.status_name(code), "limit")
    if status != "optimal":
        return Outcome(status, seconds)
    objective = objective_for(model, sum(c * solver.value(x[name]) for name, c in costs.items()))
    return Outcome(status, seconds, objective, solver.num_branches)


def run_isl(path: Path, cap: float) -> Outcome:
    import isl

    model = read_free_mps(path)
    if not model.is_pure_integer():
        return Outcome("refused")
    signal.setitimer(signal.ITIMER_REAL, cap)  # isl has no time limit, so this ends the process.
    seconds, least = isl.minimum(model)
    signal.setitimer(signal.ITIMER_REAL, 0)
    if least == "NaN":
        return Outcome("infeasible", seconds)
    if "infty" in least:
        return Outcome("unbounded", seconds)
    return Outcome(
        "optimal" if seconds <= cap else "limit", seconds, objective_for(model, int(least))
    )


def run_qsopt_ex(path: Path, cap: float) -> Outcome:
    """An exact solver for linear programs. Its own timer does not work, so reading is included."""
    if "'MARKER'" in path.read_text():
        return Outcome("refused")
    answer = path.with_suffix(".qsopt")
    command = ["esolver", "-O", str(answer), str(path)]
    start = time.perf_counter()
    try:
        subprocess.run(command, capture_output=True, timeout=cap, check=True)
    except subprocess.TimeoutExpired:
        return Outcome("limit", cap)
    seconds = time.perf_counter() - start
    text = answer.read_text()
    status = text.split()[2].lower()
    if value := re.search(r"Value = (\S+)", text):
        sys.set_int_max_str_digits(0)
        return Outcome(status, seconds, float(Fraction(value[1])))
    return Outcome(status if status in ("infeasible", "unbounded") else "limit", seconds)


def objective_for(model: ExactModel, whole_cost: int) -> float:
    _, unit = model.whole_costs()
    return float(model.constant + Fraction(whole_cost) * unit)


PEERS: dict[str, Callable[[Path, float], Outcome]] = {
    "HiGHS": run_highs,
    "SCIP": run_scip,
    "CP-SAT": run_cp_sat,
    "isl": run_isl,
    "QSopt_ex": run_qsopt_ex,
}

if __name__ == "__main__":
    print(json.dumps(asdict(PEERS[sys.argv[1]](Path(sys.argv[2]), float(sys.argv[3])))))
