"""Seeded families of models, so that anyone can run the benchmarks without a corpus."""

import argparse
import random
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

Terms = Iterable[tuple[float, str]]


def linear(terms: Terms) -> str:
    words = [f"{coefficient:+} {name}" for coefficient, name in terms if coefficient]
    return "\n   ".join(" ".join(words[k : k + 8]) for k in range(0, len(words), 8))


@dataclass
class Lp:
    """A model that prints itself as CPLEX LP."""

    sense: str = "Minimize"
    costs: list[tuple[float, str]] = field(default_factory=list)
    rows: list[str] = field(default_factory=list)
    bounds: list[str] = field(default_factory=list)
    integers: list[str] = field(default_factory=list)

    def variable(self, name: str, cost: int = 0, upper: int | None = None) -> str:
        self.costs.append((cost, name))
        if upper is not None:
            self.bounds.append(f"0 <= {name} <= {upper}")
        return name

    def integer(self, name: str, cost: int = 0, upper: int | None = None) -> str:
        self.integers.append(name)
        return self.variable(name, cost, upper)

    def free_integer(self, name: str, cost: int = 0) -> str:
        self.bounds.append(f"{name} free")
        return self.integer(name, cost)

    def row(self, terms: Terms, relation: str, rhs: int) -> None:
        self.rows.append(f"r{len(self.rows) + 1}: {linear(terms)} {relation} {rhs}")

    def __str__(self) -> str:
        objective = linear(self.costs) or f"0 {self.costs[0][1]}"
        sections = [
            (self.sense, [f"obj: {objective}"]),
            ("Subject To", self.rows),
            ("Bounds", self.bounds),
            ("General", self.integers),
            ("End", []),
        ]
        return "".join(
            title + "\n" + "".join(f" {line}\n" for line in lines) for title, lines in sections
        )


def weights(rng: random.Random, names: list[str], low: int, high: int) -> list[tuple[int, str]]:
    return [(rng.randint(low, high), name) for name in names]


