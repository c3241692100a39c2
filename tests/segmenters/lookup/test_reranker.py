import numpy as np
import pytest

import segmenters
from recipes.ranking import Example, fit
from segmenters.lattice import Alternative
from segmenters.lookup import TextIndex, doubtful_spans, evidence
from segmenters.lookup.reranker import Reranker, most_useful
from tests.support.chains import PairModel


def example(occurrences, best):
    model = PairModel({"丘疹": 1})
    ((span,),) = doubtful_spans(model, model.analyse(["丘疹"]))
    snippets = TextIndex.build(f"{chr(0x5000 + n)}丘疹" for n in range(occurrences)).search("丘疹")
    candidates = evidence.candidates(model, evidence.read(model, "丘疹", snippets), span.alternatives)
    return Example(candidates, np.array([0, 3] if best == 0 else [3, 0]))


def test_fitting_learns_when_the_evidence_overrules_the_model():
    examples = [example(count, best=int(count > 10)) for count in (1, 2, 3, 30, 50, 70)]
    reranker = Reranker(fit(examples, epochs=200))
    assert reranker.probabilities(example(4, 0).candidates)[0] > 0.9
    assert reranker.probabilities(example(40, 1).candidates)[1] > 0.9


@pytest.mark.parametrize(
    ("occurrences", "chance", "joined"), [(4, 0.3, False), (4, 0.7, True), (3, 0.7, False), (3, 0.99, True)]
)
def test_a_word_that_the_snippets_do_not_repeat_needs_a_greater_chance(occurrences, chance, joined):
    candidates = example(occurrences, 0).candidates
    chosen = most_useful(candidates, np.array([1 - chance, chance], np.float32))
    assert chosen == candidates.paths[joined]


def split_or_whole(model, first, second):
    word = first + second
    snippets = TextIndex.build(f"{chr(0x5000 + n)}{word}" for n in range(20)).search(word)
    alternatives = [Alternative((word,), 0.6), Alternative((first, second), 0.4)]
    return evidence.candidates(model, evidence.read(model, word, snippets), alternatives)


def test_the_parts_of_a_repeated_word_are_no_discovery():
    candidates = split_or_whole(PairModel({}), "甲乙", "丙丁")
    assert most_useful(candidates, np.array([0.4, 0.6], np.float32)) == candidates.paths[0]
    assert most_useful(candidates, np.array([0.1, 0.9], np.float32)) == candidates.paths[1]


def test_a_listed_word_that_the_model_chose_is_not_broken_up():
    candidates = split_or_whole(segmenters.load("crf"), "操作", "系统")
    assert most_useful(candidates, np.array([0.01, 0.99], np.float32)) == candidates.paths[0]
