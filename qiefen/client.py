"""A typed client for the service. It needs only `requests`, and loads no model until `pull`."""

import bisect
import itertools
import operator
import os
import sys
import uuid
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Self, TypedDict, Unpack
from urllib.parse import quote

from qiefen._answers import (
    Analysis,
    Change,
    DictionaryReceipt,
    NewWord,
    Preview,
    Reading,
    Receipt,
    Suggestion,
    Token,
    UncertainSpan,
    WordChange,
    analysis_of,
    notices_of,
    picked,
    receipt_of,
)
from qiefen._bodies import Words, batches, dictionary_content, listed, names, strings
from qiefen._connection import ClientError, Connection, ServiceError

if TYPE_CHECKING:
    from segmenters.notices import Notice
    from segmenters.pipeline import Pipeline

__all__ = [
    "Analysis",
    "Change",
    "Client",
    "ClientError",
    "DegradedWarning",
    "DictionaryReceipt",
    "NewWord",
    "Preview",
    "Reading",
    "Receipt",
    "ServiceError",
    "Suggestion",
    "Token",
    "UncertainSpan",
    "WordChange",
]

Mode = Literal["default", "coarse", "search"]
_Unwrap = bool | Literal["ocr"]
_ENTITY_FIELDS = operator.itemgetter("text", "kind", "start", "end")


class Finding(TypedDict, total=False):
    #: "text" takes the texts of each request as evidence, and True asks the service's search engine.
    lookup: bool | Literal["text"]
    unwrap: _Unwrap


class Cutting(Finding, total=False):
    mode: Mode
    #: Any of "stopwords", "punctuation" and "space".
    drop: Iterable[str]
    #: Dropped in place of the shipped ones.
    stopwords: Iterable[str] | None


class Ranking(TypedDict, total=False):
    method: Literal["tfidf", "textrank"]
    #: Only words with one of these parts of speech are used.
    tags: Iterable[str] | None
    stopwords: Iterable[str] | None
    unwrap: _Unwrap


class Correcting(TypedDict, total=False):
    #: A retry never stores a correction twice. With a key of your own, neither does a later call.
    idempotency_key: str | None
    #: Stores nothing, and gives the warnings and a preview.
    dry_run: bool
    #: With `dry_run`: other texts to try.
    compare: Iterable[str] | None


class DegradedWarning(UserWarning):
    """The words were made without the store or the search engine, which had failed."""


