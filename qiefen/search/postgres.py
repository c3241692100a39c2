"""PostgreSQL, through psycopg 3, which the extra `postgres` installs.

A tsvector keeps 256 positions of a term and none past 16,383, so here it only counts each term.
Its GIN index finds the texts with an exact query's terms, and LIKE then checks their edges.
"""

import contextlib
import itertools
import json
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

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
from segmenters.search import edge_patterns, edge_tokens

if TYPE_CHECKING:
    import psycopg

_MOST_BYTES = 2**20 - 1  # of a tsvector's terms and positions
_LONGEST_NAME = 63  # bytes; the server would cut a longer one short
_MOST_COUNTED = 16  # beyond it, ts_rank hardly rises
_POSITIONS = [",".join(map(str, range(1, count + 1))) for count in range(_MOST_COUNTED + 1)]

_MATCHES = f"($2::text IS NULL OR {TERMS} @@ $2::text::tsquery) AND {EDGES} LIKE ALL ($3::text[])"
_EXACT = """
SELECT id, coalesce(ts_rank({terms}, replace($2::text, '&', '|')::tsquery, 1), 0) FROM {table} WHERE {matches}
ORDER BY 2 DESC, id LIMIT $1
"""
# ts_rank knows nothing of how rare a term is, so each term is ranked alone and multiplied by BM25's IDF.
# OFFSET 0 has a value computed once, where it stands.
_RANKED = """
SELECT id, sum(weight * rank * ln((SELECT count(*) + 1 FROM {table}) / (texts::float8 + 0.5))) FROM (
    SELECT quote_literal(key)::tsquery AS term, value::float8 AS weight FROM json_each_text($4::json) OFFSET 0
) AS asked, LATERAL (
    SELECT *, count(*) OVER () AS texts FROM (
        SELECT id, ts_rank({terms}, term) / length({terms}) ^ 0.2::float8
            * CASE WHEN {matches} THEN {boost} ELSE 1 END AS rank
        FROM {table} WHERE {terms} @@ term OFFSET 0
    ) AS ranks
) AS hits
GROUP BY id ORDER BY 2 DESC, id LIMIT $1
"""


def document(pipeline: Flow, text: str) -> dict[str, str]:
    """The value of each column. Raises InputError if the text has too many different terms."""
    counts = Counter(pipeline.terms(text))
    kept = [min(count, _MOST_COUNTED) for count in counts.values()]
    # A term is padded to an even size, and then takes two bytes, and two more for each position.
    if len("".join(counts).encode()) + 3 * len(kept) + 2 * sum(kept) > _MOST_BYTES:
        raise InputError(
            f"a text of {len(text):,} characters has {len(counts):,} different terms, which is over "
            "PostgreSQL's limit of 1 MB for a tsvector; add it in parts, such as chapters"
        )
    vector = " ".join([f"'{term}':{_POSITIONS[count]}" for term, count in zip(counts, kept, strict=True)])
    return {TERMS: vector, EDGES: f" {edge_tokens(pipeline, text)} "}


def query(pipeline: Flow, text: str, exact: bool = False) -> dict[str, Any]:
    """The search's parameters: a tsquery or None, LIKE's patterns, and unless `exact` the weights as JSON."""
    matched = to_match(text, exact)
    patterns = [f"% {' '.join(part)} %".replace("?", "_") for part in edge_patterns(matched)]
    terms = required_terms(pipeline, matched) if patterns else ["."]  # no text has that term
    match = {"required": " & ".join(f"'{term}'" for term in terms) or None, "patterns": patterns}
    return match if exact else match | {"weights": weights(pipeline, text)}


class PostgresIndex(Index):
    """Opens the table `table`, and creates it with its GIN index if need be."""

    def __init__(
        self, connection: "psycopg.Connection[Any]", table: str, pipeline: Flow | None = None
    ) -> None:
        try:
            from psycopg import Connection
        except ImportError as error:
            raise ImportError(
                "PostgresIndex needs psycopg 3.2 or later: pip install 'psycopg[binary]'"
            ) from error
        if not isinstance(connection, Connection):
            raise WrongTypeError(f"connection is what psycopg.connect gives, not {type(connection)}")
        super().__init__(table, pipeline)
        if len(table.encode()) > _LONGEST_NAME:
            raise InputError(
                f"PostgreSQL takes a name of up to {_LONGEST_NAME} bytes, and {table!r} is longer"
            )
        self.connection, self._table = connection, quoted(table)
        with connection.transaction():
            if not self._columns():
                self._create()
            check_version(table, self._columns())

    def _cursor(self) -> "psycopg.RawCursor[Any]":
        """A raw one, since the usual cursor would read a % in the table's name."""
        from psycopg import RawCursor, rows

        return RawCursor(self.connection, row_factory=rows.tuple_row)

    def _columns(self) -> list[str]:
        listing = "SELECT attname::text FROM pg_attribute WHERE attrelid = to_regclass($1)"
        return [name for (name,) in self._cursor().execute(listing, [self._table])]

    def _create(self) -> None:
        from psycopg import errors

        cursor = self._cursor()
        # Several workers may start at once, and all but the first then find the table.
        lost_the_race = errors.DuplicateTable, errors.DuplicateObject, errors.UniqueViolation
        with contextlib.suppress(*lost_the_race), self.connection.transaction():
            cursor.execute(
                f"CREATE TABLE {self._table} (id jsonb PRIMARY KEY, {TERMS} tsvector, {EDGES} text)"
            )
            # Each term of a search reads all the pending entries, so they are kept few.
            cursor.execute(
                f"CREATE INDEX ON {self._table} USING gin ({TERMS}) WITH (gin_pending_list_limit = 256)"
            )

    def _add(self, pairs: Iterator[tuple[Id, str]]) -> None:
        insert = (
            f"INSERT INTO {self._table} (id, {TERMS}, {EDGES}) VALUES ($1::jsonb, $2::tsvector, $3) "
            f"ON CONFLICT (id) DO UPDATE SET {TERMS} = excluded.{TERMS}, {EDGES} = excluded.{EDGES}"
        )
        rows = ((json.dumps(id), *document(self.pipeline, text).values()) for id, text in pairs)
        cursor = self._cursor()
        cursor.execute("SELECT")  # opens a transaction where an INSERT would, so that ours does not commit
        with self.connection.transaction():
            # In batches, as `pairs` may itself be reading from this connection.
            while batch := list(itertools.islice(rows, 200)):
                cursor.executemany(insert, batch)

    def _remove(self, id: Id) -> None:
        self._cursor().execute(f"DELETE FROM {self._table} WHERE id = $1::jsonb", [json.dumps(id)])

    def _search(self, text: str, top: int, exact: bool) -> list[tuple[Id, float]]:
        names = {"table": self._table, "terms": TERMS, "matches": _MATCHES, "boost": EXACT_BOOST}
        select = (_EXACT if exact else _RANKED).format(**names)
        parameters = [top, *query(self.pipeline, text, exact).values()]
        with self.connection.transaction(force_rollback=True):  # leaves the connection as it was
            self._cursor().execute("SET LOCAL jit = off")  # compiling takes longer than most searches
            # A prepared plan could not know whether the GIN index applies.
            return self._cursor().execute(select, parameters, prepare=False).fetchall()
