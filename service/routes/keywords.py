"""The keywords of a text."""

from collections.abc import Sequence

from segmenters.pipeline import Flow
from segmenters.tagging import UNIVERSAL
from service.context import Context
from service.errors import Problem
from service.routes.texts import read_texts
from service.routing import Access, Routes, Upload
from service.schemas.keywords import KeywordAnswer, KeywordOptions, KeywordRequest
from service.segmentation import Outcome, lend_flow

blueprint = Routes("keywords")


@blueprint.operation("POST", "/keywords", scope="read", answer=KeywordAnswer, direct=True)
def find_keywords(
    body: KeywordRequest | Upload, query: KeywordOptions, namespace: str, access: Access, context: Context
) -> bytes:
    """Rank the words and short phrases of a text.

    The namespace's dictionary and corrections apply. A `text/plain` body is one text, with its options
    in the query.
    """
    request = read_texts(context.settings, body, query)
    options = request.options
    model = context.models.get(options.model, access)
    with lend_flow(context, namespace, model, request.texts, options.stopwords) as (flow, revision, degraded):
        _require_known_tags(options.tags, flow)
        found = [
            flow.keywords(
                text,
                options.top,
                unwrap=options.unwrap,
                method=options.method,
                tags=options.tags,
                idf=context.idf,
            )
            for text in request.texts
        ]
    results = [{"keywords": [{"word": word, "weight": weight} for word, weight in each]} for each in found]
    return request.answer(context.settings, Outcome(results, revision, degraded))


def _require_known_tags(tags: Sequence[str], flow: Flow) -> None:
    """A misspelt tag would give no keywords, and no reason. A dictionary's own tags may be anything."""
    if flow.dictionary is not None and flow.dictionary.has_tags:
        return
    for index, tag in enumerate(tags):
        if tag not in UNIVERSAL:
            field = f"tags[{index}]"
            detail = f"{field}: there is no tag {tag!r}; use any of {', '.join(sorted(UNIVERSAL))}"
            raise Problem(422, "invalid_field", detail, field)
