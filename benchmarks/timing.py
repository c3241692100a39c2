"""Timing that is fair on a shared machine, and tables that go straight into the docs."""

import re
import statistics
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"


def median_seconds(jobs: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The jobs take turns, so that a slow spell falls on all alike. The first round only warms up."""
    taken: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(rounds + 1):
        for name, job in jobs.items():
            started = time.perf_counter()
            job()
            taken[name].append(time.perf_counter() - started)
    return {name: statistics.median(seconds[1:]) for name, seconds in taken.items()}


def line_by_line(cut: Callable[[str], object], lines: Sequence[str]) -> Callable[[], None]:
    def job() -> None:
        for line in lines:
            cut(line)

    return job


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def publish(mark: str, report: str) -> None:
    """Prints `report`, and puts it between its two marks in docs/benchmarks.md."""
    print(report)
    page = DOCS / "benchmarks.md"
    between = re.compile(rf"(?<=<!-- {mark} -->\n).*(?=\n<!-- /{mark} -->)", re.DOTALL)
    page.write_text(between.sub(lambda _: report, page.read_text("utf-8")), "utf-8")
