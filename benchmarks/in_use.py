"""A configured Pipeline beside rjieba's matching call, one call a line on msr-test."""

import functools
import random
import warnings
from collections.abc import Callable

import rjieba

import qiefen
from benchmarks import corpora
from benchmarks.hints import missed_words
from benchmarks.timing import line_by_line, median_seconds, publish, table

ENTRIES, CORRECTIONS = 1000, 300


def main() -> None:
    lines, training = corpora.texts("msr-test"), corpora.gold("msr-train-tenth")
    bare = qiefen.Pipeline("crf")
    # They come from other text of the same source, so they occur in these lines as a user's own would.
    missed = random.Random(0).sample(sorted(missed_words(bare.model, training)), ENTRIES)
    with warnings.catch_warnings(action="ignore", category=qiefen.QiefenWarning):
        hinted, forced = qiefen.Pipeline("crf", hints=missed), qiefen.Pipeline("crf", words=missed)
        corrected = qiefen.Pipeline("crf", corrections=training[:CORRECTIONS])
    cases: dict[str, tuple[Callable[[str], object], str]] = {
        f"`cut` with {ENTRIES:,} hints": (hinted.cut, "cut"),
        f"`cut` with {ENTRIES:,} words": (forced.cut, "cut"),
        f"`cut` with {CORRECTIONS} corrections": (corrected.cut, "cut"),
        "`tokenize`": (bare.tokenize, "tokenize"),
        "`cut` in search mode": (functools.partial(bare.cut, mode="search"), "cut_for_search"),
    }
    jobs = {name: line_by_line(call, lines) for name, (call, _) in cases.items()}
    jobs |= {peer: line_by_line(getattr(rjieba, peer), lines) for _, peer in cases.values()}
    seconds, characters = median_seconds(jobs, rounds=31), sum(map(len, lines))
    rows = [
        [name, f"{characters / seconds[name] / 1e6:.2f}", f"`{peer}`", f"{seconds[peer] / seconds[name]:.2f}"]
        for name, (_, peer) in cases.items()
    ]
    publish("in use", table(["Call", "M chars/s", "rjieba's call", "Times as fast"], rows))


if __name__ == "__main__":
    main()
