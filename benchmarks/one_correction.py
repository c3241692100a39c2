"""How often a mistake that was corrected in one line is then avoided in another."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

from benchmarks.timing import table
from benchmarks.users import CORPORA, MODEL, Lines, Teacher, gold, taught
from segmenters.learning import Correction

Placed = tuple[int, str]


class Mistake(NamedTuple):
    """A word that the model gets wrong in two lines, with its place in the later one."""

    word: Placed
    first: Sequence[str]
    last: Sequence[str]


def _placed(words: Sequence[str]) -> set[Placed]:
    return set(zip(accumulate(map(len, words), initial=0), words, strict=False))


def _mistakes(right: Lines, having: Lines, lacking: Lines) -> list[Mistake]:
    """Of the words of two or more characters that `having` has where `lacking` has not."""
    places = defaultdict(list)
    for line, (some, others) in enumerate(zip(having, lacking, strict=True)):
        for start, word in sorted(_placed(some) - _placed(others)):
            if len(word) > 1:
                places[word].append((right[line], start))
    mistakes = (Mistake((found[-1][1], word), found[0][0], found[-1][0]) for word, found in places.items())
    return [mistake for mistake in mistakes if "".join(mistake.first) != "".join(mistake.last)]


def repeated_mistakes(right: Lines) -> tuple[list[Mistake], list[Mistake]]:
    """The words that the model misses, and those that it makes up."""
    cut = MODEL.cut_many(["".join(words) for words in right])
    return _mistakes(right, right, cut), _mistakes(right, cut, right)


def is_avoided(mistake: Mistake, teacher: Teacher = taught) -> bool:
    learner = teacher([Correction.from_words(mistake.first)])
    return mistake.word not in _placed(learner.cut("".join(mistake.last))) ^ _placed(mistake.last)


def main() -> None:
    rows = [
        [
            name,
            *(
                f"{fmean(map(is_avoided, some)):.0%} of {len(some):,}"
                for some in repeated_mistakes(gold(name))
            ),
        ]
        for name in CORPORA
    ]
    print(table(["Corpus", "Missed words, then found", "False words, then gone"], rows))


if __name__ == "__main__":
    main()
