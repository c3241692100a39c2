"""The strings of Han characters that texts repeat, and how a model cuts them there."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.lattice.confidence import calibration
from segmenters.lookup import _repeats, _suffixes
from segmenters.text.characters import Kind, from_code_points
from segmenters.text.gaps import Gaps

Floats = NDArray[np.float32]

_NEWLINE = ord("\n")
#: A string with one character beside more of its occurrences than this is a piece of something longer.
_MOST_LEANING = 0.875
#: The least mean probability of a cut at either edge of a word.
_LEAST_EDGE = 0.35
#: A model that is often wrong calibrates as doubting everything, and every common phrase would become a word.
_LEAST_SCALE = 0.4
_BATCH_CHARACTERS = 1 << 18


class Repeats(NamedTuple):
    """One row for each string, in sorted order. A clause that recurs is no new evidence, and counts once."""

    #: [strings, LONGEST + 1] folded code points, then zeros
    chars: NDArray[np.uint32]
    lengths: NDArray[np.int64]
    counts: Floats
    #: The sum over its occurrences of the model's probability that it is a word there.
    as_word: Floats
    #: How often its commonest neighbour stands beside it.
    commonest: Floats
    #: The count of its rarer half, where it divides so that this is greatest.
    rivals: Floats
    #: [strings, LONGEST + 1] the mean probability of a cut before each character and after the last
    cuts: Floats
    #: [strings, LONGEST + 1] the occurrences of each of its characters anywhere, then zeros
    uses: Floats
    #: The characters in which they were counted.
    total: int

    @property
    def edges(self) -> Floats:
        """The mean probability of a cut at the string's less likely edge."""
        found: Floats = np.minimum(self.cuts[:, 0], self.cuts[np.arange(len(self.cuts)), self.lengths])
        return found

    @property
    def belief(self) -> Floats:
        """The model's log-odds, over all occurrences, that the string's weakest joint holds."""
        inside = np.arange(1, self.cuts.shape[1]) < self.lengths[:, None]
        cut = (self.cuts[:, 1:] * inside).max(axis=1)
        found: Floats = np.log((1.001 - cut) / (0.001 + cut))
        return found

    @property
    def support(self) -> Floats:
        """The log-odds that the text adds to the model's belief, if the string's parts keep together."""
        found: Floats = np.log(self.counts) * self.counts / self.rivals
        return found

    @property
    def compounds(self) -> NDArray[np.bool_]:
        """Whether the model mostly divides the string into two parts of two characters or more."""
        inside = np.arange(2, self.cuts.shape[1]) < self.lengths[:, None] - 1
        found: NDArray[np.bool_] = (self.cuts[:, 2:] * inside).max(axis=1) > 0.5
        return found

    def string(self, row: int) -> str:
        return from_code_points(self.chars[row, : self.lengths[row]])


def analysed(model: Segmenter, texts: Iterable[str]) -> Iterator[Gaps]:
    """The texts in batches of a modest size."""
    if isinstance(texts, str):
        texts = [texts]
    batch, size = [], 0
    for text in texts:
        batch.append(text)
        size += len(text) + 1
        if size >= _BATCH_CHARACTERS:
            yield model.analyse(batch)
            batch, size = [], 0
    if batch:
        yield model.analyse(batch)


def log_odds(model: Segmenter, gaps: Gaps) -> Floats:
    """[slots] the model's calibrated log-odds of a cut."""
    return gaps.scores * np.float32(max(calibration(model).scale, _LEAST_SCALE))


def find_repeats(model: Segmenter, batches: Iterable[Gaps]) -> Repeats:
    """`batches` are as `model` analysed them. Each is read once and not kept."""
    text, cuts = _distinct_clauses(model, batches)
    suffixes = np.flatnonzero(text != _NEWLINE).astype(np.uint32)
    _suffixes.sort(text, suffixes)
    starts, lengths, tallies = _repeats.tally(text, cuts, suffixes, _MOST_LEANING, _LEAST_EDGE)
    chars = np.zeros((len(starts), _repeats.LONGEST + 1), np.uint32)
    for place in range(_repeats.LONGEST):
        chars[lengths > place, place] = text[starts[lengths > place] + place]
    order = np.lexsort(chars.T[::-1])
    chars, tallies = chars[order], tallies[order]
    uses = np.bincount(text[suffixes], minlength=1).astype(np.float32)[chars]
    counts, as_word, commonest, rivals = tallies.T[:4]
    return Repeats(
        chars, lengths[order], counts, as_word, commonest, rivals, tallies[:, 4:], uses, len(suffixes)
    )


def occurrences(gaps: Gaps, chars: NDArray[np.uint32]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The first slot and the row of each occurrence of the sorted strings `chars`, from left to right."""
    found = _repeats.find(gaps.chars, chars)
    return found[:, 0], found[:, 1]


def _distinct_clauses(model: Segmenter, batches: Iterable[Gaps]) -> tuple[NDArray[np.uint32], Floats]:
    """Each run of Han characters once, between newlines, and the probability of a cut before each slot."""
    seen = {""}
    texts = [np.full(1, _NEWLINE, np.uint32)]
    cuts: list[Floats] = [np.ones(1, np.float32)]
    for gaps in batches:
        text = np.where(gaps.kinds == Kind.HAN, gaps.chars, np.uint32(_NEWLINE))
        ends = np.flatnonzero(text == _NEWLINE)
        is_new = np.zeros(len(ends), np.bool_)
        for number, clause in enumerate(from_code_points(text).split("\n")):
            if clause not in seen:
                seen.add(clause)
                is_new[number] = True
        kept = np.repeat(is_new, np.diff(ends, prepend=-1))
        texts.append(text[kept])
        cuts.append((0.5 + 0.5 * np.tanh(log_odds(model, gaps)[kept] / 2)).astype(np.float32))
    return np.concatenate(texts), np.concatenate(cuts)
