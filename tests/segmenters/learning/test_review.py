import pickle
import warnings

import pytest

import segmenters
from segmenters.learning import Correction, Learner
from segmenters.notices import QiefenWarning, warn
from segmenters.registry import METHODS
from tests.support.corrections import PROBES
from tests.support.users import TERMS, WAYS_TO_TEACH

MODEL = segmenters.load("crf")


def cut_at_bars(line):
    return Correction.from_words(line.split("|"))


SUSPICIOUS = [
    (cut_at_bars("今天天气很好"), "clause_as_word"),
    (cut_at_bars("我们明天去北京开会"), "clause_as_word"),
    (cut_at_bars("老师|说|，|这个问题我们已经讨论过|。"), "clause_as_word"),
    (cut_at_bars("全国各地积极开展植树造林活动取得显著成效"), "clause_as_word"),
    (cut_at_bars("经济发展迅速。"), "word_across_punctuation"),
    (cut_at_bars("下雨|了，我们|回家"), "word_across_punctuation"),
    (cut_at_bars("研究 生命 起源"), "word_across_punctuation"),
    (Correction.from_words(list("我们喜欢北京")), "words_shredded"),
    (Correction.from_words(list("科学家发现这种植物能够适应寒冷的环境。")), "words_shredded"),
    (cut_at_bars("经|济发|展需|要稳|定"), "cuts_misplaced"),
    (Correction.from_spans("我们研究经济问题", [(3, 5)]), "cuts_misplaced"),
]


@pytest.mark.parametrize(("correction", "code"), SUSPICIOUS)
def test_a_slip_is_named_holds_for_its_sentence_and_teaches_nothing_more(correction, code):
    learner = Learner(MODEL)
    (notice,) = learner.review([cut_at_bars("我们|好"), correction])
    assert (notice.code, notice.index, learner.count) == (code, 1, 0)
    assert "Undo it" in notice.detail
    learner.learn([correction] * 5)
    assert set(correction.words) <= set(learner.cut(correction.text))
    others = [*PROBES, f"他说{correction.text[:-1]}呢", f"据说{correction.text}"]
    assert learner.cut_many(others) == MODEL.cut_many(others)


@pytest.mark.parametrize(
    "line",
    [
        "中华人民共和国国家发展和改革委员会",
        "中国人民政治协商会议全国委员会|今天|开幕",
        "北京字节跳动科技有限公司",
        "注射用重组人干扰素",
        "饿了么",
        "我的世界",
        "不了了之",
        "有志者事竟成",
        "他|是|列夫·托尔斯泰",
        "J.K.罗琳|写|了|《哈利·波特》",
        "iPhone 15 Pro|卖|1,000|元",
        "学|而|时|习|之|，|不|亦|说|乎",
        "三|人|行|，|必|有|我|师|焉",
        "知|之|为|知|之|，|不|知|为|不|知|，|是|知|也",
        "这|个|图书|馆|有|一|个|阅览|室",
        "这是|王建国|的|一本|书",
        "大|学",
    ],
)
def test_names_idioms_classical_prose_and_other_standards_pass(line):
    assert {notice.code for notice in Learner(MODEL).review([cut_at_bars(line)])} <= {"waits_for_second"}


@pytest.mark.parametrize("way", WAYS_TO_TEACH)
def test_right_terms_pass(way):
    assert Learner(MODEL).review([WAYS_TO_TEACH[way](MODEL, term) for term in TERMS]) == []


def test_a_notice_keeps_its_place_in_a_long_list():
    corrections = [Correction.from_words(["我们", "好", "。"] * 100)] * 300 + [SUSPICIOUS[0][0]]
    assert [notice.index for notice in Learner(MODEL).review(corrections)] == [300]


def test_notices_become_python_warnings_that_pickle():
    notices = Learner(MODEL).review([SUSPICIOUS[0][0]])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        warn(notices, stacklevel=1)
    assert (caught[0].category, caught[0].filename) == (QiefenWarning, __file__)
    warning = pickle.loads(pickle.dumps(caught[0].message))
    assert (warning.notice, str(warning)) == (notices[0], notices[0].detail)


@pytest.mark.parametrize("model", METHODS)
def test_slips_are_noticed_whatever_the_size_of_a_models_scores(model):
    lines = ["我们认为经济发展需要稳定的社会环境", "我们|认为|经济|发展|需要|稳定|的|社会|环境"]
    corrections = [*map(cut_at_bars, lines), Correction.from_words(list(lines[0]))]
    notices = Learner(segmenters.load(model)).review(corrections)
    assert [(notice.index, notice.code) for notice in notices] == [
        (0, "clause_as_word"),
        (2, "words_shredded"),
    ]
