import random

import pytest

from segmenters import InputError
from segmenters.training import LexiconEntry, TrainingData, train
from tests.support.tiny_corpus import cut, trained


def test_em_learns_from_raw_text_which_reading_is_likelier():
    words = [LexiconEntry(word) for word in ("研究", "研究生", "生命", "命")]
    for raw, expected in [(["研究", "生命"], "研究 生命"), (["研究生", "命"], "研究生 命")]:
        assert cut(train("unigram", TrainingData(raw=raw * 5, lexicon=words)), "研究生命") == expected


def test_a_case_splits_a_word_only_in_a_context_like_its_own():
    lines = ["他 的 才能 很 高", "发挥 才能 吧", "努力 才 能 成功"]
    assert cut(trained("unigram", lines, cases=False), "努力才能成功") == "努力 才能 成功"
    model = trained("unigram", lines)
    assert cut(model, "他才能成功") == "他 才 能 成功"
    assert cut(model, "我的才能") == "我 的 才能"


def test_the_most_similar_case_wins_and_then_the_commonest():
    rng = random.Random(0)

    def side(length):
        return "".join(rng.choices("甲乙丙", k=length))

    def shared(context, text):
        return max(size for size in range(3) if context[:size] == text[:size])

    cases = [(side(3), rng.choice(["才能", "才 能"]), side(3)) for _ in range(25)]
    model = trained("unigram", [" ".join([*left, reading, *right]) for left, reading, right in cases])
    outcomes = set()
    for _ in range(200):
        before, after = side(rng.randrange(4)), side(rng.randrange(4))
        likeness = {"才能": [], "才 能": []}
        for left, reading, right in cases:
            likeness[reading].append(shared(left[:0:-1], before[::-1]) + shared(right[:2], after))
        expected = max(likeness, key=lambda r: (max(likeness[r]), likeness[r].count(max(likeness[r]))))
        assert cut(model, f"{before}才能{after}") == " ".join([*before, expected, *after])
        outcomes.add(expected)
    assert len(outcomes) == 2


def test_negative_iterations_are_refused():
    with pytest.raises(InputError, match="iterations"):
        trained("unigram", ["甲 乙"], iterations=-1)
