"""Rewriting the generated parts of a Markdown page.

A part named N lies between the lines `<!-- begin N -->` and `<!-- end N -->`. The page is the only
record of the figures, so a table keeps the rows that were not measured again.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from results import cells_of, markdown_heading, markdown_row


def _find(text: str, name: str) -> re.Match[str]:
    marker = re.escape(name)
    found = re.search(rf"^<!-- begin {marker} -->\n(.*?)^<!-- end {marker} -->$", text, re.M | re.S)
    if not found:
        raise LookupError(f"the page has no markers for {name}")
    return found


def lines_of(page: Path, name: str) -> list[str]:
    return _find(page.read_text(encoding="utf-8"), name)[1].splitlines()


def put_lines(page: Path, name: str, lines: Sequence[str]) -> None:
    """Replaces the file in one step, so that an interruption leaves it whole."""
    text = page.read_text(encoding="utf-8")
    start, end = _find(text, name).span(1)
    draft = page.with_name(f".{page.name}.new")
    body = "".join(f"{line}\n" for line in lines)
    draft.write_text(text[:start] + body + text[end:], encoding="utf-8")
    draft.replace(page)


def put_rows(
    page: Path,
    name: str,
    heading: Sequence[str],
    rows: Sequence[Sequence[object]],
    labels: Sequence[str] = (),
) -> None:
    """A row's label is its first cell. The new rows replace those that share a label with them.

    `labels` gives the order of the table. An old row with any other label is dropped, so that
    without `labels` the whole table is replaced.
    """
    lines = [markdown_row(row) for row in rows]
    if labels:
        kept = set(labels) - {row[0] for row in rows}
        lines += [line for line in lines_of(page, name)[2:] if cells_of(line)[0] in kept]
        lines.sort(key=lambda line: labels.index(cells_of(line)[0]))
    put_lines(page, name, [*markdown_heading(heading), *lines])
