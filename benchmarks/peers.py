"""Qiefen and its peers in one run: accuracy, speed, start-up and memory. Rewrites docs/benchmarks.md."""

import functools
import re
import statistics
import subprocess
import sys
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib.pyplot as plt

import segmenters
from benchmarks import corpora
from benchmarks.contestants import NAMES, Cut, open_contestant
from benchmarks.timing import line_by_line, median_seconds, table
from segmenters.evaluation import compare

DOCS = Path(__file__).parent.parent / "docs"
BATCH = 200


def f1_scores(cut: Cut) -> list[float]:
    golds = [corpora.gold(f"{name}-test") for name in corpora.TEST_SETS]
    return [compare(gold, [cut("".join(words)) for words in gold]).f1 for gold in golds]


def first_result(name: str) -> float:
    """Starts a process that cuts one sentence, and returns its peak memory in MB."""
    command = [sys.executable, "-m", "benchmarks.contestants", name]
    return int(subprocess.run(command, capture_output=True, check=True).stdout) / 1024


def thread_rates(lines: list[str]) -> list[float]:
    """Million characters a second from `cut_many`, on one thread and on two."""
    model = segmenters.load()
    batches = [lines[start : start + BATCH] for start in range(0, len(lines), BATCH)] * 20

    def run(threads: int) -> None:
        def work(share: int) -> None:
            for batch in batches[share::threads]:
                model.cut_many(batch)

        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(work, range(threads)))

    seconds = median_seconds({str(n): functools.partial(run, n) for n in (1, 2)}, rounds=9)
    return [sum(len(line) for batch in batches for line in batch) / taken / 1e6 for taken in seconds.values()]


def plot(rates: Mapping[str, float], means: Mapping[str, float]) -> None:
    figure, axes = plt.subplots(figsize=(6, 3.6), layout="constrained")
    for name in NAMES:
        axes.scatter(rates[name], means[name], s=60, color="#c0392b" if name == "qiefen" else "#566573")
        axes.annotate(name, (rates[name], means[name]), (0, 8), textcoords="offset points", ha="center")
    axes.set(xscale="log", xlabel="million characters a second, one core", ylabel="mean F1 on six corpora")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.margins(0.12)
    axes.grid(alpha=0.3)
    figure.savefig(DOCS / "images" / "peers.png", dpi=110)


def main() -> None:
    cuts = {name: open_contestant(name) for name in NAMES}
    lines = corpora.texts("msr-test")
    jobs = {name: line_by_line(cut, lines) for name, cut in cuts.items()}
    # The two fast ones finish in hundredths of a second, so they get more rounds.
    seconds = median_seconds({name: jobs[name] for name in NAMES[:2]}, rounds=31)
    seconds |= median_seconds({name: jobs[name] for name in NAMES[2:]}, rounds=3)
    rates = {name: sum(map(len, lines)) / seconds[name] / 1e6 for name in NAMES}
    starts = median_seconds({name: functools.partial(first_result, name) for name in NAMES}, rounds=3)
    scores = {name: f1_scores(cut) for name, cut in cuts.items()}
    means = {name: statistics.mean(f1s) for name, f1s in scores.items()}
    rows = [
        [
            name,
            *(f"{f1:.2f}" for f1 in (*scores[name], means[name])),
            *(f"{rates[name]:.2f}", f"{starts[name]:.2f}", f"{first_result(name):.0f}"),
        ]
        for name in NAMES
    ]
    one, two = thread_rates(lines)
    report = (
        table(["", *corpora.TEST_SETS, "mean F1", "M chars/s", "start, s", "memory, MB"], rows)
        + f"\n\n`cut` is {rates['qiefen'] / rates['rjieba']:.2f} times as fast as rjieba."
        f" On batches of {BATCH} lines, `cut_many` does {one:.1f}M characters/s on one thread\n"
        f"and {two:.1f}M on two ({two / one:.2f} times)."
    )
    print(report)
    plot(rates, means)
    page = DOCS / "benchmarks.md"
    between_marks = re.compile(r"(?<=<!-- peers -->\n).*(?=\n<!-- /peers -->)", re.DOTALL)
    page.write_text(between_marks.sub(report, page.read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    main()
