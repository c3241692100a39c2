"""Groups words by the tags they were seen with, and finds the tags worth trying for each group."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.tagging.spelling import Shape

_FOLDS = 10
_RARE_BELOW = 8
_MOST_OWN_TAGS = 6


class _Signature(NamedTuple):
    #: the two likeliest in order, then the others
    tags: tuple[int, ...]
    frequency: int
    dominance: int


class Profiles(NamedTuple):
    of_words: NDArray[np.uint32]
    #: Each token's profile as the other parts of the corpus give it. Training then meets unseen words and
    #: unseen uses as often as new text will.
    of_tokens: NDArray[np.uint32]
    rows: NDArray[np.int32]
    candidates: NDArray[np.uint16]


def _signature(counts: dict[int, int], least_share: float) -> _Signature:
    ranked = sorted((-count, tag) for tag, count in counts.items() if count)
    total = sum(counts.values())
    tags = [tag for count, tag in ranked[:_MOST_OWN_TAGS] if -count >= least_share * total] or [ranked[0][1]]
    frequency = (total > 2) + (total >= _RARE_BELOW) + (total >= 40)
    share = -ranked[0][0] / total
    return _Signature((*tags[:2], *sorted(tags[2:])), frequency, (share > 0.7) + (share > 0.92))


def _counted(owners: NDArray[np.uint32], tags: NDArray[np.uint32]) -> dict[int, dict[int, int]]:
    pairs, counts = np.unique(owners.astype(np.int64) << 16 | tags, return_counts=True)
    found: dict[int, dict[int, int]] = defaultdict(dict)
    for pair, count in zip(pairs.tolist(), counts.tolist(), strict=True):
        found[pair >> 16][pair & 0xFFFF] = count
    return found


def _folds(size: int) -> Iterator[slice]:
    return (slice(size * k // _FOLDS, size * (k + 1) // _FOLDS) for k in range(_FOLDS))


def _likely(counts: dict[int, int], least_share: float) -> list[int]:
    # Many words are counted together here, so a smaller share is still no accident.
    least = least_share / 5 * sum(counts.values())
    return [tag for tag, count in Counter(counts).most_common() if count >= least]


def find_profiles(
    words: NDArray[np.uint32],
    tags: NDArray[np.uint32],
    shapes: NDArray[np.uint8],
    other: int,
    least_share: float,
) -> Profiles:
    """`words` and `tags` are the corpus, token by token. A shape that it lacks gets the tag `other`."""
    numbers: dict[_Signature, int] = {}

    def number(word: int, counts: dict[int, int]) -> int:
        if not any(counts.values()):
            return int(shapes[word])
        return numbers.setdefault(_signature(counts, least_share), len(Shape) + len(numbers))

    overall = _counted(words, tags)
    of_words = np.zeros(len(shapes), np.uint32)
    for word, counts in overall.items():
        of_words[word] = number(word, counts)
    of_tokens = np.empty_like(words)
    for fold in _folds(len(words)):
        without = np.zeros_like(of_words)
        for word, counts in _counted(words[fold], tags[fold]).items():
            without[word] = number(word, {tag: n - counts.get(tag, 0) for tag, n in overall[word].items()})
        of_tokens[fold] = without[words[fold]]

    met, by_shape = _counted(of_tokens, tags), _counted(shapes[words].astype(np.uint32), tags)
    candidates: list[int] = []
    rows = []
    for shape in Shape:
        counts = met.get(shape) or by_shape.get(shape) or {other: 1}
        likely = _likely(counts, least_share) or [max(counts, key=counts.__getitem__)]
        rows.append((len(candidates), len(likely), 0, 1))
        candidates += likely
    for signature, profile in numbers.items():
        # Frequent words have shown their tags. Rarer ones may take any that their like took elsewhere.
        borrowed = _likely(met.get(profile, {}), least_share) if signature.frequency < 3 else []
        likely = list(dict.fromkeys([*signature.tags, *borrowed]))
        runner_up = signature.tags[1] + 1 if len(signature.tags) > 1 and signature.dominance < 2 else 0
        rows.append(
            (len(candidates), len(likely), 1 + signature.tags[0] + (runner_up << 11), signature.frequency < 2)
        )
        candidates += likely
    return Profiles(of_words, of_tokens, np.array(rows, np.int32), np.array(candidates, np.uint16))
