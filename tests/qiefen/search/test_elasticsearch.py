"""What needs no engine. `make check-lucene` runs the requests."""

import pytest

import qiefen
from qiefen.search import IndexVersionError, elasticsearch

PIPELINE = qiefen.Pipeline()


def test_an_index_of_another_version_or_of_no_version_is_refused():
    elasticsearch.check({"articles": {"mappings": elasticsearch.INDEX["mappings"]}})
    by_itself = {"terms_1": {"type": "text"}, "edges_1": {"type": "text"}}
    later = {"edges_9": {"type": "text", "analyzer": "whitespace"}}
    with pytest.raises(IndexVersionError, match="'articles' holds version 9"):
        elasticsearch.check({"articles": {"mappings": {"properties": later | by_itself}}})
    with pytest.raises(qiefen.InputError, match="not an index of Qiefen's"):
        elasticsearch.check({"articles": {"mappings": {"properties": by_itself}}})
    with pytest.raises(qiefen.InputError, match="no such index"):
        elasticsearch.check({"error": {"reason": "no such index"}, "status": 404})


def test_each_engine_gets_its_own_name_for_the_highlighters_limit():
    for engine, name in (("elasticsearch", "max_analyzed_offset"), ("opensearch", "max_analyzer_offset")):
        options = elasticsearch.query(PIPELINE, "和服", highlight=engine)["highlight"]
        assert options.keys() == {"encoder", "fields", name} and options[name] < 1_000_000
    with pytest.raises(qiefen.InputError, match="'elasticsearch' or 'opensearch'"):
        elasticsearch.query(PIPELINE, "和服", highlight=True)


def test_an_exact_query_with_too_many_clauses_is_refused():
    with pytest.raises(qiefen.InputError, match="200 characters"):
        elasticsearch.query(PIPELINE, "和服" * 101, exact=True)
