import pickle
import random
import zlib
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import segmenters
from segmenters.errors import InputError
from segmenters.evaluation import compare
from segmenters.learning import Correction, Learner
from segmenters.learning.correction import judgments
from segmenters.learning.delta import Delta
from segmenters.learning.review import Scope
from segmenters.learning.state import State
from segmenters.registry import METHODS
from segmenters.text.gaps import Gaps, Rule, Stage
from tests.support.corrections import ODD_TEXT, ODD_WORDS, PROBES, sentences, texts

LOG = [Correction.from_words(words) for words in sentences(300)]


def taught(*lines, model="crf"):
    learner = Learner(segmenters.load(model))
    learner.learn([Correction.from_words(line.split()) for line in lines])
    return learner


def having(corrections):
    learner = Learner(segmenters.load("crf"))
    learner.learn(corrections)
    return learner


def analysed(learner, texts):
    gaps = learner.model.analyse(texts)
    learner.apply(gaps)
    return gaps


@pytest.mark.parametrize("model", METHODS)
def test_a_corrected_sentence_comes_back_exactly_over_every_model(model):
    learner = taught(" ".join(ODD_WORDS), "买 iPh one1 5", model=model)
    assert learner.cut_many([ODD_TEXT, "", "买iPhone15"]) == [ODD_WORDS, [], ["买", "iPh", "one1", "5"]]
    assert set(analysed(learner, [ODD_TEXT]).stages) == {Stage.SENTENCE}


def test_a_corrected_sentence_is_found_inside_a_longer_text():
    learner = taught("买 iPh one 。", "卖 iP ad")
    assert "|".join(learner.cut("好！买iPhone。好\n卖iPad\n好")) == "好|！|买|iPh|one|。|好|\n|卖|iP|ad|\n|好"


def test_what_was_learned_does_not_cut_an_atom_elsewhere():
    assert "iPhone" in taught(*["买 iPh one"] * 5).cut("他想买iPhone了")


@pytest.mark.parametrize("model", ["crf", "md", "hmm"])
@pytest.mark.parametrize(
    ("line", "other", "wanted"),
    [
        ("我 在 小红书 种草 了", "她每天都看小红书上的笔记", "|小红书|"),
        ("萧炎 体内 的 斗之气 消失 了", "他的斗之气很强", "|斗之气|"),
        ("我们 去 那 个 茶 馆 聊天", "这家茶馆很有名", "|茶|馆|"),
    ],
)
def test_one_correction_carries_to_another_sentence(model, line, other, wanted):
    assert wanted in "|".join(taught(line, model=model).cut(other))


def test_a_habit_carries_to_bigrams_that_were_never_corrected():
    def sentence(name):
        return ["记者", name, "在", "北京", "报道"]

    learner = Learner(segmenters.load("crf"))
    assert learner.cut("记者孙志刚在北京报道")[1:3] == ["孙", "志刚"]
    names = ("王建国", "李晓明", "张海燕", "刘德华", "陈文静", "赵春生", "周丽萍", "吴国强")
    learner.learn([Correction.from_words(sentence(name)) for name in names])
    gaps = analysed(learner, ["记者孙志刚在北京报道"])
    assert gaps.words() == [sentence("孙志刚")]
    assert gaps.stages[3] == Stage.RESIDUAL


def test_many_corrections_raise_accuracy_on_new_sentences():
    def in_pairs(words):
        """This user joins 的 and 了 to the word before."""
        joined = []
        for word in words:
            joined.append(joined.pop() + word if joined and word in ("的", "了") else word)
        return joined

    model = segmenters.load("crf")
    gold = [in_pairs(words) for words in model.cut_many(texts(sentences(600)))]
    learner, new = having([Correction.from_words(words) for words in gold[:300]]), gold[300:]
    assert (
        compare(new, model.cut_many(texts(new))).f1 < 96 < 99 < compare(new, learner.cut_many(texts(new))).f1
    )


def test_agreeing_with_the_model_changes_almost_nothing():
    model = segmenters.load("crf")
    learner = having([Correction.from_words(words) for words in model.cut_many(texts(sentences(300)))])
    assert compare(model.cut_many(PROBES), learner.cut_many(PROBES)).f1 > 98


