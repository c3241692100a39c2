"""Labels such as B-PER and O, one for each character or word."""

import re
from collections.abc import Sequence

#: A start, an exclusive end and a kind.
Span = tuple[int, int, str]
Example = tuple[str, list[Span]]

LABEL = re.compile(
    r"[Oo]|(?P<place>[BIMESLUW])[-_](?P<kind>\S++)|(?P<kind_first>\S{2,})[-_](?P<last>[BIMES])"
)


def spelled(tokens: Sequence[str], labels: Sequence[str]) -> Example:
    """BIO, BIOES, BMES and BILOU read alike. A kind with no place before it marks a whole name."""
    pieces: list[str] = []
    spans: list[Span] = []
    reached, is_open = 0, False
    for token, label in zip(tokens, labels, strict=True):
        if pieces and _are_latin_words(pieces[-1], token):
            pieces.append(" ")
            reached += 1
        start, reached = reached, reached + len(token)
        pieces.append(token)
        parts = LABEL.fullmatch(label)
        place = parts["place"] or parts["last"] if parts else "S"
        kind = parts["kind"] or parts["kind_first"] if parts else label
        if kind and is_open and place in "IMEL" and spans[-1][2] == kind:
            spans[-1] = (spans[-1][0], reached, kind)
        elif kind:
            spans.append((start, reached, kind))
        is_open = bool(kind) and place in "BIM"
    return "".join(pieces), spans


def _are_latin_words(one: str, other: str) -> bool:
    return len(one + other) > 2 and (one + other).isascii() and one.isalpha() and other.isalpha()
