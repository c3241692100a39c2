"""SQLite's FTS5, through the standard library."""

import contextlib
from collections.abc import Iterator
from typing import TYPE_CHECKING

from qiefen.search.index import (
    EDGES,
    EXACT_BOOST,
    TERMS,
    Id,
    Index,
    check_version,
    quoted,
    required_terms,
    to_match,
    weights,
)
from segmenters.errors import InputError, WrongTypeError
from segmenters.pipeline import Flow
from segmenters.search import edge_patterns, edge_tokens, tokens_like

if TYPE_CHECKING:  # the service needs only the strings, and some builds of Python lack it
    import sqlite3

# FTS5's BM25 takes no weights, so each term is a search of its own.
_RANKED = """
SELECT hit.rowid AS key,
    sum(-hit.rank * term.value) * iif(hit.rowid IN (SELECT rowid FROM {table}(:match)), {boost}, 1) AS score
FROM json_each(:weights) AS term, {table}(term.key) AS hit GROUP BY hit.rowid
"""
# The edges weigh nothing, or a rarer and more doubtful edge would rank higher.
_EXACT = "SELECT rowid AS key, 0 - bm25({table}, 1, 0) AS score FROM {table}(:match)"
_BEST = """
SELECT id, score FROM ({hits} ORDER BY 2 DESC, 1 LIMIT :top) JOIN {ids} USING (key) ORDER BY score DESC, key
"""


def document(pipeline: Flow, text: str) -> dict[str, str]:
    """The value of each column."""
    return {TERMS: " ".join(pipeline.terms(text)), EDGES: edge_tokens(pipeline, text)}


def query(pipeline: Flow, text: str, exact: bool = False) -> dict[str, str]:
    """The search's parameters: an FTS5 query for exact matches, and unless `exact` the weights as JSON."""
    matched = to_match(text, exact)
    required = [f'"{term}"' for term in required_terms(pipeline, matched)]
    match = " AND ".join([*required, *map(_phrase, edge_patterns(matched))]) or '""'
    return {"match": match} if exact else {"match": match, "weights": weights(pipeline, text)}


def _phrase(patterns: list[str]) -> str:
    """Only a token's end can be left open, so the last token is tried in each of its forms."""
    opening = "".join(f'"{pattern.rstrip("?")}"* + ' for pattern in patterns[:-1])
    return "(" + " OR ".join(f'{opening}"{token}"' for token in tokens_like(patterns[-1])) + ")"


class SQLiteIndex(Index):
    """Opens the FTS5 table `table` and the plain one `table`_ids, and creates them if need be."""

    def __init__(self, connection: "sqlite3.Connection", table: str, pipeline: Flow | None = None) -> None:
        if not hasattr(connection, "in_transaction"):
            raise WrongTypeError(f"connection is what sqlite3.connect gives, not {type(connection).__name__}")
        super().__init__(table, pipeline)
        self.connection = connection
        self._table, self._ids = quoted(table), quoted(f"{table}_ids")
        if not self._columns(table):
            self._create()
        check_version(table, self._columns(table))

    def _columns(self, table: str) -> list[str]:
        return [name for (name,) in self._cursor().execute("SELECT name FROM pragma_table_info(?)", [table])]

    def _create(self) -> None:
        if self._columns(ids := f"{self.table}_ids") and not self._columns(self.table):
            raise InputError(f"the index needs the name {ids!r} too; drop that table, or choose another name")
        with self._savepoint() as cursor:
            # FTS5 is quick only with rising rowids, so ids of any kind are numbered here.
            cursor.execute(f"CREATE TABLE IF NOT EXISTS {self._ids} (key INTEGER PRIMARY KEY, id UNIQUE)")
            cursor.execute(
                f"CREATE VIRTUAL TABLE IF NOT EXISTS {self._table} "
                f"USING fts5({TERMS}, {EDGES}, tokenize=\"ascii tokenchars '.'\")"
            )

    def _add(self, pairs: Iterator[tuple[Id, str]]) -> None:
        insert = f"INSERT INTO {self._table} (rowid, {TERMS}, {EDGES}) VALUES (:key, :{TERMS}, :{EDGES})"
        with self._changing() as cursor:
            for id, text in pairs:
                self._delete(cursor, id)
                key = cursor.execute(f"INSERT INTO {self._ids} (id) VALUES (?)", [id]).lastrowid
                cursor.execute(insert, {"key": key, **document(self.pipeline, text)})

    def _remove(self, id: Id) -> None:
        with self._changing() as cursor:
            self._delete(cursor, id)

    def _delete(self, cursor: "sqlite3.Cursor", id: Id) -> None:
        for key in cursor.execute(f"SELECT key FROM {self._ids} WHERE id = ?", [id]).fetchall():
            cursor.execute(f"DELETE FROM {self._table} WHERE rowid = ?", key)
            cursor.execute(f"DELETE FROM {self._ids} WHERE key = ?", key)

    def _search(self, text: str, top: int, exact: bool) -> list[tuple[Id, float]]:
        hits = (_EXACT if exact else _RANKED).format(table=self._table, boost=EXACT_BOOST)
        parameters = {"top": top, **query(self.pipeline, text, exact)}
        return self._cursor().execute(_BEST.format(hits=hits, ids=self._ids), parameters).fetchall()

    def _cursor(self) -> "sqlite3.Cursor":
        cursor = self.connection.cursor()
        cursor.row_factory = None
        return cursor

    @contextlib.contextmanager
    def _changing(self) -> Iterator["sqlite3.Cursor"]:
        """Acts as one INSERT would: it opens a transaction where the connection does so, and is atomic."""
        with self._savepoint() if self._commits_itself() else contextlib.nullcontext():
            # A write first, since SQLite waits for another writer only if the transaction has not yet read.
            self.connection.execute(f"DELETE FROM {self._ids} WHERE 0")
            with self._savepoint() as cursor:
                yield cursor

    def _commits_itself(self) -> bool:
        return self.connection.isolation_level is None or getattr(self.connection, "autocommit", None) is True

    @contextlib.contextmanager
    def _savepoint(self) -> Iterator["sqlite3.Cursor"]:
        cursor, is_outermost = self._cursor(), not self.connection.in_transaction
        cursor.execute("SAVEPOINT qiefen")
        try:
            yield cursor
            cursor.execute("RELEASE qiefen")
        except BaseException:
            if self.connection.in_transaction:  # some errors, such as a full disk, end it
                for undoing in ["ROLLBACK"] if is_outermost else ["ROLLBACK TO qiefen", "RELEASE qiefen"]:
                    cursor.execute(undoing)
            raise
