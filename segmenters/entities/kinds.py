"""The three kinds of name, and the tags that stand for them."""

from typing import Literal, get_args

EntityKind = Literal["person", "place", "organisation"]
KINDS: tuple[EntityKind, ...] = get_args(EntityKind)
TAG_OF_KIND = dict(zip(KINDS, ("nr", "ns", "nt"), strict=True))
#: A name as it is written, its kind, and its start and end in the text.
Entity = tuple[str, EntityKind, int, int]

# As Peking University, jieba, HanLP, LAC, CKIP and the usual corpora of names write them.
_SPELLINGS = (
    "person per nr nrt nrf nrfg nrj nr1 nr2 np nh 人名 人物",
    "place location loc gpe ns nsf 地名 地点",
    "organisation organization org company nt ntc ntcb ntcf ntch nth nto nts ntu ni 机构 机构名 组织 公司",
)
_NUMBERS = {tag: number for number, tags in enumerate(_SPELLINGS, 1) for tag in tags.split()}


def kind_number(tag: str) -> int:
    """The place in KINDS, counted from 1, of the kind of name that `tag` stands for, or else 0."""
    return _NUMBERS.get(tag.lower(), 0)
