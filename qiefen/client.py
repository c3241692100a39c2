"""A typed client for the service. It needs only `requests`, and loads no model."""

import random
import time
import uuid
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self
from urllib.parse import quote

import requests

__all__ = [
    "Analysis",
    "Client",
    "ClientError",
    "DegradedWarning",
    "Reading",
    "Receipt",
    "ServiceError",
    "Token",
    "UncertainSpan",
]

Mode = Literal["default", "search"]

_BATCH_CHARACTERS = 200_000
_PASSING_STATUSES = (429, 502, 503, 504)
_PASSING_FAULTS = (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError)
_FIRST_PAUSE, _LONGEST_PAUSE = 0.2, 30.0


class ClientError(Exception):
    """A call failed. Unless this is a ServiceError, no usable answer came."""


class ServiceError(ClientError):
    """The service answered with an error. `code` and `field` are those of its problem details."""

    def __init__(self, status: int, code: str, detail: str, field: str | None = None) -> None:
        super().__init__(status, code, detail, field)
        self.status, self.code, self.detail, self.field = status, code, detail, field

    def __str__(self) -> str:
        return f"{self.status} {self.code}: {self.detail}"


class DegradedWarning(UserWarning):
    """The words were made without the store or the search engine, which had failed."""


@dataclass(frozen=True)
class Token:
    text: str
    #: `text == original[start:end]`
    start: int
    end: int
    type: str
    confidence: float
    stage: str


@dataclass(frozen=True)
class Reading:
    words: list[str]
    probability: float


@dataclass(frozen=True)
class UncertainSpan:
    text: str
    start: int
    end: int
    alternatives: list[Reading]


@dataclass(frozen=True)
class Analysis:
    words: list[str]
    tokens: list[Token]
    uncertain: list[UncertainSpan]


@dataclass(frozen=True)
class Receipt:
    #: One for each correction; `Client.undo` takes them.
    ids: list[str]
    revision: int


