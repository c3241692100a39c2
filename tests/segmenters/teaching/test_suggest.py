import random

import pytest

from qiefen import InputError, Pipeline
from segmenters.registry import METHODS
from segmenters.teaching.clauses import LONGEST_CLAUSE
from tests.support.stories import NAMES, story

pytestmark = pytest.mark.filterwarnings("ignore::segmenters.notices.QiefenWarning")

REVIEWS = [
    "送餐太慢了，等了一个小时。",
    "今天送餐很快，味道也不错！",
    "送餐员态度很好；下次还来。",
    "我们的经济发展很快。",
]


def clauses(pipeline, texts, top=10):
    return [texts[each.index][each.start : each.end] for each in pipeline.suggest(texts, top)]


@pytest.mark.parametrize("method", METHODS)
def test_a_suggestion_is_a_clause_with_the_words_that_it_has_in_its_text(method):
    pipeline, texts = Pipeline(method, words=["送餐员"]), [*REVIEWS, "", "他说：“好。”😀 𠀀再见\n朋友们"]
    found = pipeline.suggest(iter(texts), top=100)
    assert len(found) > 7
    for index, start, end, words, _ in found:
        assert words == [word for word, a, b in pipeline.tokenize(texts[index]) if start <= a and b <= end]
        assert "".join(words) == texts[index][start:end]
    assert {"送餐太慢了，", "味道也不错！", "朋友们"} < set(clauses(pipeline, texts, 100))


def test_what_recurs_and_is_doubtful_comes_first_and_its_like_comes_last():
    alike = ["送餐太慢了，", "送餐太慢了。"]
    first, second, third = clauses(Pipeline(), ["我们的经济发展很快。", *alike] * 3, top=100)
    assert ([first, third], second) == (alike, "我们的经济发展很快。")


@pytest.mark.parametrize("saved_as", ["clause", "spans", "line", "slip"])
def test_a_corrected_clause_is_not_suggested_again(saved_as):
    pipeline, asked = Pipeline(), []
    while found := pipeline.suggest(REVIEWS, top=1):
        [(index, start, end, words, _)], text = found, REVIEWS[found[0].index]
        assert (index, start) not in asked
        asked.append((index, start))
        if saved_as == "spans":
            pipeline.correct_spans(text, [(a, b) for _, a, b in pipeline.tokenize(text) if start <= a < end])
        else:
            pipeline.correct(
                {"clause": words, "line": pipeline.cut(text), "slip": ["".join(words)]}[saved_as]
            )
    assert len(asked) == (4 if saved_as == "line" else 7)


def test_a_judged_bigram_gives_way_to_others():
    pipeline, texts = Pipeline(), ["送餐太慢了", "我们的经济发展很快"] * 2 + ["送餐太慢了"] * 2
    assert clauses(pipeline, texts)[0] == "送餐太慢了"
    pipeline.correct(["他", "说", "送餐", "太", "慢", "了"])
    assert clauses(pipeline, texts)[0] == "我们的经济发展很快"


def test_the_new_words_of_the_texts_are_offered_until_they_are_taught():
    pipeline = Pipeline()
    offered = {word for each in pipeline.suggest(story(), 3) for word in each.new_words}
    assert offered >= set(NAMES)
    pipeline.add_hints(NAMES[:1])
    assert NAMES[0] not in {word for each in pipeline.suggest(story()) for word in each.new_words}


def test_a_text_without_punctuation_is_divided_between_words():
    pipeline, text = Pipeline(), "".join(random.Random(0).choices(["新款", "连衣裙", "显瘦", "包邮"], k=200))
    edges = {edge for _, *both in pipeline.tokenize(text) for edge in both}
    found = pipeline.suggest(text)
    assert len(found) == 10
    assert all({each.start, each.end} <= edges and each.end - each.start <= LONGEST_CLAUSE for each in found)


def test_places_hold_beyond_the_first_batch():
    texts = ["hello " * 50_000, "今天送餐很快"]
    assert Pipeline().suggest(texts)[0][:3] == (1, 0, 6)


@pytest.mark.parametrize("texts", [[], "", [" ", "好"], "plain English 12.5", "https://a.cn/" + "x" * 99])
def test_text_with_nothing_to_decide_gives_none(texts):
    assert Pipeline().suggest(texts) == []


@pytest.mark.parametrize("method", [Pipeline.suggest, Pipeline.changes])
@pytest.mark.parametrize(
    ("arguments", "words"), [((["好"], 0), "top"), (([None],), "None"), ((b"a",), "bytes")]
)
def test_a_slip_is_named(method, arguments, words):
    with pytest.raises(InputError, match=words):
        method(Pipeline(), *arguments)
