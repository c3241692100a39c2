from functools import partial
from typing import get_args

import numpy as np
import pytest

import segmenters
from segmenters import InputError
from segmenters.lattice import uncertain_spans
from segmenters.lookup import Snippet, Strategy, TextIndex, doubtful_spans, queries, settle
from segmenters.registry import METHODS
from segmenters.text.gaps import Stage
from tests.support.chains import PairModel

STRATEGIES = get_args(Strategy)
NEIGHBOURS = "见有为呈起生成或及无伴和的与是在等可多常"
WORDS = {"丘疹": 0.5, "疹消": 0.5, "消退": -12}


def looked_up(model, texts, search, strategy="rerank", find_spans=doubtful_spans):
    gaps = model.analyse(texts)
    spans = find_spans(model, gaps)
    settle(model, gaps, spans, {query: search(query) for query in queries(gaps, spans)}, strategy)
    return gaps


def index_of(*words):
    pairs = list(zip(NEIGHBOURS, reversed(NEIGHBOURS), strict=True))
    return TextIndex.build(f"{left}{word}{right}" for word in words for left, right in pairs)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_snippets_decide_between_equally_likely_words(strategy):
    model = PairModel({"丘疹": 0.3, "疹疱": 0.3})
    for word, expected in [("丘疹", ["丘疹", "疱"]), ("疹疱", ["丘", "疹疱"])]:
        gaps = looked_up(model, ["见丘疹疱", "丘疹疱"], index_of(word).search, strategy)
        assert gaps.words() == [["见", *expected], expected]
        assert np.flatnonzero(gaps.stages == Stage.LOOKUP).tolist() == [2, 3, 6, 7]


def test_reranking_needs_no_highlights():
    def search(query):
        return [Snippet(snippet.text) for snippet in index_of("丘疹").search(query)]

    assert looked_up(PairModel(WORDS), ["丘疹消退"], search).words() == [["丘疹", "消退"]]


def test_only_nearest_keeps_to_the_candidates():
    model = PairModel({"丘疹": -0.3, "疹疱": -12})
    snippets = {"丘疹疱": [Snippet("丘疹", ((0, 2),))]}
    for strategy, expected in [("frequency", ["丘疹", "疱"]), ("nearest", ["丘疹疱"])]:
        gaps = model.analyse(["丘疹疱"])
        settle(model, gaps, uncertain_spans(model, gaps), snippets, strategy)
        assert gaps.words() == [expected]


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize(
    "snippets",
    [[], [Snippet("")], [Snippet("毫不相干" * 10_000, ((0, 4),))], [Snippet("\0\ud800", ((-5, 99), (2, 1)))]],
)
def test_snippets_without_evidence_change_nothing(strategy, snippets):
    model = PairModel(WORDS)
    gaps, before = looked_up(model, ["丘疹消退"], lambda _: snippets, strategy), model.analyse(["丘疹消退"])
    assert (gaps.scores.tolist(), gaps.stages.tolist()) == (before.scores.tolist(), before.stages.tolist())


def test_a_highlight_cannot_break_a_number():
    model = PairModel({}, default=0.2)
    gaps = looked_up(model, ["第2024号"], lambda _: [Snippet("24号", ((0, 3),))], "frequency")
    assert gaps.words() == [["第", "2024号"]]


def test_an_unknown_strategy_is_named():
    with pytest.raises(InputError, match="'best'; use one of rerank"):
        looked_up(PairModel(WORDS), ["丘疹"], lambda _: [], "best")


@pytest.mark.parametrize("method", METHODS)
def test_every_models_answer_is_the_same_alone_and_in_a_batch(method):
    model, index = segmenters.load(method), index_of("丘疹", "皮损", "斑片", "鳞屑")
    texts = ["皮损初为红色斑丘疹，渐融合成斑片", "", "表面有厚层鳞屑 2 cm"]
    run = partial(looked_up, model, search=index.search, find_spans=partial(uncertain_spans, mass=1))
    together = run(texts)
    assert Stage.LOOKUP in together.stages
    assert together.words() == [run([text]).words()[0] for text in texts]


@pytest.mark.parametrize("score", [0.2, -0.2])
def test_reranking_leaves_alone_how_the_model_divides_a_compound(score):
    model = PairModel({"巨噬": -12, "噬细": score, "细胞": -12})
    index = index_of("巨噬细胞") if score > 0 else index_of("巨噬", "细胞")
    gaps = model.analyse(["巨噬细胞"])
    settle(model, gaps, doubtful_spans(model, gaps), {"巨噬细胞": index.search("巨噬细胞")}, index=index)
    assert Stage.LOOKUP in gaps.stages
    assert gaps.words() == model.cut_many(["巨噬细胞"])
