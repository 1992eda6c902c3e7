"""The sections of the report: the models and the cap of each, and where its figures go.

The caps and the models keep a whole run to about 22 minutes. docs/performance.md states them.
"""

import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import zip_longest
from pathlib import Path

import certificates
import curves
import formulas
import optimum
import real_models
import scaling
import sources
import tables
import techniques
from exact_model import read_free_mps
from measure import as_plain_mps, models_in, name_of
from results import SUMMARY, Comparison, Table, figure

import sensitivity

ROOT = Path(__file__).parent.parent
CAP = 60
FULL_TABLE_ROWS = 400
# The models of `applied` whose moves and costs take seconds, and not minutes.
SMALL = [
    f"applied/{name}_typed"
    for name in (
        "commitment_6x12",
        "depots_10x30",
        "lots_4x8",
        "network_20x3",
        "projects_40x4",
        "roster_12x7",
        "storage_48",
    )
]
SEQUENCING = ["applied/shop_6x6_typed", "applied/vans_10x3_typed"]
SMALL_LINEAR = [f"linear/{name}" for name in ("adlittle", "share2b", "scagr25", "25fv47")]
# Each takes a fraction of the cap with every technique on, which leaves room for a loss to show.
FOR_TECHNIQUES = [
    *(f"medium/{name}" for name in ("bell3a", "enlight_hard", "fiber", "mitre", "set1ch")),
    *(f"miplib/{name}" for name in ("dcmulti", "misc03", "p0201", "p0548", "stein27")),
    *(f"applied/{name}" for name in ("lots_10x12", "network_50x4", "roster_12x7", "shop_6x6")),
]
FOR_THREADS = ["medium/10teams", "medium/mas76", "miplib/stein45", "applied/projects_100x5"]


@dataclass
class Places:
    corpus: Path
    scratch: Path

    def models(self, *patterns: str) -> list[Path]:
        """A pattern is FOLDER/NAME, with no ending and perhaps with wildcards."""
        found = []
        for pattern in patterns:
            folder, name = pattern.split("/")
            matches = [m for m in models_in(self.corpus / folder) if fnmatchcase(name_of(m), name)]
            if not matches:
                raise FileNotFoundError(f"{self.corpus} has no model {pattern}")
            found += matches
        return found


@dataclass
class Figures:
    heading: Sequence[str]
    rows: Sequence[Sequence[object]]
    headline: str = ""


@dataclass
class Section:
    name: str
    table: str  # The name of its markers in docs/performance.md.
    measure: Callable[[Places], Figures]
    label: str = ""  # Of its rows, in a table that it shares.
    in_readme: str = ""  # The label of its headline, if it has one.


def relative(comparison: Comparison) -> str:
    ratio = comparison.ratio()
    if ratio < 0.5:
        return f"{figure(1 / ratio, 2)} times faster than {comparison.against}"
    return f"{figure(ratio, 2)} times as long as {comparison.against}"


def headline(comparison: Comparison) -> str:
    count, (ours, _) = len(comparison.timings), comparison.finished()
    unfinished = f", {count - ours} unfinished" if ours < count else ""
    return f"{relative(comparison)}, on {count} models{unfinished}"


def summed_up(*comparisons: Comparison) -> Figures:
    """The first comparison gives the headline."""
    rows = [comparison.summary() for comparison in comparisons if comparison.timings]
    return Figures(SUMMARY, rows, headline(comparisons[0]))


def in_full(table: Table) -> Figures:
    return Figures(table.heading, table.rows)


def solving(folder: str, peers: Sequence[str], cap: float) -> Callable[[Places], Figures]:
    """The headline is against HiGHS and, among several peers, against the best."""

    def measure(at: Places) -> Figures:
        models = [model for model in at.models(f"{folder}/*") if "_typed" not in model.name]
        comparisons = optimum.compare(models, peers, cap, at.scratch)
        figures, highs = summed_up(*comparisons), comparisons[0]
        ours, theirs = highs.finished()
        figures.headline = (
            f"{ours} of {len(highs.timings)} solved in {cap:g} s, and {theirs} by HiGHS; "
            + relative(highs)
            + (f"; {relative(comparisons[len(peers)])}" if len(peers) > 1 else "")
        )
        return figures

    return measure


def full_tables(at: Places) -> Figures:
    def is_small(model: Path) -> bool:
        return len(read_free_mps(as_plain_mps(model, at.scratch)).rows) <= FULL_TABLE_ROWS

    models = list(filter(is_small, at.models("applied/*_typed")))
    return in_full(tables.time_full_tables(models, 90))


def slopes(at: Places) -> Figures:
    rows = ["demand*", "Bus_nodal_balance*"]
    table, comparison = real_models.compare_slopes(at.models("energy/*"), rows, CAP)
    return Figures(table.heading, table.rows, headline(comparison))


def long_curves(at: Places) -> Figures:
    models = at.models("energy/storage_hvdc")
    return in_full(real_models.time_curves(models, ["GlobalConstraint_co2*"], CAP))


def bands(at: Places) -> Figures:
    models = at.models("applied/commitment_30x24", "energy/rts_0706_6", "energy/rts_0706_24")
    return in_full(real_models.time_bands(models, ["demand*"], CAP))


