"""Qiefen and its peers in one run: accuracy, speed, start-up and memory. Rewrites docs/benchmarks.md."""

import functools
import statistics
import subprocess
import sys
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

import matplotlib.pyplot as plt

import qiefen
from benchmarks import corpora
from benchmarks.contestants import FAST, NAMES, SLOW, Cut, open_contestant
from benchmarks.names import names_whole
from benchmarks.timing import DOCS, line_by_line, median_seconds, publish, table
from segmenters.evaluation import compare

BATCH = 200
_OURS = {"crf": "Qiefen, `crf`", "general": "Qiefen, `general`"}


def accuracy(cut: Cut) -> list[float]:
    """F1 on each test file, their mean, the mean of the crossings, and the share of names that are whole."""
    golds = [corpora.gold(f"{name}-test") for name in corpora.TEST_SETS]
    scores = [compare(gold, [cut("".join(words)) for words in gold]) for gold in golds]
    f1s = [each.f1 for each in scores]
    return [*f1s, statistics.mean(f1s), statistics.mean(each.crossings for each in scores), names_whole(cut)]


def first_result(name: str) -> float:
    """Starts a process that cuts one sentence, and returns its peak memory in MB."""
    command = [sys.executable, "-m", "benchmarks.contestants", name]
    return int(subprocess.run(command, capture_output=True, check=True).stdout) / 1024


def thread_rates(lines: list[str]) -> list[float]:
    """Million characters a second from `cut_many`, on one thread and on two."""
    model = qiefen.Pipeline("crf")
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
        axes.scatter(rates[name], means[name], s=60, color="#c0392b" if name in _OURS else "#566573")
        above = 8 if name != "crf" else -15
        axes.annotate(name, (rates[name], means[name]), (0, above), textcoords="offset points", ha="center")
    axes.set(xscale="log", xlabel="million characters a second, one core", ylabel="mean F1 on six corpora")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.margins(0.12)
    axes.grid(alpha=0.3)
    figure.savefig(DOCS / "images" / "peers.png", dpi=110)


def main() -> None:
    cuts = {name: open_contestant(name) for name in NAMES}
    lines = corpora.texts("msr-test")
    # The slow ones get a tenth of the lines, and fewer rounds.
    shares = dict.fromkeys(FAST, lines) | dict.fromkeys(SLOW, lines[::10])
    jobs = {name: line_by_line(cut, shares[name]) for name, cut in cuts.items()}
    seconds = median_seconds({name: jobs[name] for name in FAST}, rounds=31)
    seconds |= median_seconds({name: jobs[name] for name in SLOW}, rounds=3)
    rates = {name: sum(map(len, shares[name])) / seconds[name] / 1e6 for name in NAMES}
    starts = median_seconds({name: functools.partial(first_result, name) for name in NAMES}, rounds=3)
    one, two = thread_rates(lines)
    rows = [
        [_OURS.get(name, name), f"{rates[name]:.3g}", f"{starts[name]:.2f}", f"{first_result(name):.0f}"]
        for name in NAMES
    ]
    publish(
        "speed",
        table(["", "M chars/s", "start, s", "memory, MB"], rows)
        + f"\n\nOn batches of {BATCH} lines, `cut_many` does {one:.1f}M characters/s on one thread,"
        f" and {two / one:.2f} times that on two.",
    )
    scores = {name: accuracy(cut) for name, cut in cuts.items()}
    rows = [
        [_OURS.get(name, name), *(f"{figure:.2f}" for figure in figures), f"{whole:.1f}%"]
        for name, (*figures, whole) in scores.items()
    ]
    publish("accuracy", table(["", *corpora.TEST_SETS, "mean F1", "crossings", "names whole"], rows))
    plot(rates, {name: figures[len(corpora.TEST_SETS)] for name, figures in scores.items()})


if __name__ == "__main__":
    main()
