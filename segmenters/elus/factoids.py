"""Tells dates, times and numbers by their form."""

import re

_NUMERAL = "○零一二三四五六七八九十两廿"
_DIGITS = r"\d+(?:[.,·/]\d+)*"
_NUMBER = rf"(?:{_DIGITS}[十百千万亿]*|[{_NUMERAL}百千万亿几]+(?:[点·][{_NUMERAL}]+[万亿]*)?)"
_SMALL = rf"(?:\d\d?|[{_NUMERAL}]{{1,3}})"
_YEAR = rf"(?:\d{{4}}|[{_NUMERAL}]{{4}})年"
_FORMS = {
    "date": rf"(?=.)(?:{_YEAR})?(?:(?:{_SMALL}|[元正腊])月份?)?(?:{_SMALL}日)?"
    rf"|\d{{4}}(?P<mark>[-/.])\d\d?(?P=mark)\d\d?|(?:星期|周|礼拜)[一二三四五六日天]|初[{_NUMERAL}]",
    "time": rf"(?=.)(?:{_SMALL}[时点][钟半]?)?(?:{_SMALL}分)?(?:{_SMALL}秒)?|\d\d?(?:[:∶]\d\d){{1,2}}",
    "number": rf"[-+—第数]?{_NUMBER}(?:分之{_NUMBER}|[%‰])?",
}
_FACTOID = re.compile("|".join(f"(?P<{name}>{form})" for name, form in _FORMS.items()))
#: Words with the form of a factoid that nearly always mean something else.
_LOOKALIKES = frozenset(
    ["十分", "万一", "千万", "万万", "一一", "一时", "一点", "两点", "四时", "两两", "三两"]
)
_LONGEST = 40


def factoid_type(word: str) -> str | None:
    """The type of a folded word: date, time or number."""
    match = _FACTOID.fullmatch(word) if len(word) <= _LONGEST and word not in _LOOKALIKES else None
    return match.lastgroup if match else None