def knapsacks(rng: random.Random, rows: int = 5, items: int = 40) -> Lp:
    lp = Lp("Maximize")
    take = [lp.integer(f"x{j}", rng.randint(20, 120), 1) for j in range(items)]
    for _ in range(rows):
        terms = weights(rng, take, 5, 99)
        lp.row(terms, "<=", sum(weight for weight, _ in terms) // 2)
    return lp


def set_cover(rng: random.Random, rows: int = 200, sets: int = 600) -> Lp:
    lp = Lp()
    use = [lp.integer(f"x{j}", rng.randint(1, 100), 1) for j in range(sets)]
    for _ in range(rows):
        lp.row([(1, name) for name in rng.sample(use, sets // 20)], ">=", 1)
    return lp


def set_partition(rng: random.Random, rows: int = 40, sets: int = 1200) -> Lp:
    lp = Lp()
    members: list[list[tuple[int, str]]] = [[] for _ in range(rows)]
    for j in range(sets):
        covered = [j] if j < rows else rng.sample(range(rows), rng.randint(2, 6))
        name = lp.integer(f"x{j}", 300 + rng.randint(50, 150) * len(covered), 1)
        for i in covered:
            members[i].append((1, name))
    for terms in members:
        lp.row(terms, "=", 1)
    return lp


def independent_set(rng: random.Random, nodes: int = 70) -> Lp:
    lp = Lp("Maximize")
    take = [lp.integer(f"x{j}", rng.randint(1, 20), 1) for j in range(nodes)]
    for j in range(nodes):
        for k in range(j):
            if rng.random() < 0.2:
                lp.row([(1, take[k]), (1, take[j])], "<=", 1)
    return lp


def assignment(rng: random.Random, agents: int = 6, jobs: int = 40) -> Lp:
    lp = Lp()
    does = [
        [lp.integer(f"x{i}_{j}", rng.randint(10, 50), 1) for j in range(jobs)]
        for i in range(agents)
    ]
    for j in range(jobs):
        lp.row([(1, agent[j]) for agent in does], "=", 1)
    for agent in does:
        terms = weights(rng, agent, 5, 25)
        lp.row(terms, "<=", 8 * sum(weight for weight, _ in terms) // (10 * agents))
    return lp


def facility_location(rng: random.Random, sites: int = 16, customers: int = 40) -> Lp:
    lp = Lp()
    demand = [rng.randint(5, 35) for _ in range(customers)]
    ship = [
        [lp.variable(f"y{i}_{j}", rng.randint(1, 30)) for j in range(customers)]
        for i in range(sites)
    ]
    for j in range(customers):
        lp.row([(1, site[j]) for site in ship], "=", demand[j])
    for i, site in enumerate(ship):
        is_open = lp.integer(f"open{i}", rng.randint(400, 900), 1)
        capacity = rng.randint(2, 5) * sum(demand) // sites
        lp.row([*((1, name) for name in site), (-capacity, is_open)], "<=", 0)
    return lp


def lot_sizing(rng: random.Random, items: int = 6, periods: int = 8) -> Lp:
    lp = Lp()
    made: list[list[tuple[int, str]]] = [[] for _ in range(periods)]
    for i in range(items):
        carried: list[tuple[int, str]] = []
        for t in range(periods):
            make = lp.variable(f"make{i}_{t}")
            stock = lp.variable(f"stock{i}_{t}", rng.randint(1, 3))
            setup = lp.integer(f"setup{i}_{t}", rng.randint(100, 500), 1)
            lp.row([*carried, (1, make), (-1, stock)], "=", rng.randint(0, 100))
            lp.row([(1, make), (-100 * periods, setup)], "<=", 0)
            carried = [(1, stock)]
            made[t].append((1, make))
    for terms in made:
        lp.row(terms, "<=", 80 * items)
    return lp


def fixed_charge_network(rng: random.Random, nodes: int = 30, arcs: int = 150) -> Lp:
    lp = Lp()
    demand = [rng.choice([0, rng.randint(1, 30)]) for _ in range(nodes - 1)]
    balance: list[list[tuple[int, str]]] = [[] for _ in range(nodes)]
    for a in range(arcs):
        tail, head = (rng.randint(0, a), a + 1) if a < nodes - 1 else rng.sample(range(nodes), 2)
        flow = lp.variable(f"flow{a}", rng.randint(1, 5))
        is_open = lp.integer(f"open{a}", rng.randint(50, 400), 1)
        lp.row([(1, flow), (-sum(demand), is_open)], "<=", 0)
        balance[tail].append((-1, flow))
        balance[head].append((1, flow))
    for terms, rhs in zip(balance, [-sum(demand), *demand], strict=True):
        lp.row(terms, "=", rhs)
    return lp


def product_mix(rng: random.Random, rows: int = 4, products: int = 10) -> Lp:
    lp = Lp("Maximize")
    make = [lp.integer(f"x{j}", rng.randint(10, 60)) for j in range(products)]
    for _ in range(rows):
        lp.row(weights(rng, make, 1, 12), "<=", rng.randint(300, 700))
    return lp


def staffing(rng: random.Random, rows: int = 8, shifts: int = 14) -> Lp:
    lp = Lp()
    hire = [lp.integer(f"x{j}", rng.randint(10, 60)) for j in range(shifts)]
    for _ in range(rows):
        lp.row(weights(rng, hire, 0, 3), ">=", rng.randint(20, 80))
    return lp


def market_split(rng: random.Random, rows: int = 4, slacks: bool = False) -> Lp:
    lp = Lp()
    give = [lp.integer(f"x{j}", 0, 1) for j in range(10 * (rows - 1))]
    for i in range(rows):
        terms = weights(rng, give, 0, 99)
        half = sum(weight for weight, _ in terms) // 2
        if slacks:
            terms += [(1, lp.variable(f"short{i}", 1)), (-1, lp.variable(f"over{i}", 1))]
        lp.row(terms, "=", half)
    return lp


def equality_knapsack(rng: random.Random, items: int = 8) -> Lp:
    lp = Lp()
    base = rng.randint(10_000, 30_000)
    terms = [
        (base * rng.randint(1, 9) + rng.randint(-9, 9), lp.integer(f"x{j}", 1))
        for j in range(items)
    ]
    lp.row(terms, "=", rng.randint(base**2 // 20, base**2 // 4))
    return lp


def congruences(rng: random.Random, rows: int = 4, columns: int = 10) -> Lp:
    lp = Lp()
    units = [lp.integer(f"x{j}", rng.randint(5, 30)) for j in range(columns)]
    for i in range(rows):
        modulus = rng.randint(50, 400)
        terms = [*weights(rng, units, 0, modulus - 1), (-modulus, lp.free_integer(f"k{i}"))]
        lp.row(terms, "=", rng.randrange(modulus))
    return lp


def skewed(rng: random.Random, bounded: int = 10, unbounded: int = 3) -> Lp:
    """A small polytope with some unbounded directions, after a unimodular change of variables."""
    size = bounded + unbounded
    forms = [[int(j == k) for j in range(size)] for k in range(size)]
    for _ in range(7 * size):
        target, source = rng.sample(range(size), 2)
        factor = rng.choice([-2, -1, 1, 2])
        forms[target] = [a + factor * b for a, b in zip(forms[target], forms[source], strict=True)]

    def mixture(count: int) -> list[int]:
        factors = [rng.randint(-9, 9) for _ in range(count)]
        return [sum(f * forms[k][j] for k, f in enumerate(factors)) for j in range(size)]

    lp = Lp()
    names = [lp.free_integer(f"x{j}", cost) for j, cost in enumerate(mixture(bounded))]
    for _ in range(2 * bounded):
        lp.row(zip(mixture(bounded), names, strict=True), "<=", rng.randint(3, 21))
    for k, form in enumerate(forms):
        lp.row(zip(form, names, strict=True), ">=", -20)
        if k < bounded:
            lp.row(zip(form, names, strict=True), "<=", 20)
    return lp


def polytope(rng: random.Random, kept: int = 2, others: int = 3) -> Lp:
    """To be projected on the variables whose names do not start with x."""
    lp = Lp()
    names = [lp.free_integer(f"{'y' if j < kept else 'x'}{j}") for j in range(kept + others)]
    for _ in range(kept + 2 * others):
        lp.row(weights(rng, names, -3, 3), ">=", -rng.randint(3, 30))
    return lp


def sparse_assignment(rng: random.Random, people: int = 2500) -> Lp:
    """Each person may take one of eight tasks, and three budgets cut across the choices."""
    lp = Lp()
    by_task: list[list[tuple[int, str]]] = [[] for _ in range(people)]
    for i in range(people):
        tasks = {i}
        while len(tasks) < 8:
            tasks.add(rng.randrange(people))
        choices = [lp.integer(f"x{i}_{j}", rng.randint(1, 100), 1) for j in sorted(tasks)]
        lp.row([(1, name) for name in choices], "=", 1)
        for j, name in zip(sorted(tasks), choices, strict=True):
            by_task[j].append((1, name))
    for terms in by_task:
        lp.row(terms, "=", 1)
    for _ in range(3):
        lp.row(weights(rng, lp.integers, 0, 9), "<=", 22 * people // 5)
    return lp


Generator = Callable[[random.Random], Lp]


def in_other_units(row: str, factor: float) -> str:
    return re.sub(r"(?<= )[-+]?\d+\b", lambda number: f"{int(number[0]) * factor:+}", row)


def computed(family: Generator) -> Generator:
    """The family as a script might compute it, with 17 digits.

    The costs and each inequality are scaled in doubles, which turns ties into near-ties. Every
    tenth inequality gets a nearly parallel twin.
    """

    def generate(rng: random.Random) -> Lp:
        lp = family(rng)
        factor = rng.uniform(0.5, 2)
        lp.costs = [(cost * factor, name) for cost, name in lp.costs]
        inequalities = [row for row in lp.rows if " = " not in row]
        inequalities += [f"twin_{row}" for row in inequalities[::10]]
        lp.rows = [row for row in lp.rows if " = " in row]
        lp.rows += [in_other_units(row, rng.uniform(0.5, 2)) for row in inequalities]
        return lp

    return generate


SUITES: dict[str, dict[str, Generator]] = {
    "mip": {
        family.__name__: family
        for family in (
            knapsacks,
            set_cover,
            set_partition,
            independent_set,
            assignment,
            facility_location,
            lot_sizing,
            fixed_charge_network,
        )
    },
    "lattice": {
        "market_split_4": market_split,
        "market_split_5": lambda rng: market_split(rng, 5),
        "market_split_slacks": lambda rng: market_split(rng, slacks=True),
        "equality_knapsack": equality_knapsack,
        "congruences": congruences,
        "skewed": skewed,
    },
    "computed": {
        family.__name__: computed(family)
        for family in (knapsacks, facility_location, lot_sizing, fixed_charge_network)
    },
    "planning": {
        "knapsacks": lambda rng: knapsacks(rng, 3, 25),
        "product_mix": product_mix,
        "staffing": staffing,
    },
    "value": {
        "product_mix": lambda rng: product_mix(rng, 3, 8),
        "staffing": lambda rng: staffing(rng, 3, 8),
    },
    "project": {"polytope": polytope},
    "large": {"sparse_assignment": sparse_assignment},
}


def write_suite(suite: str, folder: Path, seeds: Iterable[int]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for seed in seeds:
        for name, generate in SUITES[suite].items():
            (folder / f"{name}_{seed}.lp").write_text(str(generate(random.Random(seed))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    options = parser.parse_args()
    write_suite(options.suite, options.folder, options.seeds)


if __name__ == "__main__":
    main()
