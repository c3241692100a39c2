"""Segmentation."""

from service.context import Context
from service.routes.texts import read_texts
from service.routing import Access, Routes, Upload
from service.schemas.segment import SegmentAnswer, SegmentOptions, SegmentRequest
from service.segmentation import segment

blueprint = Routes("segment")


@blueprint.operation("POST", "/segment", scope="read", answer=SegmentAnswer, direct=True)
def segment_text(
    body: SegmentRequest | Upload, query: SegmentOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """Cut text into words.

    A `text/plain` body is one text, with its options in the query.
    """
    request = read_texts(context.settings, body, query)
    return request.answer(
        context.settings, segment(context, namespace, request.texts, request.options, access)
    )
