"""What is worth correcting in a text, and what the corrections did to it."""

import functools
from collections.abc import Callable, Sequence

from segmenters.pipeline import Flow
from segmenters.teaching import Suggestion, WordChange
from segmenters.text.tokens import offset_table
from segmenters.text.unwrapping import each_unwrapped, original_offsets
from service.context import Context
from service.routes.texts import TextRequest, read_texts
from service.routing import Access, Routes, Upload
from service.schemas.teaching import (
    Changes,
    ChangesOptions,
    ChangesRequest,
    Suggestions,
    SuggestOptions,
    SuggestRequest,
)
from service.segmentation import Outcome, lend_flow

blueprint = Routes("teaching")


@blueprint.operation("POST", "/suggest", scope="read", answer=Suggestions)
def suggest_clauses(
    body: SuggestRequest | Upload, query: SuggestOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """Pick the clauses of your text that are most worth correcting.

    It stores nothing. A `text/plain` body is one text, with its options in the query.
    """
    request = read_texts(context.settings, body, query)
    return _answer(context, namespace, access, request, "suggestions", Flow.suggest)


@blueprint.operation("POST", "/changes", scope="read", answer=Changes)
def list_changes(
    body: ChangesRequest | Upload, query: ChangesOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """List what the namespace's corrections and dictionary change in your text.

    To ask the same of a correction before you save it, send it to `POST /feedback` with `dry_run`.
    A `text/plain` body is one text, with its options in the query.
    """
    request = read_texts(context.settings, body, query)
    return _answer(context, namespace, access, request, "changes", Flow.changes)


def _answer(
    context: Context,
    namespace: str,
    access: Access,
    request: TextRequest[SuggestOptions] | TextRequest[ChangesOptions],
    field: str,
    find: Callable[[Flow, Sequence[str], int], Sequence[Suggestion | WordChange]],
) -> bytes:
    texts, options = request.texts, request.options
    model = context.models.get(options.model, access)

    @functools.cache
    def tables(index: int) -> tuple[Sequence[int], Sequence[int], Sequence[int]]:
        text, same = texts[index], range(len(texts[index]) + 1)
        starts, ends = original_offsets(text, options.unwrap) if options.unwrap else (same, same)
        return starts, ends, offset_table(text, options.offsets)

    rows, read = [], each_unwrapped(texts, options.unwrap) if options.unwrap else texts
    with lend_flow(context, namespace, model, texts) as (flow, revision, degraded):
        for each in find(flow, read, options.top):
            starts, ends, units = tables(each.index)
            rows.append(each._asdict() | {"start": units[starts[each.start]], "end": units[ends[each.end]]})
    outcome = Outcome([{field: rows}], revision, degraded)
    return request._replace(is_batch=False).answer(context.settings, outcome)
