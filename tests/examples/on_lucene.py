"""The requests of examples/search_index.py on a real Lucene. `make check-lucene` runs this file."""

import html
import json
import os
import random
import re
import subprocess

import pytest

import qiefen
from examples.search_index import INDEX, document, joined, phrase_search, word_search
from tests.support.users import TERMS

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


def search(index, documents, searches, weight_matches=False):
    """For each search, {document number: highlight}, the best first."""
    job = {"index": index, "documents": documents, "searches": searches, "weight_matches": weight_matches}
    command = ["java", "-cp", os.environ["LUCENE_CLASSPATH"], "Engine"]
    done = subprocess.run(
        command, input=json.dumps(job).encode(), stdout=subprocess.PIPE, check=True, timeout=300
    )
    return [
        {number: html.unescape(joined(text)) for number, text in hits} for hits in json.loads(done.stdout)
    ]


@pytest.fixture(params=[False, True], ids=["marking terms", "marking whole phrases"])
def recipe(request):
    """The unified highlighter has two ways to work, and engines differ in which they use."""
    documents = [document(PIPELINE, text) for text in TEXTS]
    return lambda searches: search(INDEX, documents, list(searches), request.param)


def expect(answers, expected):
    print()
    for query, hits in zip(expected, answers, strict=True):
        print(f"  {query}: {list(hits.values())}")
    assert [list(hits.items()) for hits in answers] == [list(hits.items()) for hits in expected.values()]


def test_search_mode_in_one_field_misses_phrases_and_repeats_text():
    index = {"mappings": {"properties": {"text": {"type": "text", "analyzer": "whitespace"}}}}
    documents = [{"text": " ".join(PIPELINE.cut(text, mode="search"))} for text in TEXTS]
    expected = {
        "北京大学 学习": {},
        "北京大学 散步": {},
        "法律": {0: "他 在 北京 北京大学 大学 学习 <em>法律</em>"},
    }
    searches = [
        {"query": {"match_phrase": {"text": query}}, "highlight": {"fields": {"text": {}}}}
        for query in expected
    ]
    expect(search(index, documents, searches), expected)


def test_phrases_are_found_and_marked_in_the_original_text(recipe):
    expected = {
        "北京大学 学习": {0: "他在<em>北京大学学习</em>法律"},
        "北京大学学习": {0: "他在<em>北京大学学习</em>法律"},
        "大学散步": {1: "学习之余，她常去北京<em>大学散步</em>"},
        "学习 北京大学": {},
        "共和国的图书": {2: "中华人民<em>共和国的图书</em>馆很多"},
        "vip会员": {5: "霸王茶姬推出了<em>ＶＩＰ会员</em>卡，售价18元"},
        "IPHONE 点餐": {6: "𠮷野家😀用<em>iPhone点餐</em><b>很方便</b>\n欢迎光临"},
        "，": {},
    }
    expect(recipe(map(phrase_search, expected)), expected)


def test_words_are_found_inside_long_ones_and_not_across_two(recipe):
    expected = {
        "人民 图书": {2: "中华<em>人民</em>共和国的<em>图书</em>馆很多"},
        "霸王": {5: "<em>霸王</em>茶姬推出了ＶＩＰ会员卡，售价18元"},
        "和服": {4: "她穿着<em>和服</em>参加婚礼"},
        "北京大学学习": {
            0: "他在<em>北京大学学习</em>法律",
            1: "<em>学习</em>之余，她常去<em>北京大学</em>散步",
        },
        "大学 法律": {0: "他在北京<em>大学</em>学习<em>法律</em>"},
        "vip，18": {5: "霸王茶姬推出了<em>ＶＩＰ</em>会员卡，售价<em>18</em>元"},
        "清华大学": {},
        "": {},
    }
    expect(recipe(word_search(PIPELINE, query) for query in expected), expected)


def test_any_stretch_of_a_clause_is_found_as_a_phrase():
    texts = [text for term in TERMS for text in (term.taught, *term.others)]
    clauses = re.findall("[一-龥]{4,}", "，".join(texts))
    chance, queries = random.Random(0), []
    for clause in chance.choices(clauses, k=300):
        start = chance.randrange(len(clause) - 3)
        queries.append(clause[start : start + chance.randint(2, 8)])
    answers = search(INDEX, [document(PIPELINE, text) for text in texts], list(map(phrase_search, queries)))
    for query, hits in zip(queries, answers, strict=True):
        marked = {
            k: joined(text.replace(query, f"<em>{query}</em>"))
            for k, text in enumerate(texts)
            if query in text
        }
        assert hits == marked
    print(f"\n  {len(queries)} phrases from {len(texts)} texts: the hits and the highlights are exact")
