"""Markdown tables that set our figure beside a peer's, with their ratio and its target."""

import math
import statistics
from collections.abc import Callable, Sequence
from fractions import Fraction

Unit = Callable[[float], str]


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    decimals = 2 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{value:,.{max(decimals, 0)}f}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1e3)} ms"


def megabytes(size: float) -> str:
    return f"{figure(size / 1e6)} MB"


def percentile_99(values: Sequence[float]) -> float:
    """By nearest rank: of 100 values, the second largest."""
    return sorted(values)[math.ceil(len(values) * 99 / 100) - 1]


STATISTICS: dict[str, Callable[[Sequence[float]], float]] = {
    "median": statistics.median, "mean": statistics.fmean, "99th percentile": percentile_99}


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


class Table:
    """Prints rows as they are measured, and notes beneath them when the `with` block ends."""

    def __init__(self, title: str, ours: str = "molgraph", peer: str = "Cartridge",
                 ratio: str = "Ratio"):
        self.notes: list[str] = []
        print(f"\n## {title}\n")
        self.row("Work", ours, peer, ratio, "Target")
        print("|---|--:|--:|--:|---|")

    def __enter__(self) -> "Table":
        return self

    def __exit__(self, *_: object) -> None:
        for note in dict.fromkeys(self.notes):
            print(f"\n{note}", flush=True)

    def row(self, work: str, ours: str, peer: str = "", ratio: str = "", target: str = "") -> None:
        print(f"| {work} | {ours} | {peer} | {ratio} | {target} |", flush=True)

    def compare(self, work: str, ours: float, peer: float, unit: Unit = duration,
                at_most: str = "", at_least: str = "") -> None:
        """A target bounds ours / peer, and is written like "2" or "1/5"."""
        ratio = ours / peer
        target = ""
        if at_most:
            target = verdict(f"≤ {at_most}", ratio <= Fraction(at_most))
        if at_least:
            target = verdict(f"≥ {at_least}", ratio >= Fraction(at_least))
        self.row(work, unit(ours), unit(peer), figure(ratio), target)

    def summarise(self, work: str, ours: Sequence[float], peer: Sequence[float],
                  median: str = "", mean: str = "", tail: bool = False) -> None:
        """Compares the times of the same queries. `median` and `mean` are targets."""
        targets = {"median": median, "mean": mean} | ({"99th percentile": ""} if tail else {})
        for name, target in targets.items():
            statistic = STATISTICS[name]
            self.compare(f"{work}, {name}", statistic(ours), statistic(peer), at_most=target)
