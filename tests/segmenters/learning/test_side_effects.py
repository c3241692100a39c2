"""A right correction changes the words that it is about, and no others. The sentences are model-labelled."""

import pytest

import segmenters
from segmenters.learning import Correction, Learner
from tests.support.corrections import sentences
from tests.support.users import WAYS_TO_TEACH, Term

MODEL = segmenters.load("crf")


def words(line):
    return Correction.from_words(line.split())


def taught(*lines, model=MODEL):
    return Learner(model).preview([words(line) for line in lines])


@pytest.mark.parametrize("model", ["crf", "general"])
@pytest.mark.parametrize(
    ("line", "term", "text"),
    [
        ("多功能 计算器", "多功能", "有很多功能"),
        ("送餐 太 慢 了", "送餐", "没送餐具"),
        ("这 是 高质量 的 产品", "高质量", "要提高质量"),
        ("他 在 等 外卖 小哥", "外卖", "另外卖了两件"),
        ("这家 店 出餐 很 快", "出餐", "他走出餐厅"),
    ],
)
@pytest.mark.parametrize("times", [1, 3])
def test_a_taught_word_is_taken_whole_or_not_at_all(model, line, term, text, times):
    model = segmenters.load(model)
    cut = taught(*[line] * times, model=model).cut(text)
    assert term in cut or cut == model.cut(text)


def test_two_terms_that_overlap_do_not_become_one():
    assert "送餐盒" not in taught("送餐 太 慢 了", "我 的 餐盒 破 了").cut("他们送餐盒给我")


def test_a_join_inside_a_long_term_stays_inside_it():
    text = "这个功能计算起来很慢"
    assert taught("我 买 了 多功能计算器 。").cut(text) == MODEL.cut(text)


@pytest.mark.parametrize("way", WAYS_TO_TEACH)
@pytest.mark.parametrize(
    ("term", "others"),
    [
        ("7天酒店", ["我住了3天酒店", "我住了17天酒店"]),
        ("58同城", ["有20同城的朋友"]),
        ("小米6", ["他买了小米5斤", "他买了小米65斤"]),
        ("双7", ["一双9码的鞋"]),
    ],
)
def test_a_name_keeps_to_its_number(way, term, others):
    learner = Learner(MODEL).preview([WAYS_TO_TEACH[way](MODEL, Term(term, f"我很喜欢{term}。", []))])
    assert term in learner.cut(f"大家都说{term}不错")
    assert learner.cut_many(others) == MODEL.cut_many(others)


def test_a_name_holds_for_all_numbers_once_it_was_taught_with_two():
    assert "9号店" in taught("他 在 1号店 上班", "我们 去 2号店 看看").cut("听说9号店开业了")


@pytest.mark.parametrize(("measure", "other"), [("3天", "15天"), ("120公里", "8公里"), ("20万元", "35万元")])
def test_a_measure_holds_for_other_numbers(measure, other):
    assert other not in MODEL.cut(f"大约需要{other}吧")
    assert other in taught(f"我们 一共 用 了 {measure} 。").cut(f"大约需要{other}吧")


AGREED = ["{} 太 慢 了", "这家 {} 很 快", "今天 {} 迟到", "希望 {} 准时", "他们 {} 及时"]
LATE = ["昨天 晚上 {} 超时", "周末 的 {} 不错"]
OTHER = "听说那里{}还可以"


@pytest.mark.parametrize(
    ("agreed", "late"),
    [
        ("送餐", "送 餐"),
        ("送 餐", "送餐"),
        ("经济", "经 济"),
        ("霸王茶姬", "霸王 茶姬"),
        ("小红书", "小 红书"),
    ],
)
def test_a_late_correction_holds_for_its_context_until_it_is_seconded(agreed, late):
    learner, string = taught(*(line.format(agreed) for line in AGREED)), agreed.replace(" ", "")
    first, second = (words(line.format(late)) for line in LATE)
    (notice,) = learner.review([words("你 好"), first])
    assert (notice.code, notice.index) == ("contradicts_earlier", 1)
    assert f"contradicts 5 earlier corrections, which have “{agreed.replace(' ', '/')}”" in notice.detail
    assert f"number 5 (“他们{string}及时”), number 4 (“希望{string}准时”)" in notice.detail
    learner.learn([first])
    assert f" {agreed} " in " ".join(learner.cut(OTHER.format(string)))
    assert f" {late} " in " ".join(learner.cut(f"每天早上{string}超过一小时"))
    assert learner.review([second]) == []
    learner.learn([second])
    assert f" {late} " in " ".join(learner.cut(OTHER.format(string)))


def test_people_who_take_turns_do_not_overturn_the_many():
    lines = [line.format("送餐") for line in AGREED]
    learner = taught(*lines, LATE[0].format("送 餐"), "骑手 送餐 辛苦", LATE[1].format("送 餐"))
    assert "送餐" in learner.cut(OTHER.format("送餐"))


def test_other_words_over_the_same_characters_are_no_contradiction():
    learner = taught(*(f"{first} 和 服务 都 好" for first in ("产品", "价格", "环境", "质量")))
    assert learner.review([words("她 穿 着 和服 跳舞")]) == []


def test_a_contradiction_quotes_the_part_of_a_long_text_that_it_is_about():
    filler = [word for line in sentences(8) for word in line]
    learner = Learner(MODEL).preview([Correction.from_words([*filler, "送餐", *filler])] * 3)
    (notice,) = learner.review([words("他们 送 餐 很 快")])
    quotation = notice.detail.split("number 3 (“")[1].split("”")[0]
    assert "送餐" in quotation and quotation[0] == quotation[-1] == "…"


@pytest.mark.parametrize(
    ("first", "second", "given"),
    [
        ("他 不是 学生", "这里 不是 北京", "不是"),
        ("工厂 引进 了 新 设 备", "医院 的 设 备 很 先进", "设/备"),
        ("他 1997 年 毕业", "我 2003 年 出生", "1997/年"),
    ],
)
def test_a_correction_that_waits_for_a_second_says_so(first, second, given):
    (notice,) = taught().review([words(first)])
    assert notice.code == "waits_for_second"
    assert notice.detail.startswith(f"“{given}”")
    assert taught(first).review([words(second)]) == taught().review([words(first), words(second)]) == []


def test_a_term_that_holds_a_common_string_does_not_wait():
    assert taught().review([words("他 在 玩 我的世界"), words("不是吧啊")]) == []


def test_a_corrected_clause_holds_inside_its_sentence():
    learner = taught("买 iPh one ，", "卖 iP ad 。")
    assert "|".join(learner.cut("好，买iPhone，好；卖iPad。")) == "好|，|买|iPh|one|，|好|；|卖|iP|ad|。"
