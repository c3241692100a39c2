"""The dictionary of a namespace: add, remove, list and export."""

from collections.abc import Iterator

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
