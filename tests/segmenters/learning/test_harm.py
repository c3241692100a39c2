"""What careful and careless corrections do to text that they are not about."""

import random

import pytest

import segmenters
from segmenters.evaluation import compare
from segmenters.learning import Correction, Learner
from tests.support.users import SLIPS, TERMS, WAYS_TO_TEACH, Term, only_missed, terms_found

MODEL = segmenters.load("crf")
UNRELATED = [
    "市政府昨天召开会议，研究今年的经济发展问题。",
    "王建国同志介绍了农村改革的主要经验。",
    "中国人民银行决定从３月１日起降低贷款利率。",
    "这项技术已经在十多个国家得到广泛应用。",
    "孩子们在操场上踢足球，老师站在一旁看着。",
    "他把那本书放回书架，转身走出了图书馆。",
    "由于天气原因，飞往上海的航班推迟了两个小时。",
    "企业必须提高产品质量，才能赢得国际市场。",
    "这是中国发展的一个重要阶段，也是改革的一次机会。",
    "母亲每天早晨都去菜市场买新鲜的蔬菜和水果。",
]
OTHER_LINES = [
    "当地居民希望尽快修好这条公路，方便大家出行。",
    "科学家发现这种植物能够适应寒冷干燥的环境。",
    "比赛结束以后，队员们高兴地回到了宿舍。",
    "许多游客专程前来参观这座古老的建筑。",
    "医生建议病人多喝水，注意休息。",
    "经济发展离不开稳定的社会环境。",
]


def having(corrections):
    learner = Learner(MODEL)
    learner.learn(corrections)
    return learner


def unmoved(learner):
    return learner.cut_many(UNRELATED) == MODEL.cut_many(UNRELATED)


def words(line):
    return Correction.from_words(line.split())


@pytest.mark.parametrize("way", WAYS_TO_TEACH)
def test_terms_are_learned_and_nothing_else_moves(way):
    learner = having([WAYS_TO_TEACH[way](MODEL, term) for term in TERMS])
    assert terms_found(learner, TERMS) >= 62
    assert unmoved(learner)


@pytest.mark.parametrize("way", WAYS_TO_TEACH)
def test_hundreds_of_terms_teach_no_habit_of_joining(way):
    chance = random.Random(0)
    parts = "蓝 星 云 海 快 乐 猫 茶 山 火 科技 优选 生活 汽车 果园 小镇".split()  # noqa: SIM905
    frames = ("我昨天第一次听说{}。", "{}到底是什么？", "朋友给我推荐了{}。", "没想到{}这么受欢迎。")
    names = ["".join(chance.sample(parts, 3)) for _ in range(300)]
    terms = [Term(name, chance.choice(frames).format(name), [f"大家都在讨论{name}的事。"]) for name in names]
    learner = having([WAYS_TO_TEACH[way](MODEL, term) for term in terms])
    assert terms_found(learner, terms) >= 290
    assert unmoved(learner)


@pytest.mark.parametrize("slip", list(SLIPS)[:5])
def test_many_slips_in_a_row_move_nothing_else(slip):
    chance = random.Random(0)
    assert unmoved(having([SLIPS[slip](line, chance) for line in MODEL.cut_many(OTHER_LINES) * 3]))


def test_a_common_word_changes_elsewhere_only_at_the_second_correction():
    learner = having([words("他 买 了 一 个 苹果")])
    assert learner.cut("他买了一个苹果")[3:5] == ["一", "个"]
    assert unmoved(learner)
    learner.learn([words("桌上 有 一 个 杯子")])
    assert learner.cut("那里来了一个客人")[-3:] == ["一", "个", "客人"]


def test_a_sure_everyday_word_is_split_elsewhere_only_at_the_second_correction():
    learner = having([words("工厂 引进 了 新 设 备")])
    assert "设备" not in learner.cut("工厂引进了新设备")
    assert "设备" in learner.cut("这些设备已经老化。")
    learner.learn([words("医院 的 设 备 很 先进")])
    assert "设备" not in learner.cut("这些设备已经老化。")


