from segmenters.text.gaps import Gaps

def shown(text: str, /) -> str:
    """Without what search ignores: invisible characters and variation selectors."""

def shown_places(text: str, /) -> list[int]:
    """Where each character of `shown(text)` stands in `text`."""

def past_selectors(text: str, offset: int, /) -> int:
    """The first offset from `offset` that has no variation selector."""

def folded(text: str, /) -> str:
    """`shown(text)`, folded."""

def terms(text: str, /) -> list[str]:
    """Each unit that is no punctuation or space, and each pair of neighbours, in the order of the text."""

class WordWeights:
    def __init__(self, weights: dict[str, float]) -> None:
        """Only folded words of up to four characters count."""

def weighted_terms(gaps: Gaps, listed: WordWeights, /) -> list[tuple[str, float]]:
    """The distinct terms of the first text, which is a shown one. `listed` gives some words a weight."""

def units(text: str, /) -> list[str]:
    """As `marked_units` spells them."""

def marked_units(text: str, edges: bytes, /) -> str:
    """Each unit, a dot, `s` or `x` for whether a word may start there, and `e` or `x` for its end.

    Spaces part them. Whitespace is a dot alone, and what an engine cannot take is `0u` and its code.
    """
