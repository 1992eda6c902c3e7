"""The benchmarks. Each prints a Markdown table with a row for each model, and sums it up."""

import argparse
import tempfile
from collections.abc import Callable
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
from generators import SUITES, write_suite
from measure import models_in
from peers import PEERS
from results import Comparison, print_summary

import sensitivity


def find_models(places: list[str], scratch: Path) -> list[Path]:
    models = []
    for source in places:
        path = Path(source)
        if source in SUITES and not path.exists():
            path = scratch / source
            write_suite(source, path, [1, 2])
        models += models_in(path) if path.is_dir() else [path]
    return models


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    kinds = [
        "solve",
        "techniques",
        "certificates",
        "curves",
        "table",
        "quick",
        "moves",
        "full",
        "slopes",
        "long-curves",
        "bands",
        "costs",
        "linear-costs",
        "conflicts",
        "threads",
        "start-up",
        "growth",
        "reading",
        "building",
        "value",
        "project",
        "loops",
        "emitted",
    ]
    parser.add_argument("kind", choices=kinds)
    parser.add_argument("models", nargs="*", help=f"files, folders or suites: {', '.join(SUITES)}")
    parser.add_argument("--cap", type=float, default=60, help="seconds for each run (60)")
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=list(PEERS))
    parser.add_argument("--checker", help="another checker of certificates to compare with")
    parser.add_argument(
        "--rows", nargs="+", default=["*"], help="patterns, for slopes, long-curves and bands"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch, cap = Path(folder), options.cap
        models = find_models(options.models, scratch)
        if not models and options.kind not in ("growth", "reading", "building"):
            parser.error("this benchmark needs models")
        benchmarks: dict[str, Callable[[], object]] = {
            "solve": lambda: optimum.compare(models, options.peers, cap, scratch),
            "techniques": lambda: techniques.compare(models, cap),
            "certificates": lambda: certificates.compare(models, cap, scratch, options.checker),
            "curves": lambda: curves.compare_curves(models, cap, scratch),
            "table": lambda: curves.compare_tables(models, cap, scratch),
            "quick": lambda: tables.compare_quick(models, cap),
            "moves": lambda: tables.compare_moves(models, cap, scratch),
            "full": lambda: tables.time_full_tables(models, cap),
            "slopes": lambda: real_models.compare_slopes(models, options.rows, cap),
            "long-curves": lambda: real_models.time_curves(models, options.rows, cap),
            "bands": lambda: real_models.time_bands(models, options.rows, cap),
            "costs": lambda: sensitivity.compare_costs(models, cap, scratch),
            "linear-costs": lambda: sensitivity.compare_linear_costs(models, cap),
            "conflicts": lambda: sensitivity.compare_conflicts(models, cap, scratch),
            "value": lambda: formulas.compare("value", models, cap, scratch),
            "project": lambda: formulas.compare("project", models, cap, scratch),
            "loops": lambda: formulas.compare("project", models, cap, scratch, coalesce=True),
            "emitted": lambda: formulas.compare_emitted_c(models, cap, scratch),
            "threads": lambda: scaling.compare_threads(models, cap),
            "start-up": lambda: scaling.compare_start_up(models),
            "growth": lambda: scaling.measure_growth(cap, scratch),
            "reading": lambda: scaling.measure_reading(scratch),
            "building": lambda: sources.measure_building(scratch),
        }
        result = benchmarks[options.kind]()
    parts = result if isinstance(result, list | tuple) else [result]
    if comparisons := [part for part in parts if isinstance(part, Comparison)]:
        print_summary(comparisons)


if __name__ == "__main__":
    main()
