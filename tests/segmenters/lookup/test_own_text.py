import pickle
import random
import tracemalloc

import numpy as np
import pytest

import segmenters
from qiefen import Pipeline
from segmenters.lookup import OwnText
from segmenters.registry import METHODS
from segmenters.text.gaps import Rule, Stage
from tests.support.chains import PairModel
from tests.support.stories import NAMES, in_contexts, story


class Trained(PairModel):
    def vocabulary(self):
        return {"皮肤", "皮肤病", "病", "专家", "神经", "元", "丘陵"}


def looked_up(model, texts):
    gaps = model.analyse(texts)
    OwnText(model).apply(gaps)
    return gaps


def whole(names, lines):
    return sum(word in names for words in lines for word in words)


@pytest.mark.parametrize("method", METHODS)
def test_any_model_keeps_more_of_a_storys_names_whole(method):
    model, texts = segmenters.load(method), story()
    assert whole(NAMES, model.cut_many(texts)) < whole(NAMES, looked_up(model, texts).words())


@pytest.mark.parametrize("names", [NAMES, ("顧長風", "蘇晚棠"), ("欧阳照", "韩铎")])
def test_a_storys_names_are_whole_each_time(names):
    texts = story(names)
    words = looked_up(segmenters.load("crf"), texts).words()
    assert whole(names, words) == sum(map("".join(texts).count, names))


@pytest.mark.parametrize("model", ["crf", "general"])
@pytest.mark.parametrize("names", [("宋江", "蒋平", "徐宁"), ("杨志", "戴宗", "何清")])
def test_a_storys_name_sheds_the_verb_after_it_and_is_a_person_everywhere(model, names):
    pipeline, said = Pipeline(model), [f"{name}道：“不必多说。”" for name in names]
    texts = said + story(names)
    assert any(words[words.index("：") - 1] != "道" for words in pipeline.cut_many(said))
    tagged = pipeline.tag_many(texts, lookup="text")
    assert [pairs[:2] for pairs in tagged[:3]] == [[(name, "nr"), ("道", "v")] for name in names]
    mentions = whole(names, pipeline.cut_many(texts, lookup="text"))
    assert [tag for pairs in tagged for word, tag in pairs if word in names] == ["nr"] * mentions
    found = pipeline.entities_many(texts, lookup=OwnText(pipeline.model).gather(texts))
    assert [kind for each in found for name, kind, _, _ in each if name in names] == ["person"] * mentions


def test_a_longer_name_keeps_a_last_character_that_is_no_word_and_an_entrys_tag_wins():
    pipeline = Pipeline("general", hints=[("沈砚舟", "ship")])
    tagged = pipeline.tag_many(["王军霞来了。", *story(("王军", "沈砚舟", "柳含霜"))], lookup="text")
    assert tagged[0][0] == ("王军霞", "nr")
    assert {tag for pairs in tagged for word, tag in pairs if word == "沈砚舟"} == {"ship"}


def test_a_name_that_a_long_report_seldom_repeats_is_cut_by_the_models_standard():
    model, named = PairModel({"砚舟": -12}), in_contexts("沈砚舟")
    filler = [chr(0x5000 + number) * 20 for number in range(300)]
    assert looked_up(model, named).words()[0] == ["见", "沈砚舟", "的"]
    assert looked_up(model, named + filler).words()[0] == ["见", "沈", "砚舟", "的"]


def test_a_crossing_is_mended_and_only_its_gaps_change():
    model = PairModel({"丘疹": -0.2, "疹疱": -0.5}, default=3)
    texts = [*in_contexts("丘疹"), "见丘疹疱"]
    gaps = model.analyse(texts)
    last = gaps.slots(len(texts) - 1).start
    gaps.scores[last + 2] = 0.4
    before = gaps.scores.copy()
    assert gaps.words()[-1] == ["见", "丘", "疹疱"]
    OwnText(model).apply(gaps)
    assert gaps.words()[-1] == ["见", "丘疹", "疱"]
    assert np.flatnonzero(gaps.scores != before).tolist() == [last + 2, last + 3]
    assert np.flatnonzero(gaps.stages == Stage.LOOKUP).tolist() == [last + 2, last + 3]


