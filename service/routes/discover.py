"""New words in raw text."""

from segmenters.text.unwrapping import each_unwrapped
from service.context import Context
from service.routes.texts import read_texts
from service.routing import Access, Routes, Upload
from service.schemas.discover import Discovery, DiscoveryOptions, DiscoveryRequest
from service.segmentation import Outcome, lend_flow

blueprint = Routes("discover")


@blueprint.operation("POST", "/discover", scope="read", answer=Discovery)
def discover_words(
    body: DiscoveryRequest | Upload, query: DiscoveryOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """List the words of a text that neither the model nor the namespace knows.

    It stores nothing: add the words that you accept to `/dictionary`, as hints.
    A `text/plain` body is one text, with its options in the query.
    """
    request = read_texts(context.settings, body, query)._replace(is_batch=False)
    texts, options = request.texts, request.options
    model = context.models.get(options.model, access)
    with lend_flow(context, namespace, model, texts) as (flow, revision, degraded):
        found = flow.discover(each_unwrapped(texts, options.unwrap) if options.unwrap else texts, options.top)
    words = [word._asdict() for word in found]
    return request.answer(context.settings, Outcome([{"words": words}], revision, degraded))
