"""The way from texts to results: model, lookup, corrections and dictionary, then words or tokens."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import orjson

from segmenters.base import Segmenter
from segmenters.lattice import Span, still_uncertain, uncertain_spans, word_confidences
from segmenters.text.gaps import Gaps
from segmenters.text.search import search_tokens, search_words
from segmenters.text.tokens import Token, offset_table, tokens
from service.access.keys import ANONYMOUS, Access
from service.context import Context
from service.errors import Problem
from service.schemas.segment import SegmentOptions

_DIGITS = 4
#: Tokens become JSON this many at a time, so that a long text never has a dict for each.
_TOKENS_AT_ONCE = 2000


class Outcome(NamedTuple):
    #: A Segmentation for each text, ready for orjson
    results: list[dict[str, Any]]
    revision: int
    degraded: list[str]
    lookup_error: str | None = None


def segment(
    context: Context,
    namespace: str,
    texts: Sequence[str],
    options: SegmentOptions,
    access: Access = ANONYMOUS,
) -> Outcome:
    if options.lookup and context.lookup is None:
        detail = (
            "this service has no search engine; leave out 'lookup', or have the operator set "
            "QIEFEN_SEARCH_INDEX, or QIEFEN_SEARCH_ENGINE and QIEFEN_SEARCH_URL"
        )
        raise Problem(422, "no_search_engine", detail, "lookup")
    model = context.models.get(options.model, access)
    view = context.namespaces.view(namespace, model)
    degraded = ["store"] if view.degraded else []
    wants_spans = options.detail or options.lookup
    if view.is_empty and not wants_spans and options.mode == "default":
        return Outcome([{"words": words} for words in model.cut_many(texts)], view.revision, degraded)

    settings = context.settings
    gaps = model.analyse(texts)
    spans: list[list[Span]] = []
    if wants_spans:
        spans = uncertain_spans(model, gaps, settings.lattice_candidates, settings.lattice_mass)
    lookup_error = context.lookup.settle(model, gaps) if options.lookup and context.lookup else None
    if lookup_error:
        degraded.append("lookup")
    view.apply(gaps)
    if wants_spans:
        spans = still_uncertain(gaps, spans)
        if options.record:
            context.uncertain.record(namespace, texts, spans)

    if options.detail:
        results = [_detailed(model, gaps, index, spans[index], options) for index in range(len(texts))]
    elif options.mode == "search":
        results = [{"words": search_words(words)} for words in gaps.words()]
    else:
        results = [{"words": words} for words in gaps.words()]
    return Outcome(results, view.revision, degraded, lookup_error)


def _detailed(
    model: Segmenter, gaps: Gaps, index: int, spans: Sequence[Span], options: SegmentOptions
) -> dict[str, Any]:
    text = gaps.texts[index]
    offsets = offset_table(text, options.offsets)
    found = tokens(model, gaps, index, word_confidences(model, gaps, index))
    if options.mode == "search":
        found = search_tokens(found)
    uncertain = [
        {
            "text": text[span.start : span.end],
            "start": offsets[span.start],
            "end": offsets[span.end],
            "alternatives": [
                {"words": reading.words, "probability": round(reading.probability, _DIGITS)}
                for reading in span.alternatives
            ],
        }
        for span in spans
    ]
    words = [token.text for token in found]
    return {"words": words, "tokens": _token_array(found, offsets), "uncertain": uncertain}


def _token_array(found: Sequence[Token], offsets: Sequence[int]) -> orjson.Fragment:
    parts = []
    for first in range(0, len(found), _TOKENS_AT_ONCE):
        objects = [
            {
                "text": text,
                "start": offsets[start],
                "end": offsets[end],
                "type": kind,
                "confidence": round(confidence, _DIGITS),
                "stage": stage,
            }
            for text, start, end, kind, confidence, stage in found[first : first + _TOKENS_AT_ONCE]
        ]
        parts.append(orjson.dumps(objects)[1:-1])
    return orjson.Fragment(b"[%b]" % b",".join(parts))
