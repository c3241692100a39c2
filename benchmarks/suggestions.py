"""How much a user teaches by correcting what is suggested. It prints the tables of docs/teaching.md.

With --tuning it reads parts of the training corpora instead of the test sets. Choose constants on those.
With `speed` it times `suggest` and `changes` instead.
"""

import random
import statistics
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, islice, pairwise

import segmenters
from benchmarks import corpora
from benchmarks.timing import median_seconds, table
from segmenters.evaluation import evaluate
from segmenters.learning import Correction, Learner
from segmenters.pipeline import Flow
from segmenters.teaching.worth import best_first
from service.store.transient.uncertain import clause_around

Lines = Sequence[Sequence[str]]
#: The index of a line, and the start and end in it of what the user reads.
Place = tuple[int, int, int]

MODEL = segmenters.load("crf")
READ = (500, 1500, 4000)
ROUND, QUEUE_SIZE, RANDOM_ORDERS = 10, 1000, 3
#: For each corpus, the lines in a part and where the parts start. Tuning parts are as long as the test sets.
TUNING_PARTS = {
    "msr-train-tenth": (3000, (0, 2850, 5690)),
    "novel-train": (1400, (0, 970)),
    "cityu-train-tenth": (1500, (0, 1800, 3600)),
    "classical-train": (1600, (0, 3000, 6000)),
}
TEST_PARTS = {
    f"{name}-test": (3000, (0,)) for name in ("medicine", "msr", "novel", "cityu", "wikipedia", "classical")
}


class User:
    """Knows how each line should be cut."""

    def __init__(self, lines: Lines) -> None:
        self._lines, self.texts = lines, ["".join(words) for words in lines]

    def correct(self, index: int, start: int, end: int, part: tuple[int, int] | None = None) -> Correction:
        """A stretch of a line. With `part`, only the words that overlap that part of the line are judged."""
        cuts = [cut for cut in accumulate(map(len, self._lines[index])) if start < cut < end]
        first, last = part or (start, end)
        spans = [(a - start, b - start) for a, b in pairwise([start, *cuts, end]) if a < last and first < b]
        return Correction(self.texts[index][start:end], tuple(spans))


def suggested(flow: Flow, user: User) -> Iterator[Correction]:
    while found := flow.suggest(user.texts, ROUND):
        yield from (user.correct(each.index, each.start, each.end) for each in found)


def random_lines(flow: Flow, user: User, seed: int) -> Iterator[Correction]:
    for index in random.Random(seed).sample(range(len(user.texts)), len(user.texts)):
        yield user.correct(index, 0, len(user.texts[index]))


def queued(flow: Flow, user: User, by_worth: bool, whole_clause: bool) -> Iterator[Correction]:
    """The queue as one request with all the lines would fill it, if it could add that many entries."""
    counts: Counter[str] = Counter()
    examples: dict[str, tuple[Place, tuple[int, int]]] = {}
    for index, detail in enumerate(flow.details(user.texts)):
        for start, end, _ in detail.spans:
            counts[substring := detail.text[start:end]] += 1
            examples[substring] = (index, *clause_around(detail.text, start, end)), (start, end)
    waiting = [substring for substring, _ in counts.most_common(QUEUE_SIZE)]
    while waiting:
        chosen = waiting[:ROUND]
        if by_worth:
            clauses = [user.texts[index][a:b] for (index, a, b), _ in map(examples.__getitem__, waiting)]
            order = best_first(flow, clauses, [counts[substring] for substring in waiting])
            chosen = [waiting[best] for best in islice(order, ROUND)] or chosen
        for substring in chosen:
            if substring in waiting:
                place, part = examples[substring]
                yield (correction := user.correct(*place, None if whole_clause else part))
                judged = "".join(correction.words)
                waiting = [other for other in waiting if other not in judged]


def gains(lines: Lines, ask: Callable[[Flow, User], Iterator[Correction]]) -> list[float]:
    """In F1 on the last third of the lines, after reading each of READ characters of the others."""
    third = len(lines) * 2 // 3
    learner, scored = Learner(MODEL), lines[third:]
    corrections = ask(Flow(MODEL, learner), User(lines[:third]))
    untaught, read, found = evaluate(MODEL, scored).f1, 0, []
    for enough in READ:
        while read < enough and (correction := next(corrections, None)):
            learner.learn([correction])
            read += len(correction.text)
        found.append(evaluate(learner, scored).f1 - untaught)
    return found


WAYS: dict[str, list[Callable[[Flow, User], Iterator[Correction]]]] = {
    "Suggested clauses": [suggested],
    "Random lines": [partial(random_lines, seed=seed) for seed in range(RANDOM_ORDERS)],
    "The queue, whole clauses": [partial(queued, by_worth=True, whole_clause=True)],
    "The queue, only the substrings": [partial(queued, by_worth=True, whole_clause=False)],
    "The queue by frequency, whole clauses": [partial(queued, by_worth=False, whole_clause=True)],
    "The queue by frequency, only the substrings": [partial(queued, by_worth=False, whole_clause=False)],
}


def _means(rows: Sequence[Sequence[float]]) -> list[float]:
    return [statistics.fmean(column) for column in zip(*rows, strict=True)]


def teaching(tuning: bool) -> str:
    parts = {}
    for name, (size, starts) in (TUNING_PARTS if tuning else TEST_PARTS).items():
        lines = corpora.gold(name)
        parts[name] = [lines[start : start + size] for start in starts]
    rows = []
    for way, askers in WAYS.items():
        each = [_means([gains(part, ask) for part in own for ask in askers]) for own in parts.values()]
        figures = [*_means(each), *(found[1] for found in each)]
        rows.append([way, *(f"{figure:.2f}" for figure in figures)])
    header = [*(f"{size:,}" for size in READ), *(f"{name} at {READ[1]:,}" for name in parts)]
    return table(["The user corrects", *header], rows)


def speed() -> str:
    lines = corpora.gold("pd1998-02")
    learner = Learner(MODEL)
    learner.learn([Correction.from_words(words) for words in corpora.gold("msr-train-tenth")[:300]])
    flow, news = Flow(MODEL, learner), "\n".join(map("".join, lines))
    kinds = {
        "News": news,
        "Four characters at random": "".join(random.Random(0).choices("甲乙丙丁", k=10**6)),
    }
    rows = []
    for kind, text in kinds.items():
        jobs = {
            f"{method.__name__} {size}": partial(method, text[:size].split("\n"))
            for method in (flow.suggest, flow.changes)
            for size in (10**5, 10**6)
        }
        rows.append([kind, *(f"{seconds:.2f} s" for seconds in median_seconds(jobs, rounds=3).values())])
    header = [f"`{method}`, {size:,}" for method in ("suggest", "changes") for size in (10**5, 10**6)]
    return table(["Text", *header], rows)


if __name__ == "__main__":
    print(speed() if "speed" in sys.argv else teaching("--tuning" in sys.argv))
