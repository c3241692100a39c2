"""Changes a model's decisions on the evidence of snippets."""

from collections.abc import Mapping, Sequence
from typing import Literal

from segmenters.base import Segmenter
from segmenters.lattice import Span
from segmenters.lattice.paths import path_of
from segmenters.lookup import highlights
from segmenters.lookup.snippet import Snippet
from segmenters.text.gaps import Gaps, Stage

Strategy = Literal["rerank", "nearest", "frequency"]
DEFAULT_STRATEGY: Strategy = "rerank"


def settle(
    model: Segmenter,
    gaps: Gaps,
    spans: Sequence[Sequence[Span]],
    snippets: Mapping[str, Sequence[Snippet]],
    strategy: Strategy = DEFAULT_STRATEGY,
) -> None:
    for text, origin, text_spans in zip(gaps.texts, gaps.starts.tolist(), spans, strict=False):
        for span in text_spans:
            query = text[span.start : span.end]
            paths = [path_of(alternative.words) for alternative in span.alternatives]
            path = highlights.reconstruct(query, snippets.get(query, ()), paths[0])
            if path is None:
                continue
            if strategy != "frequency":
                path = highlights.nearest(path, paths)
            for gap in range(1, len(query)):
                slot = origin + span.start + gap
                if abs(gaps.rules[slot]) < model.obeys:
                    gaps.scores[slot] = 1 if path >> gap & 1 else -1
                    gaps.stages[slot] = Stage.LOOKUP
