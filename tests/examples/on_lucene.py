"""The requests of qiefen.search.elasticsearch on a real Lucene. `make check-lucene` runs this file."""

import html
import json
import os
import subprocess

import pytest

import qiefen
from qiefen.search.elasticsearch import INDEX, document, query
from tests.support import searching

PIPELINE = qiefen.Pipeline("crf", words=["北京大学", "霸王茶姬"])
TEXTS = [
    "他在北京大学学习法律",
    "学习之余，她常去北京大学散步",
    "中华人民共和国的图书馆很多",
    "我们提供产品和服务",
    "她穿着和服参加婚礼",
    "霸王茶姬推出了ＶＩＰ会员卡，售价18元",
    "𠮷野家😀用iPhone点餐<b>很方便</b>\n欢迎光临",
]


def search(texts, searches, weight_matches=False):
    """For each search, {document number: highlight}, the best first."""
    documents = [document(PIPELINE, text) for text in texts]
    job = {"index": INDEX, "documents": documents, "searches": searches, "weight_matches": weight_matches}
    command = ["java", "-cp", os.environ["LUCENE_CLASSPATH"], "Engine"]
    done = subprocess.run(
        command, input=json.dumps(job).encode(), stdout=subprocess.PIPE, check=True, timeout=300
    )
    return [
        {number: text and html.unescape(text.replace("</em><em>", "")) for number, text in hits}
        for hits in json.loads(done.stdout)
    ]


def test_the_best_come_first():
    expected = {
        "和服": [4, 3, 2],
        "哪里有圖書館": [2],
        "北京大学学习法律": [0, 1],
        "火锅": [],
        "，": [],
        "": [],
    }
    answers = search(TEXTS, [query(PIPELINE, text) for text in expected])
    assert list(map(list, answers)) == list(expected.values())


def test_an_exact_search_agrees_with_find_and_a_ranked_one_with_the_terms():
    texts = searching.texts()
    queries, terms = searching.queries(texts, 600), [set(qiefen.terms(text)) for text in texts]
    exact, ranked = (
        search(texts, [query(PIPELINE, each, how, top=999) for each in queries]) for how in (True, False)
    )
    for each, matched, found in zip(queries, exact, ranked, strict=True):
        assert set(matched) == searching.found_by(PIPELINE, texts, each), each
        assert set(found) == {k for k, own in enumerate(terms) if own.intersection(qiefen.terms(each))}, each
    print(f"\n  {len(queries)} queries over {len(texts)} texts; {sum(map(bool, exact))} had an exact match")


def test_the_longest_queries_keep_within_lucenes_limit_on_clauses():
    text = "".join(map(chr, range(0x4E00, 0x5600)))
    searches = [query(PIPELINE, text[:200], exact=True), query(PIPELINE, text, highlight="opensearch")]
    assert list(map(list, search([text[:200]], searches))) == [[0], [0]]


@pytest.mark.parametrize("weight_matches", [False, True], ids=["marking terms", "marking whole phrases"])
def test_the_query_is_marked_in_the_original_text(weight_matches):
    """The unified highlighter has two ways to work, and engines differ in which they use."""
    expected = {
        ("北京大学学习", True): {0: "他在<em>北京大学学习</em>法律"},
        ("人民 图书", True): {2: "中华<em>人民</em>共和国的<em>图书</em>馆很多"},
        ("和服", True): {4: "她穿着<em>和服</em>参加婚礼"},
        ("vip会员", True): {5: "霸王茶姬推出了<em>ＶＩＰ会员</em>卡，售价18元"},
        ("IPHONE 点餐", True): {6: "𠮷野家😀用<em>iPhone点餐</em><b>很方便</b>\n欢迎光临"},
        ("婚礼穿什么", False): {4: "她<em>穿</em>着和服参加<em>婚礼</em>"},
    }
    searches = [query(PIPELINE, *each, highlight="elasticsearch") for each in expected]
    assert search(TEXTS, searches, weight_matches) == list(expected.values())


def test_a_hit_of_over_a_million_characters_is_marked_as_far_as_the_limit():
    text = f"她穿着和服。{'我们提供产品。' * 150_000}樱花开了。"
    searches = [
        query(PIPELINE, "和服 樱花", True, highlight=each) for each in ("elasticsearch", "opensearch")
    ]
    for hits in search([text], searches):
        assert hits[0].startswith("她穿着<em>和服</em>。") and hits[0].count("<em>") == 1
