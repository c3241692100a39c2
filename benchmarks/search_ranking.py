"""nDCG@10 of several kinds of terms under BM25: `python -m benchmarks.search_ranking [--engines]`.

Settings were chosen on the even-numbered queries, so the last column scores the others alone.
"""

import argparse
import contextlib
import json
import re
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

import qiefen
from benchmarks import corpora
from benchmarks.timing import table
from qiefen.search.index import Index
from segmenters.pipeline import Mode

COLLECTIONS = ("captions", "law", "wiki", "papers")
TOP = 10
Terms = Callable[[str], list[str]]
#: Indexes the documents, and gives a function from a query to the numbers of the best ones.
Ranker = Callable[[Sequence[str]], Callable[[str], Sequence[int | str]]]


class Collection(NamedTuple):
    documents: list[str]
    queries: list[str]
    #: For each query, the grade of each relevant document
    grades: list[dict[int | str, int]]


def collection(name: str) -> Collection:
    """The documents are shuffled: relevant ones come first in the files, so ties would favour them."""
    folder = corpora.path("novel-test").with_name("search")
    documents, queries = (
        list(map(json.loads, (folder / f"{name}-{part}.jsonl").read_bytes().splitlines()))
        for part in ("documents", "queries")
    )
    documents = [documents[k] for k in np.random.default_rng(0).permutation(len(documents))]
    number = {document["id"]: k for k, document in enumerate(documents)}
    return Collection(
        [document["text"] for document in documents],
        [query["text"] for query in queries],
        [{number[id_]: grade for id_, grade in query["relevant"]} for query in queries],
    )


def jieba_terms(text: str) -> list[str]:
    import jieba

    jieba.setLogLevel("ERROR")
    return [word for word in jieba.cut_for_search(text.lower()) if word.isalnum()]


def pair_terms(text: str) -> list[str]:
    """Each two Chinese characters in a row, a lone one, and Latin words, much as Lucene's `cjk` gives."""
    found: list[str] = []
    for run in re.findall("[一-鿿]+|[a-z0-9]+", text.lower()):
        found += [run] if run.isascii() or len(run) == 1 else [run[k : k + 2] for k in range(len(run) - 1)]
    return found


def character_terms(text: str) -> list[str]:
    pairs = re.findall("(?=([一-鿿]{2}))", text)
    return re.findall("[一-鿿]|[a-z0-9]+", text.lower()) + pairs


def bm25(terms: Terms, weighted: Callable[[str], list[tuple[str, float]]] | None = None) -> Ranker:
    import bm25s

    def ranker(documents: Sequence[str]) -> Callable[[str], list[int]]:
        index = bm25s.BM25(k1=1.2, b=0.75)
        index.index(list(map(terms, documents)), show_progress=False)

        def rank(query: str) -> list[int]:
            scores = np.zeros(len(documents))
            for term, weight in weighted(query) if weighted else [(term, 1) for term in terms(query)]:
                scores += weight * index.get_scores([term])
            return [k for k in np.argsort(-scores, kind="stable")[:TOP].tolist() if scores[k] > 0]

        return rank

    return ranker


def without_engines() -> dict[str, Ranker]:
    def words(text: str, mode: Mode = "search") -> list[str]:
        return qiefen.cut(text.lower(), mode, drop=["stopwords", "punctuation", "space"])

    return {
        "jieba's search mode": bm25(jieba_terms),
        "Qiefen's search mode": bm25(words, lambda query: [(word, 1) for word in words(query, "default")]),
        "pairs of characters": bm25(pair_terms),
        "characters and pairs": bm25(character_terms),
        "`terms` on both sides": bm25(qiefen.terms),
        "`terms` and `query_terms`": bm25(qiefen.terms, qiefen.query_terms),
        "the same, with `general`": bm25(qiefen.terms, qiefen.Pipeline("general").query_terms),
    }


@contextlib.contextmanager
def engines() -> Iterator[dict[str, Ranker]]:
    import psycopg

    from tests.support.postgres import postgres

    def ranker(open_index: Callable[[str], Index]) -> Ranker:
        def fill(documents: Sequence[str]) -> Callable[[str], list[int | str]]:
            index = open_index(f"of_{len(documents)}")
            index.add_many(enumerate(documents))
            return lambda query: [hit.id for hit in index.search(query, TOP)]

        return fill

    with postgres() as address, psycopg.connect(address, autocommit=True) as connection:
        yield {
            "`SQLiteIndex`": ranker(
                lambda name: qiefen.search.SQLiteIndex(sqlite3.connect(":memory:"), name)
            ),
            "`PostgresIndex`": ranker(lambda name: qiefen.search.PostgresIndex(connection, name)),
        }


def ndcg(ranked: Sequence[int | str], grades: dict[int | str, int]) -> float:
    def gain(found: Sequence[int]) -> float:
        return float(np.sum(np.array(found) / np.log2(np.arange(len(found)) + 2)))

    return 100 * gain([grades.get(k, 0) for k in ranked]) / gain(sorted(grades.values(), reverse=True)[:TOP])


def row(ranker: Ranker, collections: Sequence[Collection]) -> list[str]:
    scores = []
    for documents, queries, grades in collections:
        rank = ranker(documents)
        scores.append([ndcg(rank(query), own) for query, own in zip(queries, grades, strict=True)])
    means, odd = [np.mean(each) for each in scores], [np.mean(each[1::2]) for each in scores]
    return [f"{value:.1f}" for value in means] + [f"{np.mean(each):.2f}" for each in (means, odd)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engines", action="store_true", help="rank with SQLite and PostgreSQL instead")
    with_engines, collections = parser.parse_args().engines, list(map(collection, COLLECTIONS))
    with engines() if with_engines else contextlib.nullcontext(without_engines()) as rankers:
        rows = [[name, *row(ranker, collections)] for name, ranker in rankers.items()]
    print(table(["", *COLLECTIONS, "mean", "odd queries"], rows))


if __name__ == "__main__":
    main()
