"""Stored learned state must be what a fresh learner would learn, or else have another format."""

import hashlib
import pickle
from pathlib import Path

import pytest

import segmenters
from segmenters.errors import InputError
from segmenters.learning import STATE_FORMAT, Correction, Learner, constants
from segmenters.learning.delta import Delta
from segmenters.text.common_words import SOURCE
from tests.support.corrections import PROBES, sentences
from tests.support.users import TERMS, WAYS_TO_TEACH

MODEL = segmenters.load("crf")
PINNED = {3: "4a7adc381293c1f4"}


def test_what_is_learned_changes_only_with_the_state_format():
    lines = ["他 不是 学生", "住 在 7天酒店", "今天天气很好", *["送餐 太 慢 了"] * 3, "他 说 送 餐 太 慢"]
    learner = Learner(MODEL)
    learner.learn([teach(MODEL, term) for teach in WAYS_TO_TEACH.values() for term in TERMS])
    learner.learn([Correction.from_words(words) for words in [*map(str.split, lines), *sentences(200)]])
    folder = Path(constants.__file__).parent
    tables = [SOURCE, *(folder / name for name in ("roles.json", "common.txt", "measures.txt"))]
    # These corrections do not reach every constant and every entry of the tables.
    settings = [constants.SHIPPED, [table.read_text("utf-8") for table in tables], learner.cut_many(PROBES)]
    digest = hashlib.sha256(ascii(settings).encode())
    for rows in Delta.from_bytes(learner.snapshot()).tables:
        digest.update(rows)
    assert digest.hexdigest()[:16] == PINNED.get(STATE_FORMAT), (
        "Raise STATE_FORMAT, and pin the new digest under it. If only `crf` has changed, just pin the digest."
    )


def test_state_learned_with_other_constants_fits_no_other_learner():
    learner = Learner(MODEL, constants.Constants(ceiling=9))
    with pytest.raises(InputError, match="follows 0 corrections"):
        Learner(MODEL).apply_delta(learner.learn([Correction.from_words(["显眼包"])]))


def pickled_with_format_2():
    """A Pipeline that was taught six names, a term and a cut inside a Latin word; and its Learner."""
    return pickle.loads(Path(__file__).with_name("format_2.pickle").read_bytes())


def test_a_pickled_pipeline_of_format_2_learns_its_corrections_again():
    pipeline, _ = pickled_with_format_2()
    assert pipeline.learner.snapshot() == Learner(MODEL).preview(pipeline.corrections).snapshot()


def test_a_pickled_learner_of_format_2_keeps_its_habits_words_and_sentences():
    pipeline, learner = pickled_with_format_2()
    learner = pickle.loads(pickle.dumps(learner))
    assert learner.count == 8
    assert learner.cut("记者孙志刚在北京报道")[1] == "孙志刚"
    assert learner.cut("他爱喝霸王茶姬")[-1] == "霸王茶姬"
    assert learner.cut("买iPhone") == ["买", "iPh", "one"]
    more = [Correction.from_words(["显眼包"])]
    with pytest.raises(InputError, match="follows 8 corrections"):
        learner.apply_delta(pipeline.learner.propose(more))
    assert "显眼包" in learner.preview(more).cut("他是个显眼包吧")