def test_the_latest_judgment_wins_for_its_context():
    learner = taught(*["我们 发展 经济 很 快"] * 20)
    for number, middle in enumerate(["经 济", "经济", "经 济", "经济"]):
        learner.learn([Correction.from_words(f"{'你他她它'[number]}们 发展 {middle} 很 快".split())])
        assert f" {middle} " in " ".join(learner.cut("大家发展经济很好"))


def test_spans_leave_the_rest_of_an_earlier_correction_as_it_was():
    learner = taught(" ".join(ODD_WORDS))
    learner.learn([Correction.from_spans(ODD_TEXT, [(4, 7)])])
    assert learner.cut(ODD_TEXT) == ["研", "究生命", "的起源"]


def test_unjudged_gaps_teach_nothing():
    text = "我在小红书种草了，我们发展经济"
    learner = having([Correction.from_spans(text, [(2, 5)])] * 10)
    assert learner.cut("我们发展经济") == ["我们", "发展", "经济"]
    assert set(analysed(learner, [text]).stages[10:-1]) == {Stage.MODEL}


def test_a_long_text_is_learned_and_applied_to_its_end():
    words = [word for sentence in sentences(200) for word in sentence] + ["看", "斗之气", "了"]
    learner = having([Correction.from_words(words)])
    assert learner.cut("".join(words)) == words
    assert learner.cut("我们发展经济，" * 300 + "他的斗之气很强").count("斗之气") == 1


def test_a_text_gets_one_answer_whatever_shares_its_batch():
    learner = having(LOG)
    alone = np.concatenate([analysed(learner, [text]).scores for text in PROBES])
    assert np.array_equal(analysed(learner, PROBES).scores, alone)


@pytest.mark.parametrize("seed", range(3))
def test_state_depends_on_the_log_and_not_on_its_batches(seed):
    edges = [0, *sorted(random.Random(seed).sample(range(1, len(LOG)), 30)), len(LOG)]
    writer, follower = having([]), having([])
    for start, end in pairwise(edges):
        follower.apply_delta(writer.learn(LOG[start:end]))
    assert writer.snapshot() == follower.snapshot() == having(LOG).snapshot()
    assert np.array_equal(analysed(follower, PROBES).scores, analysed(writer.copy(), PROBES).scores)


def test_undoing_from_a_checkpoint_equals_never_having_had_the_correction():
    learner = having(LOG[:100])
    checkpoint = learner.snapshot()
    learner.learn([Correction.from_words(ODD_WORDS), *LOG[100:]])
    undone = Learner.restore(learner.model, checkpoint)
    undone.learn(LOG[100:])
    assert undone.snapshot() == having(LOG).snapshot()
    assert undone.cut(ODD_TEXT) != learner.cut(ODD_TEXT)


def test_a_proposal_changes_nothing_until_it_is_applied():
    learner = having(LOG[:50])
    before = learner.snapshot()
    delta = learner.propose(LOG[50:])
    assert learner.snapshot() == before
    learner.apply_delta(delta)
    assert (learner.count, learner.snapshot()) == (len(LOG), having(LOG).snapshot())


def with_tail(delta, tail):
    """With a checksum that fits."""
    return delta[:8] + zlib.crc32(delta[12:] + tail).to_bytes(4, "little") + delta[12:] + tail


def with_tables(delta, change):
    start, end, tables = Delta.from_bytes(delta)
    return Delta(start, end, change(tables)).to_bytes()


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda delta: delta[:-1], "damaged"),
        (lambda delta: with_tail(delta, b"\0"), "damaged"),
        (lambda delta: with_tail(delta, b"\xff" * 8), "damaged"),
        (lambda delta: delta[:200] + bytes([delta[200] ^ 1]) + delta[201:], "damaged"),
        (lambda delta: delta[:4] + b"\x63" + delta[5:], "format 99"),
        (lambda delta: with_tables(delta, lambda tables: tables[1:]), "does not fit"),
        (lambda delta: with_tables(delta, lambda tables: [*tables[:-1], tables[-1][:-1]]), "does not fit"),
        (lambda delta: b"", "not learned state"),
        (lambda delta: having(LOG[1:11]).learn(LOG[11:20]), "follows 10 corrections"),
        (lambda delta: Learner(segmenters.load("md")).learn(LOG[:10]), "follows 0 corrections"),
    ],
)
def test_a_wrong_delta_is_refused_whole(spoil, cause):
    learner = having(LOG[:10])
    before = learner.snapshot()
    with pytest.raises(InputError, match=cause):
        learner.apply_delta(spoil(learner.propose(LOG[10:20])))
    assert learner.snapshot() == before


