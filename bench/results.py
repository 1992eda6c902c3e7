"""What a benchmark returns: a table with a row for each model, or a comparison to sum up."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

SUMMARY = ("Against", "Finished", "gnomon, s", "Other, s", "Ratio", "Losses", "Differing")
LISTED_LOSSES = 3


def shifted_mean(values: Iterable[float], shift: float = 0) -> float:
    logs = [math.log(value + shift) for value in values]
    return math.exp(sum(logs) / len(logs)) - shift


def figure(value: float, digits: int = 3) -> str:
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.0f}" if rounded >= 10 ** (digits - 1) else f"{rounded:g}"


def ratio_text(ratio: float) -> str:
    return figure(ratio, 2) if ratio >= 0.1 else f"1/{figure(1 / ratio, 2)}"


def markdown_row(cells: Iterable[object]) -> str:
    texts = [figure(cell) if isinstance(cell, float) else str(cell) for cell in cells]
    return "| " + " | ".join(texts) + " |"


def cells_of(row: str) -> list[str]:
    return [cell.strip() for cell in row.strip().removeprefix("|").removesuffix("|").split("|")]


def markdown_heading(cells: Sequence[str]) -> list[str]:
    return [markdown_row(cells), markdown_row(["---"] * len(cells))]


class Table:
    """Prints each row as it comes, since the next may take minutes."""

    def __init__(self, *heading: str) -> None:
        self.heading = heading
        self.rows: list[Sequence[object]] = []
        print("", *markdown_heading(heading), sep="\n", flush=True)

    def add(self, *cells: object) -> None:
        self.rows.append(cells)
        print(markdown_row(cells), flush=True)


@dataclass
class Timing:
    """The seconds of both sides on one model. A side that did not finish has the cap."""

    model: str
    ours: float
    theirs: float
    we_finished: bool = True
    they_finished: bool = True
    differing: int | None = None  # Of the answers that were compared, if any were.

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs


@dataclass
class Comparison:
    against: str
    shift: float = 0  # Seconds added before the mean, so that the quickest models weigh less.
    timings: list[Timing] = field(default_factory=list)

    def add(self, timing: Timing) -> Timing:
        self.timings.append(timing)
        return timing

    def means(self) -> tuple[float, float]:
        return (
            shifted_mean((timing.ours for timing in self.timings), self.shift),
            shifted_mean((timing.theirs for timing in self.timings), self.shift),
        )

    def ratio(self) -> float:
        ours, theirs = self.means()
        return ours / theirs

    def finished(self) -> tuple[int, int]:
        return (
            sum(timing.we_finished for timing in self.timings),
            sum(timing.they_finished for timing in self.timings),
        )

    def losses(self) -> str:
        """The models on which the other side is faster, or else the one where it comes closest."""
        decided = [timing for timing in self.timings if timing.we_finished or timing.they_finished]
        decided.sort(key=lambda timing: -timing.ratio)
        named = [f"{timing.model} ({ratio_text(timing.ratio)})" for timing in decided]
        count = sum(timing.they_finished and timing.ratio > 1 for timing in decided)
        if count == 0:
            return f"none; closest {named[0]}" if named else "none"
        more = f", {count - LISTED_LOSSES} more" if count > LISTED_LOSSES else ""
        return ", ".join(named[: min(count, LISTED_LOSSES)]) + more

    def summary(self) -> tuple[object, ...]:
        """The cells under SUMMARY."""
        ours, theirs = self.finished()
        compared = [timing.differing for timing in self.timings if timing.differing is not None]
        return (
            self.against,
            f"{ours} and {theirs} of {len(self.timings)}",
            *self.means(),
            ratio_text(self.ratio()),
            self.losses(),
            sum(compared) if compared else "",
        )


def print_summary(comparisons: Iterable[Comparison]) -> None:
    table = Table(*SUMMARY)
    for comparison in comparisons:
        if comparison.timings:
            table.add(*comparison.summary())
