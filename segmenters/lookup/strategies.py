"""Changes a model's decisions on the evidence of snippets."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from segmenters.base import Segmenter
from segmenters.errors import InputError
from segmenters.lattice import Alternative, Span
from segmenters.lattice.paths import offsets, path_of
from segmenters.lookup import evidence, highlights, reranker
from segmenters.lookup.index import TextIndex
from segmenters.lookup.knowledge import Knowledge, knowledge_of
from segmenters.lookup.snippet import Snippet
from segmenters.text.characters import fold
from segmenters.text.gaps import Gaps, Rule, Stage

Strategy = Literal["rerank", "nearest", "frequency"]
DEFAULT_STRATEGY: Strategy = "rerank"


class _Found(NamedTuple):
    query: str
    snippets: Sequence[Snippet]
    source: TextIndex | None


_Alternatives = tuple[Alternative, ...]
#: The path chosen for a span, and the probability of each path.
_Verdict = tuple[int, Mapping[int, float]]
#: Gives a verdict on each span of one query, or none at all if its snippets are no evidence.
_Judge = Callable[[Segmenter, _Found, Sequence[_Alternatives]], Iterator[_Verdict]]

#: No evidence makes a gap surer than this, and no verdict leaves one quite undecided.
_SUREST, _LEAST_SURE = 0.999, 0.51


def settle(
    model: Segmenter,
    gaps: Gaps,
    spans: Sequence[Sequence[Span]],
    snippets: Mapping[str, Sequence[Snippet]],
    strategy: Strategy = DEFAULT_STRATEGY,
    index: TextIndex | None = None,
) -> None:
    """Decides the gaps inside `spans` anew. A span without evidence keeps the model's answer.

    If the snippets came from a local `index`, its exact counts are further evidence.
    """
    if strategy not in _JUDGES:
        raise InputError(f"there is no strategy {strategy!r}; use one of {', '.join(_JUDGES)}")
    # The first slots of the spans, by query and then by alternatives, so that no work is done twice.
    places: defaultdict[str, dict[_Alternatives, list[int]]] = defaultdict(dict)
    for text, origin, text_spans in zip(gaps.texts, gaps.starts.tolist(), spans, strict=False):
        for span in text_spans:
            if snippets.get(query := text[span.start : span.end]):
                places[query].setdefault(span.alternatives, []).append(origin + span.start)
    free = (gaps.rules == Rule.FREE) & (gaps.stages <= Stage.LOOKUP)
    for query, alike in places.items():
        verdicts = _JUDGES[strategy](model, _Found(query, snippets[query], index), list(alike))
        for firsts, verdict in zip(alike.values(), verdicts, strict=False):
            for gap in range(1, len(query)):
                score = _log_odds(verdict, gap)
                for first in firsts:
                    if free[first + gap]:
                        gaps.scores[first + gap], gaps.stages[first + gap] = score, Stage.LOOKUP


def _log_odds(verdict: _Verdict, gap: int) -> float:
    chosen, paths = verdict
    agreement = sum([probability for path, probability in paths.items() if not (path ^ chosen) >> gap & 1])
    agreement = min(max(agreement, _LEAST_SURE), _SUREST)
    size = math.log(agreement / (1 - agreement))
    return size if chosen >> gap & 1 else -size


def _rerank(model: Segmenter, found: _Found, spans: Sequence[_Alternatives]) -> Iterator[_Verdict]:
    reading = evidence.read(model, found.query, found.snippets)
    if reading.is_relevant:
        frequencies = found.source.frequencies(found.query) if found.source else None
        for alternatives in spans:
            candidates = evidence.candidates(model, reading, alternatives, frequencies)
            probabilities = reranker.shipped().probabilities(candidates)
            chosen = reranker.most_useful(candidates, probabilities)
            chosen = _keeping_compounds(knowledge_of(model), fold(found.query), candidates.paths[0], chosen)
            yield chosen, dict(zip(candidates.paths, probabilities.tolist(), strict=True))


def _keeping_compounds(knowledge: Knowledge, query: str, own: int, chosen: int) -> int:
    """The path `chosen`, with the model's `own` cuts wherever it only joins or divides a compound."""
    for start, end in pairwise(offsets(own & chosen)):
        inside = (1 << end) - (2 << start)
        if bool(own & inside) != bool(chosen & inside):
            edges = [start, *(gap for gap in range(start + 1, end) if (own | chosen) >> gap & 1), end]
            if knowledge.is_compound([query[left:right] for left, right in pairwise(edges)]):
                chosen = chosen & ~inside | own & inside
    return chosen


def _frequency(model: Segmenter, found: _Found, spans: Sequence[_Alternatives]) -> Iterator[_Verdict]:
    if segments := highlights.segment_frequencies(found.query, found.snippets):
        for alternatives in spans:
            yield highlights.reconstruct(found.query, segments, _paths(alternatives)[0]), {}


def _nearest(model: Segmenter, found: _Found, spans: Sequence[_Alternatives]) -> Iterator[_Verdict]:
    for alternatives, (path, _) in zip(spans, _frequency(model, found, spans), strict=False):
        yield highlights.nearest(path, _paths(alternatives)), {}


def _paths(alternatives: _Alternatives) -> list[int]:
    return [path_of(alternative.words) for alternative in alternatives]


_JUDGES: dict[Strategy, _Judge] = {"rerank": _rerank, "nearest": _nearest, "frequency": _frequency}
