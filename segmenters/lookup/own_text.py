"""Lookup without an engine: the texts that are being cut are the evidence."""

import functools
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from segmenters.base import Segmenter
from segmenters.learning import Dictionary
from segmenters.lookup.knowledge import knowledge_of
from segmenters.lookup.own_words import OwnWords, Standing, own_words
from segmenters.lookup.repeats import analysed, log_odds, occurrences
from segmenters.text.characters import Kind, from_code_points
from segmenters.text.entries import Entry
from segmenters.text.gaps import Gaps, Rule, Stage

#: The sizes of a changed score: no evidence makes a gap certain, and no change leaves one quite undecided.
_LEAST_SURE, _SUREST = 0.5, 6.9
#: How far beyond a word the model's next cut is looked for.
_REACH = 16


class OwnText:
    """A stage that cuts a repeated word the same way each time, and mends the cuts that go through it.

    All the texts of one `apply` are the evidence, unless `words` were gathered from a longer text before.
    """

    def __init__(self, model: Segmenter, words: OwnWords | None = None) -> None:
        self.model, self.words = model, words

    def gather(self, texts: Iterable[str]) -> "OwnText":
        """A stage whose evidence is `texts`, for cutting them afterwards in batches. They are read once."""
        return OwnText(self.model, own_words(self.model, analysed(self.model, texts)))

    def with_evidence(self, gaps: Gaps) -> "OwnText":
        """Itself if it has gathered any, and else a stage whose evidence is `gaps`."""
        return OwnText(self.model, own_words(self.model, [gaps])) if self.words is None else self

    @functools.cached_property
    def people(self) -> Dictionary | None:
        """The names of people that recur in the evidence, each with the tag `nr`. None if there are none."""
        if self.words is None or not len(self.words.people):
            return None
        return Dictionary(Entry(from_code_points(name[name > 0]), "word", "nr") for name in self.words.people)

    def apply(self, gaps: Gaps) -> None:
        """`gaps` are as the model analysed them."""
        words = self.with_evidence(gaps).words
        if words is None or not gaps.texts:
            return
        if len(words.people):
            _free_people(gaps, words)
        if not len(words.lengths):
            return
        cuts, scores, stages = gaps.scores > 0, gaps.scores, gaps.stages
        taken = bytearray(len(cuts))
        for start, end, standing, gain in self._proposals(gaps, words):
            if any(taken[start:end]) or self._only_redivides(gaps, start, end, standing):
                continue
            taken[start:end] = b"\1" * (end - start)
            size = min(max(gain, _LEAST_SURE), _SUREST)
            for slot in range(start, end + 1):
                if cuts[slot] != (is_edge := slot in (start, end)):
                    scores[slot], stages[slot] = size if is_edge else -size, Stage.LOOKUP

    def _proposals(self, gaps: Gaps, words: OwnWords) -> Iterable[tuple[int, int, int, float]]:
        """(start, end, standing, gain) where a word outweighs the model's other cuts; the surest first."""
        starts, rows = occurrences(gaps, words.chars)
        ends, cuts = starts + words.lengths[rows], gaps.scores > 0
        numbers = np.cumsum(cuts)  # [slots] which of the model's words holds each character
        divided, framed = numbers[ends - 1] > numbers[starts], cuts[starts] & cuts[ends]
        found = framed & ~divided
        held = np.zeros(numbers[-1] + 1, np.float32)
        held[numbers[starts[found]]] = words.weights[rows[found]]
        needed = np.where(divided, np.where(framed, Standing.NEW, Standing.FOUND), Standing.PROMINENT)
        wanted = ~found & (words.standings[rows] >= needed)
        starts, ends, rows = starts[wanted], ends[wanted], rows[wanted]

        # [slots] what it costs to overturn each gap. To the evidence, all but Han characters end a word.
        costs = np.abs(log_odds(self.model, gaps))
        han = gaps.kinds == Kind.HAN
        free = han & np.roll(han, 1) & (gaps.rules == Rule.FREE) & (gaps.stages == Stage.MODEL)
        gains, standings = words.weights[rows], words.standings[rows]
        for edges in (starts, ends):
            gains -= np.where(
                cuts[edges], 0, np.where(free[edges], costs[edges] + held[numbers[edges]], np.inf)
            )
        for step in range(1, words.chars.shape[1] - 1):
            inner = np.minimum(starts + step, ends - 1)
            # That a new word is whole was decided from all its occurrences together.
            cost = np.where(free[inner], costs[inner] * (standings < Standing.NEW), np.inf)
            gains -= np.where(cuts[inner] & (starts + step < ends), cost, 0)
        order = np.flatnonzero(gains > 0)
        order = order[np.argsort(-(gains + (ends - starts))[order], kind="stable")]
        return zip(*(column[order].tolist() for column in (starts, ends, standings, gains)), strict=True)

    def _only_redivides(self, gaps: Gaps, start: int, end: int, standing: int) -> bool:
        """Whether a word at [start, end) would just divide or join a compound, as another standard might."""
        scores, knowledge = gaps.scores, knowledge_of(self.model)
        first, last = start, end
        while scores[first] <= 0 and start - first < _REACH:
            first -= 1
        while scores[last] <= 0 and last - end < _REACH:
            last += 1
        text = from_code_points(gaps.chars[first:last])
        before, after = text[: start - first], text[end - first :]
        inner = [slot - first for slot in range(start + 1, end) if scores[slot] > 0]
        if not inner:
            affixed = knowledge.may_precede(before) or knowledge.may_follow(after)
            return knowledge.knows(text) or (affixed and standing < Standing.NAME)
        if before or after or standing == Standing.NAME:
            return False
        parts = [text[left:right] for left, right in pairwise([0, *inner, len(text)])]
        return knowledge.is_phrase(parts) if standing == Standing.PROMINENT else knowledge.is_compound(parts)


def _free_people(gaps: Gaps, words: OwnWords) -> None:
    """Cuts a loose character off the end of a name, however sure the model is that it belongs there."""
    starts, rows = occurrences(gaps, words.people)
    ends, cuts = starts + np.count_nonzero(words.people, axis=1)[rows], gaps.scores > 0
    glued = cuts[starts] & ~cuts[ends] & np.roll(cuts, -1)[ends] & (gaps.rules[ends] == Rule.FREE)
    glued &= np.isin(gaps.chars[ends], words.loose) & ~np.isin(ends + 1, ends)
    gaps.scores[ends[glued]], gaps.stages[ends[glued]] = _SUREST, Stage.LOOKUP
