"""How many of a tagged corpus's words get their tag."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from segmenters.tagging.tagger import Tagger
from segmenters.tagging.training import tagged_words
from segmenters.training import Sentence


class Cutter(Protocol):
    def cut_many(self, texts: Sequence[str]) -> list[list[str]]: ...


@dataclass(frozen=True)
class TagScores:
    """Percentages of the corpus's words."""

    #: tagged rightly, when the tagger is given the corpus's own words
    accuracy: float
    #: both cut and tagged rightly from the raw text; None without a model to cut it
    cut_and_tagged: float | None
    words: int
    #: the corpus's tags that the tagger does not have, with their counts; many mean another tag set
    unknown_tags: Mapping[str, int]


def placed(words: Sequence[str], tags: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """Each word's offset, the word and its tag."""
    start = 0
    for word, tag in zip(words, tags, strict=True):
        yield start, word, tag
        start += len(word)


def evaluate(tagger: Tagger, corpus: Sequence[Sentence], model: Cutter | None = None) -> TagScores:
    """`model` is a model or a Pipeline. Raises InputError if the corpus is not tagged."""
    gold = tagged_words(corpus)
    counts = Counter(tag for _, tags in gold for tag in tags)
    right = sum(sum(map(str.__eq__, tags, tagger.tag(words))) for words, tags in gold)
    both = None
    if model is not None:
        cut = model.cut_many(["".join(words) for words, _ in gold])
        both = sum(
            len(set(placed(*expected)).intersection(placed(words, tagger.tag(words))))
            for expected, words in zip(gold, cut, strict=True)
        )
    total = counts.total()
    return TagScores(
        accuracy=100 * right / total,
        cut_and_tagged=None if both is None else 100 * both / total,
        words=total,
        unknown_tags={tag: count for tag, count in counts.most_common() if tag not in tagger.tags},
    )
