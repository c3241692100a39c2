import dataclasses
import pickle
import random

import numpy as np
import pytest

import segmenters
from segmenters import InputError, ModelFileError, tagging
from segmenters.registry import SHIPPED_DIR
from segmenters.training import LexiconEntry, Sentence


def sentence(line):
    return Sentence(*zip(*(token.split("/") for token in line.split()), strict=True))


CORPUS = [
    sentence("我们/PRON 研究/VERB 历史/NOUN 。/PUNCT"),
    sentence("他们/PRON 的/PART 研究/NOUN 结束/VERB 。/PUNCT"),
] * 20


@pytest.fixture(scope="module")
def tagger():
    return tagging.train(CORPUS)


def test_it_learns_any_tag_set_from_context(tagger):
    assert tagger.tag(["他们", "研究", "历史"]) == ["PRON", "VERB", "NOUN"]
    assert tagger.tag(["我们", "的", "研究", "结束"]) == ["PRON", "PART", "NOUN", "VERB"]
    assert tagger.tag(["！", " ", "😀", "abc"]) == ["PUNCT", "x", "x", "x"]
    assert tagging.train(CORPUS).fingerprint == tagger.fingerprint


def test_one_sentence_is_enough():
    assert tagging.train(CORPUS[:1]).tag(CORPUS[0].words) == list(CORPUS[0].tags)


def test_unseen_words_are_tagged_by_their_spelling_and_by_the_lexicon():
    chance = random.Random(0)
    stems = ["".join(chr(0x5000 + chance.randrange(200)) for _ in range(3)) for _ in range(1000)]
    kinds = [("市", "PLACE"), ("化", "VERB"), ("", "LISTED"), ("", "THING")]
    tagged = [(stem + kinds[k % 4][0], kinds[k % 4][1]) for k, stem in enumerate(stems)]
    corpus = [Sentence([word], [tag]) for word, tag in tagged]
    lexicon = [LexiconEntry(word, None, "any") for word, tag in tagged if tag == "LISTED"]
    assert tagging.evaluate(tagging.train(corpus[:900], lexicon), corpus[900:]).accuracy >= 97
    assert tagging.evaluate(tagging.train(corpus[:900]), corpus[900:]).accuracy < 90


def test_hundreds_of_tags():
    corpus = [Sentence([chr(0xAC00 + k), "者"], [f"A{k}", f"B{k % 5}"]) for k in range(600)] * 10
    assert tagging.evaluate(tagging.train(corpus), corpus).accuracy > 99


def test_evaluation_counts_tags_cuts_and_foreign_tags(tagger):
    gold = [sentence("我们/PRON 研究/VERB 历史/nn 。/PUNCT"), sentence("他们/PRON 研/q 究/q 。/PUNCT")]
    scores = tagging.evaluate(tagger, gold, segmenters.load("crf"))
    assert scores == tagging.TagScores(62.5, 62.5, 8, {"q": 2, "nn": 1})
    assert tagging.evaluate(tagger, gold).cut_and_tagged is None
    miscut = [Sentence(["我们的"], tagger.tag(["我们的"]))]
    assert tagging.evaluate(tagger, miscut, segmenters.load("crf")) == tagging.TagScores(100, 0, 1, {})


@pytest.mark.parametrize(
    ("corpus", "message"),
    [
        ([], "empty"),
        ([Sentence([" "], ["w"])], "empty"),
        ([*CORPUS[:1], Sentence(["我们"])], "sentence 2 does not have a tag"),
        ([Sentence(["我", "们"], ["r"])], "sentence 1 does not have a tag"),
        ([Sentence(["我"], [f"t{k}"]) for k in range(1100)], "different tags"),
    ],
)
def test_an_unusable_corpus_is_refused(corpus, message):
    with pytest.raises(InputError, match=message):
        tagging.train(corpus)


def test_an_option_out_of_range_is_refused():
    with pytest.raises(InputError, match="epochs"):
        tagging.Options(epochs=0)


def test_saving_and_pickling_keep_it(tagger, tmp_path):
    tagger.save(tmp_path / "own.qfm")
    opened = tagging.load(tmp_path / "own.qfm")
    for copy in (opened, pickle.loads(pickle.dumps(opened))):
        assert copy.fingerprint == tagger.fingerprint
        assert copy.card["training"]["sentences"] == len(CORPUS)
        assert copy.tag(CORPUS[1].words) == list(CORPUS[1].tags)


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("candidates", lambda array: array + 100),
        ("candidates", lambda array: array[:-1]),
        ("profiles", lambda array: array[:3]),
        ("profiles", lambda array: -array),
        ("words", lambda array: array | np.uint32(1 << 31)),
        ("words", lambda array: array | np.uint32(1)),
        ("words", lambda array: array[:0]),
        ("label_parts", lambda array: array[:1]),
        ("weights", lambda array: array[:100]),
        ("weights", lambda array: array.astype(np.int16)),
        ("tags", lambda tags: tags[:2]),
        ("tags", lambda tags: None),
        ("sure", lambda sure: "3"),
    ],
)
def test_indexes_are_checked_on_opening(tagger, tmp_path, name, damage):
    part = "arrays" if name in tagger.data.arrays else "params"
    fields = getattr(tagger.data, part)
    dataclasses.replace(tagger.data, **{part: {**fields, name: damage(fields[name])}}).save(tmp_path / "bad")
    with pytest.raises(ModelFileError, match="cannot open"):
        tagging.load(tmp_path / "bad")


def test_a_segmentation_model_is_not_a_tagger():
    with pytest.raises(ModelFileError, match="not a tagger"):
        tagging.load(SHIPPED_DIR / "hmm.qfm")
