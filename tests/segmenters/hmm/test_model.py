import math
import random
from itertools import pairwise

import numpy as np
import pytest

import segmenters
from segmenters.errors import InputError
from segmenters.hmm.model import SMOOTHING
from segmenters.text.gaps import Gaps
from segmenters.training import LexiconEntry, Sentence, TrainingData, train
from tests.support.paths import margins, segmentations

M, E, B, S = range(4)


def corpus_of(*lines):
    return [Sentence(line.split()) for line in lines]


def random_case(seed):
    generator = random.Random(seed)

    def text(alphabet, length):
        return "".join(generator.choices(alphabet, k=length))

    corpus = [Sentence([text("甲乙丙1。", generator.randint(1, 4)) for _ in range(4)]) for _ in range(8)]
    return train("hmm", TrainingData(corpus)), [text("甲乙丙甲乙丁1。", length) for length in range(9)]


def tags_of(cuts, text):
    return [2 * (i in cuts) + (i + 1 in cuts) for i in range(len(text))]


def all_paths(model, text):
    """{cuts: log-probability}, worked out from the counts."""
    characters, emissions, transitions, openings = model.counts
    rows = dict(zip(map(chr, characters), emissions, strict=True))
    paths = {}
    for cuts in segmentations(text):
        probability, counts = 1, openings
        for char, tag in zip(text, tags_of(cuts, text), strict=True):
            probability *= (counts[tag] + SMOOTHING) / (counts.sum() + 2 * SMOOTHING)
            seen = rows[char][tag] if char in rows else 0
            probability *= (seen + SMOOTHING) / (emissions[:, tag].sum() + SMOOTHING * (len(rows) + 1))
            counts = transitions[tag]
        paths[cuts] = math.log(probability)
    return paths


def test_training_counts_tags_within_sentences():
    counts = train("hmm", TrainingData(corpus_of("甲乙丙 甲", "乙甲"))).counts
    rows = dict(zip(map(chr, counts.characters), counts.emissions.tolist(), strict=True))
    assert rows == {"甲": [0, 1, 1, 1], "乙": [1, 0, 1, 0], "丙": [0, 1, 0, 0]}
    assert {tuple(step) for step in np.argwhere(counts.transitions)} == {(B, M), (M, E), (E, S), (B, E)}
    assert counts.openings.tolist() == [0, 0, 2, 0]


@pytest.mark.parametrize("seed", range(5))
def test_viterbi_finds_the_best_of_all_paths(seed):
    model, texts = random_case(seed)
    gaps = model.analyse(texts)
    for index, text in enumerate(texts):
        paths = all_paths(model, text)
        assert paths[tuple(gaps.cuts(index))] == pytest.approx(max(paths.values()))
        assert gaps.scores[gaps.slots(index)] == pytest.approx(margins(text, paths), abs=2e-3)


@pytest.mark.parametrize("seed", range(5))
def test_forward_backward_sums_all_paths(seed):
    model, texts = random_case(seed)
    gaps = Gaps(texts)
    tags, steps, likelihood = np.zeros((len(gaps.scores), 4)), np.zeros((4, 4)), 0
    for text, origin in zip(texts, gaps.starts, strict=False):
        paths = all_paths(model, text)
        total = np.logaddexp.reduce(list(paths.values()))
        likelihood += total
        for cuts, value in paths.items():
            for slot, tag in enumerate(tags_of(cuts, text), origin):
                tags[slot, tag] += math.exp(value - total)
            for step in pairwise(tags_of(cuts, text)):
                steps[step] += math.exp(value - total)
    for found, expected in zip(model.trellis(gaps).expectations(), (tags, steps, likelihood), strict=True):
        assert found == pytest.approx(expected, abs=1e-4)


def test_each_round_of_baum_welch_makes_the_raw_text_more_likely():
    base, texts = random_case(0)
    data = TrainingData(raw=texts, base=base)
    options = {"baum_welch": True, "raw_weight": 1000}
    models = [base, *(train("hmm", data, {**options, "rounds": rounds}) for rounds in range(1, 6))]
    likelihoods = [model.trellis(Gaps(texts)).expectations()[2] for model in models]
    assert all(before < after for before, after in pairwise(likelihoods))


def test_self_training_is_training_on_the_corpus_and_the_models_own_cuts():
    corpus, raw = corpus_of("我们 的 研究", "皮肤 的 问题", "他 在 研究 皮肤"), ["皮疹的研究", "他的皮疹"]
    base = train("hmm", TrainingData(corpus))
    by_hand = train("hmm", TrainingData(corpus + [Sentence(words) for words in base.cut_many(raw)]))
    assert train("hmm", TrainingData(corpus, raw)).fingerprint == by_hand.fingerprint
    assert (
        train("hmm", TrainingData(raw=raw, base=base)).fingerprint == by_hand.fingerprint != base.fingerprint
    )


def test_tied_paths_still_give_one_of_the_best():
    model = train("hmm", TrainingData(corpus_of("哈哈 哈", "哈 哈哈", "哈哈 哈哈 哈哈")))
    paths = all_paths(model, "哈" * 7)
    best = [cuts for cuts, value in paths.items() if value == pytest.approx(max(paths.values()))]
    assert len(best) > 1
    assert tuple(model.analyse(["哈" * 7]).cuts(0)) in best


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (TrainingData(), {}, "needs a segmented corpus"),
        (TrainingData(raw=["甲乙"]), {}, "base model"),
        (TrainingData(corpus_of("甲"), lexicon=[LexiconEntry("甲")]), {}, "lexicon"),
        (TrainingData(corpus_of("甲")), {"rounds": 0}, "rounds"),
        (TrainingData(corpus_of("甲")), {"raw_weight": "nan"}, "raw_weight"),
    ],
)
def test_what_cannot_be_trained_from_is_refused(data, options, cause):
    with pytest.raises(InputError, match=cause):
        train("hmm", data, options)


def test_the_shipped_model_cuts_news():
    model = segmenters.load("hmm")
    assert model.cut("我们的经济发展很快。")[:4] == ["我们", "的", "经济", "发展"]
    assert model.cut_many([]) == []
