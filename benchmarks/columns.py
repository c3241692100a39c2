"""`cut_arrow` beside a loop over `rjieba.cut`, on the lines of msr-test."""

import functools
import warnings
from collections.abc import Callable

import pyarrow as pa
import rjieba

import qiefen
from benchmarks import corpora
from benchmarks.timing import line_by_line, median_seconds, table

COPIES, CORRECTIONS = 25, 300


def main() -> None:
    lines = corpora.texts("msr-test") * COPIES
    column, bare = pa.array(lines), qiefen.Pipeline("crf")
    with warnings.catch_warnings(action="ignore", category=qiefen.QiefenWarning):
        corrected = qiefen.Pipeline("crf", corrections=corpora.gold("msr-train-tenth")[:CORRECTIONS])
    cases: dict[str, Callable[..., object]] = {
        "No option": bare.cut_arrow,
        f"{CORRECTIONS} corrections": corrected.cut_arrow,
        "`general`": qiefen.Pipeline("general").cut_arrow,
        "Coarse mode": functools.partial(bare.cut_arrow, mode="coarse"),
        "Search mode": functools.partial(bare.cut_arrow, mode="search"),
        "Without stop words and punctuation": functools.partial(
            bare.cut_arrow, drop=["stopwords", "punctuation"]
        ),
    }
    jobs = {f"{name} {n}": functools.partial(cut, column, n) for name, cut in cases.items() for n in (1, 2)}
    seconds = median_seconds({"rjieba": line_by_line(rjieba.cut, lines), **jobs}, rounds=7)
    rows = []
    for name in cases:
        one, two = seconds[f"{name} 1"], seconds[f"{name} 2"]
        rate = sum(map(len, lines)) / one / 1e6
        rows.append([name, f"{rate:.1f}", f"{seconds['rjieba'] / one:.2f}", f"{one / two:.2f}"])
    print(table(["`cut_arrow`", "M chars/s on one thread", "Times rjieba", "Two threads against one"], rows))


if __name__ == "__main__":
    main()
