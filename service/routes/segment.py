"""Segmentation."""

from collections.abc import Sequence

import orjson

from service.context import Context
from service.errors import Problem
from service.routing import Access, Routes, Upload
from service.schemas.segment import SegmentAnswer, SegmentOptions, SegmentRequest
from service.segmentation import segment
from service.settings import Settings
from service.web import metrics

blueprint = Routes("segment")


@blueprint.operation("POST", "/segment", scope="read", answer=SegmentAnswer, direct=True)
def segment_text(
    body: SegmentRequest | Upload, query: SegmentOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """Cut text into words.

    A `text/plain` body is one text, with its options in the query.
    """
    if isinstance(body, Upload):
        options, texts, is_batch = query, [body.text()], False
    else:
        options = _merged(body, query) if query.model_fields_set else body
        texts, is_batch = (body.texts or [], True) if body.text is None else ([body.text], False)
    characters = sum(map(len, texts))
    _check_size(context.settings, len(texts), characters, "texts" if is_batch else "text")
    with (context.lookup_budget if options.lookup else context.budget).room_for(texts):
        answer = _answer(context, access, namespace, texts, options, is_batch)
    metrics.CHARACTERS.inc(characters)
    return answer


def _merged(body: SegmentOptions, query: SegmentOptions) -> SegmentOptions:
    given = query.model_dump(exclude_unset=True)
    for name, value in given.items():
        if name in body.model_fields_set and getattr(body, name) != value:
            raise Problem(422, "invalid_field", f"the body and the query differ on {name!r}; give one", name)
    return body.model_copy(update=given)


def _check_size(settings: Settings, count: int, characters: int, field: str) -> None:
    if count > settings.max_batch_size:
        detail = f"{count:,} texts are over the limit of {settings.max_batch_size:,}; send smaller batches"
        raise Problem(413, "batch_too_large", detail, field)
    if characters > settings.max_text_length:
        detail = f"{characters:,} characters are over the limit of {settings.max_text_length:,}; send parts"
        raise Problem(413, "text_too_long", detail, field)


def _answer(
    context: Context,
    access: Access,
    namespace: str,
    texts: Sequence[str],
    options: SegmentOptions,
    is_batch: bool,
) -> bytes:
    results, revision, degraded, lookup_error = segment(context, namespace, texts, options, access)
    answer: dict[str, object] = {"results": results} if is_batch else results[0]
    answer |= {"model": options.model or context.models.default, "revision": revision}
    if degraded:
        answer["degraded"] = degraded
        for part in degraded:
            metrics.DEGRADED.labels(part).inc()
    if lookup_error:
        answer["lookup_error"] = lookup_error
    return orjson.dumps(answer)
