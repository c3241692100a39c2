"""The names in a text."""

from collections.abc import Sequence

from segmenters.entities import Entity
from segmenters.text.tokens import OffsetUnit, offset_table
from service.context import Context
from service.routes.texts import read_texts
from service.routing import Access, Routes, Upload
from service.schemas.entities import EntityAnswer, EntityRequest
from service.schemas.segment import SpanOptions
from service.segmentation import lend_reader

blueprint = Routes("entities")


@blueprint.operation("POST", "/entities", scope="read", answer=EntityAnswer, direct=True)
def find_entities(
    body: EntityRequest | Upload, query: SpanOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """Find the names of people, places and organisations.

    The namespace's dictionary and corrections apply. A `text/plain` body is one text, with its options
    in the query.
    """
    request = read_texts(context.settings, body, query)
    texts, options = request.texts, request.options
    with lend_reader(context, namespace, texts, options, access) as (flow, lookup, outcome):
        found = flow.entities_many(texts, lookup, options.unwrap)
    results = [{"entities": _fields(*each, options.offsets)} for each in zip(texts, found, strict=True)]
    return request.answer(context.settings, outcome(results))


def _fields(text: str, entities: Sequence[Entity], unit: OffsetUnit) -> list[dict[str, object]]:
    offsets = offset_table(text, unit) if entities else ()
    return [
        {"text": name, "kind": kind, "start": offsets[start], "end": offsets[end]}
        for name, kind, start, end in entities
    ]
