"""SQLiteIndex and PostgresIndex, on the real engines."""

import contextlib
import doctest
import random
import re
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import psycopg
import pytest

import qiefen
from qiefen.search import IndexVersionError, PostgresIndex, SQLiteIndex
from tests.support import searching
from tests.support.postgres import SERVERS, postgres
from tests.support.programs import program

TEXTS = ["产品和服务", "她穿着和服参加婚礼", "市圖書館今天閉館", "新款iPhone15上市", "一袋挂面", "书和图"]


@pytest.fixture(scope="module")
def address():
    program(*SERVERS)
    with postgres() as address:
        yield address


@pytest.fixture
def on_sqlite(tmp_path):
    def connect(autocommit=False):
        level = None if autocommit else "DEFERRED"
        connection = sqlite3.connect(tmp_path / "db", 60, isolation_level=level, check_same_thread=False)
        return stack.enter_context(contextlib.closing(connection))

    with contextlib.ExitStack() as stack:
        yield SimpleNamespace(Index=SQLiteIndex, connect=connect)


@pytest.fixture
def on_postgres(address):
    def connect(autocommit=False):
        return stack.enter_context(contextlib.closing(psycopg.connect(address, autocommit=autocommit)))

    with contextlib.ExitStack() as stack:
        connect(True).execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        yield SimpleNamespace(Index=PostgresIndex, connect=connect)