def test_a_repeated_word_does_not_cut_through_what_the_model_is_sure_of():
    model = PairModel({"丘疹": 0.1, "疹疱": -15}, default=3)
    words = looked_up(model, [*in_contexts("丘疹"), "见丘疹疱"]).words()
    assert (words[0], words[-1]) == (["见", "丘疹", "的"], ["见", "丘", "疹疱"])


@pytest.mark.parametrize(
    ("parts", "joined"),
    [(["皮肤", "专家"], False), (["神经", "病"], False), (["丘", "疹"], True)],
)
def test_the_parts_of_a_new_word_are_joined_but_not_those_of_a_compound(parts, joined):
    word = "".join(parts)
    model = Trained(dict.fromkeys(parts, -12) | {parts[0][-1] + parts[1][0]: 0.0001})
    assert looked_up(model, in_contexts(word)).words()[0][1:-1] == ([word] if joined else parts)


def test_only_a_story_overrules_how_the_model_cuts_a_word_that_it_knows():
    model, texts = Trained({"丘陵": 0.5, "砚舟": -12}), in_contexts("丘陵")
    assert looked_up(model, texts).words()[0] == ["见", "丘", "陵", "的"]
    assert looked_up(model, texts + in_contexts("沈砚舟")).words()[0] == ["见", "丘陵", "的"]


def test_only_a_storys_word_is_freed_from_a_neighbour_and_never_from_a_suffix():
    model = Trained({"丘疹": -2, "疹病": -0.1, "疹陵": -0.1, "砚舟": -12})
    texts = [*in_contexts("丘疹"), "丘疹病", "丘疹陵"]
    assert looked_up(model, texts).words()[-2:] == [["丘疹病"], ["丘疹陵"]]
    assert looked_up(model, in_contexts("沈砚舟") + texts).words()[-2:] == [["丘疹病"], ["丘疹", "陵"]]


@pytest.mark.parametrize(
    "texts",
    [[], [""], ["沈砚舟推开房门。"], ["沈砚舟推开房门。"] * 50, ["哈" * 3000], ["abc 123", "\0\ud800😀"]],
)
def test_without_varied_repeats_nothing_changes(texts):
    model = segmenters.load("crf")
    assert looked_up(model, texts).scores.tolist() == model.analyse(texts).scores.tolist()


def test_gathering_first_gives_the_words_of_one_pass(monkeypatch):
    monkeypatch.setattr("segmenters.lookup.repeats._BATCH_CHARACTERS", 50)
    model, texts = segmenters.load("crf"), story()
    stage = OwnText(model, pickle.loads(pickle.dumps(OwnText(model).gather(iter(texts)).words)))
    batches = [model.analyse([text]) for text in texts]
    for gaps in [*batches, model.analyse([]), model.analyse([""])]:
        stage.apply(gaps)
    assert [gaps.words()[0] for gaps in batches] == looked_up(model, texts).words() != model.cut_many(texts)


def test_no_text_loses_a_character_or_a_rule():
    pick, model, changes = random.Random(0), segmenters.load("crf"), 0
    pieces = [*NAMES, *"的了道沈霜，。 \n\u200b\ufe00\U00020bb7", "12", "Tx", "👍🏽"]
    for _ in range(60):
        texts = ["".join(pick.choices(pieces, k=pick.randrange(80))) for _ in range(pick.randrange(1, 5))]
        gaps, before = looked_up(model, texts), model.analyse(texts)
        assert list(map("".join, gaps.words())) == texts and np.isfinite(gaps.scores).all()
        changed = gaps.scores != before.scores
        assert (gaps.rules[changed] == Rule.FREE).all()
        changes += changed.sum()
    assert changes


@pytest.mark.parametrize("alphabet", ["哈", "甲乙", "甲乙丙丁，", "".join(map(chr, range(0x5000, 0x5100)))])
def test_memory_is_linear_however_the_text_repeats(alphabet):
    model = segmenters.load("crf")
    looked_up(model, story())
    gaps = model.analyse(["".join(random.Random(0).choices(alphabet, k=20_000)) * 2])
    tracemalloc.start()
    OwnText(model).apply(gaps)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 400 * len(gaps.scores)