def test_repeating_corrections_does_not_grow_the_state():
    learner = having(LOG[:20] * 20)
    size = len(learner.snapshot())
    learner.learn(LOG[:20] * 300)
    assert len(learner.snapshot()) < 1.1 * size


def test_long_readers_do_not_wait_for_each_other():
    learner = having(LOG[:10])
    with ThreadPoolExecutor(1) as pool, learner._serving:
        assert pool.submit(learner.cut, "研究生命" * 100).result(timeout=60)


def test_readers_see_only_states_that_the_log_passed_through():
    learner, rehearsal = having([]), having([])
    lessons = [LOG[start : start + 10] for start in range(0, len(LOG), 10)]
    passed = {analysed(rehearsal, PROBES).scores.tobytes()}
    for lesson in lessons:
        rehearsal.learn(lesson)
        passed.add(analysed(rehearsal, PROBES).scores.tobytes())
    with ThreadPoolExecutor(3) as pool:
        writing = pool.submit(lambda: [learner.learn(lesson) for lesson in lessons])
        seen = set(pool.map(lambda _: analysed(learner, PROBES).scores.tobytes(), range(200)))
        writing.result()
    assert seen <= passed


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.text("研究生命𠮷a1。 \n\x00\u0301😀\ud800", min_size=1), min_size=1), st.randoms())
def test_any_text_can_be_corrected_and_comes_back(lines, chance):
    learner = having([])
    for text in lines:
        rules = learner.model.analyse([text]).rules
        inner = [i for i in range(1, len(text)) if rules[i] != Rule.HARD_JOIN and chance.random() < 0.5]
        correction = Correction.from_spans(text, pairwise([0, *inner, len(text)]))
        learner.learn([correction])
        assert learner.cut(text) == correction.words
    assert np.isfinite(analysed(learner, ["".join(lines)]).scores).all()


@pytest.mark.parametrize(
    "before", ["“好。”", "他问：「真的？」", "（完。）", "【快讯】", '"好!" ', "他说：“"]
)
@pytest.mark.parametrize("after", ["", "”他说。", "\n好"])
def test_a_corrected_sentence_is_found_beside_quotation_marks_and_brackets(before, after):
    assert "|买|iPh|one|。" in "|".join(taught("买 iPh one 。").cut(f"{before}买iPhone。{after}"))


def test_a_corrected_quotation_is_found_with_its_marks():
    assert "|iPh|one|" in "|".join(taught("“ 好 。 买 iPh one 。 ”").cut("天黑了。“好。买iPhone。”他说。"))


def test_a_preview_learns_while_its_learner_stays_as_it_was():
    learner = having(LOG[:50])
    before = learner.snapshot()
    preview = learner.preview(LOG[50:])
    assert (learner.snapshot(), preview.snapshot()) == (before, having(LOG).snapshot())


def test_a_learner_and_its_corrections_pickle():
    learner = having(pickle.loads(pickle.dumps(LOG[:50])))
    assert pickle.loads(pickle.dumps(learner)).snapshot() == having(LOG[:50]).snapshot()


@pytest.mark.parametrize("count", [3, len(LOG)])
def test_applying_takes_shortcuts_that_change_no_answer(count):
    """Learning scores every gap, and leaves in its Gaps what applying would have given."""
    model, state = segmenters.load("crf"), State.blank()
    gaps = model.analyse([correction.text for correction in LOG[:count]])
    state.learn(gaps, judgments(LOG[:count], gaps), np.full(count, Scope.WHOLE, np.int8))
    quick, thorough = model.analyse(PROBES), model.analyse(PROBES)
    state.apply(quick)
    state.draft().learn(thorough, np.zeros(len(quick.scores), np.int8), np.zeros(len(PROBES), np.int8))
    assert quick.words() != model.cut_many(PROBES)
    assert np.array_equal(quick.scores, thorough.scores)


@pytest.mark.parametrize(("slots", "texts"), [(2, 1), (3, 2)])
def test_judgments_of_other_texts_are_refused(slots, texts):
    with pytest.raises(ValueError, match="not those of these texts"):
        State.blank().learn(Gaps(["甲乙"]), np.ones(slots, np.int8), np.ones(texts, np.int8))
