"""Peking University's tags, which the shipped tagger gives, and their Universal POS."""

#: For whitespace, URLs and emoji. Any tagger gives it to kinds of word that its corpus lacked.
OTHER = "x"

_TAGS_OF = {
    "ADJ": "a b z Ag Bg",
    "ADP": "p",
    "ADV": "d ad vd Dg",
    "CCONJ": "c",
    "INTJ": "e o",
    "NOUN": "n an vn f q s t Ng Tg",
    "NUM": "m Mg",
    "PART": "u y h k Yg",
    "PRON": "r Rg",
    "PROPN": "nr ns nt nz j",
    "PUNCT": "w",
    "VERB": "v i l Vg",
    "X": "nx x",
}

#: From each of Peking University's tags to the nearest part of speech of Universal Dependencies.
UNIVERSAL = {tag: universal for universal, tags in _TAGS_OF.items() for tag in tags.split()}
