"""Changes a model's decisions on the evidence of snippets."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Literal

import numpy as np

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.lattice import Alternative, Span
from segmenters.lattice.paths import path_of
from segmenters.lookup import evidence, highlights, reranker
from segmenters.lookup.snippet import Snippet
from segmenters.text.gaps import Gaps, Stage

Strategy = Literal["rerank", "nearest", "frequency"]
DEFAULT_STRATEGY: Strategy = "rerank"

_Alternatives = tuple[Alternative, ...]
#: The probability of each path of a span. The likeliest is chosen.
_Verdict = Mapping[int, float]
#: Gives a verdict on each span of one query, or none at all if its snippets are no evidence.
_Judge = Callable[[Segmenter, str, Sequence[Snippet], Sequence[_Alternatives]], Iterator[_Verdict]]

#: No evidence makes a gap surer than this, and no verdict leaves one quite undecided.
_SUREST, _LEAST_SURE = 0.999, 0.51


def settle(
    model: Segmenter,
    gaps: Gaps,
    spans: Sequence[Sequence[Span]],
    snippets: Mapping[str, Sequence[Snippet]],
    strategy: Strategy = DEFAULT_STRATEGY,
) -> None:
    """Decides the gaps inside `spans` anew. A span without evidence keeps the model's answer."""
    if strategy not in _JUDGES:
        raise InputError(f"there is no strategy {strategy!r}; use one of {', '.join(_JUDGES)}")
    # The first slots of the spans, by query and then by alternatives, so that no work is done twice.
    places: defaultdict[str, dict[_Alternatives, list[int]]] = defaultdict(dict)
    for text, origin, text_spans in zip(gaps.texts, gaps.starts.tolist(), spans, strict=False):
        for span in text_spans:
            if snippets.get(query := text[span.start : span.end]):
                places[query].setdefault(span.alternatives, []).append(origin + span.start)
    free = (np.abs(gaps.rules) < model.obeys) & (gaps.stages <= Stage.LOOKUP)
    for query, found in places.items():
        verdicts = _JUDGES[strategy](model, query, snippets[query], list(found))
        for firsts, verdict in zip(found.values(), verdicts, strict=False):
            chosen = max(verdict, key=verdict.__getitem__)
            for gap in range(1, len(query)):
                score = _log_odds(verdict, chosen, gap)
                for first in firsts:
                    if free[first + gap]:
                        gaps.scores[first + gap], gaps.stages[first + gap] = score, Stage.LOOKUP


def _log_odds(verdict: _Verdict, chosen: int, gap: int) -> float:
    agreement = sum([probability for path, probability in verdict.items() if not (path ^ chosen) >> gap & 1])
    agreement = min(max(agreement, _LEAST_SURE), _SUREST)
    size = math.log(agreement / (1 - agreement))
    return size if chosen >> gap & 1 else -size


def _rerank(
    model: Segmenter, query: str, snippets: Sequence[Snippet], spans: Sequence[_Alternatives]
) -> Iterator[_Verdict]:
    reading = evidence.read(model, query, snippets)
    if reading.is_relevant:
        for alternatives in spans:
            candidates = evidence.candidates(model, reading, alternatives)
            probabilities = reranker.shipped().probabilities(candidates).tolist()
            yield dict(zip(candidates.paths, probabilities, strict=True))


def _frequency(
    model: Segmenter, query: str, snippets: Sequence[Snippet], spans: Sequence[_Alternatives]
) -> Iterator[_Verdict]:
    if segments := highlights.segment_frequencies(query, snippets):
        for alternatives in spans:
            yield {highlights.reconstruct(query, segments, _paths(alternatives)[0]): _LEAST_SURE}


def _nearest(
    model: Segmenter, query: str, snippets: Sequence[Snippet], spans: Sequence[_Alternatives]
) -> Iterator[_Verdict]:
    for alternatives, (path,) in zip(spans, _frequency(model, query, snippets, spans), strict=False):
        yield {highlights.nearest(path, _paths(alternatives)): _LEAST_SURE}


def _paths(alternatives: _Alternatives) -> list[int]:
    return [path_of(alternative.words) for alternative in alternatives]


_JUDGES: dict[Strategy, _Judge] = {"rerank": _rerank, "nearest": _nearest, "frequency": _frequency}
