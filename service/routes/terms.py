"""The terms of a text, and the strings that a search engine takes."""

from typing import Any

from qiefen.search import elasticsearch, postgres, sqlite
from segmenters.pipeline import Flow
from segmenters.text.unwrapping import unwrapped
from service.context import Context
from service.errors import Problem
from service.routes.texts import read_texts
from service.routing import Access, Routes, Upload
from service.schemas.terms import TermAnswer, TermOptions, TermRequest
from service.segmentation import Outcome, lend_flow

blueprint = Routes("terms")

# An engine's query takes far more memory for each character than the worker's budget expects.
_MOST_QUERY_CHARACTERS = 20_000
_ENGINES = {
    "sqlite": sqlite,
    "postgres": postgres,
    "elasticsearch": elasticsearch,
    "opensearch": elasticsearch,
}


@blueprint.operation("POST", "/terms", scope="read", answer=TermAnswer, direct=True)
def give_terms(
    body: TermRequest | Upload, query: TermOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """Give the search terms of documents or queries.

    The namespace's dictionary and corrections apply to a document's word edges and a query's weights.
    A `text/plain` body is one text, with its options in the query.
    """
    request = read_texts(context.settings, body, query)
    options = request.options
    if options.exact and not (options.query and options.engine):
        raise Problem(
            422, "invalid_field", "exact shapes an engine's query; send `query` and `engine` too", "exact"
        )
    if options.query and request.characters > _MOST_QUERY_CHARACTERS:
        detail = f"queries of over {_MOST_QUERY_CHARACTERS:,} characters in all are too long; send fewer"
        raise Problem(413, "text_too_long", detail, "texts" if request.is_batch else "text")
    model = context.models.get(options.model, access)
    with lend_flow(context, namespace, model, request.texts) as (flow, revision, degraded):
        results = [
            _result(flow, unwrapped(text, options.unwrap) if options.unwrap else text, options)
            for text in request.texts
        ]
    return request.answer(context.settings, Outcome(results, revision, degraded))


def _result(flow: Flow, text: str, options: TermOptions) -> dict[str, Any]:
    result: dict[str, Any] = {"terms": flow.terms(text)}
    if options.query:
        result["query_terms"] = [{"term": term, "weight": weight} for term, weight in flow.query_terms(text)]
    if options.engine and options.query:
        result["query"] = _ENGINES[options.engine].query(flow, text, options.exact)
    elif options.engine:
        result["document"] = _ENGINES[options.engine].document(flow, text)
    return result
