"""Made-up text that repeats its names, for lookup and discovery."""

NAMES = ("沈砚舟", "柳含霜", "陆青崖")
_SENTENCES = (
    "{0}推开房门，看见{1}坐在窗前。",
    "老人对{0}说，明天一早就动身。",
    "{1}道：“你去问问{0}，他什么都知道。”",
    "众人跟着{0}走出了山谷。",
    "天黑以后，{1}和{0}回到了客栈。",
    "这封信是{0}写给{1}的。",
    "只见{0}站起身来，向{1}点了点头。",
)


def story(names=NAMES):
    pairs = list(zip(names, [*names[1:], names[0]], strict=True))
    return [sentence.format(*pair) for pair in pairs for sentence in _SENTENCES]


def in_contexts(word, count=8):
    """Clauses that have the word between different characters."""
    return [
        f"{left}{word}{right}"
        for left, right in zip("见有为呈起生成或"[:count], "的与是在等可多常", strict=False)
    ]
