"""What the dictionary and search mode cost, one call a line, beside rjieba."""

import random
import time
import tracemalloc
from collections.abc import Callable, Sequence

import rjieba

import segmenters
from benchmarks import corpora
from benchmarks.hints import missed_words
from benchmarks.timing import line_by_line, table
from segmenters.learning.dictionary import Dictionary, Entry
from segmenters.search import search_words
from segmenters.text.common_words import common_words
from segmenters.text.entries import ENTRY_KINDS

ROUNDS = 7
ENTRIES = 1000
LONG = 1_000_000


def seconds(job: Callable[[], object]) -> float:
    started = time.thread_time()
    job()
    return time.thread_time() - started


def applying(dictionary: Dictionary, lines: Sequence[str]) -> float:
    """A few lines are analysed just before, so that they are in the cache as in a pipeline."""
    analyse, apply, total = segmenters.load("crf").analyse, dictionary.apply, 0.0
    for start in range(0, len(lines), 50):
        analysed = [analyse([line]) for line in lines[start : start + 50]]
        started = time.thread_time()
        for gaps in analysed:
            apply(gaps)
        total += time.thread_time() - started
    return total


def main() -> None:
    model, lines = segmenters.load("crf"), corpora.texts("msr-test")
    # Words missed in other text of the same source: some occur in these lines, as a user's own would.
    missed = sorted(missed_words(model, corpora.gold("msr-train-tenth")[:3000]))
    known = {word for words in common_words().values() for word in words.split()}
    lists = {"new terms": [word for word in missed if word not in known], "any missed words": missed}
    samples = {name: random.Random(0).sample(words, ENTRIES) for name, words in lists.items()}
    dictionaries = {
        (name, kind): Dictionary(Entry(word, kind) for word in words)
        for name, words in samples.items()
        for kind in ENTRY_KINDS
    }

    def search(text: str) -> list[str]:
        return search_words(model.cut(text), dictionaries["any missed words", "hint"])

    rounds = [
        [
            seconds(line_by_line(rjieba.cut, lines)),
            seconds(line_by_line(rjieba.cut_for_search, lines)),
            seconds(line_by_line(search, lines)),
            *(applying(dictionary, lines) for dictionary in dictionaries.values()),
        ]
        for _ in range(ROUNDS)
    ]
    peer, peer_search, searching, *stages = (sorted(each)[ROUNDS // 2] for each in zip(*rounds, strict=True))
    rows = [
        (f"{ENTRIES:,} {name}, of the kind {kind}", f"{stage / peer:.3f} of the time of rjieba.cut")
        for (name, kind), stage in zip(dictionaries, stages, strict=True)
    ]
    rows.append(("cut and search", f"{peer_search / searching:.2f} times as fast as rjieba.cut_for_search"))

    def cost(text: str) -> tuple[float, int]:
        taken = seconds(lambda: search(text))
        tracemalloc.start()
        search(text)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return taken, peak

    usual_time, usual_memory = cost(("".join(lines) * 6)[:LONG])
    for character in "哈嘿一":
        taken, peak = cost(character * LONG)
        ratios = (
            f"{taken / usual_time:.2f} of the time and {peak / usual_memory:.2f} of the memory of news text"
        )
        rows.append((f"cut and search on a million {character}", ratios))
    print(table(["Case", "Cost"], rows))


if __name__ == "__main__":
    main()
