"""What is worth looking up."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from segmenters.base import Segmenter
from segmenters.lattice import Span, cut_probabilities
from segmenters.lattice._chain import stretches
from segmenters.lattice.paths import chain
from segmenters.lattice.spans import span_of
from segmenters.text.characters import Kind
from segmenters.text.gaps import Gaps, Rule

LONGEST_QUERY = 16
#: The chance of being wrong from which a gap is doubtful. Evidence seldom mends a surer one.
_DOUBT = 0.05
_CANDIDATES, _MASS = 10, 0.995


def doubtful_spans(model: Segmenter, gaps: Gaps) -> list[list[Span]]:
    """For each text, the substrings between sure cuts that hold a doubtful gap.

    They are wider than the uncertain spans, because evidence can overturn a fairly sure decision.
    """
    probabilities = cut_probabilities(model, gaps)
    # To the evidence, punctuation and Latin letters are the ends of words, so it cannot judge their edges.
    probabilities = np.where(gaps.rules == Rule.FREE, probabilities, gaps.scores > 0)
    sure_cuts = (probabilities > 1 - _DOUBT).view(np.uint8)
    # [slots] how many doubtful gaps, and how many Han characters, lie up to each slot
    doubts = np.cumsum(np.abs(probabilities - 0.5) <= 0.5 - _DOUBT)
    han = np.cumsum(gaps.kinds == Kind.HAN) - (gaps.kinds == Kind.HAN)
    decoder = chain(model, gaps, Rule.LIKELY_CUT)
    found = []
    for text, origin in zip(gaps.texts, gaps.starts.tolist(), strict=False):
        edges = np.array(stretches(gaps.scores, sure_cuts, origin, origin + len(text), LONGEST_QUERY))
        firsts, lasts = edges[:-1], edges[1:]
        wanted = (doubts[lasts - 1] > doubts[firsts]) & (han[lasts] > han[firsts])
        wanted &= (gaps.scores[firsts] > 0) & (gaps.scores[lasts] > 0)
        found.append(
            [
                span_of(text, first - origin, last - origin, decoder.best(first, last, _CANDIDATES, _MASS))
                for first, last in zip(firsts[wanted].tolist(), lasts[wanted].tolist(), strict=True)
            ]
        )
    return found


def queries(gaps: Gaps, spans: Sequence[Sequence[Span]]) -> list[str]:
    """The distinct substrings of `spans`, those with the most expected errors first."""
    errors: defaultdict[str, float] = defaultdict(float)
    for text, text_spans in zip(gaps.texts, spans, strict=True):
        for span in text_spans:
            errors[text[span.start : span.end]] += 1 - span.alternatives[0].probability
    return sorted(errors, key=errors.__getitem__, reverse=True)
