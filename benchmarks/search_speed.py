"""The speed of terms, and the size and speed of indexes: `python -m benchmarks.search_speed [--million]`."""

import argparse
import functools
import random
import re
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import qiefen
from benchmarks.search_ranking import COLLECTIONS, TOP, Terms, collection, jieba_terms, pair_terms
from benchmarks.timing import line_by_line, median_seconds, table

QUERIES = 30  # of each kind


class Built(NamedTuple):
    size: int
    search: Callable[..., object]


def term_speeds(documents: Sequence[str], queries: Sequence[str]) -> str:
    import rjieba

    pipeline, speeds = qiefen.Pipeline(), []
    cuts: dict[str, Callable[[str], object]] = {
        "rjieba.cut_for_search": rjieba.cut_for_search,
        "`terms`": pipeline.terms,
        "`query_terms`": pipeline.query_terms,
    }
    for texts in (documents, queries):
        seconds = median_seconds({name: line_by_line(cut, texts) for name, cut in cuts.items()}, rounds=7)
        speeds.append([f"{sum(map(len, texts)) / each / 1e6:.1f}" for each in seconds.values()])
    return table(["million characters a second", "documents", "queries"], zip(cuts, *speeds, strict=True))


def short_documents(texts: Sequence[str], count: int) -> list[str]:
    """Each is two clauses of real text, drawn at random."""
    clauses = re.findall(r"[^\s，。；！？,.;!?]{4,40}", "\n".join(texts))
    chance = random.Random(0)
    return ["，".join(chance.choices(clauses, k=2)) for _ in range(count)]


def plain_fts5(terms: Terms, documents: Sequence[str], path: Path) -> Built:
    """The usual recipe. Its exact search asks for all the query's terms."""
    connection = sqlite3.connect(path)
    with connection:
        connection.execute("CREATE VIRTUAL TABLE plain USING fts5(terms, tokenize=ascii)")
        connection.executemany(
            "INSERT INTO plain VALUES (?)", ([" ".join(terms(text))] for text in documents)
        )

    def search(query: str, exact: bool) -> object:
        match = (" AND " if exact else " OR ").join(f'"{term}"' for term in terms(query)) or '""'
        return connection.execute("SELECT rowid FROM plain(?) ORDER BY rank LIMIT ?", [match, TOP]).fetchall()

    return Built(path.stat().st_size, search)


def on_sqlite(documents: Sequence[str], path: Path) -> Built:
    with sqlite3.connect(path) as connection:
        index = qiefen.search.SQLiteIndex(connection, "documents")
        index.add_many(enumerate(documents))
    return Built(path.stat().st_size, index.search)


def on_postgres(documents: Sequence[str], connection: Any) -> Built:
    index = qiefen.search.PostgresIndex(connection, "documents")
    index.add_many(enumerate(documents))
    connection.execute("VACUUM ANALYZE documents")
    return Built(connection.execute("SELECT pg_total_relation_size('documents')").fetchone()[0], index.search)


def milliseconds(search: Callable[..., object], queries: Sequence[str], exact: bool) -> str:
    """The median, and in brackets the 90th percentile."""
    taken = []
    for query in queries:
        started = time.perf_counter()
        search(query, exact=exact)
        taken.append(1000 * (time.perf_counter() - started))
    return "{} ({})".format(*(f"{each:,.{int(each < 10)}f}" for each in np.percentile(taken, [50, 90])))


def index_rows(
    documents: Sequence[str], phrases: Sequence[str], questions: Sequence[str]
) -> Iterator[list[str]]:
    import psycopg

    from tests.support.postgres import postgres

    with (
        tempfile.TemporaryDirectory() as folder,
        postgres() as address,
        psycopg.connect(address, autocommit=True) as connection,
    ):
        builders = {
            "FTS5, jieba's search mode": functools.partial(
                plain_fts5, jieba_terms, documents, Path(folder, "a")
            ),
            "FTS5, pairs of characters": functools.partial(
                plain_fts5, pair_terms, documents, Path(folder, "b")
            ),
            "`SQLiteIndex`": functools.partial(on_sqlite, documents, Path(folder, "c")),
            "`PostgresIndex`": functools.partial(on_postgres, documents, connection),
        }
        jieba_terms("加载")  # its dictionary loads on first use
        for name, build in builders.items():
            started = time.perf_counter()
            size, search = build()
            rate = len(documents) / (time.perf_counter() - started)
            kinds = (phrases, True), (phrases, False), (questions, False)
            yield [
                name,
                f"{size / 1e6:,.0f}",
                f"{round(rate, -2):,.0f}",
                *(milliseconds(search, *kind) for kind in kinds),
            ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--million", action="store_true", help="index 1,000,000 documents and not 50,000")
    count = 1_000_000 if parser.parse_args().million else 50_000
    collections = {name: collection(name) for name in COLLECTIONS}
    texts = [text for each in collections.values() for text in each.documents]
    print(term_speeds(texts[::4], [query for each in collections.values() for query in each.queries]))
    documents, chance = short_documents(texts, count), random.Random(0)
    phrases, questions = (chance.sample(collections[name].queries, QUERIES) for name in ("captions", "wiki"))
    print(f"\n{count:,} documents of {sum(map(len, documents)) / count:.0f} characters\n")
    header = ["", "MB", "documents a second", "exact, ms", "short query, ms", "question, ms"]
    print(table(header, index_rows(documents, phrases, questions)))


if __name__ == "__main__":
    main()
