"""Lends a request the library's Flow over a namespace, and segments with it."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import orjson

from segmenters.base import Segmenter
from segmenters.pipeline import Flow, Lookup, word_arrays
from segmenters.text.gaps import Gaps
from service.access.keys import ANONYMOUS, Access
from service.context import Context
from service.engines import lookup as engines
from service.errors import Problem
from service.schemas.segment import SegmentOptions, SpanOptions
from service.store.errors import StoreUnavailable


class Outcome(NamedTuple):
    #: A result for each text, ready for orjson
    results: list[dict[str, Any]]
    revision: int
    degraded: list[str]
    lookup_error: str | None = None


class Lent(NamedTuple):
    flow: Flow
    revision: int
    degraded: list[str]


@contextlib.contextmanager
def lend_flow(
    context: Context,
    namespace: str,
    model: Segmenter,
    texts: Sequence[str],
    stopwords: Sequence[str] | None = None,
    *,
    latest: bool = False,
    asks_engine: bool = False,
) -> Iterator[Lent]:
    """Waits until the worker has room for `texts`, and holds one revision of the namespace still.

    With `latest` it raises StoreUnavailable rather than lend a revision that may be out of date.
    """
    view = context.namespaces.view(namespace, model, wait=latest)
    if latest and view.degraded:
        raise StoreUnavailable("Redis is not available, so the corrections may not be the latest")
    budget = context.lookup_budget if asks_engine else context.budget
    with budget.room_for(texts), view.state() as state:
        flow = Flow(model, state.learner, state.dictionary, stopwords)
        yield Lent(flow, state.revision, ["store"] if view.degraded else [])


class _EngineStage:
    """The operator's search engine as a stage. It notes a fault of the engine, and goes on."""

    def __init__(self, engine: engines.Lookup | None, model: Segmenter) -> None:
        if engine is None:
            detail = (
                "this service has no search engine; send 'lookup': 'text', which needs none, or have the "
                "operator set QIEFEN_SEARCH_INDEX, or QIEFEN_SEARCH_ENGINE and QIEFEN_SEARCH_URL"
            )
            raise Problem(422, "no_search_engine", detail, "lookup")
        self._engine, self._model = engine, model
        self.fault: str | None = None

    def apply(self, gaps: Gaps) -> None:
        self.fault = self._engine.settle(self._model, gaps) or self.fault


class Reader(NamedTuple):
    """A lent flow, with the lookup that the request asked for."""

    flow: Flow
    lookup: Lookup
    #: Makes the answer from a result for each text, once they are all read.
    outcome: Callable[[list[dict[str, Any]]], Outcome]


@contextlib.contextmanager
def lend_reader(
    context: Context,
    namespace: str,
    texts: Sequence[str],
    options: SpanOptions,
    access: Access,
    stopwords: Sequence[str] | None = None,
) -> Iterator[Reader]:
    """`lend_flow` for the routes that take `lookup`. A fault of the search engine degrades their answer."""
    model = context.models.get(options.model, access)
    engine = _EngineStage(context.lookup, model) if options.lookup is True else None
    with lend_flow(context, namespace, model, texts, stopwords, asks_engine=engine is not None) as lent:

        def outcome(results: list[dict[str, Any]]) -> Outcome:
            fault = engine.fault if engine else None
            return Outcome(
                results, lent.revision, [*lent.degraded, "lookup"] if fault else lent.degraded, fault
            )

        yield Reader(lent.flow, engine or options.lookup, outcome)


def segment(
    context: Context,
    namespace: str,
    texts: Sequence[str],
    options: SegmentOptions,
    access: Access = ANONYMOUS,
) -> Outcome:
    drop = options.drop if options.stopwords is None else [*options.drop, "stopwords"]
    records = options.record and (options.detail or options.lookup is True)
    results: list[dict[str, Any]] = []
    texts_read, spans = [], []

    with lend_reader(context, namespace, texts, options, access, options.stopwords) as (
        flow,
        lookup,
        outcome,
    ):
        how = (options.mode, drop, lookup, options.unwrap)
        if options.detail or records:
            settings = context.settings
            for detail in flow.details(
                texts, *how, options.tags, settings.lattice_candidates, settings.lattice_mass
            ):
                result = detail.for_orjson(options.offsets)
                if not options.detail:
                    del result["tokens"], result["uncertain"]
                results.append(result)
                texts_read.append(detail.text)
                spans.append(detail.spans)
        elif options.tags:
            for pairs in flow.tag_many(texts, *how):
                results.append({"words": [word for word, _ in pairs], "tags": [tag for _, tag in pairs]})
        elif drop or options.unwrap or lookup or options.mode == "search":
            results = [{"words": words} for words in flow.cut_many(texts, *how)]
        else:
            gaps = flow.decided(Gaps(texts), options.mode)
            results = [{"words": orjson.Fragment(words)} for words in word_arrays(gaps)]

    if records:
        context.uncertain.record(namespace, texts_read, spans, may_displace=access.scope != "read")
    return outcome(results)
