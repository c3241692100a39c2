"""How many of the labelled names are found, with exactly their edges and their kind."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from segmenters.entities.kinds import KINDS, Entity
from segmenters.entities.labels import Example, Span, checked


class Finding(Protocol):
    def entities_many(self, texts: Iterable[str]) -> list[list[Entity]]: ...


@dataclass(frozen=True)
class EntityScores:
    """Percentages."""

    precision: float
    recall: float
    f1: float
    #: how many are labelled
    names: int
    by_kind: Mapping[str, "EntityScores"] = field(default_factory=dict)


def compare(labelled: Iterable[Sequence[Span]], found: Iterable[Sequence[Span]]) -> EntityScores:
    """Each has the names of each text."""
    right, expected, proposed = Counter[str](), Counter[str](), Counter[str]()
    for wanted, given in zip(labelled, found, strict=True):
        for counts, spans in ((right, set(wanted) & set(given)), (expected, wanted), (proposed, given)):
            counts.update(kind for _, _, kind in spans)
    by_kind = {str(kind): _scores(right[kind], expected[kind], proposed[kind], {}) for kind in KINDS}
    return _scores(right.total(), expected.total(), proposed.total(), by_kind)


def _scores(right: int, expected: int, proposed: int, by_kind: Mapping[str, EntityScores]) -> EntityScores:
    shares = (100 * right / (whole or 1) for whole in (proposed, expected, (expected + proposed) / 2))
    precision, recall, f1 = shares
    return EntityScores(precision, recall, f1, expected, by_kind)


def evaluate(pipeline: Finding, examples: Iterable[Example]) -> EntityScores:
    """Scores the names that a Pipeline finds. The examples are as for `train`."""
    texts, labelled = checked(examples)
    found = pipeline.entities_many(texts)
    return compare(labelled, ([(start, end, kind) for _, kind, start, end in each] for each in found))
