"""Gives characters their ids, and sorts them into classes by how they are used in words."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _decoder
from segmenters.crf.layout import CLASS_COUNT, SKIP, Alphabet
from segmenters.text.characters import Kind, code_points, fold, kinds
from segmenters.training import LexiconEntry

#: Id 0 is a boundary or whitespace; ids up to here stand for any other character of their Kind.
FIRST_OWN_ID = max(Kind) + 1
_LAST_CODE = 0x323FF
_BOUNDARY, _OTHER, _DIGIT, _NUMERAL, _DATE, _LETTER, _PUNCTUATION = range(7)
_KIND_TYPES = np.array(
    [_BOUNDARY, _OTHER, _DIGIT, _LETTER, _PUNCTUATION, _BOUNDARY, _PUNCTUATION, _PUNCTUATION, _LETTER]
)
_NUMERALS = "○零一二两三四五六七八九十百千万亿"
_DATES = "年月日"
_PROFILE_TAGS = 24


def empty() -> Alphabet:
    ids = kinds(np.arange(_LAST_CODE + 1, dtype=np.uint32)).astype(np.uint16)
    ids[ids == Kind.SPACE] = ids[0] = 0
    traits = np.zeros((FIRST_OWN_ID, 4), np.uint8)
    traits[:, :3] = _KIND_TYPES[:, None]
    return Alphabet(ids, traits)


def extended(alphabet: Alphabet, chars: NDArray[np.uint32]) -> Alphabet:
    """Adds ids for the new characters among `chars`, the most frequent first."""
    counts = np.bincount(chars[chars < _LAST_CODE], minlength=_LAST_CODE + 1)
    counts[~np.isin(alphabet.ids, (Kind.HAN, Kind.PUNCTUATION, Kind.SYMBOL))] = 0
    new = np.argsort(-counts, kind="stable")[: min(np.count_nonzero(counts), SKIP - 1 - len(alphabet))]
    ids, traits = alphabet.ids.copy(), np.concatenate([alphabet.traits, alphabet.traits[alphabet.ids[new]]])
    ids[new] = np.arange(len(alphabet), len(traits))
    for members, type_ in ((_NUMERALS, _NUMERAL), (_DATES, _DATE)):
        own = ids[code_points(members)]
        traits[own[own >= len(alphabet)], :3] = type_
    return Alphabet(ids, traits)


def classified(alphabet: Alphabet, words: Sequence[LexiconEntry]) -> Alphabet:
    """Clusters the Han characters, so that a rare one behaves as surnames, suffixes and the like do."""
    profiles, counts = _profiles(alphabet, words)
    han = np.flatnonzero(alphabet.traits[:, 0] == _OTHER)
    traits = alphabet.traits.copy()
    for column, size in ((1, _decoder.GROUP_COUNT), (2, CLASS_COUNT)):
        reserved = _PUNCTUATION + 1
        traits[han, column] = reserved + _cluster(profiles[han], np.sqrt(counts[han] + 1), size - reserved)
    return Alphabet(alphabet.ids, traits)


def _profiles(
    alphabet: Alphabet, words: Sequence[LexiconEntry]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """[ids, tags * places] the root of each character's share of uses, and [ids] its uses."""
    common = Counter(entry.tag for entry in words).most_common(_PROFILE_TAGS - 1)
    tag_numbers = {tag: number for number, (tag, _) in enumerate(common, 1)}
    lengths = np.array([len(entry.word) for entry in words])
    ids = alphabet.encode(code_points(fold("".join(entry.word for entry in words)))).astype(np.int64)
    tags = np.repeat([tag_numbers.get(entry.tag, 0) for entry in words], lengths)
    weights = np.repeat(np.sqrt([entry.frequency or 1 for entry in words]), lengths)
    length = np.repeat(lengths, lengths)
    offset = np.arange(len(ids)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    places = np.select(
        [length == 1, length == 2, offset == 0, offset == length - 1], [0, 1 + offset, 3, 4], 5
    )
    weights *= np.where(length == 1, 6, 1)  # a character has one chance to stand alone, and many to combine
    uses = np.bincount((ids * _PROFILE_TAGS + tags) * 6 + places, weights, len(alphabet) * _PROFILE_TAGS * 6)
    table = uses.reshape(len(alphabet), _PROFILE_TAGS, 6)
    counts = table.sum(axis=(1, 2))
    shares = np.hstack([table.reshape(len(alphabet), -1), table.sum(axis=1)]) / (counts[:, None] + 5)
    return np.sqrt(shares), counts


def _cluster(points: NDArray[np.float64], weights: NDArray[np.float64], size: int) -> NDArray[np.int64]:
    """Weighted k-means from a seeded start."""
    random = np.random.default_rng(0)
    size = min(size, len(points))
    centres = points[random.choice(len(points), size, replace=False, p=weights / weights.sum())]
    for _ in range(20):
        nearest: NDArray[np.int64] = np.argmin((centres**2).sum(axis=1) - 2 * points @ centres.T, axis=1)
        members = (nearest == np.arange(size)[:, None]) * weights
        centres = members @ points / (members.sum(axis=1, keepdims=True) + 1e-9)
    return nearest