class Client:
    """Keeps its connections open. Give each thread its own.

    A call that times out, loses its connection or gets 429, 502, 503 or 504 is tried `retries` more times.
    """

    def __init__(
        self,
        url: str = "http://127.0.0.1:8000",
        *,
        api_key: str | None = None,
        namespace: str = "default",
        model: str = "crf",
        timeout: float = 30.0,
        retries: int = 3,
        batch_size: int = 500,
    ) -> None:
        if retries < 0 or batch_size < 1:
            raise ValueError("retries must be 0 or more, and batch_size 1 or more")
        self._url, self._namespace, self._model = url.rstrip("/"), namespace, model
        self._timeout, self._retries, self._batch_size = timeout, retries, batch_size
        self._session = requests.Session()
        if api_key:
            self._session.auth = _Bearer(api_key)

    def cut(self, text: str, *, mode: Mode = "default", lookup: bool = False) -> list[str]:
        return self.cut_many([text], mode=mode, lookup=lookup)[0]

    def cut_many(
        self, texts: Iterable[str], *, mode: Mode = "default", lookup: bool = False
    ) -> list[list[str]]:
        """The words of any number of texts, which are sent in batches."""
        return [result["words"] for result in self._segment(texts, mode=mode, lookup=lookup)]

    def analyse(self, text: str, *, mode: Mode = "default", lookup: bool = False) -> Analysis:
        return self.analyse_many([text], mode=mode, lookup=lookup)[0]

    def analyse_many(
        self, texts: Iterable[str], *, mode: Mode = "default", lookup: bool = False
    ) -> list[Analysis]:
        """Like `cut_many`, with offsets, types, confidences and the uncertain substrings."""
        return [_analysis(result) for result in self._segment(texts, mode=mode, lookup=lookup, detail=True)]

    def correct(self, words: Sequence[str], *, idempotency_key: str | None = None) -> Receipt:
        """Stores a sentence as it should be cut. A retry never stores it twice.

        With an `idempotency_key` of your own, neither does a later call with that key.
        """
        return self._feedback({"words": _listed(words)}, idempotency_key)

    def correct_many(
        self, sentences: Iterable[Sequence[str]], *, idempotency_key: str | None = None
    ) -> Receipt:
        """Stores all the sentences, or none."""
        corrections = [{"words": _listed(words)} for words in sentences]
        return self._feedback({"corrections": corrections}, idempotency_key)

    def correct_spans(
        self, text: str, spans: Iterable[tuple[int, int]], *, idempotency_key: str | None = None
    ) -> Receipt:
        """Stores that each `text[start:end]` is a word, and leaves the rest unjudged."""
        return self._feedback({"text": text, "spans": list(spans)}, idempotency_key)

    def undo(self, correction_id: str) -> None:
        path = f"/feedback/{quote(correction_id, safe='')}?model={quote(self._model, safe='')}"
        self._call("DELETE", path, done_if_repeated="unknown_correction")

    def add_words(self, words: Iterable[str], *, split: bool = False) -> None:
        """Each word is kept whole from now on; with `split`, it is never one word."""
        if listed := _listed(words):
            self._call("POST", "/dictionary", {"split" if split else "words": listed})

    def remove_words(self, words: Iterable[str]) -> None:
        if listed := _listed(words):
            self._call("DELETE", "/dictionary", {"words": listed})

    def close(self) -> None:
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _segment(self, texts: Iterable[str], **options: object) -> list[Any]:
        results = []
        for batch in _batches(_listed(texts), self._batch_size):
            answer = self._call("POST", "/segment", {"texts": batch, "model": self._model, **options})
            if failed := answer.get("degraded"):
                warnings.warn(f"segmented without: {', '.join(failed)}", DegradedWarning, stacklevel=3)
            results += answer["results"]
        return results

    def _feedback(self, body: Mapping[str, object], key: str | None) -> Receipt:
        headers = {"Idempotency-Key": key or str(uuid.uuid4())}
        answer = self._call("POST", "/feedback", {**body, "model": self._model}, headers)
        return Receipt(answer["ids"], answer["revision"])

    def _call(
        self,
        method: str,
        path: str,
        body: Mapping[str, object] | None = None,
        headers: Mapping[str, str] | None = None,
        done_if_repeated: str | None = None,
    ) -> Any:
        """`done_if_repeated` is the error code that a retry gets when only the first answer was lost."""
        failure: ClientError
        for attempt in range(self._retries + 1):
            pause = _FIRST_PAUSE * 2 ** min(attempt, 10) * random.uniform(0.5, 1.5)
            try:
                response = self._session.request(
                    method,
                    self._url + path,
                    params={"namespace": self._namespace},
                    json=body,
                    headers=headers,
                    timeout=self._timeout,
                    allow_redirects=False,  # a redirected POST would arrive as a GET
                )
                if response.status_code < 300:
                    return response.json()
            except _PASSING_FAULTS as error:
                failure = ClientError(f"{self._url} did not answer: {error}")
            except requests.RequestException as error:
                raise ClientError(f"{method} {self._url}{path} failed: {error}") from error
            else:
                failure = _service_error(response)
                if attempt and failure.code == done_if_repeated:
                    return None
                if failure.status not in _PASSING_STATUSES:
                    break
                if (asked := response.headers.get("Retry-After", "")).isdecimal():
                    pause += int(asked)
            if attempt < self._retries:
                time.sleep(min(pause, _LONGEST_PAUSE))
        raise failure


class _Bearer(requests.auth.AuthBase):
    """As `auth` and not as a header, which an entry in ~/.netrc would replace."""

    def __init__(self, key: str) -> None:
        self._key = key.strip()

    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._key}"
        return request


def _listed(strings: Iterable[str]) -> list[str]:
    if isinstance(strings, str):
        raise TypeError("expected a list of strings, not one string, which would be read as its characters")
    return list(strings)


def _batches(texts: Iterable[str], size: int) -> Iterator[list[str]]:
    batch: list[str] = []
    characters = 0
    for text in texts:
        if batch and (len(batch) == size or characters + len(text) > _BATCH_CHARACTERS):
            yield batch
            batch, characters = [], 0
        batch.append(text)
        characters += len(text)
    if batch:
        yield batch


def _service_error(response: requests.Response) -> ServiceError:
    try:
        problem = response.json()
        return ServiceError(response.status_code, problem["code"], problem["detail"], problem.get("field"))
    except (ValueError, KeyError, TypeError):  # a proxy's own page
        return ServiceError(response.status_code, "http_error", response.reason)


def _analysis(result: Mapping[str, Any]) -> Analysis:
    """Picks fields by name, so that a newer service may add others."""
    tokens = [Token(*(token[name] for name in Token.__match_args__)) for token in result["tokens"]]
    uncertain = [
        UncertainSpan(
            span["text"],
            span["start"],
            span["end"],
            [Reading(reading["words"], reading["probability"]) for reading in span["alternatives"]],
        )
        for span in result["uncertain"]
    ]
    return Analysis(result["words"], tokens, uncertain)
