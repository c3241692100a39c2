import math

import pytest

import segmenters
from segmenters.lookup.knowledge import Knowledge
from tests.support.chains import PairModel


class Trained(PairModel):
    def vocabulary(self):
        return {"皮膚", "皮膚病", "病", "专家", "老", "老专家"}


def described(model, word):
    knowledge = Knowledge(model)
    (row,) = knowledge.describe(word, [(0, len(word))], knowledge.listed(word))
    return row


def test_words_are_familiar_in_either_script():
    knowledge = Knowledge(Trained({}))
    assert [knowledge.familiarity(word) for word in ("皮肤", "丘疹")] == [1, -1]
    assert described(Trained({}), "皮膚") == described(Trained({}), "皮肤")


def test_a_model_without_a_vocabulary_claims_nothing():
    assert Knowledge(PairModel({})).familiarity("皮肤") == 0
    assert not any(described(PairModel({}), "皮肤专家"))


def test_a_compound_of_known_words_is_told_from_a_new_word():
    assert described(Trained({}), "皮肤专家")[:3] == [False, True, True]
    assert described(Trained({}), "丘疹专家")[:3] == [False, True, False]


def test_characters_are_counted_in_words_and_as_affixes():
    assert described(Trained({}), "老年病")[-4:] == pytest.approx(list(map(math.log1p, (2, 2, 1, 1))))


def test_a_crf_also_tells_what_its_lexicon_lists():
    model = segmenters.load("crf")
    assert described(model, "丘疹")[7:9] == [True, True]
    assert described(model, "疹丘")[7:9] == [True, False]
