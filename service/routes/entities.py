"""The names in a text."""

from collections.abc import Sequence

from segmenters.entities import Entity
from segmenters.text.tokens import OffsetUnit, offset_table
from service.context import Context
from service.routes.texts import read_texts
from service.routing import Access, Routes, Upload
from service.schemas.entities import EntityAnswer, EntityRequest
from service.schemas.segment import SpanOptions
from service.segmentation import Outcome, _EngineStage, lend_flow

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
    model = context.models.get(options.model, access)
    engine = _EngineStage(context.lookup, model) if options.lookup is True else None
    with lend_flow(context, namespace, model, texts, asks_engine=engine is not None) as lent:
        found = lent.flow.entities_many(texts, engine or options.lookup, options.unwrap)
    results = [{"entities": _fields(*each, options.offsets)} for each in zip(texts, found, strict=True)]
    fault = engine.fault if engine else None
    degraded = [*lent.degraded, "lookup"] if fault else lent.degraded
    return request.answer(context.settings, Outcome(results, lent.revision, degraded, fault))


def _fields(text: str, entities: Sequence[Entity], unit: OffsetUnit) -> list[dict[str, object]]:
    offsets = offset_table(text, unit) if entities else ()
    return [
        {"text": name, "kind": kind, "start": offsets[start], "end": offsets[end]}
        for name, kind, start, end in entities
    ]
