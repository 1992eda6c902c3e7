"""Runs the benchmarks, and rewrites the figures in docs/performance.md and README.md."""

import argparse
import sys
import tempfile
import textwrap
import time
import traceback
from collections.abc import Sequence
from pathlib import Path

import machine
import pages
from sections import ROOT, SECTIONS, Figures, Places, Section

PAGE = Path("docs/performance.md")
README = Path("README.md")


def record(section: Section, figures: Figures, root: Path) -> None:
    heading, rows = figures.heading, figures.rows
    if section.label:
        heading, rows = ["Work", *heading], [[section.label, *row] for row in rows]
    labels = [other.label for other in SECTIONS if other.table == section.table and other.label]
    pages.put_rows(root / PAGE, section.table, heading, rows, labels)
    if section.in_readme:
        labels = [other.in_readme for other in SECTIONS if other.in_readme]
        row = [section.in_readme, figures.headline]
        pages.put_rows(root / README, "headlines", ["Work", "Result"], [row], labels)


def run_sections(sections: Sequence[Section], corpus: Path, root: Path, setting: str) -> list[str]:
    """Returns the names of those that failed. They keep their old figures, and the rest run."""
    failed = []
    for section in sections:
        print(f"\n## {section.name}", flush=True)
        start = time.perf_counter()
        try:
            with tempfile.TemporaryDirectory() as scratch:
                figures = section.measure(Places(corpus, Path(scratch)))
        except Exception:
            traceback.print_exc()
            failed.append(section.name)
            continue
        record(section, figures, root)
        pages.put_lines(root / PAGE, "machine", textwrap.wrap(setting, 100))
        print(f"\n{section.name} took {time.perf_counter() - start:.0f} s.", flush=True)
    return failed


def main() -> None:
    names = [section.name for section in SECTIONS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of folders of models")
    parser.add_argument("sections", nargs="*", help=f"all, unless some of: {', '.join(names)}")
    options = parser.parse_args()
    if not options.corpus.is_dir():
        parser.error(f"{options.corpus} is not a folder")
    if unknown := [name for name in options.sections if name not in names]:
        parser.error(f"no section {unknown[0]}; there are: {', '.join(names)}")
    chosen = [section for section in SECTIONS if section.name in (options.sections or names)]
    setting = machine.describe()
    before = pages.lines_of(ROOT / PAGE, "machine")
    if options.sections and before not in ([], textwrap.wrap(setting, 100)):
        print("The other sections are from another machine or other peers.", file=sys.stderr)
    if failed := run_sections(chosen, options.corpus, ROOT, setting):
        sys.exit(f"These sections failed, and keep their old figures: {' '.join(failed)}")


if __name__ == "__main__":
    main()
