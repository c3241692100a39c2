import pytest

from segmenters.ngram.patterns import atom_patterns, derived_pattern, numeral_pattern
from tests.support.tiny_corpus import cut, trained

BASIC = {"suffixes": 0, "disambiguation": False}


def test_atoms_are_spelled_as_wildcards():
    patterns = {"1998年": "Y年", "12月": "D月", "3.5万": "N万", "-7%": "P", "nba": "L", "卡拉ok": "卡拉ok"}
    assert atom_patterns(list(patterns)) == list(patterns.values())


@pytest.mark.parametrize(
    ("word", "pattern"),
    [("一九九八年", "Z年"), ("三分之一", "O分之O"), ("第三十", "第C"), ("三", None), ("北京", None)],
)
def test_numerals_are_spelled_as_wildcards(word, pattern):
    assert numeral_pattern(word) == pattern


@pytest.mark.parametrize(
    ("word", "pattern"),
    [
        ("高高兴兴", "HRHR"),
        ("亮晶晶", "HHR"),
        ("看一看", "H一T"),
        ("研究者", "W者"),
        ("副教授", "副W"),
        ("志愿者", None),
    ],
)
def test_derived_words_are_spelled_as_wildcards(word, pattern):
    assert derived_pattern(word, {"研究", "教授"}) == pattern


def test_the_corpus_decides_whether_a_year_is_one_word():
    assert cut(trained("elus", ["在 １９９８年 初"], **BASIC), "在2024年初") == "在 2024年 初"
    assert cut(trained("elus", ["在 １９９８ 年 初"], **BASIC), "在2024年初") == "在 2024 年 初"


@pytest.mark.parametrize(
    ("seen", "unseen", "switch"),
    [
        ("第十一 第二十 第十五 第三十 第九十九", "第四百零七", "factoids"),
        ("高高兴兴 平平安安 干干净净 明明白白 清清楚楚", "漂漂亮亮", "derived_words"),
        ("研究者 劳动者 消费者 经营者 领导者", "旅游者", "derived_words"),
    ],
)
def test_a_productive_pattern_makes_unseen_words(seen, unseen, switch):
    lines = ["研究 劳动 消费 经营 领导 旅游", *(f"是 {word} 的" for word in seen.split())]
    assert cut(trained("elus", lines, **BASIC), f"是{unseen}的") == f"是 {unseen} 的"
    assert unseen not in trained("elus", lines, **BASIC, **{switch: False}).cut(f"是{unseen}的")


def test_the_vocabulary_ignores_script_and_counts_numbers_by_pattern():
    vocabulary = trained("elus", ["中国 １９９８年"], **BASIC).vocabulary()
    words = ["中国", "中國", "2024年", "中", "美国", "", None]
    assert [word for word in words if word in vocabulary] == words[:3]