@pytest.mark.parametrize(
    "correction",
    [Correction.from_spans("本报北京２月２０日电", [(4, 8)]), words("他们 在 １９９７ 年度 获奖")],
)
def test_one_date_does_not_change_all_dates(correction):
    texts = ["会议于３月１５日开幕。", "他１９９２年来到上海。", "１９９７年，产量增加了。"]
    assert having([correction]).cut_many(texts) == MODEL.cut_many(texts)


def test_punctuation_joins_a_word_elsewhere_only_if_named_or_twice():
    text = "大桥通车了。（记者王军摄）"
    assert having([words("图 为 新 校园 。 （ 记者 李 明 摄）")]).cut(text)[-2:] == ["摄", "）"]
    assert "《三体》" in having([words("《三体》")]).cut("他正在读《三体》第二部")
    twice = [words("图 为 新 校园 。 （ 记者 李 明 摄）"), words("农民 喜获 丰收 （ 张 华 摄）")]
    assert having(twice).cut(text)[-1] == "摄）"


def test_a_word_that_some_standards_split_is_split_elsewhere_at_once():
    assert "脸上" not in having([words("他 的 脸 上 露出 笑容")]).cut("汗水从她脸上流下来")


def test_one_slip_does_not_undo_what_was_often_confirmed():
    confirmed = [
        words(line) for line in ("患者 皮肤 发红", "保持 皮肤 清洁", "婴儿 皮肤 娇嫩", "引起 皮肤 过敏")
    ]
    assert "皮肤" in having([*confirmed, words("局部 皮 肤 干燥")]).cut("阳光会伤害皮肤表面")


def test_a_short_term_does_not_break_a_sure_word():
    learner = having([Correction.from_words([term]) for term in ("得物", "京东", "美的")])
    texts = ["他获得物理学奖", "她住在北京东边", "这是最完美的结果"]
    assert learner.cut_many(texts) == MODEL.cut_many(texts)


def test_a_longer_term_does_not_unteach_the_term_in_it():
    learner = having([Correction.from_words(["显眼包"]), Correction.from_words(["显眼包大赛"])])
    assert "显眼包" in learner.cut("每个班都有一个显眼包同学")
    assert "显眼包大赛" in learner.cut("他参加了显眼包大赛")


def joined_standard(count):
    """Lines of a user who joins a number to its measure word."""
    chance = random.Random(count)

    def phrase():
        number = chance.choice("两三四五六七八九十") + chance.choice("张本条件只块辆台")
        return [
            chance.choice(["买", "卖", "送", "借"]),
            "了",
            number,
            chance.choice(["新", "旧", "好"]),
            "的",
        ]

    return [[chance.choice("我你他她"), *phrase(), "，", "又", *phrase(), "。"] for _ in range(count)]


def test_marking_only_the_missed_words_teaches_their_habit_and_no_other():
    learner = Learner(MODEL)
    for line in joined_standard(40):
        learner.learn(only_missed(line, learner.cut("".join(line))))
    assert "三匹" in learner.cut("院子里有三匹马")
    assert compare(MODEL.cut_many(UNRELATED), learner.cut_many(UNRELATED)).f1 > 96


def test_a_few_careless_lines_among_many_cost_little():
    lines, chance = joined_standard(140), random.Random(0)
    clean = [Correction.from_words(line) for line in lines]
    careless = list(clean)
    for number, spoil in enumerate(SLIPS.values()):
        careless[20 * number + 10] = spoil(lines[20 * number + 10], chance)
    new = joined_standard(200)
    texts = ["".join(line) for line in new]
    assert (
        compare(new, having(careless).cut_many(texts)).f1
        > compare(new, having(clean).cut_many(texts)).f1 - 0.4
    )
