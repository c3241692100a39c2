"""What the engines' adapters share."""

import json
import operator
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, SupportsIndex

from segmenters.errors import InputError, WrongTypeError
from segmenters.pipeline import Flow, Pipeline
from segmenters.search import TERMS_VERSION

Id = int | str

#: The names carry the version, so it goes wherever the index goes, and no client can mix two.
TERMS, EDGES = f"terms_{TERMS_VERSION}", f"edges_{TERMS_VERSION}"
#: In a ranked search, an exact match's score is multiplied by this. So 和服 prefers a kimono to 产品和服务.
EXACT_BOOST = 2
_LONGEST_BOOSTED = 40  # characters; a longer query is costly to match, and is seldom found whole
_MOST_REQUIRED = 50


class Hit(NamedTuple):
    id: Id
    #: Higher is better. Scores compare only within one search.
    score: float


class IndexVersionError(InputError):
    """The index holds another version of the terms."""


class Index(ABC):
    """A table of terms in your own database. It keeps ids, not texts, and leaves committing to you."""

    def __init__(self, table: str, pipeline: Flow | None) -> None:
        if not isinstance(table, str) or not table or "\0" in table:
            raise InputError(f"table is the name of a table, not {table!r:.40}")
        if not isinstance(pipeline, Flow | None):
            raise WrongTypeError(f"pipeline is a qiefen.Pipeline, not {type(pipeline).__name__}")
        self.table, self.pipeline = table, Pipeline() if pipeline is None else pipeline

    def add(self, id: Id, text: str) -> None:
        """Indexes a text, in place of any that has this id."""
        self.add_many([(id, text)])

    def add_many(self, pairs: Iterable[tuple[Id, str]] | Mapping[Id, str]) -> None:
        """As `add` for each (id, text). If one is refused, none is added."""
        self._add(_checked_pairs(pairs.items() if isinstance(pairs, Mapping) else pairs))

    def remove(self, id: Id) -> None:
        """Takes a text out, if it is there."""
        self._remove(_checked_id(id))

    def search(self, query: str, top: int = 10, exact: bool = False) -> list[Hit]:
        """The best first. With `exact`, only the texts in which `pipeline.find` finds the query."""
        return [Hit(*row) for row in self._search(query, checked_top(top), exact)]

    @abstractmethod
    def _add(self, pairs: Iterator[tuple[Id, str]]) -> None: ...

    @abstractmethod
    def _remove(self, id: Id) -> None: ...

    @abstractmethod
    def _search(self, query: str, top: int, exact: bool) -> list[tuple[Id, float]]: ...


def check_version(name: str, columns: Iterable[str]) -> None:
    """Refuses a table or an index with these columns or fields, unless this version wrote it."""
    columns = set(columns)
    if {TERMS, EDGES} <= columns:
        return
    for column in columns:
        if found := re.fullmatch(r"edges_(\d+)", column):
            raise IndexVersionError(
                f"{name!r} holds version {found[1]} of Qiefen's terms, and this release has version "
                f"{TERMS_VERSION}; add your texts to an index of a new name, or use the release that wrote it"
            )
    raise InputError(f"{name!r} exists and is not an index of Qiefen's; give the index a name of its own")


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def to_match(query: str, exact: bool) -> str:
    """What a search matches exactly, to keep only those texts or else to boost them."""
    if not isinstance(query, str):
        raise WrongTypeError(f"a query must be a str, not {type(query).__name__}")
    return query if exact or len(query) <= _LONGEST_BOOSTED else ""


def weights(pipeline: Flow, query: str) -> str:
    return json.dumps(dict(pipeline.query_terms(query)), ensure_ascii=False)


def required_terms(pipeline: Flow, query: str) -> list[str]:
    """Terms that every exact match has. More would hardly narrow the search."""
    return list(dict.fromkeys(pipeline.terms(query)))[:_MOST_REQUIRED]


def checked_top(top: SupportsIndex) -> int:
    if not isinstance(top, SupportsIndex) or operator.index(top) < 0:
        raise InputError(f"top is a whole number from 0, not {top!r:.40}")
    return min(operator.index(top), 2**31 - 1)


def _checked_pairs(pairs: Iterable[tuple[Id, str]]) -> Iterator[tuple[Id, str]]:
    for pair in pairs:
        if isinstance(pair, str | Mapping) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise WrongTypeError(
                f"add_many takes (id, text) pairs, such as enumerate(texts), not {pair!r:.40}"
            )
        id, text = pair
        if not isinstance(text, str):
            raise WrongTypeError(f"the text of id {id!r:.40} must be a str, not {type(text).__name__}")
        yield _checked_id(id), text


def _checked_id(id: object) -> Id:
    if isinstance(id, SupportsIndex) and -(2**63) <= operator.index(id) < 2**63:
        return operator.index(id)
    if isinstance(id, str):
        return id
    raise WrongTypeError(f"an id is a str or an int of 64 bits, not {id!r:.50}; pass str(id)")
