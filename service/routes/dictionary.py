"""The dictionary of a namespace: add, remove, list and export."""

from collections.abc import Iterator, Sequence

from flask import Response

from segmenters.errors import InputError
from segmenters.learning.dictionary import cut_through_notices
from segmenters.notices import Notice
from segmenters.text.entries import Entry, EntryKind, check_entry
from segmenters.text.wordlist import DictionaryFile, read_dictionary, write_dictionary
from service.context import Context
from service.errors import Problem
from service.routing import JSON_LINES_TYPE, Routes, Upload, download
from service.schemas.common import listed
from service.schemas.dictionary import (
    DictionaryAnswer,
    DictionaryFileQuery,
    DictionaryPage,
    DictionaryPageQuery,
    DictionaryRequest,
    ListName,
    TaggedEntry,
)
from service.store.copies.ordering import batches
from service.store.keys import FIRST_FORMAT

blueprint = Routes("dictionary")

_FILES = ("text/plain", "text/csv", JSON_LINES_TYPE)
_KINDS: dict[ListName, EntryKind] = {"hints": "hint", "words": "word", "split": "split"}
_TAGS_LEFT_OUT = Notice(
    "tags_left_out",
    "the words were stored without their tags, because the store is held at format 1 for an older release; "
    "send the file again once the operator has unset QIEFEN_STORED_FORMAT",
)


@blueprint.operation(
    "POST",
    "/dictionary",
    scope="write",
    large=True,
    files=_FILES,
    others={409: "The store is held at a format without hints and tags."},
)
def add_words(
    body: DictionaryRequest | Upload, query: DictionaryFileQuery, namespace: str, context: Context
) -> DictionaryAnswer:
    """Add hints, words to keep whole, and strings to split.

    They apply at once on every worker. The body may also be a file: one word a line, a table, an export,
    or the user dictionary of another segmenter. The answer then says in which form it was understood.
    """
    file = None
    if isinstance(body, Upload):
        file = _read(body, query)
        entries, notices = file.entries, file.warnings
        # The first release took such files and ignored their tags, so its clients must not be refused.
        if context.settings.stored_format == FIRST_FORMAT and any(entry.tag for entry in entries):
            entries, notices = [entry._replace(tag=None) for entry in entries], [_TAGS_LEFT_OUT, *notices]
    else:
        if "kind" in query.model_fields_set and not getattr(body, query.kind):
            detail = f"'kind' describes a file; in JSON, put the entries in {query.kind!r}"
            raise Problem(422, "invalid_field", detail, "kind")
        entries, notices = _checked_entries(body), []
    if forced := [entry.word for entry in entries if entry.kind == "word"]:
        notices = notices + cut_through_notices(forced)
    outcome = context.namespaces.change_entries(namespace, entries)
    context.uncertain.clear_words(namespace, [entry.word for entry in entries])
    answer = DictionaryAnswer(**outcome._asdict(), warnings=listed(notices))
    return answer.of_file(file.form, file.skipped) if file else answer


@blueprint.operation("DELETE", "/dictionary", scope="write", large=True, files=_FILES)
def remove_words(
    body: DictionaryRequest | Upload, query: DictionaryFileQuery, namespace: str, context: Context
) -> DictionaryAnswer:
    """Remove entries.

    It takes the same bodies as `POST`. An entry is removed whichever kind it is; unknown ones are ignored.
    """
    file = None
    if isinstance(body, Upload):
        file = _read(body, query.model_copy(update={"kind": "words", "ignore_counts": True}))
        words = [entry.word for entry in file.entries]
    else:
        words = [entry.word for _, _, entry in _placed_entries(body)]
    answer = DictionaryAnswer(**context.namespaces.change_entries(namespace, (), words)._asdict())
    return answer.of_file(file.form, file.skipped) if file else answer


@blueprint.operation("GET", "/dictionary", scope="read")
def list_words(query: DictionaryPageQuery, namespace: str, context: Context) -> DictionaryPage:
    """List the entries in code point order, a page at a time."""
    page = context.namespaces.entry_page(namespace, query.cursor, query.limit, query.prefix)
    return DictionaryPage(
        hints=[entry.word for entry in page.entries if entry.kind == "hint"],
        words=[entry.word for entry in page.entries if entry.kind == "word"],
        split=[entry.word for entry in page.entries if entry.kind == "split"],
        tags={entry.word: entry.tag for entry in page.entries if entry.tag},
        total=page.total,
        next_cursor=page.entries[-1].word if page.has_more else None,
        revision=page.revision,
    )


@blueprint.operation("GET", "/dictionary/export", scope="read", answer=(JSON_LINES_TYPE,))
def export_words(namespace: str, context: Context) -> Response:
    """Export the dictionary, with each entry's kind and tag.

    `POST /dictionary` and the command read the file back whole.
    """
    with context.downloads.most_room():
        entries = context.namespaces.all_entries(namespace)
        content = b"".join(write_dictionary(batch).encode() for batch in batches(entries))
    return download(content, JSON_LINES_TYPE, f"{namespace}-dictionary.jsonl")


def _read(body: Upload, query: DictionaryFileQuery) -> DictionaryFile:
    file = read_dictionary(body.text(), _KINDS[query.kind], query.skip_bad_lines, query.ignore_counts)
    if not file.entries:
        raise InputError("the file has no entries")
    return file


def _placed_entries(body: DictionaryRequest) -> Iterator[tuple[ListName, int, Entry]]:
    for name, kind in _KINDS.items():
        items: Sequence[str | TaggedEntry] = getattr(body, name)
        for index, item in enumerate(items):
            yield (
                name,
                index,
                Entry(item, kind) if isinstance(item, str) else Entry(item.word, kind, item.tag),
            )


def _checked_entries(body: DictionaryRequest) -> list[Entry]:
    entries: list[Entry] = []
    list_of: dict[str, ListName] = {}
    for name, index, entry in _placed_entries(body):
        try:
            check_entry(entry.word, split=entry.kind == "split")
            if (first := list_of.setdefault(entry.word, name)) != name:
                raise InputError(f"{entry.word!r} is in `{first}` too; give it only once")
        except InputError as error:
            field = f"{name}[{index}]"
            raise Problem(422, "invalid_input", f"{field}: {error}", field) from None
        entries.append(entry)
    return entries