class Client:
    """Keeps its connections open. Give each thread its own. Without a `model`, the service's default is used.

    A call that times out, loses its connection or gets 429, 502, 503 or 504 is tried `retries` more times.
    """

    def __init__(
        self,
        url: str = "http://127.0.0.1:8000",
        *,
        api_key: str | None = None,
        namespace: str = "default",
        model: str | None = None,
        timeout: float = 30.0,
        retries: int = 3,
        batch_size: int = 500,
    ) -> None:
        if retries < 0 or batch_size < 1:
            raise ValueError("retries must be 0 or more, and batch_size 1 or more")
        self._connection, self._batch_size = Connection(url, api_key, timeout, retries), batch_size
        self._namespace, self._query = namespace, {"namespace": namespace}
        self._model = {} if model is None else {"model": model}

    def cut(self, text: str, **options: Unpack[Cutting]) -> list[str]:
        return self.cut_many([text], **options)[0]

    def cut_many(self, texts: Iterable[str], **options: Unpack[Cutting]) -> list[list[str]]:
        """The words of any number of texts, which are sent in batches."""
        return [result["words"] for result in self._each("/segment", texts, _fields(options, Cutting))]

    def tag(self, text: str, **options: Unpack[Cutting]) -> list[tuple[str, str]]:
        """Each word with its part of speech."""
        return self.tag_many([text], **options)[0]

    def tag_many(self, texts: Iterable[str], **options: Unpack[Cutting]) -> list[list[tuple[str, str]]]:
        results = self._each("/segment", texts, _fields(options, Cutting) | {"tags": True})
        return [list(zip(result["words"], result["tags"], strict=True)) for result in results]

    def analyse(self, text: str, *, tags: bool = False, **options: Unpack[Cutting]) -> Analysis:
        return self.analyse_many([text], tags=tags, **options)[0]

    def analyse_many(
        self, texts: Iterable[str], *, tags: bool = False, **options: Unpack[Cutting]
    ) -> list[Analysis]:
        """Like `cut_many`, with offsets, types, confidences and the uncertain substrings."""
        fields = _fields(options, Cutting) | {"detail": True} | ({"tags": True} if tags else {})
        return list(map(analysis_of, self._each("/segment", texts, fields)))

    def entities(self, text: str, **options: Unpack[Finding]) -> list[tuple[str, str, int, int]]:
        """The names of people, places and organisations, each as (name, kind, start, end)."""
        return self.entities_many([text], **options)[0]

    def entities_many(
        self, texts: Iterable[str], **options: Unpack[Finding]
    ) -> list[list[tuple[str, str, int, int]]]:
        results = self._each("/entities", texts, _fields(options, Finding))
        return [list(map(_ENTITY_FIELDS, result["entities"])) for result in results]

    def keywords(self, text: str, top: int = 10, **options: Unpack[Ranking]) -> list[tuple[str, float]]:
        """The weightiest words and short phrases, each with its weight."""
        return self.keywords_many([text], top, **options)[0]

    def keywords_many(
        self, texts: Iterable[str], top: int = 10, **options: Unpack[Ranking]
    ) -> list[list[tuple[str, float]]]:
        results = self._each("/keywords", texts, _fields(options, Ranking) | {"top": operator.index(top)})
        return [[(each["word"], each["weight"]) for each in result["keywords"]] for result in results]

    def terms(self, text: str, *, unwrap: _Unwrap = False) -> list[str]:
        """The terms for any bag-of-words index, for documents and queries alike."""
        return self.terms_many([text], unwrap=unwrap)[0]

    def terms_many(self, texts: Iterable[str], *, unwrap: _Unwrap = False) -> list[list[str]]:
        return [result["terms"] for result in self._each("/terms", texts, {"unwrap": unwrap})]

    def query_terms(self, text: str) -> list[tuple[str, float]]:
        """Each of a query's terms once, with its weight."""
        (result,) = self._each("/terms", [text], {"query": True})
        return [(each["term"], each["weight"]) for each in result["query_terms"]]

    def discover(
        self, texts: str | Iterable[str], top: int = 100, *, unwrap: _Unwrap = False
    ) -> list[NewWord]:
        """The words that `texts` repeat and that neither the model nor the dictionary has, best first."""
        # They must be read together, and one text has no limit on its lines as a batch has on its texts.
        text = texts if isinstance(texts, str) else "\n\n".join(strings(texts))
        answer = self._ask("/discover", {"text": text, "top": operator.index(top), "unwrap": unwrap})
        return [picked(NewWord, each) for each in answer["words"]]

    def suggest(self, texts: str | Iterable[str], top: int = 10) -> list[Suggestion]:
        """The clauses of `texts` that are most worth correcting, best first."""
        return [picked(Suggestion, each) for each in self._placed("/suggest", "suggestions", texts, top)]

    def changes(self, texts: str | Iterable[str], top: int = 100) -> list[WordChange]:
        """What the namespace's corrections and dictionary change in `texts`, most frequent first."""
        return [picked(WordChange, each) for each in self._placed("/changes", "changes", texts, top)]

    def correct(self, words: Sequence[str], **options: Unpack[Correcting]) -> Receipt:
        """Stores a sentence as it should be cut. One that looks like a slip gives a QiefenWarning."""
        return self._feedback({"words": listed(words)}, options)

    def correct_many(self, sentences: Iterable[Sequence[str]], **options: Unpack[Correcting]) -> Receipt:
        """Stores all the sentences, or none."""
        return self._feedback({"corrections": [{"words": listed(words)} for words in sentences]}, options)

    def correct_spans(
        self, text: str, spans: Iterable[tuple[int, int]], **options: Unpack[Correcting]
    ) -> Receipt:
        """Stores that each `text[start:end]` is a word, and leaves the rest unjudged."""
        plain = [list(map(operator.index, span)) for span in spans]
        return self._feedback({"text": text, "spans": plain}, options)

    def undo(self, correction_id: str) -> None:
        path = f"/feedback/{quote(correction_id, safe='')}"
        self._connection.send("DELETE", path, self._query | self._model, "unknown_correction")

    def add_hints(
        self, words: Words, *, skip_bad_lines: bool = False, ignore_counts: bool = False
    ) -> DictionaryReceipt | None:
        """Each becomes one word, except where that would break a word that the model is sure of.

        The options are for a file. For an empty list nothing is sent, and there is no receipt.
        """
        return self._change("POST", words, "hints", skip_bad_lines, ignore_counts)

    def add_words(
        self, words: Words, *, split: bool = False, skip_bad_lines: bool = False, ignore_counts: bool = False
    ) -> DictionaryReceipt | None:
        """Each is kept whole wherever it occurs; with `split`, it is never one word."""
        return self._change("POST", words, "split" if split else "words", skip_bad_lines, ignore_counts)

    def remove_words(self, words: Words, *, skip_bad_lines: bool = False) -> DictionaryReceipt | None:
        """Takes out entries of any kind."""
        return self._change("DELETE", words, "words", skip_bad_lines, ignore_counts=True)

    def export_dictionary(self) -> str:
        """Every entry with its kind and tag, as the text of a file that `add_hints` and the command read."""
        return self._connection.send("GET", "/dictionary/export", self._query).content.decode()

    def pull(self) -> "Pipeline":
        """A Pipeline that cuts as the namespace does now, with no service. Its `origin` has the revision."""
        path = f"/namespaces/{quote(self._namespace, safe='')}/pipeline"
        content = self._connection.send("GET", path, self._model).content
        from segmenters.pipeline import Pipeline

        return Pipeline.from_bytes(content)

    def close(self) -> None:
        self._connection.session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _each(self, path: str, texts: Iterable[str], fields: dict[str, object]) -> list[Any]:
        answers = (self._ask(path, {"texts": batch} | fields) for batch in batches(texts, self._batch_size))
        return [result for answer in answers for result in answer["results"]]

    def _placed(self, path: str, field: str, texts: str | Iterable[str], top: int) -> list[Any]:
        """The texts are read together, so they go in one request; as one text, if a batch would be long."""
        given = [texts] if isinstance(texts, str) else strings(texts)
        is_batch = len(given) <= self._batch_size
        body: dict[str, object] = {"texts": given} if is_batch else {"text": "\n".join(given)}
        found: list[Any] = self._ask(path, body | {"top": operator.index(top)})[field]
        starts = list(itertools.accumulate((len(text) + 1 for text in given), initial=0))
        for each in () if is_batch else found:
            index = bisect.bisect(starts, each["start"]) - 1
            each.update(index=index, start=each["start"] - starts[index], end=each["end"] - starts[index])
        return found

    def _ask(self, path: str, body: dict[str, object], **content: object) -> Any:
        answer = self._connection.call("POST", path, self._query, json=body | self._model, **content)
        if failed := answer.get("degraded"):
            _warn(DegradedWarning(f"segmented without: {', '.join(failed)}"))
        return answer

    def _feedback(self, body: dict[str, object], options: Correcting) -> Receipt:
        fields = _fields(options, Correcting)
        key = fields.pop("idempotency_key", None) or str(uuid.uuid4())
        if options.get("dry_run"):
            return receipt_of(self._ask("/feedback", body | fields))
        receipt = receipt_of(self._ask("/feedback", body | fields, headers={"Idempotency-Key": key}))
        _report(receipt.warnings)
        return receipt

    def _change(
        self, method: str, words: Words, kind: str, skip_bad_lines: bool, ignore_counts: bool
    ) -> DictionaryReceipt | None:
        if not (content := dictionary_content(words, kind)):
            return None
        reading = {"kind": kind, "skip_bad_lines": skip_bad_lines, "ignore_counts": ignore_counts}
        query = self._query | (reading if isinstance(words, os.PathLike) else {})
        answer = self._connection.call(method, "/dictionary", query, **content)
        receipt = picked(DictionaryReceipt, answer | {"warnings": notices_of(answer)})
        _report(receipt.warnings)
        return receipt


def _fields(options: Mapping[str, Any], allowed: type) -> dict[str, object]:
    """Only what the caller set is sent, so an older service is not asked for what it lacks."""
    if unknown := options.keys() - allowed.__annotations__.keys():
        raise TypeError(f"there is no option {min(unknown)!r}; use {', '.join(allowed.__annotations__)}")
    lists = {"drop": names, "tags": names, "stopwords": strings, "compare": strings}
    given = {name: value for name, value in options.items() if value is not None and value is not False}
    return {name: lists[name](value) if name in lists else value for name, value in given.items()}


def _report(notices: list["Notice"]) -> None:
    for notice in notices:
        from segmenters.notices import QiefenWarning

        _warn(QiefenWarning(notice))


def _warn(warning: Warning) -> None:
    """Blames the user's own line, however many of our methods lie between."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals is globals():
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)
