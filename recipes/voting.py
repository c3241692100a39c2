"""Cuts the open text by a vote of three teachers: a CRF of our own, wapic and LAC."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from recipes import news, open_text, teachers
from segmenters.base import Segmenter
from segmenters.text.gaps import Gaps, Rule
from segmenters.training import Sentence

# What a teacher's opinion adds to our CRF's score of a gap. LAC joins whole phrases, so its joins count
# for little, except inside a person's name.
_WAPIC_CUT, _WAPIC_JOIN = 5.5, -2.5
_LAC_CUT, _LAC_JOIN = 3.0, -0.5
_LAC_NAME, _AGREED_NAME = -2.0, -4.0
#: A gap whose vote is nearer than this to zero is in doubt.
_DOUBT = 1.0
#: The tag of a word that LAC cuts otherwise, and of a word in or before which a gap is in doubt.
UNTAGGED, DOUBTFUL = "", "?"


class Voted(NamedTuple):
    line: open_text.Line
    #: with LAC's tags, UNTAGGED and DOUBTFUL
    sentence: Sentence


def vote(texts: Sequence[str], labels: teachers.Labels, whole: Segmenter, split: Segmenter | None) -> Gaps:
    """Our CRF `whole` keeps names whole. Given `split`, which does not, the family names are cut off."""
    gaps = whole.analyse(texts)
    own = gaps.scores.copy()
    in_name = labels.lac == teachers.lac_tags().index("PER") + 1
    others = np.where(labels.wapic_cuts, _WAPIC_CUT, _WAPIC_JOIN)
    others += np.clip(1.5 * labels.lac_scores, _LAC_JOIN, _LAC_CUT)
    others += in_name * (_LAC_NAME + _AGREED_NAME * ~labels.wapic_cuts)
    scores = own + others
    if split is not None:
        apart = split.analyse(texts).scores
        after_surname = (apart > 0) & (in_name | (apart - own > 10))
        scores = np.where(after_surname, np.maximum(apart, 2 * _DOUBT), apart + others)
    gaps.scores[:] = scores
    gaps.enforce_rules(Rule.ATOM_CUT)
    return gaps


def _sentences(gaps: Gaps, labels: teachers.Labels) -> Iterator[Sentence]:
    names, lac = teachers.lac_tags(), labels.lac.tolist()
    lac_cuts = [0, *np.cumsum(labels.lac % 2 == 0).tolist()]
    doubts = [0, *np.cumsum(np.abs(gaps.scores) < _DOUBT).tolist()]
    for words, first in zip(gaps.words(), gaps.starts.tolist(), strict=False):
        tags = []
        for word, start in zip(words, accumulate(map(len, words), initial=first), strict=False):
            end = start + len(word)
            same = lac[start] % 2 == lac[end] % 2 == 0 and lac_cuts[end] - lac_cuts[start] == 1
            tags.append(DOUBTFUL if doubts[end] > doubts[start] else names[lac[start]] if same else UNTAGGED)
        yield Sentence(words, tags)


def voted_parts(names_whole: bool = True, only_cached: bool = False) -> Iterator[list[Voted]]:
    whole, split = news.teacher(True), None if names_whole else news.teacher(False)
    for lines, labels in teachers.labelled_parts(only_cached):
        gaps = vote([line.text for line in lines], labels, whole, split)
        yield list(map(Voted, lines, _sentences(gaps, labels)))