@pytest.fixture(params=["on_sqlite", "on_postgres"])
def engine(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def index(engine):
    index = engine.Index(engine.connect(), "docs")
    index.add_many(enumerate(TEXTS))
    index.connection.commit()
    return index


def ids(index, query, **options):
    return [hit.id for hit in index.search(query, **options)]


def test_a_plain_import_is_enough():
    code = "import qiefen, sys; qiefen.search.SQLiteIndex; assert 'psycopg' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
    failed, attempted = doctest.testmod(qiefen.search)
    assert attempted and not failed


def test_the_best_come_first(index):
    hits = index.search("哪里有图书馆？")
    assert [hit.id for hit in hits] == [2, 5] and hits[0].score > hits[1].score > 0
    assert ids(index, "图书馆", top=1) == [2]
    assert ids(index, "IPHONE的价格") == [3]
    assert ids(index, "图书馆", top=0) == ids(index, "火锅") == ids(index, "") == ids(index, "，") == []


def test_an_exact_search_needs_every_part_between_word_edges(index):
    assert ids(index, "和服") == [1, 0, 5]
    assert ids(index, "和服", exact=True) == ids(index, "婚礼 和服", exact=True) == [1]
    assert ids(index, "和服 产品", exact=True) == ids(index, "phone", exact=True) == []
    assert ids(index, "面", exact=True) == [4]
    index.add("often", "和服，和服，还是和服")
    assert ids(index, "和服", exact=True) == ["often", 1]


def test_an_exact_search_agrees_with_find(engine):
    pipeline, texts = qiefen.Pipeline(hints=["霸王茶姬"], words=["云杉堡"]), searching.texts()
    index = engine.Index(engine.connect(), "docs", pipeline)
    index.add_many(enumerate(texts))
    outcomes = []
    for query in searching.queries(texts, 400):
        expected = searching.found_by(pipeline, texts, query)
        assert set(ids(index, query, top=999, exact=True)) == expected, query
        outcomes.append(bool(expected))
    assert 0.3 < np.mean(outcomes) < 0.9


def test_a_ranked_search_finds_the_texts_that_share_a_term(engine):
    index, texts = engine.Index(engine.connect(), "docs"), searching.texts(1)
    index.add_many(enumerate(texts))
    terms = [set(qiefen.terms(text)) for text in texts]
    for query in searching.queries(texts, 60):
        expected = {number for number, own in enumerate(terms) if own.intersection(qiefen.terms(query))}
        assert set(ids(index, query, top=999)) == expected, query


def test_a_text_is_replaced_or_removed_by_its_id(index):
    index.add(1, "火锅")
    index.add_many({"1": "火锅店", "a'\"\\b": "吃火锅", np.int64(-(2**62)): "火锅底料"})
    index.add_many([(9, "火锅"), (9, "烧烤")])
    assert ids(index, "和服", exact=True) == []
    assert set(ids(index, "火锅")) == {1, "1", "a'\"\\b", -(2**62)}
    for id in ("1", "a'\"\\b", "absent", -(2**62)):
        index.remove(id)
    assert ids(index, "火锅") == ids(index, "火锅", exact=True) == [1]


@pytest.mark.parametrize(
    "name", ['a"; DROP TABLE docs; --', "100% $1 {x} :top ?", "文章", "a.b", "hit", "hits", "term"]
)
def test_any_name_is_a_name(engine, index, name):
    other = engine.Index(index.connection, name)
    other.add_many([(7, "和服"), (8, "和服")])
    other.remove(8)
    assert ids(other, "和服") == ids(other, "和服", exact=True) == [7]
    assert ids(index, "和服", exact=True) == [1]


def test_the_caller_commits_or_rolls_back(engine):
    connection = engine.connect()
    index = engine.Index(connection, "docs")
    reader = engine.Index(engine.connect(), "docs")
    index.add(1, "和服")
    assert (ids(index, "和服"), ids(reader, "和服")) == ([1], [])
    connection.rollback()
    assert ids(index, "和服") == []
    index.add(2, "和服")
    connection.commit()
    index.remove(2)
    assert ids(reader, "和服") == [2]
    connection.rollback()
    assert ids(index, "和服") == [2]


def test_opening_an_index_commits_nothing_of_the_callers(engine):
    connection = engine.connect()
    connection.execute("CREATE TABLE own (n int)")
    connection.commit()
    connection.execute("INSERT INTO own VALUES (1)")
    engine.Index(connection, "docs").search("和服")
    connection.rollback()
    assert connection.execute("SELECT * FROM own").fetchall() == []


@pytest.mark.parametrize("autocommit", [False, True])
def test_a_refused_batch_adds_nothing_and_loses_nothing(engine, autocommit):
    index = engine.Index(engine.connect(autocommit), "docs")
    index.add(0, "和服")
    with pytest.raises(TypeError, match="id 300 must be a str, not float"):
        index.add_many(enumerate(["火锅"] * 300 + [float("nan")]))
    if not autocommit:
        index.connection.commit()
    reader = engine.Index(engine.connect(), "docs")
    assert (ids(reader, "和服"), ids(reader, "火锅")) == ([0], [])


def test_the_texts_may_come_from_the_same_connection(engine):
    connection = engine.connect()
    connection.execute("CREATE TABLE own AS SELECT 5 AS id, '和服' AS body")
    index = engine.Index(connection, "docs")
    index.add_many(row for _ in range(2) for row in connection.execute("SELECT id, body FROM own"))
    connection.row_factory = psycopg.rows.dict_row if engine.Index is PostgresIndex else lambda *_: {}
    assert ids(engine.Index(connection, "docs"), "和服") == [5]


def test_several_workers_may_start_at_once(engine):
    connections = [engine.connect() for _ in range(4)]

    def work(number):
        index = engine.Index(connections[number], "docs")
        for k in range(5):
            index.add(10 * number + k, "和服")
            index.connection.commit()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert len(engine.Index(connections[0], "docs").search("和服", top=99)) == 20


def test_a_long_text_and_a_long_query(index):
    """Far past a tsvector's 16,383 positions, its 256 for one term and its 2 KB for a term."""
    filler = "我们提供产品和服务。" * 4000
    index.add("long", f"{filler}{'x' * 5000}她穿着和服去看樱花")
    assert ids(index, "和服去看樱花", exact=True) == ids(index, "x" * 5000, exact=True) == ["long"]
    assert ids(index, filler[:500], exact=True) == ["long"]
    assert "long" in ids(index, "".join(map(chr, range(0x6A00, 0x6E00))))


def test_only_postgres_refuses_a_text_for_its_different_terms(on_sqlite, on_postgres):
    text = "".join(map(chr, random.Random(0).choices(range(0x4E00, 0x6000), k=110_000)))
    index, other = (each.Index(each.connect(), "docs") for each in (on_postgres, on_sqlite))
    index.add(1, text[:80_000])
    with pytest.raises(qiefen.InputError, match="add it in parts"):
        index.add(1, text)
    other.add(1, text)
    assert ids(index, text[:2]) == ids(other, text[-2:]) == [1]


def test_postgres_searches_through_its_gin_index(on_postgres):
    index = PostgresIndex(on_postgres.connect(), "docs")
    index.add_many(enumerate(["我们提供产品"] * 3000 + ["和服"]))
    index.connection.execute("ANALYZE docs")
    scans = "SELECT pg_stat_get_xact_numscans('docs_terms_1_idx'::regclass)"
    for exact in (False, True):
        before = index.connection.execute(scans).fetchone()
        assert ids(index, "和服", exact=exact) == [3000]
        assert index.connection.execute(scans).fetchone() > before
    with pytest.raises(qiefen.InputError, match="63 bytes"):
        PostgresIndex(index.connection, "名" * 22)


def test_another_table_or_version_is_refused_and_left_alone(engine):
    connection = engine.connect()
    connection.execute("CREATE TABLE own AS SELECT 1 AS id")
    connection.execute("CREATE TABLE later (terms_9 text, edges_9 text)")
    with pytest.raises(qiefen.InputError, match="a name of its own"):
        engine.Index(connection, "own")
    with pytest.raises(IndexVersionError, match=r"version 9 .* add your texts to an index of a new name"):
        engine.Index(connection, "later")
    assert connection.execute("SELECT * FROM own").fetchall() == [(1,)]


def test_sqlite_leaves_a_table_named_like_its_ids_alone(on_sqlite):
    connection = on_sqlite.connect()
    connection.execute("CREATE TABLE docs_ids (key, id)")
    with pytest.raises(qiefen.InputError, match="docs_ids"):
        SQLiteIndex(connection, "docs")


def test_an_index_of_version_1_opens(engine):
    connection, name = engine.connect(True), engine.Index.__name__.removesuffix("Index").lower()
    run = connection.executescript if name == "sqlite" else connection.execute
    run(Path(__file__).with_name(f"version_1.{name}.sql").read_text("utf-8"))
    index = engine.Index(connection, "docs")
    assert ids(index, "和服 C++", exact=True) == ["b"] and set(ids(index, "和服")) == {1, "b"}
    index.add("b", "火锅")
    assert ids(index, "和服") == [1]


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda index: index.add_many(["和服", "火锅"]), "enumerate"),
        (lambda index: index.add_many([{"id": 1, "text": "和服"}]), "pairs"),
        (lambda index: index.add(None, "和服"), "an id is"),
        (lambda index: index.add(2**63, "和服"), "an id is"),
        (lambda index: index.add("和服", 1), "must be a str"),
        (lambda index: index.search(["和服"]), "must be a str"),
        (lambda index: index.search("和服", top=-1), "top is"),
        (lambda index: type(index)("notes.db", "docs"), "connection is"),
        (lambda index: type(index)(index.connection, ""), "table is"),
        (lambda index: type(index)(index.connection, "docs", "general"), "pipeline is"),
    ],
)
def test_a_slip_is_named(index, slip, message):
    with pytest.raises(qiefen.InputError, match=message):
        slip(index)


def test_the_sql_that_the_docs_give_to_other_languages(on_postgres):
    page = (Path(__file__).parents[3] / "docs" / "search-http.md").read_text("utf-8")
    *creating, insert, select, _ = re.search(r"```sql\n(.*?)```", page, re.DOTALL)[1].split(";")
    cursor, pipeline = psycopg.RawCursor(on_postgres.connect()), qiefen.Pipeline()
    for statement in creating:
        cursor.execute(statement)
    for id, text in enumerate(TEXTS):
        cursor.execute(insert, [str(id), *qiefen.search.postgres.document(pipeline, text).values()])
    parameters = list(qiefen.search.postgres.query(pipeline, "和服", exact=True).values())
    assert cursor.execute(select, parameters).fetchall() == [(1,)]
    assert ids(PostgresIndex(cursor.connection, "notes_index"), "图书馆") == [2, 5]
