"""A namespace's words as a remote dictionary of analysis-ik."""

import time

from flask import Response, request
from werkzeug.http import http_date

from service.context import Context
from service.routing import Routes
from service.store.copies.vocabulary import Feed

blueprint = Routes("feed")


# The plugin takes a failed GET for an empty list, and keeps that until the ETag changes. So no 429.
@blueprint.operation(
    "GET",
    "/dictionary/ik",
    scope="read",
    answer=("text/plain",),
    key_in_query=True,
    rate_limited=False,
    others={304: "The list is as `If-None-Match` or `If-Modified-Since` knows it."},
)
def ik_dictionary(namespace: str, context: Context) -> Response:
    """The namespace's words as a remote dictionary for Elasticsearch's analysis-ik.

    UTF-8, one word a line: the hints, the words to keep whole, and the words of two or more characters
    in corrections, less the strings to split. It answers `HEAD` too.
    Its `ETag` and `Last-Modified` change only when the list does,
    and it does not count against the rate limit.
    """
    read_at = time.time()
    feed = context.namespaces.feed(namespace)
    if _client_has(feed):
        return Response(status=304, headers=_validators(feed, read_at))
    # A date can tell versions apart only once its second is over.
    if (rest := feed.modified // 1000 + 1 - read_at) > 0:
        time.sleep(min(1, rest))
        read_at = time.time()
        feed = context.namespaces.feed(namespace)
    return Response(
        feed.content, headers=_validators(feed, read_at), content_type="text/plain; charset=utf-8"
    )


def _client_has(feed: Feed) -> bool:
    if request.if_none_match:
        return request.if_none_match.contains_weak(feed.digest)
    if not (since := request.if_modified_since):
        return False
    # A deleted namespace has the date 0, though it is newer than what the client has.
    return since.timestamp() >= feed.modified // 1000 if feed.modified else since.timestamp() == 0


def _validators(feed: Feed, read_at: float) -> dict[str, str]:
    modified = min(feed.modified // 1000, int(read_at) - 1)
    return {"ETag": f'"{feed.digest}"', "Last-Modified": http_date(modified), "Cache-Control": "no-cache"}
