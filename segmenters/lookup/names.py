"""Tells the names of people among the strings that a text repeats."""

import numpy as np
from numpy.typing import NDArray

from segmenters.lookup.knowledge import Knowledge
from segmenters.lookup.repeats import Floats, Repeats
from segmenters.text.characters import code_points

_SURNAMES = (
    "李张刘陈杨赵吴徐孙朱胡郭林罗郑梁谢宋唐韩冯邓曹彭肖萧田董袁潘蒋蔡杜叶程苏魏吕丁沈姚卢姜崔钟谭陆汪范廖贾韦傅"
    "邹孟熊秦邱江尹薛阎闫雷侯陶黎贺顾郝龚邵覃戴孔汤康樊葛邢乔伍庞颜倪聂章鲁岳翟殷詹申欧耿焦俞柳祝宁符舒阮柯纪梅"
    "童凌裴霍涂苗翁冉骆辛靳柴鲍喻祁蒲滕饶牟艾穆卓缪芦褚娄窦戚岑卜晏柏瞿佟臧闵苟邬卞姬栾隋刁巫寇桑甄虞敖巩佘苑邝"
    "匡鞠荆冀郁胥栗燕楚鄢谌奚冼蔺郜阚屠廉禹狄洛沐慕"
)
#: Surnames that are more often words of their own, or parts of words.
_AMBIGUOUS = (
    "王黄周马何高许曾于余任金石夏方白段龙史毛万钱严武莫向常温施文牛安齐易庄关兰左甘包尚毕单季成谷盛曲蓝路游管蒙华"
    "房屈解尤阳时司古吉简车项连麦景费冷席卫米宗桂应仇商沙荣郎丛仲池查麻迟封谈惠乐南班储原楼满闻厉伊海花权朴练井巴"
    "丰平计索宣晋云容墨凤风"
)
_DOUBLE = (
    "欧阳", "司马", "上官", "诸葛", "东方", "慕容", "令狐", "独孤", "南宫", "西门", "皇甫", "公孙",
    "夏侯", "司徒", "长孙", "宇文", "尉迟", "轩辕", "纳兰", "端木", "百里", "司空", "完颜", "耶律",
)  # fmt: skip
_FIRSTS = code_points(_SURNAMES + _AMBIGUOUS + "".join(surname[0] for surname in _DOUBLE))

#: The share of the occurrences of its rarer half that a name needs: with a plain surname and an unknown given
#: name, with a given name of one character, and where its parts could be ordinary words.
_LOOSE, _CLOSE, _INSEPARABLE = 0.25, 0.5, 0.78
_FEWEST = 3
_MOSTLY = 0.4
#: A chance of a cut from which the model sees two words and has no doubt.
_PLAIN_CUT = 0.9


def find_names(repeats: Repeats, knowledge: Knowledge) -> NDArray[np.bool_]:
    """[strings] whether each is a surname and a given name that keep together."""
    bonds = repeats.counts / (repeats.rivals + 1)
    found = np.isin(repeats.chars[:, 0], _FIRSTS) & (repeats.lengths <= 4)
    found &= (repeats.counts >= _FEWEST) & (bonds >= _LOOSE)
    for row in np.flatnonzero(found).tolist():
        found[row] = _is_name(repeats, row, bonds[row], knowledge)
    return found


def find_people(repeats: Repeats, as_people: Floats) -> NDArray[np.bool_]:
    """[strings] whether the finder of names mostly takes each for a person. It did so `as_people` times."""
    found: NDArray[np.bool_] = as_people >= np.maximum(_FEWEST, _MOSTLY * repeats.counts)
    found &= repeats.counts >= _FEWEST
    counts = {repeats.string(row): repeats.counts[row] for row in np.flatnonzero(found).tolist()}
    for row in np.flatnonzero(found).tolist():
        # It takes a name and the verb after it for a person too, where the model has made them one word.
        name = repeats.string(row)
        found[row] = counts[name] >= _CLOSE * counts.get(name[:-1], 0)
    return found


def _is_name(repeats: Repeats, row: int, bond: float, knowledge: Knowledge) -> bool:
    word, cuts = repeats.string(row), repeats.cuts[row]
    size = 2 if len(word) > 2 and word[:2] in _DOUBLE else 1
    surname, given = word[:size], word[size:]
    plain = size == 2 or surname in _SURNAMES
    if not (plain or surname in _AMBIGUOUS) or len(given) > 2 or knowledge.familiarity(word) > 0:
        return False
    if len(given) == 1:
        return bond >= _CLOSE if plain else bond >= _INSEPARABLE and bool(cuts[1] < _PLAIN_CUT)
    if cuts[size + 1] >= _PLAIN_CUT:
        # It may be a short name and a verb, unless its last character has little other use.
        return (
            plain
            and bond >= _INSEPARABLE
            and bool(repeats.counts[row] >= _LOOSE * repeats.uses[row, size + 1])
        )
    if knowledge.familiarity(given) > 0:
        # The model has met this person, and divides the name as its standard does.
        return bond >= _INSEPARABLE and not knowledge.knows(word)
    return bond >= (_LOOSE if plain and not knowledge.knows(given) else _INSEPARABLE)
