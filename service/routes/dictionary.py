"""The dictionary of a namespace, and its words as a remote dictionary of analysis-ik."""

import time
from collections.abc import Iterator

from flask import Response, request
from werkzeug.http import http_date

from segmenters.errors import InputError
from segmenters.learning.dictionary import check_entry
from segmenters.text.wordlist import dictionary_entries, numbered_entries
from service.context import Context
from service.errors import Problem
from service.routing import Routes, Upload
from service.schemas.dictionary import (
    DictionaryAnswer,
    DictionaryPage,
    DictionaryPageQuery,
    DictionaryRequest,
)
from service.store.namespace.layout import Head

blueprint = Routes("dictionary")

_FILES = ("text/plain", "text/csv")


@blueprint.operation("POST", "/dictionary", scope="write", large=True, files=_FILES)
def add_words(body: DictionaryRequest | Upload, namespace: str, context: Context) -> DictionaryAnswer:
    """Add words to keep whole, and strings to split.

    They apply at once on every worker. The body may also be a file: one word a line, jieba's
    `word [frequency] [tag]`, or CSV. A frequency of 0 marks a string to split.
    """
    entries = dict(dictionary_entries(body.text()) if isinstance(body, Upload) else _body_entries(body))
    if not entries:
        raise InputError("the file has no entries")
    outcome = context.namespaces.change_words(namespace, entries)
    context.uncertain.clear_words(namespace, list(entries))
    return DictionaryAnswer(**outcome._asdict())


@blueprint.operation("DELETE", "/dictionary", scope="write", large=True, files=_FILES)
def remove_words(body: DictionaryRequest | Upload, namespace: str, context: Context) -> DictionaryAnswer:
    """Remove entries.

    It takes the same bodies as `POST`. An entry is removed whichever kind it is; unknown ones are ignored.
    """
    if isinstance(body, Upload):
        words = [entry.word for _, entry in numbered_entries(body.text())]
    else:
        words = body.words + body.split
    if not words:
        raise InputError("the file has no entries")
    return DictionaryAnswer(**context.namespaces.change_words(namespace, dict.fromkeys(words))._asdict())


@blueprint.operation("GET", "/dictionary", scope="read")
def list_words(query: DictionaryPageQuery, namespace: str, context: Context) -> DictionaryPage:
    """List the entries in code point order, a page at a time."""
    page = context.namespaces.word_page(namespace, query.cursor, query.limit, query.prefix)
    return DictionaryPage(
        words=[word for word, whole in page.entries if whole],
        split=[word for word, whole in page.entries if not whole],
        total=page.total,
        next_cursor=page.entries[-1][0] if page.has_more else None,
        revision=page.revision,
    )


@blueprint.operation(
    "GET",
    "/dictionary/ik",
    scope="read",
    answer=("text/plain",),
    key_in_query=True,
    others={304: "The namespace is as `If-None-Match` or `If-Modified-Since` knows it."},
)
def ik_dictionary(namespace: str, context: Context) -> Response:
    """The namespace's words as a remote dictionary for Elasticsearch's analysis-ik.

    UTF-8, one word a line: the words to keep whole, and the words of two or more characters in
    corrections, less the strings to split. It answers `HEAD` too, and has `ETag` and `Last-Modified`.
    """
    namespaces = context.namespaces
    head = namespaces.head(namespace)
    if _client_has(head):
        return Response(status=304, headers=_validators(head, time.time()))
    # A date can tell versions apart only once its second is over.
    time.sleep(min(1, max(0, head.modified // 1000 + 1 - time.time())))
    read_at = time.time()
    head, content = namespaces.vocabulary_file(namespace)
    return Response(content, headers=_validators(head, read_at), content_type="text/plain; charset=utf-8")


def _client_has(head: Head) -> bool:
    if request.if_none_match:
        return request.if_none_match.contains_weak(head.token)
    if not (since := request.if_modified_since):
        return False
    # A deleted namespace has the date 0, though it is newer than what the client has.
    return since.timestamp() >= head.modified // 1000 if head.stored else since.timestamp() == 0


def _validators(head: Head, read_at: float) -> dict[str, str]:
    modified = min(head.modified // 1000, int(read_at) - 1)
    return {"ETag": f'"{head.token}"', "Last-Modified": http_date(modified), "Cache-Control": "no-cache"}


def _body_entries(body: DictionaryRequest) -> Iterator[tuple[str, bool]]:
    kept = set(body.words) if body.split else set()
    for name, words, whole in (("words", body.words, True), ("split", body.split, False)):
        for index, word in enumerate(words):
            try:
                check_entry(word, split=not whole)
                if not whole and word in kept:
                    raise InputError(f"{word!r} is in `words` too; give it only once")
            except InputError as error:
                field = f"{name}[{index}]"
                raise Problem(422, "invalid_input", f"{field}: {error}", field) from None
            yield word, whole
