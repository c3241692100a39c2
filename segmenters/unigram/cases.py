"""Each time an ambiguous string was seen in the corpus: two words on either side, and how it was cut."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from segmenters.modelfile import ModelData
from segmenters.ngram._spans import find_sequences, recut
from segmenters.ngram._trie import Trie
from segmenters.ngram.mistakes import CROSSED, find_mistakes, masks_of
from segmenters.ngram.trie import Arrays, build_trie, open_trie
from segmenters.text.characters import code_points, from_code_points
from segmenters.text.gaps import Gaps
from segmenters.unigram._cases import CaseBase

_CONTEXT_WORDS = 2
#: Characters kept on a side, should two words be very long.
_LONGEST_CONTEXT = 16


class Cases:
    def __init__(self, data: ModelData) -> None:
        self._trie = open_trie(data, "ambiguous")
        self._strings = data.array("ambiguous.strings", np.uint32, (self._trie.size,))
        self._base = CaseBase(
            int(self._strings.max()),
            data.array("cases.first_reading", np.uint32),
            data.array("cases.masks", np.uint32),
            data.array("cases.first_case", np.uint32),
            data.array("cases.counts", np.uint16),
            data.array("cases.bounds", np.uint32),
            data.array("cases.contexts", np.uint16),
        )

    def apply(self, gaps: Gaps) -> None:
        spans, strings = find_sequences(gaps, self._trie, self._strings)
        if len(spans):
            recut(gaps, spans, *self._base.decide(gaps, spans, strings))


def _context_edges(gaps: Gaps, gold: NDArray[np.bool_], spans: NDArray[np.int64]) -> NDArray[np.int64]:
    """[spans, 2] the slots that the corpus's words around each span reach to, within its text."""
    cuts = np.flatnonzero(gold)
    starts, ends = spans.T
    text = np.searchsorted(gaps.starts, starts, "right") - 1
    left = cuts.take(np.searchsorted(cuts, starts) - _CONTEXT_WORDS, mode="clip")
    right = cuts.take(np.searchsorted(cuts, ends, "right") + _CONTEXT_WORDS - 1, mode="clip")
    left = np.maximum.reduce([left, gaps.starts[text], starts - _LONGEST_CONTEXT])
    right = np.minimum.reduce([right, gaps.starts[text + 1] - 1, ends + _LONGEST_CONTEXT])
    return np.column_stack([left, right])


def collect_cases(gaps: Gaps, gold: NDArray[np.bool_]) -> Arrays:
    """Keeps the cases that the model cut rightly too, or every rule would fire wherever its string does."""
    ambiguous = sorted(find_mistakes([(gaps, gold)]))
    arrays, nodes = build_trie("ambiguous", ambiguous)
    numbers = np.zeros(len(nodes), np.uint32)
    numbers[[nodes[spelling] for spelling in ambiguous]] = np.arange(1, len(ambiguous) + 1)
    spans, strings = find_sequences(gaps, Trie(*arrays.values()), numbers)
    given, wanted = masks_of(gaps.scores > 0, spans), masks_of(gold, spans)
    wanted = np.where(wanted == CROSSED, given, wanted)
    text = from_code_points(gaps.chars)
    rows = np.column_stack([strings, wanted != given, wanted, spans, _context_edges(gaps, gold, spans)])
    # Sorted so that the model's own reading of a string comes first, and so wins a tie.
    counts = Counter(
        (string, differs, mask, text[left:start][::-1], text[end:right])
        for string, differs, mask, start, end, left, right in rows.tolist()
    )
    cases = sorted(counts)
    readings = Counter(case[:3] for case in cases)
    sides = [side for case in cases for side in case[3:]]
    per_string = np.bincount([string for string, _, _ in readings], minlength=len(ambiguous) + 1)
    return arrays | {
        "ambiguous.strings": numbers,
        "cases.first_reading": np.cumsum(per_string, dtype=np.uint32),
        "cases.masks": np.array([mask for _, _, mask in readings], np.uint32),
        "cases.first_case": np.cumsum([0, *readings.values()], dtype=np.uint32),
        "cases.counts": np.minimum([counts[case] for case in cases], 0xFFFF).astype(np.uint16),
        "cases.bounds": np.cumsum([0, *map(len, sides)], dtype=np.uint32),
        "cases.contexts": code_points("".join(sides)).astype(np.uint16),
    }