def linear_costs(at: Places) -> Figures:
    relaxed = ["applied/commitment_10x24", "applied/depots_10x30", "applied/storage_336"]
    models = at.models(*SMALL_LINEAR, "linear/afiro", "linear/stair", *relaxed)
    return summed_up(sensitivity.compare_linear_costs(models, CAP))


def closed_forms(verb: str, folder: str, coalesce: bool = False) -> Callable[[Places], Figures]:
    return lambda at: summed_up(
        formulas.compare(verb, at.models(f"{folder}/*"), 1.5, at.scratch, coalesce)
    )


def proofs(at: Places) -> Figures:
    models = at.models("miplib/*", "lattice/*", "traps/*")
    return summed_up(*certificates.compare(models, CAP, at.scratch, shutil.which("viprchk")))


def quick(at: Places) -> Figures:
    larger = ["applied/commitment_10x24_typed", "applied/storage_336_typed"]
    models = at.models(*SMALL, *SEQUENCING, *larger, *SMALL_LINEAR)
    return summed_up(tables.compare_quick(models, CAP))


def moves(at: Places) -> Figures:
    models = at.models(*SMALL, *SEQUENCING, *SMALL_LINEAR[:3])
    return summed_up(tables.compare_moves(models, CAP, at.scratch))


def small_tables(at: Places) -> Figures:
    models = at.models("mixed/williams_tariff_rates", "miplib/p0033")
    return summed_up(curves.compare_tables(models, CAP, at.scratch))


def whole_curves(at: Places) -> Figures:
    return summed_up(curves.compare_curves(at.models("planning/*"), CAP, at.scratch))


def costs(at: Places) -> Figures:
    return summed_up(sensitivity.compare_costs(at.models(*SMALL), CAP, at.scratch))


def conflicts(at: Places) -> Figures:
    return summed_up(sensitivity.compare_conflicts(at.models("conflicts/*"), CAP, at.scratch))


def emitted(at: Places) -> Figures:
    return summed_up(formulas.compare_emitted_c(at.models("value/*"), CAP, at.scratch))


def switches(at: Places) -> Figures:
    """In two halves side by side, which keeps the page short."""
    table = techniques.compare(at.models(*FOR_TECHNIQUES), 1)
    half, blank = (len(table.rows) + 1) // 2, [""] * len(table.heading)
    pairs = zip_longest(table.rows[:half], table.rows[half:], fillvalue=blank)
    return Figures(table.heading * 2, [[*left, *right] for left, right in pairs])


def threads(at: Places) -> Figures:
    return summed_up(scaling.compare_threads(at.models(*FOR_THREADS), CAP))


def start_up(_: Places) -> Figures:
    return summed_up(scaling.compare_start_up([ROOT / "examples" / "paper.lp"]))


def building(at: Places) -> Figures:
    return summed_up(sources.measure_building(at.scratch, [(5, "17 digits")]))


def growth(at: Places) -> Figures:
    return in_full(scaling.measure_growth(CAP, at.scratch))


def reading(at: Places) -> Figures:
    return in_full(scaling.measure_reading(at.scratch))


def optimum_of(folder: str, peers: str, cap: float, in_readme: str) -> Section:
    return Section(folder, "optimum", solving(folder, peers.split(), cap), folder, in_readme)


SECTIONS = [
    Section("quick", "prices", quick, "`--quick`", "Prices of every row (`--quick`)"),
    Section("moves", "prices", moves, "`--by 1`", "Every row moved by one unit (`--by 1`)"),
    Section("table", "prices", small_tables, "Full table"),
    Section("curves", "prices", whole_curves, "Curves", "Whole curves"),
    Section("costs", "prices", costs, "`--costs`", "The range of every cost (`--costs`)"),
    Section("linear-costs", "prices", linear_costs, "`--costs` of an LP"),
    Section("conflicts", "prices", conflicts, "Conflicts"),
    Section("full", "full", full_tables),
    Section("slopes", "slopes", slopes, "", "Both prices of every balance row of an energy model"),
    Section("long-curves", "bands", long_curves, "Curve"),
    Section("bands", "bands", bands, "Band"),
    optimum_of("applied", "HiGHS", 10, "Planning models with 17-digit data"),
    optimum_of("linear", "HiGHS QSopt_ex", 5, "Netlib LPs"),
    optimum_of("miplib", "HiGHS SCIP", 5, "Small MIPLIB models"),
    optimum_of("medium", "HiGHS SCIP", 15, "Medium MIPLIB models"),
    optimum_of("lattice", "HiGHS SCIP CP-SAT isl", 1.5, "Lattice models"),
    Section("techniques", "techniques", switches),
    Section("certificates", "certificates", proofs, "", "Solving with a certificate"),
    Section("value", "formulas", closed_forms("value", "value"), "value", "Value functions"),
    Section("project", "formulas", closed_forms("project", "project"), "project", "Projections"),
    Section("loops", "formulas", closed_forms("project", "loops", coalesce=True), "loops"),
    Section("emitted", "formulas", emitted, "Emitted C"),
    Section("threads", "overheads", threads, "Two threads"),
    Section("start-up", "overheads", start_up, "Start-up"),
    Section("building", "overheads", building, "Models from Python"),
    Section("growth", "sizes", growth, "Growth"),
    Section("reading", "sizes", reading, "Reading"),
]
